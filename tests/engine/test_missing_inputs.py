"""Leaving out what must exist never helps. The expected limits are the Goodman line, worked by hand."""

import math

import pytest

from support import ROD, check, finding, refusal, without

AREA = math.pi / 4 * 19.05**2 / 1e3  # so that kN over it is MPa
GRADE_D = {"kind": "sucker-rod", "size": "3/4 in", "grade": "D", "makeup_torque": "660 N*m"}
MILD, SOUR = GRADE_D | {"environment": "non-corrosive"}, GRADE_D | {"environment": "H2S"}
FROM_ZERO = 793 / 4 * AREA
"""The peak in kN that passes with a least load of zero."""
STEADY_IN_H2S = 0.7 * 793 / 4 / (1 - 0.7 * 0.5625) * AREA
"""The peak in kN that passes in H2S when the load never falls."""


def goodman(joint, peak, **case):
    return finding("rod.goodman", joint | {"max_tension": f"{peak} kN"}, **case)


@pytest.mark.parametrize(
    ("joint", "peak", "status"),
    [
        (MILD, 0.99 * FROM_ZERO, "pass"),
        (MILD, 1.01 * FROM_ZERO, "incomplete"),
        (SOUR, 0.99 * STEADY_IN_H2S, "incomplete"),
        (SOUR, 1.01 * STEADY_IN_H2S, "fail"),
    ],
)
def test_a_missing_least_load_is_judged_from_zero_to_the_peak(joint, peak, status):
    assert goodman(joint, peak).status == status


def test_the_finding_shows_the_worst_corner_and_names_the_input():
    found = goodman(MILD, 65)
    assert (found.value, found.max) == pytest.approx((65 / AREA, 793 / 4))
    assert found.workings["min_tension"].value == 0
    assert "from zero to the peak load" in found.message
    assert "Give min_tension." in found.message


def test_a_pass_over_a_range_rests_on_its_source():
    given = MILD | {"service_factor": 1}
    assert goodman(given | {"min_tension": "0 kN"}, 40).source.basis == "second-hand"
    assert goodman(given, 40).source.basis == "unconfirmed"


def test_rows_that_give_the_input_keep_their_own():
    result = check(MILD | {"max_tension": "65 kN", "min_tension": "30 kN"}, MILD | {"max_tension": "65 kN"})
    given, missing = (result.finding(id, "rod.goodman") for id in "ab")
    assert (given.status, missing.status) == ("pass", "incomplete")
    assert given.max == pytest.approx(793 / 4 + 0.5625 * 30 / AREA)
    assert "not given" not in given.message


def test_a_remedy_holds_over_the_whole_range():
    limit = math.floor(0.7 * FROM_ZERO * 10) / 10
    assert f"at most {limit} kN" in goodman(SOUR, 70).remedy


def test_a_mode_that_is_not_raised_is_not_assessed_unless_it_must_fail():
    steady = 793 / 4 / (1 - 0.5625) * AREA
    unsure = check(GRADE_D | {"max_tension": f"{0.99 * steady} kN"})
    assert "rod.goodman" in [gap.rule for gap in unsure.not_assessed]
    assert "rod.goodman" not in [found.rule for found in unsure.findings]
    assert goodman(GRADE_D, 1.01 * steady).status == "fail"


def test_a_required_rule_still_asks_for_its_input():
    found = goodman(GRADE_D, 40, require=["rod.goodman"])
    assert (found.status, "Give min_tension" in found.message) == ("incomplete", True)


def test_an_unknown_tensile_strength_is_at_least_the_yield():
    joint = ROD | {"min_tension": "0 kN"}
    assert goodman(joint, 0.99 * 700 / 4 * AREA).status == "pass"
    assert "Give tensile_strength." in goodman(joint, 1.01 * 700 / 4 * AREA).message


def test_a_raised_mode_whose_input_has_no_range_is_incomplete():
    found = finding("rod.goodman", SOUR)
    assert (found.status, "max_tension" in found.message) == ("incomplete", True)


def test_a_blank_is_not_taken_for_a_range():
    assert goodman(MILD | {"min_tension": None}, 10).status == "incomplete"


def test_every_taper_of_a_string_has_its_body_judged():
    taper = {"id": "top", "length": "300 m", **without(GRADE_D, "kind")}
    cycle = {"id": "pump", "polished_rod_load": f"{1.01 * FROM_ZERO} kN"}
    rods = {"id": "r", "kind": "rod", "fluid_density": "1 sg", "components": [taper], "operations": [cycle]}
    found = check(strings=[rods]).finding("r/top/pump", "rod.goodman")
    assert (found.status, "min_polished_rod_load" in found.message) == ("incomplete", True)


NARROWER = {"min_tension": {"min": "20 kN", "max": "max_tension", "kinds": "sucker-rod"}}


def test_a_company_may_narrow_a_range_in_the_open(pack):
    company = pack(ranges={"min_tension": NARROWER["min_tension"] | {"reason": "Our cards"}})
    result = check(MILD | {"max_tension": "65 kN"}, standards=[company])
    assert result.finding("a", "rod.goodman").max == pytest.approx(793 / 4 + 0.5625 * 20 / AREA)
    assert [departure.reason for departure in result.case.rulebook.departures] == ["Our cards"]


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        (NARROWER, "Add a `reason`"),
        ({"min_tenson": NARROWER["min_tension"]}, "min_tension"),
        ({"min_tension": {"min": "9 kN", "max": "2 kN"}}, "Swap them"),
        ({"min_tension": {"min": "0 kN", "max": "size"}}, "cannot limit"),
    ],
)
def test_a_slip_in_a_range_is_refused(pack, ranges, words):
    assert words in refusal(ROD, standards=[pack(ranges=ranges)])
