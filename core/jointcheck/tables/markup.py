"""What xlsx and ods workbooks hold beside their values: comments, struck-out cells and number formats."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from functools import reduce
from itertools import product
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse

from jointcheck.files import InputFile
from jointcheck.tables.sheet import MAX_COLUMNS, UNCALCULATED, Markup, check_size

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


_CELL = re.compile(rb"<(?:\w+:)?c\s([^<>]*)(?<!/)>(.*?)</(?:\w+:)?c>", re.DOTALL)
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")
_VALUE = re.compile(rb"<(?:\w+:)?v>([^<]+)")
_SHARED_TEXT = re.compile(rb"""\bt=["']s["']""")
_STRIKE = re.compile(rb"""<(?:\w+:)?strike\b(?!\s+val=["'](?:0|false))""")
_ON = ("1", "true")
_STRINGS, _STYLES = "xl/sharedStrings.xml", "xl/styles.xml"


def read_xlsx_markup(archive: ZipFile) -> dict[str, Markup]:
    """The markup of each worksheet, by its name."""
    reader = _CellReader(archive)
    found = {}
    for name, part in sheet_parts(archive).items():
        if part in archive.namelist():
            found[name] = Markup()
            reader.read(part, found[name])
            _read_comments(archive, part, found[name])
    return found


def format_text(code: str) -> str:
    r"""The text that a number format prints beside a positive number.

    >>> format_text('0.0" ft-lb";[Red]-0.0'), format_text(r"0\ \m\m"), format_text("#,##0.00_)")
    ('ft-lb', 'mm', '')
    """
    text = ""
    for quoted, escaped, bracketed, plain in re.findall(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)|[_*].|(.)', code):
        if plain == ";":
            break
        text += quoted + escaped + bracketed + (plain if plain in " -/·°" else "")
    return text.strip(" -/")


class _CellReader:
    """What the styles and settings of a workbook say about the cells of its worksheets."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._struck_styles: set[int] = set()
        self._format_texts: dict[int, str] = {}
        if _STYLES in archive.namelist():
            self._read_styles(fromstring(archive.read(_STYLES)))
        self._struck_strings = _struck_strings(archive)
        # A program that cannot calculate stores any value, and asks the spreadsheet to calculate on opening.
        settings = fromstring(archive.read("xl/workbook.xml")).iterfind("{*}calcPr")
        self._is_uncalculated = any(setting.get("fullCalcOnLoad") in _ON for setting in settings)

    def read(self, part: str, markup: Markup) -> None:
        styles_matter = self._struck_styles or self._format_texts or self._struck_strings
        for block in blocks_of(self._archive, part):
            if styles_matter or _STRIKE.search(block) or (self._is_uncalculated and _FORMULA.search(block)):
                for cell in _CELL.finditer(block):
                    self._read_cell(cell[1], cell[2], markup)

    def _read_styles(self, styles: Element) -> None:
        fonts = styles.iterfind("{*}fonts/{*}font")
        struck_fonts = {str(index) for index, font in enumerate(fonts) if _has_strike(font)}
        texts = {
            custom.get("numFmtId"): format_text(custom.get("formatCode", ""))
            for custom in styles.iterfind("{*}numFmts/{*}numFmt")
        }
        for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
            if style.get("fontId") in struck_fonts:
                self._struck_styles.add(index)
            if text := texts.get(style.get("numFmtId")):
                self._format_texts[index] = text

    def _read_cell(self, attributes: bytes, content: bytes, markup: Markup) -> None:
        reference = REFERENCE.search(attributes)
        if not reference or not content:
            return
        own_style = STYLE.search(attributes)
        style = int(own_style[1]) if own_style else 0
        value = _VALUE.search(content)
        is_shared = bool(_SHARED_TEXT.search(attributes))
        is_struck_text = is_shared and value and int(value[1]) in self._struck_strings
        if style in self._struck_styles or is_struck_text or _STRIKE.search(content):
            markup.struck.add(cell_place(reference))
        if style in self._format_texts and value and not is_shared:
            markup.format_texts[cell_place(reference)] = self._format_texts[style]
        if self._is_uncalculated and value and _FORMULA.search(content):
            markup.uncalculated.add(cell_place(reference))


def _has_strike(element: Element) -> bool:
    return any(strike.get("val", "1") in _ON for strike in element.iterfind(".//{*}strike"))


def _struck_strings(archive: ZipFile) -> set[int]:
    """The numbers of the shared texts of which a part is struck out."""
    if _STRINGS not in archive.namelist() or not any(map(_STRIKE.search, blocks_of(archive, _STRINGS))):
        return set()
    struck = set()
    with archive.open(_STRINGS) as stream:
        texts = (element for _, element in iterparse(stream) if element.tag.endswith("}si"))
        for number, text in enumerate(texts):
            if _has_strike(text):
                struck.add(number)
            text.clear()
    return struck


def _read_comments(archive: ZipFile, part: str, markup: Markup) -> None:
    """Excel keeps a thread of comments twice: as it is, and as a note for older programs."""
    folder, name = posixpath.split(part)
    links = f"{folder}/_rels/{name}.rels"
    if links not in archive.namelist():
        return
    targets = {
        posixpath.basename(link.get("Type", "")): posixpath.join("/", folder, link.get("Target", ""))
        for link in fromstring(archive.read(links))
    }
    for sort, tag in (("threadedComment", "threadedComment"), ("comments", "comment")):
        path = posixpath.normpath(targets.get(sort, "")).lstrip("/")
        if path not in archive.namelist():
            continue
        in_threads = set(markup.comments)
        for comment in fromstring(archive.read(path)).iterfind(f".//{{*}}{tag}"):
            reference = REFERENCE.search(f'r="{comment.get("ref")}'.encode())
            if reference and cell_place(reference) not in in_threads:
                markup.add_comment(cell_place(reference), "".join(comment.itertext()))


_ANY_MARKUP = re.compile(rb':annotation\b|line-through-style="(?!none)|:text>\s*[^<\s()-]|rows-spanned')
_CONTENT = "content.xml"


def read_ods_markup(archive: ZipFile) -> dict[str, Markup]:
    """The markup of each worksheet, by its name."""
    parts = [part for part in ("styles.xml", _CONTENT) if part in archive.namelist()]
    reader = _Reader()
    if any(_ANY_MARKUP.search(block) for part in parts for block in blocks_of(archive, part)):
        for part in parts:
            with archive.open(part) as stream:
                for _, element in iterparse(stream):
                    reader.take(element)
    return reader.found


class _Reader:
    """Takes each element as it ends: the styles, and then each worksheet's columns, rows and itself."""

    def __init__(self) -> None:
        self.found: dict[str, Markup] = {}
        self._struck_styles: set[str] = set()
        self._format_texts: dict[str, str] = {}
        self._start_sheet()

    def take(self, element: Element) -> None:
        own = _attributes(element)
        match _plain(element.tag):
            case "number-style":
                texts = (text.text or "" for text in element.iterfind("{*}text"))
                self._format_texts[own.get("name", "")] = "".join(texts).strip(" -()")
            case "style":
                self._take_style(element, own)
            case "table-column":
                count = min(int(own.get("number-columns-repeated", 1)), MAX_COLUMNS)
                self._column_styles += [own.get("default-cell-style-name", "")] * count
                del self._column_styles[MAX_COLUMNS:]
            case "table-row":
                self._take_row(element, own)
                element.clear()
            case "table":
                self.found[own.get("name", "")] = self._markup
                self._start_sheet()

    def _start_sheet(self) -> None:
        self._markup, self._row = Markup(), 0
        self._column_styles: list[str] = []

    def _take_style(self, style: Element, own: dict[str, str]) -> None:
        name, parent = own.get("name", ""), own.get("parent-style-name", "")
        lines = (_attributes(part).get("text-line-through-style", "none") for part in style)
        if parent in self._struck_styles or any(line != "none" for line in lines):
            self._struck_styles.add(name)
        self._format_texts[name] = self._format_texts.get(own.get("data-style-name", parent), "")

    def _take_row(self, row: Element, own: dict[str, str]) -> None:
        rows = range(self._row, self._row + int(own.get("number-rows-repeated", 1)))
        self._row, column = rows.stop, 0
        for cell in row:
            about = _attributes(cell)
            columns = range(column, column + int(about.get("number-columns-repeated", 1)))
            column = columns.stop
            for line in cell.iterfind("{*}annotation//{*}p"):
                self._markup.add_comment((rows.start, columns.start), "".join(line.itertext()))
            if "value-type" not in about:
                continue
            if (span := int(about.get("number-rows-spanned", 1))) > 1:
                self._markup.merged.append(((rows[0], columns[0]), (rows[0] + span - 1, columns[0])))
            parts = {_attributes(part).get("style-name") for part in cell.iterfind("{*}p//{*}span")}
            for place in product(rows, columns):
                of_column = "".join(self._column_styles[place[1] : place[1] + 1])
                style = about.get("style-name") or own.get("default-cell-style-name") or of_column
                if self._struck_styles & {style, *parts}:
                    self._markup.struck.add(place)
                if self._format_texts.get(style) and about["value-type"] == "float":
                    self._markup.format_texts[place] = self._format_texts[style]


def _attributes(element: Element) -> dict[str, str]:
    return {_plain(name): value for name, value in element.items()}


def _plain(name: str) -> str:
    """The name without its namespace."""
    return name.rpartition("}")[2]
