"""Reading a PDF of unknown origin, within bounds."""

import io
import unicodedata
from collections.abc import Iterator
from contextlib import AbstractContextManager
from itertools import islice
from typing import Any

import pypdf
from pypdf.errors import LimitReachedError

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.files.inputs import MAX_FILE_BYTES
from jointcheck.reports.evidence import MANIFEST
from jointcheck.signoff.document import Box, Contents

MAX_EVIDENCE_BYTES = MAX_FILE_BYTES
MAX_ATTACHMENTS = 1000
_MAX_STREAM_BYTES = 16 * 2**20
_NOWHERE = pypdf.generic.RectangleObject((0, 0, 0, 0))


def read_pdf(file: InputFile) -> Contents:
    if b"%%EOF" not in file.data[-1024:]:
        raise file.error("This PDF is cut short, or has other data after its end. Copy or download it again.")
    try:
        with _unpacking_at_most(_MAX_STREAM_BYTES):
            reader = pypdf.PdfReader(io.BytesIO(file.data))
            if reader.is_encrypted:
                raise file.error(
                    "This PDF is encrypted, and a certificate never is. Ask for the original file."
                )
            attached = list(islice(reader.attachment_list, MAX_ATTACHMENTS + 1))
            if all(one.name != MANIFEST for one in attached):
                return Contents([], "", "", [])
            first, last = (_text(reader.pages[number]) for number in (0, -1))
            return Contents(list(_unpacked(attached)), first, last, list(_boxes(reader)))
    except InputError:
        raise
    except LimitReachedError:
        raise file.error(
            f"This PDF is too large to unpack: the limit is {MAX_ATTACHMENTS:,} attachments, of "
            f"{MAX_EVIDENCE_BYTES >> 20} MiB in all. Split the case, and check each part."
        ) from None
    except Exception as error:  # a broken file can raise anything in a parser
        raise file.error(f"This PDF is damaged ({error!s:.100}). Copy or download it again.") from None


def _text(page: pypdf.PageObject) -> str:
    """Without white space, and with ligatures as their letters."""
    return "".join(unicodedata.normalize("NFKC", page.extract_text()).split())


def _unpacking_at_most(size: int) -> AbstractContextManager[Any]:
    return pypdf.apply_configuration(
        maximum_declared_stream_length=MAX_EVIDENCE_BYTES,
        zlib_maximum_output_length=size,
        lzw_maximum_output_length=size,
        run_length_maximum_output_length=size,
        stream_decoding_work_maximum_length=2 * MAX_EVIDENCE_BYTES,
        embedded_files_maximum_output_length=MAX_EVIDENCE_BYTES,
    )


def _unpacked(attached: list[pypdf.generic.EmbeddedFile]) -> Iterator[tuple[str, bytes]]:
    room = MAX_EVIDENCE_BYTES
    if len(attached) > MAX_ATTACHMENTS or sum(one.size or 0 for one in attached) > room:
        raise LimitReachedError
    for one in attached:  # a stated size may be false
        with _unpacking_at_most(room + 1):
            data = one.content
        room -= len(data)
        if room < 0:
            raise LimitReachedError
        yield str(one.name), data


def _boxes(reader: pypdf.PdfReader) -> Iterator[Box]:
    root: Any = reader.root_object
    for reference in root["/AcroForm"]["/Fields"] if "/AcroForm" in root else ():
        field = reference.get_object()
        if field.get("/FT") == "/Sig":
            left, bottom, right, top = map(float, field.get("/Rect", _NOWHERE).get_object())
            shows = "/AP" in field and field["/AP"]["/N"].get_data().strip()
            yield Box(
                str(field.get("/T", "")),
                str(field.get("/TU", "")),
                (abs(right - left), abs(top - bottom)),
                filled=bool("/V" in field or shows),
            )
