import errno
import os

import pytest

import jointcheck
from jointcheck.files.output import write_files
from support import ROD, check


@pytest.mark.parametrize(
    ("failure", "raised"),
    [
        (OSError(errno.ENOSPC, "No space left on device"), jointcheck.InputError),
        (KeyboardInterrupt(), KeyboardInterrupt),
    ],
)
def test_a_full_disk_or_an_interrupt_leaves_earlier_files_and_nothing_else(
    tmp_path, monkeypatch, failure, raised
):
    earlier = tmp_path / "certificate.pdf"
    earlier.write_bytes(b"earlier")
    outcomes = iter([None, failure])

    def fsync(descriptor):
        if outcome := next(outcomes):
            raise outcome

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises(raised):
        write_files({earlier: b"new", tmp_path / "results.json": b"{}"})
    assert {path.name: path.read_bytes() for path in tmp_path.iterdir()} == {"certificate.pdf": b"earlier"}


@pytest.mark.parametrize("name", ["case.json", "link.json"])
def test_an_output_never_overwrites_an_input(tmp_path, name):
    text = '{"jointcheck": 1, "joints": [{"id": "a", "kind": "sucker-rod"}]}'
    (tmp_path / "case.json").write_text(text)
    (tmp_path / "link.json").symlink_to(tmp_path / "case.json")
    with pytest.raises(jointcheck.InputError, match="This is an input"):
        jointcheck.write(jointcheck.check(jointcheck.load(tmp_path / "case.json")), tmp_path / name)
    assert (tmp_path / "case.json").read_text() == text


def test_the_ending_chooses_the_format_and_folders_are_made(tmp_path):
    jointcheck.write(check(ROD), tmp_path / "new" / "results.json")
    assert '"verdict": "pass"' in (tmp_path / "new" / "results.json").read_text(encoding="utf-8")
    with pytest.raises(jointcheck.InputError, match="no report format 'docx'"):
        jointcheck.write(check(ROD), tmp_path / "results.docx")
