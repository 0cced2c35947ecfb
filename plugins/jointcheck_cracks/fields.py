"""The `tube` kind, and the fields that crack life adds to connections and to a string's components."""

from typing import Annotated, Any, Literal

from jointcheck import (
    YIELD_STRENGTH_HEADERS,
    Choice,
    Column,
    Joint,
    LimitOf,
    Mask,
    Model,
    Number,
    Text,
    constraint,
    fields_for,
)

TUBE = "tube"
CONNECTION = "rotary-shouldered"
COMPONENT = "string-component"
KINDS = (TUBE, CONNECTION, COMPONENT)

LifeFactor = Annotated[Column, LimitOf("crack.inspection-interval", "factor")]


def _names(headers: str) -> tuple[str, ...]:
    return tuple(headers.split(", "))


def _length(description: str, headers: str, **bounds: Any) -> Number:
    return Number("mm", description, headers=_names(headers), **bounds)


def _speed(**bounds: Any) -> Number:
    headers = _names("speed, rotation speed, частота вращения, обороты, частота обертання, оберти")
    return Number(
        "rpm", "Each revolution is one cycle of bending.", usual=(10, 300), headers=headers, **bounds
    )


@fields_for(CONNECTION)
class Rotation(Model):
    """The speed of a connection, which turns its bending into cycles."""

    rotary_speed: Annotated[float | None, _speed(least=0)] = None


@fields_for(KINDS)
class CrackFields(Model):
    """The fields that crack life adds to every kind that it judges."""

    hours_between_inspections: Annotated[
        float | None,
        Number(
            "h",
            "Rotating hours planned from one inspection for cracks to the next.",
            above=0,
            verb="Set the hours between inspections to",
            headers=_names(
                "inspection interval, интервал дефектоскопии, наработка между дефектоскопиями, "
                "інтервал дефектоскопії, напрацювання між дефектоскопіями"
            ),
        ),
    ] = None
    inspection_method: Annotated[
        str | None,
        Text(
            "ultrasonic or magnetic-particle. By default, the first for pipe and the second for connections.",
            headers=_names("NDT method, метод контроля, метод дефектоскопии, метод контролю"),
        ),
    ] = None
    detection_limit: Annotated[
        float | None,
        _length(
            "The deepest crack that an inspection can miss, tolerance included. By default, the method's.",
            "detectable depth, порог обнаружения, предел обнаружения, поріг виявлення, межа виявлення",
            above=0,
            usual=(0.5, 10),
        ),
    ] = None
    crack_depth: Annotated[
        float | None,
        _length(
            "Depth of a crack that was found, from the surface or the thread's root. 0 mm for none.",
            "crack, глубина трещины, глибина тріщини",
            least=0,
        ),
    ] = None
    crack_side: Annotated[
        str | None,
        Choice(
            ("external", "internal"),
            "The cracked surface: external for a pin, internal for a box. By default, the worse.",
            synonyms=dict.fromkeys(_names("outside, pin, наружная, ниппель, зовнішня, ніпель"), "external")
            | dict.fromkeys(_names("inside, bore, box, внутренняя, муфта, внутрішня"), "internal"),
            headers=_names("crack location, расположение трещины, розташування тріщини"),
        ),
    ] = None
    environment: Annotated[
        str | None,
        Choice(
            ("air", "mud", "sour"),
            "What wets the crack. By default mud, which covers brine. Sour service needs a growth curve.",
            synonyms=dict.fromkeys(_names("воздух, повітря"), "air")
            | dict.fromkeys(_names("brine, буровой раствор, раствор, буровий розчин, розчин"), "mud")
            | dict.fromkeys(_names("H2S, hydrogen-sulphide, сероводород, сірководень"), "sour"),
            headers=_names("medium, среда, середовище"),
        ),
    ] = None
    growth_curve: Annotated[
        str | None,
        Text(
            "An upper-bound crack growth curve of a pack. By default, that of the environment.",
            headers=_names("кривая роста трещины, крива росту тріщини"),
        ),
    ] = None
    toughness: Annotated[
        float | None,
        Number(
            "MPa*m^0.5",
            "Fracture toughness. By default, that of the steel.",
            above=0,
            usual=(30, 250),
            headers=_names("fracture toughness, KIc, Kfc, трещиностойкость, тріщиностійкість"),
        ),
    ] = None


class Tube(Joint):
    """A plain tube that rotates under tension and bending."""

    kind: Literal["tube"] = "tube"
    example = {
        "od": "127 mm",
        "bore": "108.6 mm",
        "yield_strength": "724 MPa",
        "toughness": "70 MPa*m^0.5",
        "axial_stress": "150 MPa",
        "bending_stress": "25 MPa",
        "rotary_speed": "60 rpm",
        "hours_between_inspections": "12 h",
    }

    od: Annotated[
        float | None,
        _length(
            "Outside diameter.",
            "outside diameter, наружный диаметр, зовнішній діаметр",
            above=0,
            usual=(30, 400),
        ),
    ] = None
    bore: Annotated[
        float | None,
        _length(
            "Inside diameter.",
            "ID, inside diameter, внутренний диаметр, внутрішній діаметр",
            least=0,
            usual=(15, 350),
        ),
    ] = None
    wall: Annotated[
        float | None,
        _length(
            "Wall thickness, in place of the bore.", "толщина стенки, товщина стінки", above=0, usual=(3, 100)
        ),
    ] = None
    thread_height: Annotated[
        float | None,
        _length(
            "Of a thread on the cracked side. The diameters and stresses are then those at its root.",
            "высота резьбы, висота різьби",
            least=0,
        ),
    ] = None
    steel: Annotated[
        str | None,
        Text(
            "A steel by name, such as 40KhN2MA-940.",
            headers=_names("material, сталь, марка стали, марка сталі"),
        ),
    ] = None
    yield_strength: Annotated[
        float | None,
        Number(
            "MPa",
            "Least yield strength. By default, that of the steel.",
            above=0,
            usual=(250, 1400),
            headers=YIELD_STRENGTH_HEADERS,
        ),
    ] = None
    axial_stress: Annotated[
        float | None,
        Number(
            "MPa",
            "Steady stress on the uncracked section, preload included. Compression is negative.",
            headers=_names("осевое напряжение, осьове напруження"),
        ),
    ] = None
    bending_stress: Annotated[
        float | None,
        Number(
            "MPa",
            "Amplitude at the outer fibre of the uncracked section.",
            least=0,
            verb="Keep the bending stress to",
            headers=_names("bending amplitude, напряжение изгиба, напруження згину"),
        ),
    ] = None
    rotary_speed: Annotated[float | None, _speed(above=0)] = None
    calibration: Annotated[
        str | None,
        Text(
            "A laboratory's calibration for the best estimate, such as SBT-50.",
            headers=_names("тарировка, тарування"),
        ),
    ] = None
    crack_length: Annotated[
        float | None,
        _length("Surface length of the crack that was found.", "длина трещины, довжина тріщини", above=0),
    ] = None
    cycles_run: Annotated[
        float | None,
        Number(
            "cycles",
            "Revolutions at this bending stress so far, for the C-criterion.",
            above=0,
            headers=_names("число циклов, кількість циклів"),
        ),
    ] = None


@constraint(TUBE, "bore", "The bore, {bore}, must be less than the OD, {od}.")
def bore_inside(od: Column, bore: Column) -> Mask:
    """The bore is less than the outside diameter."""
    return bore < od


@constraint(TUBE, "wall", "The wall, {wall}, does not fit the OD, {od}, and the bore, {bore}.")
def wall_fits(od: Column, bore: Column, wall: Column) -> Mask:
    """The wall agrees with the outside diameter and the bore."""
    # Catalogues round the three separately.
    return (bore >= 0) & (abs(od - bore - 2 * wall) <= 0.02 * wall)
