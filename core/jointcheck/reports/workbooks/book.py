"""A workbook written row by row, in which text is always text."""

import io
import re
from collections.abc import Sequence
from datetime import date, datetime, time
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

ROWS_OF_A_SHEET = 1_048_576
_LONGEST_NAME = 31
_LINE_HEIGHT, _MOST_LINES = 15, 20
_WRAPPED = ("heading", "wrap")
_STYLES: dict[str, dict[str, Any]] = {
    "": {},
    "title": {"bold": True, "font_size": 13},
    "heading": {"bold": True, "bg_color": "#E3E8EE", "text_wrap": True, "valign": "top"},
    "aside": {"italic": True, "font_color": "#666666"},
    "struck": {"font_strikeout": True},
    "text": {"num_format": "@"},
    "wrap": {"text_wrap": True, "valign": "top", "align": "left"},
    "pass": {"bg_color": "#C6EFCE", "font_color": "#00510F"},
    "waived": {"bg_color": "#DDEBF7", "font_color": "#1F4E79"},
    "warn": {"bg_color": "#FFF6D5"},
    "incomplete": {"bg_color": "#FFE699", "font_color": "#6B4500"},
    "fail": {"bg_color": "#FFC7CE", "font_color": "#9C0006"},
}

Value = str | float | None


class Styled(NamedTuple):
    """A cell with a style of its own, which is a key of `_STYLES`."""

    value: Value
    style: str


def rounded(number: float, digits: int) -> float:
    """A number with so many significant digits."""
    return float(f"{number:.{digits}g}")


class Book:
    """A workbook. `day` stands as the date of writing, so that the same result gives the same bytes."""

    def __init__(self, title: str, day: date) -> None:
        self._bytes = io.BytesIO()
        self._book = xlsxwriter.Workbook(self._bytes, {"constant_memory": True})
        title = re.sub(r"[\x00-\x1f]", " ", title)
        self._book.set_properties({"title": title, "created": datetime.combine(day, time())})
        self._names: set[str] = set()
        self.formats = {name: self._book.add_format(style) for name, style in _STYLES.items()}
        # Without the prefix, text that starts with = turns into a formula as soon as its cell is edited.
        self.quoted = {
            name: self._book.add_format(style | {"quote_prefix": True}) for name, style in _STYLES.items()
        }

    def worksheet(self, wanted: str) -> Any:
        """A new worksheet, under the nearest name that is allowed and free."""
        stem = re.sub(r"[\[\]:*?/\\\x00-\x1f']", " ", wanted).strip() or "Sheet"
        name, copy = stem[:_LONGEST_NAME], 1
        while name.casefold() in self._names:
            copy += 1
            name = f"{stem[: _LONGEST_NAME - 6]} ({copy})"
        self._names.add(name.casefold())
        return self._book.add_worksheet(name)

    def close(self) -> bytes:
        """The finished file."""
        try:
            self._book.close()
        except FileCreateError as error:
            raise error.args[0] from None  # the OSError that it wraps
        return self._bytes.getvalue()


class SheetWriter:
    """Writes rows, one below the other. When a worksheet is full they go on in another."""

    def __init__(self, book: Book, name: str, widths: Sequence[float] = ()) -> None:
        self._book, self._name, self._widths = book, name, widths
        self._start()

    def add(self, cells: Sequence[Value | Styled] = (), style: str = "") -> None:
        """Write the next row. `style` is for the cells that have none of their own."""
        if self._row == ROWS_OF_A_SHEET:
            self._start()
        lines = 1
        for column, cell in enumerate(cells):
            value, own_style = cell if isinstance(cell, Styled) else (cell, style)
            self._write(column, value, own_style)
            if own_style in _WRAPPED and value and isinstance(value, str) and column < len(self._widths):
                width = self._widths[column]
                lines = max(lines, sum(1 + int(len(line) / width) for line in value.split("\n")))
        if lines > 1:  # not every program fits a row to its text
            self.sheet.set_row(self._row, min(lines, _MOST_LINES) * _LINE_HEIGHT)
        self._row += 1

    def add_table(self, headings: Sequence[str], rows: Sequence[Sequence[Value]]) -> None:
        """Write a table after an empty row, unless it has no rows."""
        if rows:
            self.add()
            self.add(headings, "heading")
        for cells in rows:
            self.add(cells, "wrap")

    def comment(self, column: int, text: str) -> None:
        """Put a comment on a cell of the row that is added next."""
        self.sheet.write_comment(self._row, column, text)

    def _start(self) -> None:
        self.sheet, self._row = self._book.worksheet(self._name), 0
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        for column, width in enumerate(self._widths):
            self.sheet.set_column(column, column, width)

    def _write(self, column: int, value: Value, style: str) -> None:
        form = self._book.formats[style] if style else None
        if value is None or value == "":
            self.sheet.write_blank(self._row, column, None, form)
        elif not isinstance(value, str):
            self.sheet.write_number(self._row, column, value, form)
        elif value.startswith("<r>"):  # XlsxWriter would take it for its own markup
            self.sheet.write_rich_string(self._row, column, "<", "r", value[2:], self._book.formats[style])
        else:
            form = self._book.quoted[style] if value[0] in "=+-@" else form
            self.sheet.write_string(self._row, column, value, form)
