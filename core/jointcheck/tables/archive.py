"""A first look inside a zipped workbook: its true size, and the formats that change what a number says."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import reduce

from defusedxml.ElementTree import fromstring

from jointcheck.files import InputFile
from jointcheck.tables.markup import UNCALCULATED
from jointcheck.tables.sheet import check_size

MAX_UNPACKED_BYTES = 1024 * 2**20
#: No real workbook packs this well; the allowance is for small ones that are mostly empty styles.
MAX_PACKING_RATIO, _ALLOWANCE = 200, 16 * 2**20
MAX_WORKBOOK_CELLS = 25_000_000

#: Row and column -> "%" for a percentage, a run of zeros for a padded whole number, or for a formula that
#: gave no value, and would otherwise pass for a blank, a text that starts with "#".
Formats = dict[tuple[int, int], str]

_FILLED_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*)(?<!/)>")
_VALUELESS = re.compile(
    rb"""<(?:\w+:)?c\s([^<>]*)(?<!/)>(?:<(?:\w+:)?f\b[^<>]*(?:/>|>[^<]*</(?:\w+:)?f>))?"""
    rb"""(?:<(?:\w+:)?v>(#[^<]{1,20})</(?:\w+:)?v>|<(?:\w+:)?v ?/>|<v></v>)?</(?:\w+:)?c>"""
)
REFERENCE = re.compile(rb"""\br=["']([A-Za-z]+)(\d+)""")
STYLE = re.compile(rb"""\bs=["'](\d+)""")
_ODS_PART = re.compile(rb"<table:(?:covered-)?table(-row|-cell|)([ /][^<>]*)?>")
_ODS_REPEAT = re.compile(rb'number-(?:rows|columns)-repeated="(\d+)"')
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def inspect_archive(file: InputFile) -> dict[str, Formats]:
    """Refuse a workbook that would unpack beyond reason; else give each sheet's telling formats, by name."""
    with zipfile.ZipFile(io.BytesIO(file.data)) as archive:
        unpacked = sum(part.file_size for part in archive.infolist())
        limit = min(MAX_UNPACKED_BYTES, _ALLOWANCE + MAX_PACKING_RATIO * len(file.data))
        if unpacked > limit:
            raise file.error(
                f"The workbook unpacks to {unpacked >> 20:,} MiB, and the limit for a file of its size is "
                f"{limit >> 20:,} MiB. Save the sheet as CSV."
            )
        if archive.testzip() is not None:  # which also proves the declared sizes
            raise zipfile.BadZipFile
        names = archive.namelist()
        if "content.xml" in names:
            return _inspect_ods(file, archive)
        if "xl/workbook.xml" not in names:
            raise file.error("This archive is not an xlsx or ods workbook. Unpack it, or save it as xlsx.")
        styles = _telling_styles(archive) if "xl/styles.xml" in names else {}
        return {
            name: _inspect_xlsx_sheet(file, archive, part, styles)
            for name, part in sheet_parts(archive).items()
            if part in names
        }


def blocks_of(archive: zipfile.ZipFile, part: str) -> Iterator[bytes]:
    """A part in pieces that end with a whole row, or failing that a whole tag."""
    with archive.open(part) as stream:
        rest = b""
        while block := stream.read(2**22):
            whole, end, rest = (rest + block).rpartition(b"row>" if b"row>" in block else b">")
            yield whole + end
        yield rest


def sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The path in an xlsx archive of each worksheet, by its name."""
    links = fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {link.get("Id"): posixpath.join("/xl", link.get("Target", "")) for link in links}
    return {
        sheet.get("name", ""): posixpath.normpath(targets.get(link, "")).lstrip("/")
        for sheet in fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id")
    }


def _telling_styles(archive: zipfile.ZipFile) -> dict[int, str]:
    styles = fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN_FORMATS | {
        custom.get("numFmtId", ""): custom.get("formatCode", "")
        for custom in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    telling = {}
    for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        code = codes.get(style.get("numFmtId", ""), "")
        if "%" in re.sub(r'"[^"]*"|[\\_].', "", code):
            telling[index] = "%"
        elif re.fullmatch("0{2,30}", code):
            telling[index] = code
    return telling


def _inspect_xlsx_sheet(
    file: InputFile, archive: zipfile.ZipFile, part: str, styles: dict[int, str]
) -> Formats:
    formats: Formats = {}
    rows = columns = 0
    for block in blocks_of(archive, part):
        cells = _FILLED_CELL.findall(block)
        references = REFERENCE.findall(b" ".join(cells))
        rows = max([rows, *map(int, {number for _, number in references})])
        columns = max([columns, *map(_column_number, {letters for letters, _ in references})])
        check_size(file, rows, columns, MAX_WORKBOOK_CELLS)
        for cell in cells if styles else ():
            style = STYLE.search(cell)
            if style and int(style[1]) in styles and (place := REFERENCE.search(cell)):
                formats[cell_place(place)] = styles[int(style[1])]
        formats |= _failed_formulas(block)
    return formats


def _failed_formulas(block: bytes) -> Formats:
    failed: Formats = {}
    for cell in _VALUELESS.finditer(block):
        is_text = re.search(rb"""\bt=["']str""", cell[1])
        if (
            (place := REFERENCE.search(cell[1]))
            and not is_text
            and (cell[2] or re.search(rb"[<:]f\b", cell[0]))
        ):
            failed[cell_place(place)] = cell[2].decode(errors="replace") if cell[2] else UNCALCULATED
    return failed


def cell_place(reference: re.Match[bytes]) -> tuple[int, int]:
    """The row and column, from zero, of a match of `REFERENCE`."""
    return int(reference[2]) - 1, _column_number(reference[1]) - 1


def _column_number(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - ord("A") + 1, letters[:8].upper(), 0)


def _inspect_ods(file: InputFile, archive: zipfile.ZipFile) -> dict[str, Formats]:
    """An ods file writes a run of equal rows or cells once, with a count."""
    from html import unescape

    sheets: dict[str, Formats] = {}
    formats: Formats = {}
    top = bottom = column = widest = 0
    for block in blocks_of(archive, "content.xml"):
        for kind, attributes in _ODS_PART.findall(block):
            repeat = int(count[1]) if (count := _ODS_REPEAT.search(attributes)) else 1
            if kind == b"-row":
                top, bottom, column = bottom, bottom + repeat, 0
            elif kind == b"-cell":
                column += repeat
                if b"value-type" in attributes:
                    widest = max(widest, column)
                    check_size(file, bottom, widest, MAX_WORKBOOK_CELLS)
                if b'value-type="percentage"' in attributes:
                    formats |= {
                        (r, c): "%" for r in range(top, bottom) for c in range(column - repeat, column)
                    }
            elif name := re.search(rb'table:name="([^"]*)"', attributes):
                formats = sheets[unescape(name[1].decode())] = {}
                bottom = widest = 0
    return sheets
