"""What both kinds of shouldered connection have in common."""

from typing import Annotated

from jointcheck import (
    ON_THE_LIMIT,
    TENSILE_STRENGTH_HEADERS,
    YIELD_STRENGTH_HEADERS,
    Column,
    Joint,
    Mask,
    Number,
    constraint,
)

KINDS = ("rotary-shouldered", "double-shoulder")


class Shouldered(Joint):
    """A pin and a box that make up against a shoulder."""

    od: Annotated[
        float | None,
        Number(
            "mm",
            "Outside diameter of the box.",
            above=0,
            usual=(30, 360),
            headers=("outside diameter", "box OD", "наружный диаметр", "зовнішній діаметр"),
        ),
    ] = None
    bore: Annotated[
        float | None,
        Number(
            "mm",
            "Inside diameter of the pin.",
            least=0,
            usual=(15, 300),
            headers=("ID", "inside diameter", "pin ID", "внутренний диаметр", "внутрішній діаметр"),
        ),
    ] = None
    yield_strength: Annotated[
        float | None,
        Number(
            "MPa",
            "Least yield strength of pin and box.",
            above=0,
            usual=(350, 1300),
            verb="Use a steel with a yield strength of",
            headers=YIELD_STRENGTH_HEADERS,
        ),
    ] = None
    tensile_strength: Annotated[
        float | None,
        Number(
            "MPa",
            "Least tensile strength of pin and box.",
            above=0,
            usual=(500, 1500),
            headers=TENSILE_STRENGTH_HEADERS,
        ),
    ] = None
    pitch: Annotated[
        float | None,
        Number(
            "mm",
            "Pitch of the thread.",
            above=0,
            usual=(2, 13),
            headers=("шаг", "шаг резьбы", "крок", "крок різьби"),
        ),
    ] = None
    inverse_taper: Annotated[
        float | None,
        Number(
            "",
            "Length for each unit of change in diameter: 6 for 1:6, or 2 in/ft.",
            least=1,
            headers=("обратная конусность", "обернена конусність"),
        ),
    ] = None

    makeup_torque: Annotated[
        float | None,
        Number(
            "N*m",
            "The torque that was really applied.",
            least=0,
            usual=(300, 250_000),
            verb="Make up to",
            headers=(
                "torque",
                "MUT",
                "момент",
                "момент свинчивания",
                "момент затяжки",
                "момент згвинчування",
            ),
        ),
    ] = None
    friction_factor: Annotated[
        float | None,
        Number(
            "",
            "The thread compound's friction factor, by which it multiplies torques.",
            least=0.5,
            most=2,
            headers=("dope factor", "фактор трения", "фактор тертя"),
        ),
    ] = 1.0
    working_torque: Annotated[
        float | None,
        Number(
            "N*m",
            "The greatest torque in service.",
            least=0,
            verb="Keep the working torque to",
            headers=("drilling torque", "рабочий момент", "робочий момент"),
        ),
    ] = None
    bending_moment: Annotated[
        float | None,
        Number(
            "N*m",
            "The greatest bending moment in service.",
            verb="Keep the bending moment to",
            headers=("изгибающий момент", "згинальний момент"),
        ),
    ] = None


@constraint(
    KINDS, "tensile_strength", "{tensile_strength} is below the yield of {yield_strength}. Check both."
)
def strengths_in_order(yield_strength: Column, tensile_strength: Column) -> Mask:
    """The yield strength is not above the tensile strength."""
    return yield_strength <= tensile_strength * (1 + ON_THE_LIMIT)
