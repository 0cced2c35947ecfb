"""The two promises. The files in `frozen/` were stored by release 1.0.0, and are never changed."""

import json
import runpy
import subprocess
import sys
from datetime import date
from pathlib import Path

import pytest

import jointcheck

FROZEN = Path(__file__).parent / "frozen"
FORMAT_1 = FROZEN / "format-1"
CORRECTED = {"ds/dp/pull"}
"""Release 1.0.0 took this catalogue pipe to have no tool joints, and so too little weight."""


def test_nothing_public_has_gone():
    surface = runpy.run_path(str(FROZEN.parent / "surface.py"))["surface"]()
    promised = set((FROZEN / "surface.txt").read_text(encoding="utf-8").splitlines())
    # A parameter that has become optional still takes every call that it took.
    assert sorted(line for line in promised - surface if f"{line}, optional" not in surface) == []


def test_a_stored_case_and_its_pack_give_the_stored_results():
    stored = json.loads((FORMAT_1 / "results.json").read_bytes())
    result = jointcheck.check(
        jointcheck.load(FORMAT_1 / "case.yaml"), as_of=date.fromisoformat(stored["as_of"])
    )
    now = json.loads(jointcheck.render(result, "json"))
    assert stored.keys() <= now.keys()
    assert now["verdict"] == stored["verdict"]
    findings = {(finding["subject"], finding["rule"]): finding for finding in now["findings"]}
    for then in stored["findings"]:
        found = findings[then["subject"], then["rule"]]
        assert then.keys() <= found.keys()
        assert (found["status"], found["unit"]) == (then["status"], then["unit"])
        if then["subject"] in CORRECTED:
            continue
        kept = [key for key in ("value", "min", "max") if then[key] is not None]
        assert [found[key] for key in kept] == pytest.approx([then[key] for key in kept], rel=1e-6, abs=1e-9)


def test_stored_results_open_and_agree_with_the_stored_certificate():
    assert not jointcheck.diff(FORMAT_1 / "results.json", FORMAT_1 / "certificate.pdf").findings


def test_results_that_depart_from_the_schema_are_refused():
    stored = json.loads((FORMAT_1 / "results.json").read_bytes())
    del stored["findings"][0]["remedy"]
    with pytest.raises(jointcheck.InputError, match=r"findings\.0: 'remedy' is a required"):
        jointcheck.diff(json.dumps(stored).encode(), FORMAT_1 / "results.json")


def test_a_stored_certificate_verifies_and_gives_back_its_inputs(tmp_path):
    verification = jointcheck.verify(FORMAT_1 / "certificate.pdf")
    assert verification.holds, verification.problems
    extracted = {
        path.name: path.read_bytes() for path in jointcheck.extract(FORMAT_1 / "certificate.pdf", tmp_path)
    }
    for name in ("case.yaml", "pack.yaml", "lot.csv"):
        assert extracted[name] == (FORMAT_1 / name).read_bytes()


@pytest.mark.parametrize(
    "program",
    [
        "import jointcheck; jointcheck.units.parse_unit, jointcheck.errors.InputError",
        "import jointcheck; assert {'check', 'verify'} <= set(dir(jointcheck))",
        "import jointcheck; assert not hasattr(jointcheck, 'cheque')",
        "from jointcheck import *; load, rule, sign",
        "from jointcheck.cli import app, main",
    ],
)
def test_the_api_is_there_however_it_is_first_reached(program):
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_the_ids_in_a_result_are_plain_text_that_any_library_can_store():
    result = jointcheck.check(jointcheck.load(FORMAT_1 / "case.yaml"))
    ids = [finding.subject for finding in result.findings]
    ids += [subject for rule in result.not_assessed for subject in rule.subjects]
    assert "ds/dp/pull" in ids
    assert {type(id) for id in ids} == {str}


def test_attributes_keep_their_first_names():
    joint = {"id": "A", "kind": "sucker-rod", "size": "3/4 in", "steel": "20N2M", "makeup_torque": "0.5 kN*m"}
    case = jointcheck.parse({"jointcheck": 1, "joints": [joint]})
    assert jointcheck.check(case).finding("A", "rod.makeup-torque").workings["makeup_torque"].held == 500
    assert case.rulebook.rules["rod.makeup-torque"].recipe.needs == ("makeup_torque",)
    assert case.rulebook.stationery is case.rulebook.branding


def test_the_registry_lists_the_built_in_readers():
    names = {reader.name for reader in jointcheck.load_plugins().readers}
    assert names >= {"LAS", "WITSML", "xlsx, xls, ods", "Parquet", "CSV or aligned text"}
