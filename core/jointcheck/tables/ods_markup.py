"""The comments, struck-out cells, texts of number formats and merged cells of an ods workbook."""

import re
from itertools import product
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from defusedxml.ElementTree import iterparse

from jointcheck.tables.archive import blocks_of
from jointcheck.tables.markup import Markup
from jointcheck.tables.sheet import MAX_COLUMNS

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
