"""Guard bands and calibration. The window is 425.6 to 510.7 N·m, and the check is made on 2027-01-15."""

from datetime import date

import pytest

from jointcheck import InputError
from jointcheck.lots.gauges import days_meant
from support import ROD, check

GAUGE = {"id": "TQ-7", "measures": "makeup_torque", "due": "2027-06-30"}


def torques(*values):
    return "id,Torque (N*m)\n" + "".join(f"j{index},{value}\n" for index, value in enumerate(values))


def verdicts(lot):
    return [joint.disposition for joint in lot.joints()]


def test_a_band_lies_on_both_sides_of_both_limits(rods):
    found = rods(torques(415, 416, 435, 436, 500, 501, 520, 521), gauges=[GAUGE | {"uncertainty": "±10 N*m"}])
    near = ["re-inspect"] * 2
    assert verdicts(found) == ["reject", *near, "accept", "accept", *near, "reject"]
    assert (
        "too near the limit to call, given the uncertainty of gauge TQ-7 (±10 N*m)"
        in found.joint(1).reasons()[0]
    )


def test_a_share_is_of_the_reading(rods):
    # 425.6 / 0.98 = 434.3, and 510.7 / 1.02 = 500.7
    found = rods(torques(434, 435, 500, 501), gauges=[GAUGE | {"uncertainty": "2 %"}])
    assert verdicts(found) == ["re-inspect", "accept", "accept", "re-inspect"]


def test_a_window_narrower_than_the_band_decides_nothing(judge):
    fixed = {"size": "19 mm", "steel": "20Н2М"}
    result = judge(torques(420, 468), set=fixed, gauges=[GAUGE | {"uncertainty": "100 N*m"}])
    assert [result.finding(id, "rod.makeup-torque").status for id in ("j0", "j1")] == ["incomplete"] * 2


def test_the_band_reaches_what_is_computed_from_a_reading(judge):
    # The pin's factor is 1.972 at 450.5 N·m, so it falls to 1.5 at 592.3 N·m.
    fixed = {"size": "19 mm", "steel": "20Н2М"}
    result = judge(torques(580, 585, 600, 605), set=fixed, gauges=[GAUGE | {"uncertainty": "10 N*m"}])
    statuses = [result.finding(f"j{index}", "rod.pin-yield").status for index in range(4)]
    assert statuses == ["pass", "incomplete", "incomplete", "fail"]


def test_a_reading_of_zero_is_not_made_negative(rods):
    gauge = GAUGE | {"measures": "max_tension", "uncertainty": "1 kN"}
    assert verdicts(rods("id,Torque (N*m),Load (kN)\na,450,0\n", gauges=[gauge])) == ["accept"]


@pytest.mark.parametrize(
    ("dates", "inspected", "expected"),
    [
        ({"due": "2027-01-15"}, None, "accept"),
        ({"due": "2027-01-14"}, None, "re-inspect"),
        ({"due": "2026-12-31"}, "31.12.2026", "accept"),
        ({"due": "2026-12-30"}, "31.12.2026", "re-inspect"),
        ({"due": "2026-03-31"}, "3/4/2026", "re-inspect"),
        ({"due": "2026-04-03"}, "3/4/2026", "accept"),
        ({"calibrated": "2027-01-02"}, "2027-01-01", "re-inspect"),
        ({}, "last week", "re-inspect"),
    ],
)
def test_the_gauge_must_be_in_calibration_on_the_day(rods, dates, inspected, expected):
    fixed = {"inspection_date": inspected} if inspected else {}
    assert verdicts(rods(torques(450, 300), set=fixed, gauges=[GAUGE | dates])) == [expected, "reject"]


def test_an_expired_gauge_spoils_only_what_rests_on_it(judge):
    gauge = {"id": "LC-1", "measures": "max_tension", "due": "2026-01-01"}
    result = judge("id,Size (mm),Steel,Torque (N*m),Load (kN)\na,19,20H2M,450,30\n", gauges=[gauge])
    assert result.finding("a", "rod.makeup-torque").status == "pass"
    opening = result.finding("a", "rod.shoulder-opening")
    assert opening.status == "incomplete"
    assert "gauge LC-1 ended on 2026-01-01, before this check on 2027-01-15" in opening.message


def test_an_expired_gauge_gives_no_waived_pass(judge):
    waiver = {
        "rule": "rod.makeup-torque",
        "subject": "j0",
        "reason": "r",
        "approver": "QA",
        "expires": "2030-01-01",
    }
    fixed = {"size": "19 mm", "steel": "20Н2М"}
    result = judge(torques(420), {"waivers": [waiver]}, set=fixed, gauges=[GAUGE | {"due": "2026-01-01"}])
    assert result.finding("j0", "rod.makeup-torque").status == "incomplete"


def test_a_row_can_name_its_gauge(rods):
    sheet = "id,Torque (N*m),Gauge\na,450,tq-7\nb,450,TQ-8\nc,450,TQ-9\nd,450,\n"
    found = rods(sheet, gauges=[GAUGE, GAUGE | {"id": "TQ-8", "due": "2026-01-01"}])
    assert verdicts(found) == ["accept", "re-inspect", "re-inspect", "re-inspect"]
    assert "TQ-9 is not among" in found.joint(2).reasons()[0]


def test_a_sheet_can_carry_the_due_date_itself(rods):
    found = rods("id,Torque (N*m),Cal due\na,450,30.06.2027\nb,450,2026-06-30\nc,450,\nd,450,soon\n")
    assert verdicts(found) == ["accept", "re-inspect", "re-inspect", "re-inspect"]


def test_a_typed_joint_can_too():
    result = check(ROD, ROD | {"calibration_due": "2026-06-30"})
    assert [result.finding(id, "rod.makeup-torque").status for id in "ab"] == ["pass", "incomplete"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"measures": "makeup_torqe"}, "Did you mean 'makeup_torque'"),
        ({"uncertainty": "5"}, "has no unit"),
        ({"uncertainty": "5 mm"}, "is a length"),
        ({"uncertainty": "-5 N*m"}, "cannot be negative"),
        ({"measures": "steel", "uncertainty": "5 %"}, "not a number"),
        ({"calibrated": "2028-01-01"}, "before the day of calibration"),
    ],
)
def test_a_mistake_in_a_gauge_is_bad_input(rods, change, message):
    with pytest.raises(InputError, match=message):
        rods(torques(450), gauges=[GAUGE | change])


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-14",
        "2027-03-14 08:30:00",
        "14.03.27",
        "14.03.2027 г.",
        "14/3/2027",
        "3/14/2027",
        "14-Mar-27",
        "March 14, 2027",
    ],
)
def test_dates_as_people_write_them(text):
    assert days_meant(text) == [date(2027, 3, 14)]
