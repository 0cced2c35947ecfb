"""A limit passes as we print it, and as its source tabulates it."""

import pytest

from support import ROD, ROOT, check, csv_rows, finding, refusal

TESTS = ROOT / "tests"
COLLAR = {"kind": "rotary-shouldered", "service": "drill-collar", "yield_strength": "110 ksi"}
NC38 = COLLAR | {"connection": "NC38", "od": "4.75 in", "bore": "2.25 in"}
CASING = {"kind": "casing", "connection": "LTC", "od": "7 in", "weight": "26 lb/ft", "grade": "N80"}


def statuses(result, rule):
    return {found.status for found in result.findings if found.rule == rule}


def test_every_rod_window_of_the_paper_passes_at_both_ends():
    joints = [
        {
            "id": f"{index} {end}",
            "kind": "sucker-rod",
            "size": f"{row['size_mm']} mm",
            "yield_strength": f"{row['yield_MPa']} MPa",
            "makeup_torque": f"{row[end]} N*m",
        }
        for index, row in enumerate(csv_rows(TESTS / "rods/data/kopey_figures_5_and_6.csv"))
        for end in ("optimum_Nm", "maximum_Nm")
    ]
    assert statuses(check(*joints), "rod.makeup-torque") == {"pass"}


def test_every_collar_passes_at_the_torque_in_the_vendors_table():
    rows = [row for row in csv_rows(TESTS / "shouldered/data/collar_torques.csv") if row["table"] == "vendor"]
    joints = [
        COLLAR
        | {"id": str(index), "connection": row["connection"], "od": f"{row['od_in']} in"}
        | {"bore": f"{row['bore_in']} in", "makeup_torque": f"{row['torque_ftlbf']} ft*lbf"}
        for index, row in enumerate(rows)
    ]
    assert statuses(check(*joints), "shouldered.makeup-torque") == {"pass"}


@pytest.mark.parametrize(
    ("torque", "status"), [(25600, "pass"), (25500, "fail"), (30700, "pass"), (30800, "fail")]
)
def test_a_tool_joint_passes_at_both_ends_of_its_data_sheet(torque, status):
    joint = {"kind": "rotary-shouldered", "service": "tool-joint", "connection": "NC50", "od": "6.625 in"}
    joint |= {"bore": "3.25 in", "makeup_torque": f"{torque} ft*lbf"}
    assert finding("shouldered.makeup-torque", joint).status == status


@pytest.mark.parametrize(("pressure", "status"), [(5410, "pass"), (5420, "fail")])
def test_casing_passes_at_its_tabulated_collapse_rating(pressure, status):
    assert finding("casing.collapse", CASING | {"external_pressure": f"{pressure} psi"}).status == status


def test_the_allowance_is_in_the_workings_and_not_in_the_limit():
    found = finding("rod.makeup-torque", ROD | {"makeup_torque": "936 N*m"})
    assert (found.status, found.max) == ("pass", pytest.approx(935.85, abs=0.01))
    assert found.workings["allowance"].value == pytest.approx(0.001 * 935.85, rel=1e-4)
    assert "allowed for a printed limit" in found.message
    assert finding("rod.makeup-torque", ROD | {"makeup_torque": "937 N*m"}).status == "fail"


def test_the_collar_table_allows_nothing_above_the_window_or_for_a_suppliers_stress():
    """The formula gives 9,979 ft·lbf at 62,500 psi, and so 9,580 at 60,000."""
    rule = "shouldered.makeup-torque"
    assert finding(rule, NC38 | {"makeup_torque": "11000 ft*lbf"}).status == "fail"
    assert finding(rule, NC38 | {"makeup_torque": "9500 ft*lbf", "makeup_stress": "60 ksi"}).status == "fail"


@pytest.mark.parametrize(
    ("drift", "status"),
    [("6.151 in", "pass"), ("156.2 mm", "pass"), ("6.150 in", "fail"), ("156.1 mm", "fail")],
)
def test_only_the_printed_figure_itself_passes_without_a_table(drift, status):
    """6.151 in is 156.235 mm, which prints as 156.2. One thousandth of an inch less still fails."""
    assert finding("casing.drift", CASING | {"measured_drift": drift}).status == status


def test_a_remedy_keeps_inside_the_limit_itself():
    assert "780-935 N·m" in finding("rod.makeup-torque", ROD | {"makeup_torque": "500 N*m"}).remedy


@pytest.mark.parametrize(("most", "torque", "status"), [(900, 900.5, "fail"), (2000, 936, "pass")])
def test_a_companys_own_bound_is_exact(pack, most, torque, status):
    company = pack(limits={"rod.makeup-torque": {"max": f"{most} N*m"}})
    joint = ROD | {"makeup_torque": f"{torque} N*m"}
    assert finding("rod.makeup-torque", joint, standards=[company]).status == status


def test_another_standards_window_does_not_inherit_the_allowance():
    joint = ROD | {"makeup_torque": "473 N*m"}  # the table starts at 474
    assert finding("rod.makeup-torque", joint, standards=["api-11br"]).status == "fail"


def test_a_company_may_drop_an_allowance_freely_and_widen_one_with_a_reason(pack):
    joint, wider = ROD | {"makeup_torque": "936 N*m"}, {"allowance": {"max": "2 %"}}
    strict = pack(limits={"rod.makeup-torque": {"allowance": {"max": 0}}})
    assert finding("rod.makeup-torque", joint, standards=[strict]).status == "fail"
    assert "Add a `reason`" in refusal(joint, standards=[pack(limits={"rod.makeup-torque": wider})])
    company = pack(limits={"rod.makeup-torque": wider | {"reason": "Our card"}})
    result = check(joint | {"makeup_torque": "950 N*m"}, standards=[company])
    assert result.finding("a", "rod.makeup-torque").status == "pass"
    assert "2 % above the maximum" in result.case.rulebook.departures[0].describe()


def test_a_design_factor_raises_a_minimum(pack):
    """The paper's joint has a safety factor of 1.78 under its load."""
    company = pack(limits={"rod.pin-yield": {"factor": 1.25}})
    found = finding("rod.pin-yield", ROD | {"max_tension": "65 kN"}, standards=[company])
    assert (found.status, found.min) == ("fail", pytest.approx(1.5 * 1.25))
