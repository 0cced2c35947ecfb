"""A sheet that is checked with no case. The window is 425.6 to 510.7 N·m (Kopey et al., equation 1)."""

import json

import pytest

from support import run

RODS = ("--kind", "sucker-rod", "--set", "steel=20Н2М")
GOOD = "".join(f"G{n},19,450\n" for n in range(600))
HEADER = "id,Size (mm),Torque (N*m)\n"
OWN_READER = """
import jointcheck as jc
import polars as pl
from jointcheck.tables import Sheet

def read(file):
    return [Sheet(file, pl.DataFrame([["id", "own"], ["Size (mm)", "19"], ["Torque (N*m)", "600"]]))]

@jc.hookimpl
def jointcheck_readers():
    return [jc.Reader("own", "table", lambda file: file.name == "lot.csv", read)]
"""


def not_passing(folder, sheet, *options):
    (folder / "lot.csv").write_text(sheet, encoding="utf-8")
    done = run("check", "lot.csv", *RODS, "--json", "-", *options, cwd=folder)
    findings = [one for one in json.loads(done.stdout)["findings"] if not one["advisory"]]
    return {one["subject"]: one["status"] for one in findings if one["status"] != "pass"}


def test_each_reading_stays_with_its_joint_among_titles_blanks_and_totals(tmp_path):
    rows = "high,19,600\n\nSubtotal,,900\nlow,19,300\nblank,19,\nslip,19,45O\nunit,19,0.45 kN*m\nTotal,,7\n"
    expected = {"high": "fail", "low": "fail", "blank": "incomplete", "slip": "incomplete"}
    assert not_passing(tmp_path, f"Rack 17\n\n{HEADER}{GOOD}{rows}") == expected


def test_a_second_table_is_read_in_its_own_unit(tmp_path):
    second = "id,Size (mm),Torque (kN*m)\nfine,19,0.45\nhigh,19,0.6\n"
    assert not_passing(tmp_path, f"{HEADER}{GOOD}{second}") == {"high": "fail"}


def test_a_plugins_reader_still_comes_first(tmp_path):
    (tmp_path / "own.py").write_text(OWN_READER)
    assert not_passing(tmp_path, HEADER + GOOD, "--plugin", "own.py") == {"own": "fail"}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (None, "no such file"),
        (b"", "The file is empty"),
        (b"%PDF-1.7", "no table that can be read"),
        (b'id,Torque (N*m)\n1,"450\n2,460\n', "lot.csv:2: A quotation mark"),
    ],
)
def test_a_bad_file_is_refused_by_its_cause(tmp_path, content, message):
    if content is not None:
        (tmp_path / "lot.csv").write_bytes(content)
    done = run("check", "lot.csv", *RODS, cwd=tmp_path)
    assert (done.returncode, message in done.stderr, "Traceback" in done.stderr) == (2, True, False)
