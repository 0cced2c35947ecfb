import subprocess
import sys

import pytest

from jointcheck.cli import main
from jointcheck.signoff import verify
from signoff.forging import forged, replaced, tampered
from signoff.keys import make_key

PASSPHRASE = "пароль of the test"


@pytest.fixture
def command(tmp_path, monkeypatch, capsys, passing, failing, root):
    """Runs the command among certificates and a key, and gives its exit status and all it printed."""
    files = {
        "pass.pdf": passing,
        "fail.pdf": failing,
        "root.pem": root.pem,
        "key.p12": make_key("Engineer", root).p12(PASSPHRASE),
    }
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("JOINTCHECK_PASSPHRASE", PASSPHRASE)

    def run(line):
        monkeypatch.setattr(sys, "argv", ["jointcheck", *line.split()])
        with pytest.raises(SystemExit) as stopped:
            main()
        printed = "".join(capsys.readouterr())
        assert PASSPHRASE not in printed
        return stopped.value.code, printed

    return run


def test_sign_in_place_then_verify_and_extract(command, tmp_path):
    assert command("sign pass.pdf --role approved --key key.p12")[0] == 0
    status, printed = command("verify pass.pdf --trust root.pem --extract out")
    assert status == 0
    assert "approved: Engineer on " in printed
    assert "chains to a trusted root" in printed
    assert "prepared: not signed" in printed
    assert (tmp_path / "out/yard/rods.csv").is_file()


def test_the_passphrase_is_asked_for_without_echo(command, monkeypatch, passing, tmp_path):
    monkeypatch.delenv("JOINTCHECK_PASSPHRASE")
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr("typer.prompt", lambda *_, hide_input, **__: PASSPHRASE * hide_input)
    assert command("sign pass.pdf --role checked --key key.p12 --output new.pdf")[0] == 0
    assert (tmp_path / "pass.pdf").read_bytes() == passing
    assert verify(tmp_path / "new.pdf").signatures[0].role == "checked"


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("sign fail.pdf --role approved --key key.p12", 1),
        ("sign pass.pdf --role checked --key key.p12 --output key.p12", 2),
        ("sign pass.pdf --role checked --key key.p12 --output fail.pdf", 2),
        ("sign pass.pdf --role checked --key absent.p12", 2),
        ("verify root.pem", 2),
        ("verify fail.pdf", 0),
        ("diff pass.pdf pass.pdf", 0),
        ("diff pass.pdf fail.pdf", 1),
        ("diff pass.pdf root.pem", 2),
    ],
)
def test_exit_status_with_no_file_changed(command, tmp_path, line, status):
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    found, printed = command(line)
    assert (found, "fault of its own" in printed) == (status, False)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_difference_is_told(command, passing, tmp_path):
    (tmp_path / "c.pdf").write_bytes(tampered(passing, replaced(passing, "case.yaml", b"800", b"700")))
    status, printed = command("verify c.pdf")
    assert status == 1
    assert "case.yaml has been changed" in printed
    assert "Proved" not in printed


def test_a_title_stays_text(command, passing, tmp_path):
    (tmp_path / "c.pdf").write_bytes(forged(passing, title="[red]a\x1b[2J\nVerified and signed"))
    assert command("verify c.pdf")[1].startswith("[red]a\ufffd[2J Verified and signed\n")


def test_start_up_imports_none_of_it():
    code = "import sys, jointcheck.cli; jointcheck.verify"
    code += "; assert not {'pypdf', 'pyhanko'} & set(sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
