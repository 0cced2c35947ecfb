"""How casing can fail, and the part that each of its fields plays."""

from jointcheck import design_fields, failure_mode, not_covered
from jointcheck_casing.joint import Casing
from jointcheck_casing.string import CasingString


def _rules(names: str) -> list[str]:
    return [f"casing.{name}" for name in names.split()]


parting = failure_mode(Casing, "yield or parting under axial load", _rules("body-yield joint-strength"))
burst = failure_mode(Casing, "burst", _rules("burst coupling-yield"))
collapse = failure_mode(Casing, "collapse", _rules("collapse"))
combined = failure_mode(Casing, "yield under combined loads", _rules("triaxial makeup-yield service-yield"))
leak = failure_mode(Casing, "a leak at the connection", _rules("thread-leak seal-leak thread-engagement"))
makeup = failure_mode(
    Casing, "a loose or overtight joint", _rules("makeup-torque makeup-turns makeup-position")
)
pin_thread = failure_mode(
    Casing,
    "a pin that is cut out of tolerance",
    _rules(
        "pin-taper pin-lead pin-cumulative-lead pin-thread-height pin-thread-angle pin-chamfer pin-standoff "
        "pin-runout-taper pin-length"
    ),
)
coupling_thread = failure_mode(
    Casing,
    "a coupling that is cut out of tolerance",
    _rules(
        "coupling-taper coupling-lead coupling-cumulative-lead coupling-thread-height coupling-thread-angle "
        "coupling-chamfer coupling-standoff coupling-length"
    ),
)
body = failure_mode(Casing, "a thin wall or a tight bore", _rules("wall drift"))
sticking = failure_mode(Casing, "a string that does not enter the hole", _rules("fit"))
cracking = failure_mode(Casing, "sulphide cracking", _rules("sour-service"))

_LOADED = ("max_tension", "internal_pressure", "external_pressure", "dogleg")
heat = not_covered(Casing, "temperature, wear and corrosion of casing", raised_by=_LOADED)
gas = not_covered(Casing, "gas tightness", raised_by=("internal_pressure", "external_pressure"))
compression = not_covered(Casing, "a casing connection's own rating in compression", raised_by="max_tension")
flaws = not_covered(Casing, "cracks and other flaws in casing")
buckling = not_covered(CasingString, "buckling of casing, and its bending between couplings")
running = not_covered(CasingString, "drag, shock, rotation and lock-up in running casing")
landed = not_covered(CasingString, "trapped annulus pressure, wellhead movement, sliding packers and salt")

design = design_fields(
    Casing,
    *("connection", "od", "weight", "wall", "grade", "yield_strength", "tensile_strength", "elastic_modulus"),
    *("coupling_od", "rated_tension", "optimum_torque"),
)
seal_design = design_fields(
    Casing,
    *(
        "nose_wall",
        "groove_wall",
        "body_od",
        "coupling_bore",
        "shoulder_depth",
        "seat_diameter",
        "seat_plane",
    ),
    *("nose_diameter", "thread_diameter", "pin_gauge_plane", "coupling_gauge_plane", "threaded_length"),
    *("tooth_height", "seal_length", "groove_length", "mouth_length", "groove_step", "mouth_clearance"),
    "cone_taper",
)
string_design = design_fields(CasingString, "top")
