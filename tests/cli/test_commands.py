import json

import pytest

import jointcheck
from support import ROD, run, without


def case_file(folder, *joints, **keys):
    path = folder / "case.json"
    path.write_text(json.dumps({"jointcheck": 1, "joints": joints, **keys}))
    return path


@pytest.mark.parametrize(
    ("joint", "status", "verdict"),
    [
        (ROD, 0, "pass"),
        (ROD | {"makeup_torque": "1 N*m"}, 1, "fail"),
        (without(ROD, "size"), 3, "incomplete"),
    ],
)
def test_exit_status_and_json_alone_on_standard_output(tmp_path, joint, status, verdict):
    done = run("check", case_file(tmp_path, joint | {"id": "a"}), "--json", "-", "--units", "field")
    record = json.loads(done.stdout)
    assert (done.returncode, record["verdict"]) == (status, verdict)
    assert record["findings"][0]["unit"] == "N*m"


def test_the_terminal_shows_the_worst_first_and_users_text_as_text(tmp_path):
    joints = [ROD | {"id": "good"}, ROD | {"id": "[red]bad\x1b[2J", "makeup_torque": "200 N*m"}]
    shown = run("check", case_file(tmp_path, *joints), "--units", "field").stdout
    assert shown.index("[red]bad") < shown.index("good")
    assert "\x1b" not in shown
    assert "Make up to 576-690 ft·lbf" in shown


@pytest.mark.parametrize("name", ["my case.yaml", "case.json", "case.toml"])
def test_a_new_case_passes_unchanged_and_is_never_overwritten(tmp_path, name):
    assert run("new", "case", name, cwd=tmp_path).returncode == 0
    assert jointcheck.check(jointcheck.load(tmp_path / name)).verdict == "pass"
    assert "exists already" in run("new", "case", name, cwd=tmp_path).stderr


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["--version"], 0, f"jointcheck {jointcheck.__version__}"),
        (["rules"], 0, "rod.shoulder-opening"),
        (["explain", "rod.pin-yield"], 0, "preload = makeup_torque / torque_arm"),
        (["explain", "rod.pin-yeild"], 2, "'rod.pin-yield'"),
        (["standards"], 0, "gost-13877"),
        (["check", "absent.yaml"], 2, "no such file"),
        (["check"], 2, "Missing argument"),
    ],
)
def test_commands(arguments, status, said):
    done = run(*arguments)
    assert done.returncode == status
    assert said in done.stdout + done.stderr
