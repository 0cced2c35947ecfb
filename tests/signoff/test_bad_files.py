import io
import json
import random

import pypdf
import pytest

import jointcheck
from jointcheck import InputError, InputFile
from jointcheck.signoff import diff, extract, sign, verify
from signoff.forging import attachments, forged, rewritten, tampered


def refusal(pdf):
    with pytest.raises(InputError) as raised:
        verify(InputFile("upload.pdf", pdf))
    assert str(raised.value).startswith("upload.pdf: ")
    return str(raised.value)


def foreign(**attached):
    writer = pypdf.PdfWriter()
    writer.add_blank_page(100, 100)
    for name, data in attached.items():
        writer.add_attachment(f"{name}.json", data)
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


@pytest.mark.parametrize(
    ("pdf", "told"),
    [
        (b"", "not a PDF"),
        (b"<html>", "not a PDF"),
        (b"%PDF-1.7\nnonsense\n%%EOF", "damaged"),
        (foreign(), "not a jointcheck certificate"),
        (foreign(manifest=b'{"name": "other", "version": "3"}'), "is not jointcheck's"),
        (foreign(manifest=b"\xff"), "is not jointcheck's"),
        (foreign(manifest=b'{"jointcheck": 2, "version": "7.0"}'), "comes from jointcheck 7.0"),
    ],
    ids=range(7),
)
def test_other_files_are_refused(pdf, told):
    assert told in refusal(pdf)


def test_a_truncated_certificate(passing):
    assert "cut short" in refusal(passing[: len(passing) // 2])


@pytest.mark.parametrize("password", ["", "secret"])
def test_an_encrypted_certificate(passing, password):
    assert "encrypted" in refusal(rewritten(passing, lambda writer: writer.encrypt(password, "owner")))


@pytest.mark.parametrize("stated", [0, 2**21])
def test_an_oversized_attachment(passing, monkeypatch, stated):
    def attach(writer):
        one = writer.add_attachment("zeros", b"")
        stream = pypdf.generic.DecodedStreamObject()
        stream.set_data(bytes(2**21))
        one.pdf_object["/EF"][pypdf.generic.NameObject("/F")] = writer._add_object(stream.flate_encode())
        one.size = pypdf.generic.NumberObject(stated)

    monkeypatch.setattr("jointcheck.signoff.document._MAX_EVIDENCE_BYTES", 2**20)
    assert "too large to unpack" in refusal(rewritten(passing, attach))


def test_no_damaged_byte_of_a_signed_file_passes_as_signed(prepared):
    padding = range(prepared.rindex(b"/Contents <"), prepared.rindex(b"00>"))
    for at in random.Random(1).sample(range(len(prepared)), 12):
        try:
            found = verify(prepared[:at] + bytes([prepared[at] ^ 0x55]) + prepared[at + 1 :])
        except InputError:
            continue
        assert not found.holds or at in padding


@pytest.mark.parametrize(
    "call", [verify, lambda pdf: sign(pdf, role="checked", key=b""), lambda pdf: diff(pdf, pdf)]
)
def test_a_missing_extra_says_how_to_install_it(passing, monkeypatch, call):
    monkeypatch.setattr("jointcheck.signoff.document.find_spec", lambda name: None)
    with pytest.raises(InputError, match=r'pip install "jointcheck\[sign\]"'):
        call(passing)


def test_the_extracted_case_gives_the_same_certificate(passing, tmp_path):
    from jointcheck.reports.evidence import bundle_of

    case, *inputs = extract(passing, tmp_path / "out")
    assert {path.relative_to(tmp_path).as_posix() for path in inputs} == {
        "out/case/company.yaml",
        "out/yard/rods.csv",
    }
    found = verify(passing)
    assert bundle_of(jointcheck.check(jointcheck.load(case), as_of=found.as_of)).id == found.id


def test_embedded_names_never_leave_the_folder(passing, tmp_path):
    names = [
        "../" * 20 + "up.csv",
        str(tmp_path / "absolute.csv"),
        "C:\\Windows\\a.csv",
        "..\\..\\b.csv",
        "a/../../c.csv",
        "//host/share/d.csv",
        ".git/config",
        "NUL.txt",
        "a.csv:stream",
        "x\0y",
        "я" * 300,
        "..",
        "",
        "CASE.YAML",
        "case.yaml/under",
    ]
    files = json.loads(attachments(passing)["manifest.json"])["files"]
    files += [{"attachment": "case.yaml", "role": "input", "name": name} for name in names]
    folder = tmp_path / "deep" / "out"
    written = extract(forged(passing, files=files), folder)
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == set(written)
    assert len(set(written)) == len(names) + 3
    assert all(folder in path.resolve().parents for path in written)
    assert not any(
        part.startswith((".", "NUL")) for path in written for part in path.relative_to(folder).parts
    )


def test_extraction_overwrites_nothing(passing, tmp_path):
    (tmp_path / "mine.txt").write_text("kept")
    with pytest.raises(InputError, match="new or empty folder"):
        extract(passing, tmp_path)


def test_a_certificate_without_its_case(passing):
    assert not verify(tampered(passing, {"case.yaml": None})).holds
