"""A user may narrow the account in the open, and never hides a failure by it."""

import json

import pytest

import jointcheck
from support import ROD, check, refusal

CLOSE = ROD | {"max_tension": "65 kN", "tensile_strength": "800 MPa", "environment": "non-corrosive"}
"""228 MPa, where 200 MPa is allowed with a least load of zero."""
FAILING = CLOSE | {"min_tension": "0 kN"}
BODY = {"rule": "rod.goodman", "reason": "Rated in report 12"}


def states(result):
    return [use["state"] for use in json.loads(jointcheck.render(result, "json"))["excluded"]]


def test_an_excluded_rule_gives_no_finding_and_accounts_for_its_inputs():
    assert check(CLOSE).verdict == "incomplete"
    result = check(CLOSE, exclude=[BODY])
    assert (result.verdict, states(result)) == ("pass", ["applied"])
    assert "rod.goodman" not in [one.rule for one in (*result.findings, *result.not_assessed)]


def test_a_failure_stands():
    result = check(FAILING, CLOSE, exclude=[BODY])
    assert (result.verdict, states(result)) == ("fail", ["failing"])
    assert [found.subject for found in result.findings if found.rule == "rod.goodman"] == ["a"]


def test_a_failure_in_one_corner_of_a_tolerance_stands():
    assert check(FAILING | {"max_tension": "55 ± 5 kN"}, exclude=[BODY]).verdict == "fail"


@pytest.mark.parametrize(
    ("subject", "left"),
    [("top-*", ["low[1]"]), ("low[1]", ["top-1", "top-2"]), ("top", ["top-1", "top-2", "low[1]"])],
)
def test_a_subject_may_hold_a_star_and_nothing_else_is_special(subject, left):
    joints = [CLOSE | {"id": id} for id in ("top-1", "top-2", "low[1]")]
    result = check(*joints, exclude=[BODY | {"subject": subject}])
    assert [found.subject for found in result.findings if found.rule == "rod.goodman"] == left
    assert states(result) == ["unused" if len(left) == 3 else "applied"]


def test_excluding_every_rule_is_no_pass():
    rules = ("rod.makeup-torque", "rod.pin-yield", "rod.shoulder-contact")
    result = check(ROD, exclude=[BODY | {"rule": rule} for rule in rules])
    assert "Exclude fewer" in result.finding("a", "core.coverage").message


def test_a_failure_too_near_to_call_is_not_excluded(tmp_path):
    (tmp_path / "lot.csv").write_text("id,Torque (N*m)\nj,945\n")
    gauge = {"id": "T", "measures": ["makeup_torque"], "uncertainty": "20 N*m", "due": "2030-01-01"}
    fixed = {"size": "3/4 in", "yield_strength": "700 MPa"}
    lot = {"file": "lot.csv", "kind": "sucker-rod", "set": fixed, "gauges": [gauge]}
    result = check(lots=[lot], folder=tmp_path, exclude=[BODY | {"rule": "rod.makeup-torque"}])
    assert result.finding("j", "rod.makeup-torque").status == "incomplete"


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ({"exclude": [{"rule": "rod.goodman"}]}, "reason"),
        ({"exclude": [BODY | {"reason": " "}]}, "blank"),
        ({"exclude": [BODY | {"rule": "rod.godman"}]}, "rod.goodman"),
        ({"exclude": [BODY | {"rule": "core.coverage"}]}, "cannot be excluded"),
        ({"exclude": [BODY], "require": ["rod.goodman"]}, "requires this rule"),
    ],
)
def test_a_slip_in_an_exclusion_is_refused(case, words):
    assert words in refusal(CLOSE, **case)
