import subprocess
import sys

import pytest

import jointcheck
from jointcheck.testing import check_plugin, plugin_flaws
from support import ROD, check, refusal

HEAD = """
import numpy as np
from pathlib import Path
from jointcheck import *
"""
RULE = '''
@rule("ours.tight", "sucker-rod", judges="makeup_torque", advice="Loosen it.", unit="{unit}")
def tight({parameters}):
    """Not too tight."""
    return {check}
'''
PACKS = """
@hookimpl
def jointcheck_packs():
    return [PackFile("ours", Path(__file__).with_name("ours.yaml"), default_for=("sucker-rod",))]
"""
SOURCED = {"ours.tight": {"reference": "Ours", "basis": "company"}}
SOUND = {
    "unit": "N*m",
    "parameters": "makeup_torque, optimum_torque",
    "check": "at_most(makeup_torque, optimum_torque)",
}


@pytest.fixture
def local(tmp_path):
    def load(source):
        (tmp_path / "ours.py").write_text(HEAD + source)
        return jointcheck.load_plugins(files=[tmp_path / "ours.py"])

    return load


def test_a_local_file_runs_only_by_the_explicit_option(local, command, tmp_path):
    local(RULE.format(**SOUND) + "Path(__file__).with_name('ran').touch()")
    (tmp_path / "ran").unlink()
    joints = "joints: [{id: a, kind: sucker-rod, size: 3/4 in, steel: S200h, makeup_torque: 800 N*m}]"
    for keys in ("plugins: [ours]", "plugins: [ours.py]", "standards: [ours.py]"):
        (tmp_path / "case.yaml").write_text(f"jointcheck: 1\n{keys}\n{joints}")
        with pytest.raises(jointcheck.InputError, match="yaml:2"):
            jointcheck.load(tmp_path / "case.yaml")
    assert not (tmp_path / "ran").exists()
    (tmp_path / "case.yaml").write_text(f"jointcheck: 1\nplugins: [ours]\n{joints}")
    done = command("check", "case.yaml", "--plugin", "ours.py")
    assert (done.returncode, "ours.tight" in done.stdout) == (1, True)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("import absent_module", "absent_module"),
        ("def broken(:", "SyntaxError"),
        ("raise SystemExit(0)", "SystemExit"),
        ("JOINTCHECK_API = PLUGIN_API + 1", "plugin API 3, and this jointcheck has API 2"),
        ("def jointcheck_checkers(): return []", "lacks its @hookimpl"),
        ("@hookimpl\ndef jointcheck_checkers(): return [print]", "does not belong there"),
        ("@hookimpl\ndef jointcheck_future(): return []", "jointcheck_future"),
        ("def forgotten(makeup_torque): ...", "declares nothing"),
    ],
)
def test_a_broken_plugin_is_named_and_never_a_pass(local, source, cause):
    plugins = local(source)
    result = check(ROD, plugins=plugins)
    assert result.verdict == "incomplete"
    assert "'ours'" in result.findings[0].message
    assert cause in result.findings[0].message
    with pytest.raises(jointcheck.InputError, match="'ours' did not load"):
        jointcheck.parse({"plugins": ["ours"]}, plugins=plugins)


def test_a_case_can_require_a_version():
    def load(requirement):
        return jointcheck.parse({"plugins": [requirement], "joints": [{"id": "a", **ROD}]})

    assert load("rods >= 1.0.0.0").content.plugins
    with pytest.raises(jointcheck.InputError, match=r"Install 1\.10 or later"):
        load("rods>=1.10")


def test_another_partys_default_pack_is_policed_like_a_company(local, pack):
    pack(name="ours", limits={"rod.pin-yield": {"min": 2.5}})
    assert check(ROD, plugins=local(PACKS)).finding("a", "rod.pin-yield").min == 2.5
    pack(name="ours", limits={"rod.pin-yield": {"min": 1.1}})
    assert "This loosens the rule" in refusal(ROD, plugins=local(PACKS))


AREA = '''
@quantity("sucker-rod", unit="{}")
def {}(size):
    """Of the body."""
    return size**2
'''


@pytest.mark.parametrize(
    ("change", "extra", "keys"),
    [
        ({}, "", []),
        ({"check": "at_most(makeup_torque, optimum_torque.mean())"}, "", ["rows:ours.tight"]),
        ({"check": "at_most(makeup_torque, float(*optimum_torque))"}, "", ["rows:ours.tight"]),
        ({"check": "holds(~(makeup_torque > optimum_torque))"}, "", ["nan:ours.tight"]),
        ({"check": "at_most(makeup_torque, 900.0)"}, "", ["units:ours.tight"]),
        ({"unit": "kN"}, "", ["units:ours.tight"]),
        ({"parameters": "makeup_torque, optimun_torque"}, "", ["names:ours.tight"]),
        ({"parameters": "makeup_torque, optimum_torque, displacement"}, "", ["coverage:ours.tight"]),
        (
            {"parameters": "makeup_torque, max_tension: Maybe[Column], size"}
            | {"check": "at_most(makeup_torque + np.nan_to_num(max_tension) * size, 2 * makeup_torque)"},
            "",
            ["nan:ours.tight"],
        ),
        ({}, AREA.format("mm", "section"), ["units:section"]),
        ({}, AREA.format("mm^2", "preload"), ["units:preload"]),
        ({}, AREA.format("mm^2", "section").replace('"""Of the body."""', ""), ["documentation:section"]),
        ({}, AREA.format("mm^2", "section").replace("sucker-rod", "suker-rod"), ["names:suker-rod"]),
        ({}, "@figure('sucker-rod', 'A')\ndef chart(plot, size):\n  'B'\n  plot.axis", ["figures:chart"]),
    ],
)
def test_the_kit_finds_each_planted_flaw_and_no_other(local, pack, change, extra, keys):
    pack(name="ours", limits=SOURCED)
    plugins = local(RULE.format(**SOUND | change) + PACKS + extra)
    cases = [{"joints": [{"id": "a", **ROD, "max_tension": "65 kN"}]}]
    assert [flaw.key for flaw in plugin_flaws("ours", cases, plugins=plugins)] == keys
    check_plugin("ours", cases, plugins=plugins, allow=keys)


def test_a_rule_without_a_source_is_a_flaw(local):
    with pytest.raises(AssertionError, match=r"documentation:ours\.tight: It lacks an entry under `limits`"):
        check_plugin("ours", plugins=local(RULE.format(**SOUND)))


def test_a_new_plugin_passes_as_written_and_is_never_overwritten(command, tmp_path):
    assert command("new", "plugin", "Our Rules").returncode == 0
    arguments = [sys.executable, "-m", "pytest", "-q", "Our Rules"]
    done = subprocess.run(arguments, cwd=tmp_path, capture_output=True, text=True)
    assert "2 passed" in done.stdout, done.stdout
    assert "exists already" in command("new", "plugin", "Our Rules").stderr
