"""The row on which string rules run: one component in one operation."""

from typing import Annotated, Any, Literal

from jointcheck import Attached, Choice, Flag, Model, Number, Subject, Text, fields_for

CONNECTION = "rotary-shouldered"


def _found(unit: str, description: str, title: str = "") -> Number:
    return Number(unit, description, title=title, computed=True)


@fields_for(CONNECTION)
class Service(Model):
    """What a string tells other plugins, about a component and about its connection."""

    corrosive: Annotated[bool | None, Flag("Whether the well's mud is corrosive.", computed=True)] = None
    duration: Annotated[float | None, _found("h", "How long the operation lasts.")] = None
    greatest_tension: Annotated[float | None, _found("kN", "The highest tension of all operations.")] = None
    tension_depth: Annotated[float | None, _found("m", "Where the tension is highest.")] = None
    torque_depth: Annotated[float | None, _found("m", "Where the torque is highest.")] = None
    moment_depth: Annotated[float | None, _found("m", "Where a connection is bent most.")] = None
    load_spectrum: Annotated[Any, Attached("Bending, tension and revolutions of each single.")] = None
    whole_spectrum: Annotated[Any, Attached("The load spectra of all the operations that rotate.")] = None


class StringComponent(Subject, Service):
    """A run of like pipe or collars, with the loads that one operation puts on it."""

    kind: Literal["string-component"] = "string-component"

    service: Annotated[
        str | None,
        Choice(("drill-pipe", "drill-collar"), "By default, thick pipe without tool joints is a collar."),
    ] = None
    size: Annotated[
        float | None, Number("mm", "Size of catalogue drill pipe, such as 5 in.", above=0, usual=(50, 180))
    ] = None
    od: Annotated[float | None, Number("mm", "Outside diameter when new.", above=0, usual=(30, 400))] = None
    bore: Annotated[float | None, Number("mm", "Inside diameter.", least=0)] = None
    wall: Annotated[float | None, Number("mm", "Wall thickness when new.", above=0)] = None
    weight: Annotated[
        float | None,
        Number("kg/m", "In air with the tool joints; but for catalogue pipe, the nominal weight.", above=0),
    ] = None
    adjusted_weight: Annotated[
        float | None,
        Number("kg/m", "The true weight in air of catalogue pipe, from its data sheet.", above=0),
    ] = None
    grade: Annotated[str | None, Text("API grade of drill pipe: E75, X95, G105 or S135.")] = None
    steel: Annotated[str | None, Text("A steel by name.")] = None
    yield_strength: Annotated[
        float | None,
        Number(
            "MPa",
            "Least yield strength. By default, that of the grade or of a collar's steel.",
            above=0,
            most=2500,
            usual=(250, 1400),
            verb="Use a steel with a yield strength of",
        ),
    ] = None
    tensile_strength: Annotated[
        float | None, Number("MPa", "Least tensile strength.", above=0, most=3000, usual=(400, 1600))
    ] = None
    wear_class: Annotated[str | None, Text("New, premium or class 2. It sets the capacities.")] = None
    endurance_limit: Annotated[
        float | None,
        Number(
            "MPa",
            "Allowed bending stress at the working tension, in place of the pack's.",
            above=0,
            most=1000,
        ),
    ] = None

    sour_rated: Annotated[bool | None, Flag("Whether the maker rates this pipe for sour service.")] = None

    joint_weight: Annotated[float | None, _found("kg/m", "What the tool joints add to the weight.")] = None
    rotating: Annotated[bool | None, Flag("Whether the string turns.", computed=True)] = None
    rotary_speed: Annotated[float | None, _found("rpm", "Of the string.")] = None
    lacks_bit_torque: Annotated[bool | None, Flag("Drilling with no bit torque given.", computed=True)] = None
    lacks_tool_joints: Annotated[str | None, Text("Drill pipe that is modelled as plain.", computed=True)] = (
        None
    )

    max_tension: Annotated[float | None, _found("kN", "Highest effective tension, by soft string.")] = None
    max_torque: Annotated[float | None, _found("N*m", "Highest torque, by soft string.")] = None
    only_bit_depth: Annotated[float | None, _found("m", "Of a moving bit that is not followed.")] = None

    compression: Annotated[float | None, _found("kN", "Compression where it is nearest to buckling.")] = None
    buckling_depth: Annotated[float | None, _found("m", "Where the string is nearest to buckling.")] = None
    buckling_load: Annotated[float | None, _found("kN", "Compression that buckles it in the hole there.")] = (
        None
    )
    span_buckling_load: Annotated[float | None, _found("kN", "Euler load between two tool joints.")] = None
    buckled: Annotated[bool | None, Flag("In compression, in a string that buckles.", computed=True)] = None
    unstable: Annotated[
        bool | None, Flag("The contact model buckles where the formulas do not.", computed=True)
    ] = None

    peak_bending_stress: Annotated[float | None, _found("MPa", "Highest anywhere in the pipe body.")] = None
    bending_stress: Annotated[
        float | None, _found("MPa", "By the contact model, where it is nearest to the allowed stress.")
    ] = None
    bending_depth: Annotated[float | None, _found("m", "Where bending is nearest to its limit.")] = None
    bit_depth: Annotated[float | None, _found("m", "Of the bit, when bending is nearest to its limit.")] = (
        None
    )
    local_tension: Annotated[float | None, _found("kN", "Tension at that place.")] = None
    contact_wall: Annotated[str | None, Text("The wall that the string touches there.", computed=True)] = None
    survey_spacing: Annotated[float | None, _found("m", "Between the survey stations there.")] = None
    closed_form_stress: Annotated[
        float | None, _found("MPa", "Rachkevych's estimate, without tension or joints.", "closed-form stress")
    ] = None
    lubinski_stress: Annotated[
        float | None, _found("MPa", "Lubinski's estimate, without weight or washouts.", "Lubinski's stress")
    ] = None

    combined_depth: Annotated[float | None, _found("m", "Where the combined stress is highest.")] = None
    combined_force: Annotated[float | None, _found("kN", "Tension or compression at that place.")] = None
    combined_torque: Annotated[float | None, _found("N*m", "Torque at that place.")] = None
    combined_bending: Annotated[float | None, _found("MPa", "Bending stress at that place.")] = None

    track: Annotated[Any, Attached("Loads and limits by depth, for the figure.")] = None
