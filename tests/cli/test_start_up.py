"""What the command loads, and what it does when it cannot load it. Each test starts a new process."""

import json
import subprocess
import sys

import pytest

from support import ROD

HEAVY = {"polars", "matplotlib", "scipy", "weasyprint", "jinja2", "pypdf", "pyhanko", "jsonschema"}


@pytest.fixture
def check_one_joint(tmp_path):
    """Runs some statements, and then in the same process the command on a case with one typed joint."""
    (tmp_path / "case.yaml").write_text(json.dumps({"jointcheck": 1, "joints": [{"id": "a", **ROD}]}))

    def run(statements, *options):
        code = f"import atexit, os, sys; os.environ.pop('JOINTCHECK_DEBUG', None); {statements}"
        code += "; from jointcheck_launcher import main; main()"
        command = [sys.executable, "-c", code, "check", "case.yaml", *options]
        return subprocess.run(command, capture_output=True, text=True, errors="replace", cwd=tmp_path)

    return run


def test_one_typed_joint_loads_no_heavy_library(check_one_joint):
    done = check_one_joint("atexit.register(lambda: print(*sys.modules, file=sys.stderr))")
    loaded = set(done.stderr.split())
    assert (done.returncode, "jointcheck.cli" in loaded) == (0, True)
    assert not HEAVY & loaded


@pytest.mark.parametrize(
    ("library", "options"), [("numpy", []), ("typer", []), ("jinja2", ["--html", "case.html"])]
)
def test_a_library_that_cannot_be_imported_gives_status_2_and_no_traceback(check_one_joint, library, options):
    done = check_one_joint(f"sys.modules[{library!r}] = None", *options)
    assert (done.returncode, "Traceback" in done.stderr) == (2, False)
    assert done.stderr.startswith("error: ")
    assert library in done.stderr
