"""The lines of text that stand around a lot's joints: titles, remarks, worksheet names and covers."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import polars as pl

from jointcheck.lots.defect_words import CANDIDATES, objects
from jointcheck.lots.lot import OWN_SHEETS, Part, row_place
from jointcheck.model.columns import Indices, Mask
from jointcheck.model.rows import Fault
from jointcheck.tables import Sheet, Table

_COVER_ROWS = 300

Position = Literal["name", "title", "between", "foot", "cover"]


@dataclass(frozen=True)
class Aside:
    """One line that is not a joint."""

    place: str
    cells: Sequence[str | None]
    position: Position
    """A worksheet's name; a row above, between or below a table's joints; or a row of another worksheet."""
    joints: range
    """The lot's rows of which it may speak: those below it in its table, or else all of the table or lot."""
    joint_above: int | None = None
    """The lot's row that stands directly over it."""
    below: Sequence[str | None] = ()
    """The cells under it, if they may be the values of its labels."""

    @property
    def label(self) -> str:
        """Its place, to start a sentence."""
        return self.place[0].upper() + self.place[1:]

    @property
    def text(self) -> str:
        """Its cells as one line."""
        return " ".join(filter(None, self.cells)).replace("\N{NO-BREAK SPACE}", " ")


class Reasons:
    """For each row of a lot, the first reason that was given to hold it back."""

    def __init__(self, length: int) -> None:
        self._texts: list[str] = []
        self._which = np.full(length, -1, dtype=np.int32)

    def add(self, rows: range, text: str, among: Mask | None = None) -> None:
        """Hold back these rows, or those of them that `among` marks."""
        which = self._which[rows.start : rows.stop]
        which[(which < 0) if among is None else (which < 0) & among] = len(self._texts)
        self._texts.append(text)

    def faults(self) -> list[Fault]:
        """One fault for all the rows, or none."""
        rows = self._which >= 0
        return [Fault(rows, "", lambda row: self._texts[self._which[row]])] if rows.any() else []


def other_sheets(sheets: Sequence[Sheet], tables: Sequence[Table]) -> list[Sheet]:
    """The user's visible worksheets from which no joints were read."""
    read = {table.sheet for table in tables}
    return [one for one in sheets if not (one in read or one.hidden or one.name.startswith(OWN_SHEETS))]


def asides_of(parts: Sequence[Part], others: Sequence[Sheet]) -> list[Aside]:
    """Every line around the tables, and then those of the other worksheets."""
    asides: list[Aside] = []
    for sheet in dict.fromkeys(part.table.sheet for part in parts):
        asides += _around([part for part in parts if part.table.sheet is sheet])
    for sheet in others:
        asides += _of_cover(sheet, range(parts[-1].span.stop))
    return [aside for aside in asides if aside.text]


def _around(parts: Sequence[Part]) -> Iterator[Aside]:
    sheet, first = parts[0].table.sheet, parts[0]
    yield Aside("the worksheet's name", [sheet.name], "name", range(first.start, parts[-1].span.stop))
    top = first.table.header.start
    for row in range(top):
        below = _cells(sheet, row + 1) if row + 1 < top else ()
        yield Aside(row_place(sheet, row), _cells(sheet, row), "title", _joints(first), below=below)
    for part in parts:
        yield from _comments_on_headings(part)
    for part, following in zip(parts, [*parts[1:], None], strict=True):
        rows = part.table.rows
        lone = _lone_cells(part.table)
        last = np.setdiff1d(rows[-len(lone) - 1 :], lone).max(initial=-1)
        for row in np.union1d(part.table.skipped, lone).tolist():
            place, cells = row_place(sheet, row), _with_list(sheet, row)
            before = int(np.searchsorted(rows, row))
            above = part.start + before - 1 if before and rows[before - 1] == row - 1 else None
            if row < last:
                yield Aside(place, cells, "between", _joints(part)[before:], above)
            elif following:
                yield Aside(place, cells, "title", _joints(following), above)
            else:
                yield Aside(place, cells, "foot", _joints(part), above)


def _comments_on_headings(part: Part) -> Iterator[Aside]:
    """Those that object. The others explain their columns, and state nothing about the joints."""
    sheet, header = part.table.sheet, part.table.header
    for (row, column), text in sheet.markup.comments.items():
        if header.start <= row < header.stop and objects(text):
            yield Aside(f"the comment on cell {sheet.address(row, column)}", [text], "title", _joints(part))


def _lone_cells(table: Table) -> Indices:
    """The rows that were taken for joints, and hold only one cell that may be a short remark."""
    if table.cells.width < 2 or sum(not cells.has_nulls() for cells in table.cells) > 1:
        return table.rows[:0]
    lone = table.cells.with_row_index("row").filter(pl.sum_horizontal(pl.all().is_not_null()) == 2)
    remarks = lone.filter(pl.coalesce(pl.exclude("row")).str.contains(f'{CANDIDATES}|["#:]|lb|kg/m'))
    return np.asarray(table.rows[remarks["row"].to_numpy()])


def _of_cover(sheet: Sheet, joints: range) -> Iterator[Aside]:
    """Its top, and any later row that may hold a rejection."""
    if sheet.cells.is_empty():
        return
    if objects(sheet.name):
        for row in range(sheet.cells.height):
            if any(cells := _cells(sheet, row)):
                yield Aside(row_place(sheet, row), [sheet.name, *cells], "cover", joints)
        return
    may_object = pl.any_horizontal(pl.all().str.contains(CANDIDATES)).fill_null(False)
    wanted = sheet.cells.select(may_object | (pl.int_range(pl.len()) < _COVER_ROWS)).to_series()
    for row in wanted.arg_true():
        yield Aside(row_place(sheet, row), _with_counts(sheet, row), "cover", joints)


def _with_list(sheet: Sheet, row: int) -> list[str | None]:
    """A row's cells. A caption such as "Rejected joints:" takes the ids that are listed under it."""
    cells = _cells(sheet, row)
    caption = " ".join(filter(None, cells))
    if re.search(r"\d", caption) or not objects(caption):
        return cells
    for line in sheet.cells.slice(row + 1, _COVER_ROWS).iter_rows():
        filled = list(filter(None, line))
        if len(filled) != 1 or not re.search(r"\d", filled[0]):
            break
        cells += filled
    return cells


def _with_counts(sheet: Sheet, row: int) -> list[str | None]:
    """A row's cells. In a row of labels over a row of counts, each label takes its count."""
    cells = _cells(sheet, row)
    below = sheet.cells.row(row + 1) if row + 1 < sheet.cells.height else ()
    if not any(below) or not all(count.isdecimal() for count in below if count):
        return cells
    counted = [
        f"{label}: {count}" if label and count else label for label, count in zip(cells, below, strict=False)
    ]
    return [*counted, *cells[len(below) :]]


def _joints(part: Part) -> range:
    return range(part.start, part.span.stop)


def _cells(sheet: Sheet, row: int) -> list[str | None]:
    """A row's cells, and then their comments."""
    comments = (sheet.markup.comments.get((row, column)) for column in range(sheet.cells.width))
    return [*sheet.cells.row(row), *filter(None, comments)]
