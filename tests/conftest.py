import json
import os
import sys
from subprocess import CompletedProcess

import pytest

# Tests run side by side, and their matrices are too small to gain from threads. NumPy reads this as it loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import jointcheck
from jointcheck.cli import main
from support import check


@pytest.fixture
def pack(tmp_path):
    """Writes a pack from YAML text or from keys, and gives its path."""

    def write(text="", name="acme", **keys):
        lines = [
            "jointcheck: 1",
            f"pack: {name}",
            *(f"{key}: {json.dumps(part)}" for key, part in keys.items()),
        ]
        path = tmp_path / f"{name}.yaml"
        path.write_text("\n".join([*lines, text]), encoding="utf-8")
        return str(path)

    return write


@pytest.fixture
def command(tmp_path, monkeypatch, capsys):
    """Runs the command in the test's folder, without the cost of a process."""

    def run(*arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["jointcheck", *map(str, arguments)])
        with pytest.raises(SystemExit) as ended:
            main()
        return CompletedProcess(arguments, ended.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def refused():
    """The message with which these packs are refused."""

    def message(*standards):
        with pytest.raises(jointcheck.InputError) as raised:
            check({"kind": "sucker-rod"}, standards=list(standards))
        return str(raised.value)

    return message


@pytest.fixture
def judge(tmp_path):
    """Checks a sheet, given as text or bytes, as a lot of rods unless the keys say otherwise."""

    def judged(sheet, case=None, /, **keys):
        (tmp_path / "lot.csv").write_bytes(sheet.encode() if isinstance(sheet, str) else sheet)
        return check(folder=tmp_path, lots=[{"file": "lot.csv", "kind": "sucker-rod", **keys}], **case or {})

    return judged


@pytest.fixture
def lot(judge):
    return lambda sheet, /, **keys: judge(sheet, **keys).lots[0]


@pytest.fixture
def rods(lot):
    """A lot of 19 mm rods of steel 20Н2М, whose window is 425.6 to 510.7 N·m (Kopey et al., equation 1)."""
    return lambda sheet, /, set=(), **keys: lot(
        sheet, set={"size": "19 mm", "steel": "20Н2М", **dict(set)}, **keys
    )
