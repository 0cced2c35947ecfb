"""A grid of cells that knows where each one stood in its file, and what stands beside their values."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from jointcheck.files import InputFile, Reader
from jointcheck.files.inputs import reader_for
from jointcheck.tables.formats import READERS

if TYPE_CHECKING:
    import polars as pl

UNCALCULATED = "#NOT CALCULATED"
"""Stands in the cell of a formula that has no value."""

Place = tuple[int, int]
"""A cell's row and column, from zero."""


@dataclass(frozen=True, eq=False)
class Markup:
    """What a person sees in a worksheet, and a reader of its values alone would miss."""

    comments: dict[Place, str] = field(default_factory=dict)
    struck: set[Place] = field(default_factory=set)
    """The filled cells whose text is struck out, in whole or in part."""
    format_texts: dict[Place, str] = field(default_factory=dict)
    """The text that a number format prints beside the number, such as a unit."""
    uncalculated: set[Place] = field(default_factory=set)
    """The formulas whose stored value no spreadsheet has calculated."""
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    """The first and last cell of each merged range, where the reader of values does not give them."""
    is_unread: bool = False
    """The workbook has comments or struck-out text, in a format from which they cannot be read."""

    def add_comment(self, place: Place, text: str) -> None:
        """Add a comment to any that the cell has, as one line."""
        words = f"{self.comments.get(place, '')} {text}".split()
        if words:
            self.comments[place] = " ".join(words)


MAX_ROWS = 20_000_000
MAX_COLUMNS = 1_000
MAX_CELLS = 150_000_000

#: White space, and the invisible characters that come with text pasted from a web page.
PADDING = " \t\r\n\v\f\xa0\u2007\u2009\u202f\u3000\u200b\u200e\u200f\ufeff"


@dataclass(frozen=True, eq=False)
class Sheet:
    """Cells as text, trimmed, with null for a blank. Row 0 and column 0 are the file's cell A1."""

    file: InputFile
    cells: pl.DataFrame
    #: The name of a workbook's sheet; empty for a text file.
    name: str = ""
    hidden: bool = False
    #: Which cells the file stores as numbers, and so cannot be misread; None for a text file.
    stored_as_number: NDArray[np.bool_] | None = None
    #: What parts the cells of a text file: a character, or a space for aligned text.
    separator: str = ""
    #: How many cells each line of a text file was written with, where counting them is what places them.
    row_lengths: NDArray[np.intp] | None = None
    #: Not used. A reader for release 1.0.0 may still give it.
    parsed: Mapping[int, pl.Series] = field(default_factory=dict, repr=False)
    markup: Markup = field(default_factory=Markup, repr=False)

    def address(self, row: int, column: int) -> str:
        """A cell as a spreadsheet names it, from indices that count from zero."""
        cell = f"{column_letter(column)}{row + 1}"
        return f"{self.name}!{cell}" if self.name else cell

    def text_of(self, row: int) -> str:
        return " ".join(filter(None, self.cells.row(row)))


def read_sheets(file: InputFile, readers: Iterable[Reader] = READERS) -> list[Sheet]:
    """Every sheet of a file, by the first of the readers that accepts it."""
    if not file.data:
        raise file.error("The file is empty. Save it again.")
    sheets: list[Sheet] = reader_for(file, "table", readers).read(file)
    return sheets


def column_letter(index: int) -> str:
    """The letters of a column that is counted from zero.

    >>> column_letter(0), column_letter(27)
    ('A', 'AB')
    """
    before, letter = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + letter)


def check_size(file: InputFile, rows: int, columns: int, most_cells: int = MAX_CELLS) -> None:
    """Refuse a grid before memory is taken for it."""
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, most_cells, "cells"),
    ):
        if count > limit:
            raise file.error(
                f"The table spans {count:,} {what}, and the limit is {limit:,}. "
                "Delete any stray cells far from the data, or split the file."
            )


def grid(file: InputFile, rows: Sequence[Sequence[str]]) -> pl.DataFrame:
    """Rows of any lengths as a frame of text."""
    from itertools import zip_longest

    import polars as pl

    check_size(file, len(rows), max(map(len, rows), default=0))
    columns = list(zip_longest(*rows)) or [(None,) * len(rows)]
    return pl.DataFrame([pl.Series(column_letter(i), cells, pl.String) for i, cells in enumerate(columns)])


def trimmed(cells: pl.DataFrame) -> pl.DataFrame:
    import polars as pl

    text = pl.all().str.strip_chars(PADDING)
    return cells.select(pl.when(text != "").then(text))
