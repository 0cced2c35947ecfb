"""The rod's window is 780 to 936 N·m, as in Kopey, Mykhailiuk and Kopey's worked example."""

import json

import pytest

import jointcheck
from support import AS_OF, ROD, check, refusal, without

WAIVER = {
    "rule": "rod.makeup-torque",
    "subject": "a",
    "reason": "Shallow {size}",
    "approver": "Chief engineer",
}
WAIVER["expires"] = AS_OF.isoformat()


def waived(torque, joint=ROD, **waiver):
    return check(joint | {"makeup_torque": torque}, waivers=[WAIVER | waiver])


@pytest.mark.parametrize(
    ("torque", "waiver", "status", "state"),
    [
        ("500 N*m", {}, "waived", "applied"),
        ("500 N*m", {"expires": "2027-01-14"}, "fail", "expired"),
        ("500 N*m", {"subject": "b"}, "fail", "unused"),
        ("500 N*m", {"rule": "rod.pin-yield"}, "fail", "unused"),
        ("800 N*m", {}, "pass", "unused"),
        ("500 N*m", {"min": "0.5 kN*m"}, "waived", "applied"),
        ("499 N*m", {"min": "500 N*m"}, "fail", "exceeded"),
        ("1000 N*m", {"min": "500 N*m"}, "fail", "exceeded"),
        ("1000 N*m", {"max": "1000 N*m"}, "waived", "applied"),
        ("500 N*m", {"max": "1000 N*m"}, "fail", "exceeded"),
        (None, {}, "incomplete", "unused"),
        ("700 ± 100 N*m", {"min": "600 N*m"}, "waived", "applied"),
        ("700 ± 100 N*m", {"min": "650 N*m"}, "fail", "exceeded"),
    ],
)
def test_what_a_waiver_covers(torque, waiver, status, state):
    result = waived(torque, **waiver)
    assert result.finding("a", "rod.makeup-torque").status == status
    assert [use.state for use in result.waivers] == [state]
    assert len(result.notices) == (state != "applied")
    assert (result.verdict == "pass") == (status in ("pass", "waived"))


def test_a_waived_finding_stays_visible_and_is_counted_apart():
    result = waived("500 N*m")
    record = json.loads(jointcheck.render(result, "json"))
    assert (result.headline, result.exit_status) == ("pass with waivers", 0)
    assert (record["counts"]["waived"], record["waivers"][0]["state"]) == (1, "applied")
    assert record["findings"][0]["message"].endswith(
        "Waived by Chief engineer until 2027-01-15: Shallow {size}."
    )


def test_waiving_the_worst_corner_does_not_hide_a_failure_on_the_other_side():
    finding = waived("750 ± 200 N*m", min="500 N*m").finding("a", "rod.makeup-torque")
    assert (finding.status, finding.value) == ("fail", pytest.approx(950))


def test_a_missing_input_is_not_waived():
    assert waived("500 N*m", without(ROD, "yield_strength")).verdict == "incomplete"


def test_a_reading_from_an_expired_gauge_is_not_waived(pack, tmp_path):
    (tmp_path / "lot.csv").write_text("id,makeup_torque (N*m)\na,500\n")
    gauge = {"id": "G1", "measures": "makeup_torque", "due": "2026-01-01"}
    lot = {
        "file": "lot.csv",
        "kind": "sucker-rod",
        "set": {"size": "3/4 in", "steel": "S200h"},
        "gauges": [gauge],
    }
    result = check(lots=[lot], waivers=[WAIVER], folder=tmp_path)
    assert result.finding("a", "rod.makeup-torque").status == "incomplete"


@pytest.mark.parametrize(
    ("change", "fix"),
    [
        ({"rule": "rod.makeup"}, "Did you mean 'rod.makeup-torque'"),
        ({"rule": "core.coverage"}, "cannot be waived"),
        ({"reason": "  "}, "reason: This is blank"),
        ({"approver": None}, "approver"),
        ({"expires": 20270630}, "like 2027-06-30"),
        ({"expires": "30/06/2027"}, "like 2027-06-30"),
        ({"min": 500}, "has no unit"),
        ({"max": "5 kN"}, "is a force"),
    ],
)
def test_a_bad_waiver_is_refused(change, fix):
    assert fix in refusal(ROD, waivers=[WAIVER | change])


def test_a_waiver_does_not_cover_a_namesake_in_another_lot(tmp_path):
    (tmp_path / "lot.csv").write_text("id,Size (in),Yield (MPa),Torque (N*m)\na,3/4,700,500\n")
    lots = [{"file": "lot.csv", "kind": "sucker-rod"}]
    message = refusal(ROD | {"makeup_torque": "700 N*m"}, lots=lots, folder=tmp_path, waivers=[WAIVER])
    assert "Joints in several lots have this id" in message
