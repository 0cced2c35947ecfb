"""Logs named by joints and by sheets. Every expected value is that with which the curve was built."""

import re
import shutil

import pytest

import jointcheck
from jointcheck.reports.evidence import bundle_of
from support import AS_OF, ROD, ROOT, check, refusal, without

WINDOWS = {
    "min_final_torque": "11 kN*m",
    "max_final_torque": "13 kN*m",
    "min_shoulder_torque": "1 kN*m",
    "max_shoulder_torque": "6 kN*m",
    "min_delta_turns": 0.02,
    "max_delta_turns": 0.15,
}
CASING = {
    "connection": "BTC",
    "od": "7 in",
    "weight": "26 lb/ft",
    "grade": "N80",
    "optimum_torque": "12 kN*m",
}
JOINT = {"kind": "casing", **CASING, **WINDOWS, "torque_turn_log": "log.csv"}


def concerns(result):
    return {one.rule.split(".")[1]: one.status for one in result.findings if one.status != "pass"}


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ({}, {}),
        ({"final": 10500}, {"final-torque": "fail"}),
        ({"final": 13500}, {"final-torque": "fail"}),
        ({"shoulder": 700}, {"shoulder-torque": "fail"}),
        ({"shoulder": 6500}, {"shoulder-torque": "fail"}),
        ({"delta": 0.015, "step": 0.0005}, {"delta-turns": "fail"}),
        ({"delta": 0.2}, {"delta-turns": "fail"}),
        ({"yields_at": 0.9}, {"yielding": "fail"}),
        ({"hump": 4000}, {"hump": "warn"}),
    ],
    ids=str,
)
def test_each_fault_trips_its_own_rule(tmp_path, log, shape, expected):
    log(noise=0.005, **shape)
    assert concerns(check(JOINT, folder=tmp_path)) == expected


@pytest.mark.parametrize("shape", [{"step": 0.02}, {"shoulder": 9000, "delta": 0.2, "seal": 800}], ids=str)
def test_no_clear_shoulder_is_incomplete(tmp_path, log, shape):
    log(**shape)
    result = check(JOINT, folder=tmp_path)
    assert result.verdict == "incomplete"
    assert "no clear shoulder" in result.finding("a", "torque-turn.shoulder-torque").message


@pytest.mark.parametrize("end", WINDOWS)
def test_there_is_no_default_window(tmp_path, log, end):
    log()
    result = check(without(JOINT, end), folder=tmp_path)
    assert result.verdict == "incomplete"
    assert any(f"Missing: {end}" in one.message for one in result.findings)


def test_window_upside_down_is_refused(tmp_path, log):
    log()
    assert "Swap its ends" in refusal(JOINT | {"min_delta_turns": 0.2}, folder=tmp_path)


def test_manual_case_takes_its_windows_from_the_manual_pack(tmp_path):
    case, pack = re.findall(
        r"```yaml\n(.*?)```", (ROOT / "docs/torque-turn.md").read_text("utf-8"), re.DOTALL
    )
    shutil.copytree(ROOT / "examples/inspection/logs", tmp_path / "logs")
    (tmp_path / "maker.yaml").write_text(pack, encoding="utf-8")
    for text in (case, re.sub(r" +m(in|ax)_.*\n", "", case) + "standards: [maker.yaml]\n"):
        (tmp_path / "case.yaml").write_text(text, encoding="utf-8")
        assert jointcheck.check(jointcheck.load(tmp_path / "case.yaml")).verdict == "pass"


def test_log_stands_in_for_the_makeup_torque(tmp_path, log):
    log(shoulder=150, final=800)
    rod = without(ROD, "makeup_torque") | {"torque_turn_log": "log.csv"}
    found = check(rod, folder=tmp_path).finding("a", "rod.makeup-torque")
    assert (found.status, found.value) == ("pass", 800)


@pytest.mark.parametrize(("typed", "status"), [("12.2 kN*m", "pass"), ("11.5 kN*m", "incomplete")])
def test_typed_torque_must_agree_with_the_log(tmp_path, log, typed, status):
    log()
    result = check(JOINT | {"makeup_torque": typed}, folder=tmp_path)
    assert result.finding("a", "torque-turn.recorded-torque").status == result.verdict == status


def test_tong_pressure_must_agree_with_the_log(tmp_path, log):
    log(shoulder=150, final=800)
    tong = {"tong_pressure": "9 MPa", "tong_calibration": [["5 MPa", "500 N*m"], ["10 MPa", "1000 N*m"]]}
    result = check(without(ROD, "makeup_torque") | tong | {"torque_turn_log": "log.csv"}, folder=tmp_path)
    assert "recorded as 900 N·m" in result.finding("a", "torque-turn.recorded-torque").message


def test_joint_with_tolerances_keeps_its_log(tmp_path, log):
    log()
    assert check(JOINT | {"optimum_torque": "12 kN*m ± 2 %"}, folder=tmp_path).verdict == "pass"


@pytest.mark.parametrize(
    ("header", "row", "encoding"),
    [
        ("Tong 4\nJoint: 17\n\nTime (s),Torque (ft-lbf),Turns", "{n},{ftlbf:.2f},{turns:.4f}", "utf-8-sig"),
        ("Обороты;Момент, кН·м", "{turns:.4f};{knm:.4f}", "cp1251"),
        ("Кут повороту\tКрутний момент\nград\tкН·м", "{degrees:.2f}\t{knm:.4f}", "utf-16"),
    ],
)
def test_logs_are_read_as_tongs_export_them(tmp_path, curve, header, row, encoding):
    lines = [
        row.format(n=n, turns=turns, degrees=360 * turns, knm=torque / 1e3, ftlbf=torque / 1.3558179)
        for n, (turns, torque) in enumerate(zip(*curve(), strict=True))
    ]
    body = "\r\n".join(lines).replace(".", "," if ";" in row else ".")
    (tmp_path / "log.csv").write_bytes(f"{header}\n{body}".encode(encoding))
    result = check(JOINT, folder=tmp_path)
    values = [result.finding("a", f"torque-turn.{rule}").value for rule in ("shoulder-torque", "delta-turns")]
    assert values == pytest.approx([3000, 0.08], rel=1e-3)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: None, "no such file"),
        (lambda text: "", "empty"),
        (lambda text: "Depth,Azimuth\n1,2", "No torque-turn log"),
        (lambda text: text.replace(" (N*m)", ""), "no unit"),
        (lambda text: text.replace("12000.0", "err"), "cell B1542"),
        (lambda text: text.replace("12000.0", ""), "blank"),
        (lambda text: text[:60], "Export the whole make-up"),
    ],
)
def test_unusable_log_is_bad_input_in_a_case_and_incomplete_in_a_lot(tmp_path, log, damage, cause):
    if (text := damage((tmp_path / log("good.csv")).read_text())) is not None:
        (tmp_path / "log.csv").write_text(text)
    assert cause in refusal(JOINT, folder=tmp_path)
    (tmp_path / "tally.csv").write_text("id,Log file\n1,log.csv\n2,good.csv")
    result = lot("tally.csv", tmp_path)
    bad, good = result.lots[0].joints()
    assert (bad.disposition, good.disposition) == ("re-inspect", "accept")
    reasons = " ".join(bad.reasons())
    assert cause in reasons
    assert str(tmp_path) not in reasons
    assert "log.csv" not in [entry.name for entry in bundle_of(result).manifest.files]


def lot(file, folder):
    return check(lots=[{"file": file, "kind": "casing", "set": CASING | WINDOWS}], folder=folder)


def test_paths_are_relative_to_the_sheet_and_logs_are_evidence(tmp_path, log):
    log("rig/logs/1.csv")
    (tmp_path / "rig/tally.csv").write_text("Joint;Диаграмма свинчивания\n1;logs\\1.csv", encoding="utf-8")
    result = lot("rig/tally.csv", tmp_path)
    assert result.verdict == "pass"
    assert "rig/logs/1.csv" in [entry.name for entry in bundle_of(result).manifest.files]


@pytest.mark.parametrize("cell", ["", "n/a"])
def test_blank_log_cell_is_incomplete_even_with_a_typed_torque(tmp_path, cell):
    (tmp_path / "tally.csv").write_text(f"id,Torque (N*m),Log file\n1,12000,{cell}")
    assert lot("tally.csv", tmp_path).verdict == "incomplete"


def test_copied_log_passes_neither_joint(tmp_path, log):
    names = [log("1.csv"), log("2.csv"), log("3.csv", noise=0.005)]
    (tmp_path / "tally.csv").write_text("id,Log file\n" + "\n".join(f"J{name[0]},{name}" for name in names))
    joints = list(lot("tally.csv", tmp_path).lots[0].joints())
    assert [joint.disposition for joint in joints] == ["re-inspect", "re-inspect", "accept"]
    assert "same as that of joint J2" in joints[0].reasons()[0]


def test_string_takes_no_log():
    taper = {"id": "top", "length": "500 m", "size": "3/4 in", "torque_turn_log": "log.csv"}
    cycle = {"id": "pump", "polished_rod_load": "50 kN"}
    string = {"id": "rods", "kind": "rod", "components": [taper], "operations": [cycle]}
    assert "Unknown key" in refusal(strings=[string])


def test_curves_are_drawn_with_and_without_a_shoulder_or_windows(tmp_path, log):
    bare = without(JOINT, *WINDOWS) | {"torque_turn_log": log("coarse.csv", step=0.02)}
    log(step=0.0005)
    page = jointcheck.render(check(JOINT, bare, folder=tmp_path), "html").decode()
    assert page.count("Torque-turn curve") >= 2


def test_example():
    result = jointcheck.check(jointcheck.load(ROOT / "examples/inspection/torque-turn.yaml"), as_of=AS_OF)
    assert {(one.subject, one.rule) for one in result.findings if one.status != "pass"} == {
        ("J-002", "torque-turn.hump"),
        ("J-003", "torque-turn.yielding"),
        ("J-004", "torque-turn.shoulder-torque"),
    }
    readings = {reading.rule: reading for reading in result.lots[0].readings}
    assert readings["torque-turn.shoulder-torque"].highest == pytest.approx(6900, rel=0.01)
