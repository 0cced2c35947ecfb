"""Certificates altered as a careless or a thorough forger would alter them."""

import hashlib
import io
import json

import pypdf
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import signers
from pypdf.generic import ContentStream, DictionaryObject, NameObject

from jointcheck.reports.evidence import HEADINGS


def attachments(pdf):
    return {one.name: one.content for one in pypdf.PdfReader(io.BytesIO(pdf)).attachment_list}


def named(pdf, ending):
    return next(name for name in attachments(pdf) if name.endswith(ending))


def rewritten(pdf, change):
    """Saved afresh by a PDF editor."""
    writer = pypdf.PdfWriter(clone_from=io.BytesIO(pdf))
    change(writer)
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


def tampered(pdf, contents):
    """With these attachments replaced, or removed for None, and nothing else mended."""

    def change(writer):
        for one in list(writer.attachment_list):
            if one.name in contents:
                one.delete()
        for name, data in contents.items():
            if data is not None:
                writer.add_attachment(name, data)

    return rewritten(pdf, change)


def forged(pdf, contents=(), *, reprint=True, heading=None, footer="", **claims):
    """With these attachments and claims of the manifest replaced, and the digests and the id made to fit."""
    files = attachments(pdf) | dict(contents)
    manifest = json.loads(files["manifest.json"]) | claims
    for entry in manifest["files"]:
        entry["sha256"] = hashlib.sha256(files[entry["attachment"]]).hexdigest()
    data = json.dumps(manifest).encode()
    digits = hashlib.sha256(data).hexdigest()[:24].upper()
    id = "-".join(digits[at : at + 4] for at in range(0, 24, 4))
    pdf = tampered(pdf, dict(contents) | {"manifest.json": data})
    words = f"{heading or HEADINGS[manifest['verdict']]} {id} {footer}"
    return rewritten(pdf, lambda writer: _print(writer.pages[0], words)) if reprint else pdf


def _print(page, text):
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica"}
    page["/Resources"]["/Font"][NameObject("/Forged")] = DictionaryObject(
        {NameObject(key): NameObject(value) for key, value in font.items()}
    )
    content = ContentStream(None, None)
    content.set_data(f"BT /Forged 9 Tf 50 50 Td ({text}) Tj ET".encode())
    page.replace_contents(content)


def edited(pdf, name, edit):
    """A JSON attachment after an edit in place."""
    record = json.loads(attachments(pdf)[name])
    edit(record)
    return {name: json.dumps(record).encode()}


def replaced(pdf, ending, old, new):
    name = named(pdf, ending)
    assert old in attachments(pdf)[name]
    return {name: attachments(pdf)[name].replace(old, new)}


def updated(pdf, change):
    """With a revision appended, which leaves every signed byte as it was."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    change(writer)
    writer.write(saved := io.BytesIO())
    return saved.getvalue()


def paint_over(writer):
    white = generic.StreamObject(stream_data=b"1 g 0 700 600 100 re f")
    writer.add_stream_to_page(0, writer.add_object(white))


def signed_elsewhere(pdf, key, field, new_field=None, **metadata):
    """By a program that makes none of our checks."""
    signer = signers.SimpleSigner.load_pkcs12_data(key.p12(), ())
    return signers.sign_pdf(
        IncrementalPdfFileWriter(io.BytesIO(pdf)),
        signers.PdfSignatureMetadata(field_name=field, **metadata),
        signer,
        new_field_spec=new_field,
    ).getvalue()
