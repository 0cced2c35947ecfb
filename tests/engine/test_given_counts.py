"""Each load, reading, limit and condition of a built-in joint reaches a rule, or stops the pass."""

import pytest

from cases import strings
from support import ROD, check, finding, refusal

CASING = {"kind": "casing", "connection": "LTC", "od": "7 in", "weight": "26 lb/ft", "grade": "N80"}
TORQUED = CASING | {"makeup_torque": "5200 ft*lbf"}
COLLAR = {"kind": "rotary-shouldered", "service": "drill-collar", "connection": "З-147", "od": "178 mm"}
COLLAR |= {"bore": "90 mm", "yield_strength": "758 MPa", "makeup_torque": "47 kN*m"}
WIRELINE = {"kind": "double-shoulder", "od": "69.9 mm", "bore": "60.3 mm", "worn_od": "69.0 mm"}
WIRELINE |= {"thread_length": "41.99 mm", "pin_thread_height": "0.95 mm", "box_thread_height": "0.90 mm"}
WIRELINE |= {"box_major_diameter": "66.4 mm", "yield_strength": "1000 MPa", "pitch": "8.466 mm"}
TUBE = {"kind": "tube", "od": "127 mm", "bore": "108.6 mm", "crack_depth": "0 mm"}
TONG = {"tong_calibration": [["2 MPa", "200 N*m"], ["12 MPa", "1200 N*m"]]}


@pytest.mark.parametrize(
    ("window", "status"),
    [
        ({"min_final_torque": "4000 ft*lbf", "max_final_torque": "6000 ft*lbf"}, "pass"),
        ({"min_final_torque": "4000 ft*lbf", "max_final_torque": "5000 ft*lbf"}, "fail"),
        ({"max_final_torque": "5000 ft*lbf"}, "fail"),
        ({"max_final_torque": "6000 ft*lbf"}, "pass"),
        ({"min_final_torque": "5500 ft*lbf"}, "fail"),
        ({"min_final_torque": "4000 ft*lbf"}, "pass"),
        ({"min_final_torque": "4000 ft*lbf", "max_final_torque": None}, "incomplete"),
    ],
)
def test_a_makers_window_judges_a_torque_without_a_log(window, status):
    assert finding("torque-turn.final-torque", TORQUED | window).status == status


def test_a_makers_window_may_come_from_a_pack(pack):
    rows = [{"connection": "LTC", "max_final_torque": "5000 ft*lbf"}]
    company = pack(kinds="casing", tables={"windows": {"keys": "connection", "rows": rows}})
    assert finding("torque-turn.final-torque", TORQUED, standards=[company]).status == "fail"


@pytest.mark.parametrize(
    ("joint", "name"),
    [
        (TORQUED | {"max_shoulder_torque": "900 ft*lbf"}, "max_shoulder_torque"),
        (CASING | {"measured_wall": "0.35 in", "max_final_torque": "5000 ft*lbf"}, "makeup_torque"),
        (COLLAR | {"environment": "sour"}, "environment"),
        (TUBE | {"bending_stress": "300 MPa"}, "hours_between_inspections"),
        (ROD | {"tong_pressure": "5 MPa"}, "tong_calibration"),
        (WIRELINE | {"gap": "0.12 mm", "box_depth": "43 mm", "pin_length": "42 mm"}, "box_depth"),
    ],
)
def test_what_reaches_no_rule_stops_the_pass_and_is_named(joint, name):
    result = check(joint)
    assert result.verdict == "incomplete"
    assert name in result.findings[0].message


@pytest.mark.parametrize(
    "joint",
    [
        TORQUED | {"rated_tension": "2000 kN", "inspector": "Yard 2", "heat_number": "A1"},
        COLLAR | {"environment": "mud", "rotary_speed": "10 rpm", "tensile_strength": "965 MPa"},
        ROD | {"condition": "new", "grade": "D"},
    ],
)
def test_what_only_describes_a_joint_stops_nothing(joint):
    result = check(joint)
    assert (result.verdict, result.recorded) == ("pass", [])


@pytest.mark.parametrize(("pressure", "status"), [(8, "pass"), (11, "fail")])
def test_a_tong_pressure_beside_the_torque_is_judged_too(pressure, status):
    found = finding("rod.tong-pressure", ROD | TONG | {"tong_pressure": f"{pressure} MPa"})
    assert (found.status, found.value) == (status, pytest.approx(100 * pressure))


def test_a_crack_with_a_length_is_a_crack():
    assert finding("crack.found", TUBE | {"crack_length": "12 mm"}).status == "fail"


@pytest.mark.parametrize(("working", "status"), [(3.9, "pass"), (4.1, "fail")])
def test_a_double_shoulder_must_not_tighten_downhole(working, status):
    joint = WIRELINE | {"makeup_torque": "4 kN*m", "working_torque": f"{working} kN*m"}
    assert finding("double-shoulder.working-torque", joint).status == status


BABYUK_LIMIT = 41 * 3.14159265 / 32 * (178**4 - 90**4) / 178 / 1e6
"""In kN·m: the 41 MPa in the body that this collar endured on his bench."""


@pytest.mark.parametrize(
    ("share", "speed", "status"),
    [(0.98, {}, "pass"), (1.02, {}, "incomplete"), (1.02, {"rotary_speed": "60 rpm"}, "fail")],
)
def test_a_bent_connection_is_judged_for_fatigue(share, speed, status):
    joint = COLLAR | speed | {"bending_moment": f"{share * BABYUK_LIMIT} kN*m"}
    assert finding("shouldered.endurance", joint).status == status


def test_a_connection_that_does_not_turn_has_no_fatigue():
    joint = COLLAR | {"bending_moment": f"{1.02 * BABYUK_LIMIT} kN*m", "rotary_speed": "0 rpm"}
    assert check(joint).verdict == "pass"


@pytest.mark.parametrize("letter", "KLMk")
def test_a_latin_letter_is_not_taken_for_a_stronger_gost_grade(letter):
    assert "in Cyrillic" in refusal(CASING | {"grade": letter, "internal_pressure": "10 MPa"})


def test_a_cyrillic_grade_is_gosts():
    found = finding("casing.burst", CASING | {"grade": "К", "internal_pressure": "10 MPa"})
    assert found.workings["yield_strength"].value == 490


BENT = ROD | {"tensile_strength": "800 MPa", "max_tension": "40 kN", "min_tension": "10 kN"}


@pytest.mark.parametrize(
    ("joint", "condition", "with_string", "verdict"),
    [
        (ROD, "corrosive", False, "incomplete"),
        (ROD, "corrosive", True, "pass"),
        (BENT, "corrosive", True, "incomplete"),
        (BENT | {"environment": "brine", "service_factor": 0.9}, "corrosive", False, "pass"),
        (ROD, "sour", True, "incomplete"),
        (TORQUED, "sour", True, "incomplete"),
    ],
)
def test_a_lone_joint_does_not_pass_on_a_milder_fluid_than_the_wells(joint, condition, with_string, verdict):
    components = [strings.TUBE | {"grade": "X95"}]
    string = {"id": "ds", "kind": "drill", "components": components, "operations": [strings.PULL]}
    result = check(joint, well=strings.well_of(**{condition: True}), strings=[string] * with_string)
    assert result.verdict == verdict
    assert (f"The well is {condition}" in result.findings[0].message) == (verdict == "incomplete")


@pytest.mark.parametrize(("wall", "share"), [("0.33 in", 1), ("0.25 in", 0.25 / 0.362)])
def test_a_wall_below_its_tolerance_lowers_the_collapse_rating(wall, share):
    found = finding("casing.collapse", CASING | {"external_pressure": "1000 psi", "measured_wall": wall})
    assert found.max == pytest.approx(share * 5410 * 6894.757e-6, rel=1e-3)


def test_half_a_wall_is_beyond_the_formulas():
    joint = CASING | {"external_pressure": "100 psi", "measured_wall": "0.17 in"}
    assert [finding(f"casing.{rule}", joint).status for rule in ("collapse", "triaxial")] == [
        "incomplete"
    ] * 2


def test_the_steel_of_a_tool_joint_is_listed_as_assumed():
    joint = {"kind": "rotary-shouldered", "service": "tool-joint", "connection": "NC50", "od": "6.625 in"}
    result = check(COLLAR, joint | {"bore": "3.25 in", "makeup_torque": "40 kN*m"})
    assumed = {one.working.term.name: one.working.value for one in result.assumptions}
    assert assumed["yield_strength"] == pytest.approx(827.4, abs=0.1)


def test_the_defaults_behind_a_verdict_are_listed():
    assumed = check(ROD | {"thread_friction": 0.16}).assumptions
    assert [(one.working.term.name, one.working.value) for one in assumed] == [("shoulder_friction", 0.15)]
