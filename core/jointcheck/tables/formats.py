"""The file formats that come built in, told apart by their content and not by their names."""

import re
from collections.abc import Callable
from pkgutil import resolve_name
from typing import Any

from jointcheck.files import InputFile, Reader
from jointcheck.files.inputs import Content

_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_PARQUET = b"PAR1\x15"
_OTHER_DOCUMENTS = (b"%pdf", b"\x1f\x8b", b"<?xml", b"<html", b"<!doctype", b"<table", b"{\\rtf")


def _start(file: InputFile) -> bytes:
    """The first bytes as they would be in lower-case ASCII, whatever the encoding."""
    return file.data[:65536].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n").lower()


def _is_workbook(file: InputFile) -> bool:
    return file.data.startswith(_WORKBOOK)


def _is_parquet(file: InputFile) -> bool:
    return file.data.startswith(_PARQUET)


def _is_text(file: InputFile) -> bool:
    return not _start(file).startswith(_OTHER_DOCUMENTS)


def _is_las(file: InputFile) -> bool:
    has_section = re.search(rb"(?:\A|[\r\n])[ \t]*~[vwc]", _start(file)) is not None
    return has_section and not (_is_workbook(file) or _is_parquet(file))


def _is_xml(file: InputFile) -> bool:
    return re.match(rb"<[?!\w]", _start(file)) is not None


def _reader(name: str, gives: Content, accepts: Callable[[InputFile], bool], function: str) -> Reader:
    """Every run registers the readers and few use one, so each is imported at its first file."""

    def read(*arguments: Any) -> Any:
        return resolve_name(f"jointcheck.{function}")(*arguments)

    return Reader(name, gives, accepts, read, fallback=True)


TEXT = _reader("CSV or aligned text", "table", _is_text, "tables.delimited:read_text")
READERS = (
    _reader("LAS", "survey", _is_las, "wells.las:read_las_survey"),
    _reader("LAS", "caliper", _is_las, "wells.las:read_las_caliper"),
    _reader("WITSML", "survey", _is_xml, "wells.witsml:read_witsml"),
    _reader("xlsx, xls, ods", "table", _is_workbook, "tables.workbooks:read_workbook"),
    _reader("Parquet", "table", _is_parquet, "tables.workbooks:read_parquet"),
    TEXT,
)
