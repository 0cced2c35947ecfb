"""The comments, struck-out cells, texts of number formats and uncalculated formulas of an xlsx workbook."""

import posixpath
import re
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import fromstring, iterparse

from jointcheck.tables.archive import REFERENCE, STYLE, blocks_of, cell_place, sheet_parts
from jointcheck.tables.markup import Markup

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
