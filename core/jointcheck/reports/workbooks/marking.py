"""The user's own sheet, cell for cell, with each joint's verdict beside its readings."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice

import numpy as np
import polars as pl

from jointcheck.engine.derivation import Derived
from jointcheck.engine.outcome import Severities, Severity
from jointcheck.lots.defect_words import objects
from jointcheck.lots.lot import DISPOSITION, REASONS, REMEDY, Part, earlier_marks
from jointcheck.lots.summary import JudgedJoint, LotSummary
from jointcheck.model.columns import Column, entry, present, stretch
from jointcheck.model.fields import Number
from jointcheck.reports.workbooks.book import Book, Page, Styled, Value
from jointcheck.tables import Sheet
from jointcheck.tables.cells import is_unit
from jointcheck.tables.grid import UNCALCULATED, Markup, Place
from jointcheck.units import Units, factor_to_si

_BARE_NUMBER = re.compile(r"[-+−]?\d[\d.,\s']*(?:[eE][-+]?\d+)?")
_WIDTH_SAMPLE = 200

Cells = list[Value | Styled]


def copy_sheet(book: Book, sheet: Sheet, name: str) -> None:
    page = Page(book, name, _widths(sheet, 0, sheet.cells.width))
    for cells in _rows_of(sheet, sheet.cells.width, page):
        page.add(cells)
    if sheet.hidden:
        page.sheet.hide()


def mark_sheet(book: Book, lot: LotSummary, sheet: Sheet, name: str, units: Units) -> None:
    parts = [part for part in lot.origin.parts if part.table.sheet is sheet]
    header, width = parts[0].table.header, _own_width(sheet, parts)
    ratings = (
        units.label(term.title[0].upper() + term.title[1:], term.unit)
        for term in (r.term for r in lot.ratings)
    )
    added = {DISPOSITION: 13, **dict.fromkeys(ratings, 16), REASONS: 80, REMEDY: 50}
    page = Page(book, name, [*_widths(sheet, header.start, width), *added.values()])
    page.sheet.freeze_panes(header.stop, 0)
    if len(parts) == 1:
        page.sheet.autofilter(header.stop - 1, 0, int(parts[0].table.rows[-1]), width + len(added) - 1)
    rows, done = _rows_of(sheet, width, page), 0
    for part in parts:
        header, marker = part.table.header, _Marker(lot, part, units)
        for cells in islice(rows, header.start - done):
            page.add(cells)
        for line, cells in enumerate(islice(rows, header.stop - header.start)):
            page.add([*cells, *(added if line == 0 else [None] * len(added))], "heading")
        done = header.stop
        for index, row in enumerate(map(int, part.table.rows)):
            for cells in islice(rows, row - done):
                page.add(cells, "aside")
            page.add(marker.marked(next(rows), lot.joint(part.start + index)))
            done = row + 1
    for cells in rows:
        page.add(cells, "aside")


class _Marker:
    def __init__(self, lot: LotSummary, part: Part, units: Units) -> None:
        self._units = units
        self._grades = {position: _cell_grades(lot, name) for name, position in part.positions.items()}
        self._numbers: dict[int, Column] = {}
        for name, unit in part.units.items():
            spec = lot.assessment.frame.scope.fields[name]
            if isinstance(spec, Number) and (unit or not spec.unit):
                values = lot.assessment.rows.columns[name]
                self._numbers[part.positions[name]] = values / factor_to_si(unit, spec.unit)

    def marked(self, cells: Cells, joint: JudgedJoint) -> Cells:
        for position, numbers in self._numbers.items():
            text, number = cells[position], numbers.item(joint.row)
            if isinstance(text, str) and not np.isnan(number) and _BARE_NUMBER.fullmatch(text):
                cells[position] = float(f"{number:.14g}")
        for position, severity in self._grades.items() if joint.concerns else ():
            if (grade := severity.item(joint.row)) > Severity.PASS and not isinstance(
                cells[position], Styled
            ):
                cells[position] = Styled(cells[position], Severity(grade).name.lower())  # type: ignore[arg-type]
        verdict = Styled(joint.disposition.value, joint.disposition.status)
        reasons, remedies = joint.reasons(self._units), joint.remedies(self._units)
        ratings = (self._rating(derived, joint.row) for derived in joint.lot.ratings)
        return [
            *cells,
            verdict,
            *ratings,
            Styled("\n".join(reasons), "wrap"),
            Styled("\n".join(remedies), "wrap"),
        ]

    def _rating(self, derived: Derived, row: int) -> Value:
        if not entry(derived.known, row):
            return None
        value = entry(derived.values, row)
        if isinstance(value, str):
            return value
        return float(f"{self._units.convert(value, derived.term.unit):.4g}") if np.isfinite(value) else None


def _cell_grades(lot: LotSummary, name: str) -> Severities:
    """For each cell of a field, the worst that can be laid at its door."""
    part, length = lot.assessment, len(lot)
    spec = part.frame.scope.fields.get(name)
    judged_as = {name, spec.stands_for if spec else name}
    empty = ~present(part.rows.columns[name]) if spec else False
    severity = np.zeros(length, dtype=np.int8)
    for outcome in part.outcomes:
        if judged_as.intersection(outcome.rule.judges):
            severity = np.maximum(severity, outcome.severity * (outcome.compared ^ empty))
    for fault in part.rows.faults:
        if fault.field == name:
            severity[stretch(fault.rows, length)] = Severity.INCOMPLETE
    return severity


def _rows_of(sheet: Sheet, width: int, page: Page) -> Iterator[Cells]:
    """Each row, to be added to the page next, with all the markup that can stop a joint.

    Without it, checking the marked workbook again would accept that joint.
    """
    markup = sheet.markup
    changed = {row for row, _ in chain(markup.struck, markup.format_texts, markup.uncalculated)}
    comments: dict[int, dict[int, str]] = {}
    for (row, column), text in markup.comments.items():
        comments.setdefault(row, {})[column] = text
    for row, values in enumerate(_values_of(sheet, width)):
        for column, text in comments.get(row, {}).items():
            page.comment(column, text)
        if row in changed:
            yield [_as_marked(value, markup, (row, column)) for column, value in enumerate(values)]
        else:
            yield list(values)


def _as_marked(value: Value, markup: Markup, place: Place) -> Value | Styled:
    shown = markup.format_texts.get(place)
    if place in markup.uncalculated:
        value = UNCALCULATED
    elif shown and isinstance(value, float) and (is_unit(shown) or objects(shown)):
        value = f"{value:.15g} {shown}"
    return Styled(value, "struck") if place in markup.struck else value


def _values_of(sheet: Sheet, width: int) -> Iterator[list[Value]]:
    """A cell that the file stores as a number stays one, and all else is text."""
    for row, texts in enumerate(sheet.cells[:, :width].iter_rows()):
        if sheet.stored_as_number is None:
            yield list(texts)
        else:
            stored = sheet.stored_as_number[row].tolist()
            yield [
                _number(text) if text and is_number else text
                for text, is_number in zip(texts, stored, strict=False)
            ]


def _number(text: str) -> Value:
    """A spreadsheet holds 15 digits, and no infinity."""
    number = float(text)
    return number if np.isfinite(number) and not (text.isdecimal() and len(text) > 15) else text


def _own_width(sheet: Sheet, parts: Sequence[Part]) -> int:
    """Without the verdicts of an earlier run, if they stand last: the new ones replace them."""
    marks = [earlier_marks(part.table) for part in parts]
    return max(one.start if one and one.stop == sheet.cells.width else sheet.cells.width for one in marks)


def _widths(sheet: Sheet, top: int, width: int) -> list[float]:
    longest = sheet.cells.slice(top, _WIDTH_SAMPLE).select(pl.all().str.len_chars().max()).row(0)
    return [min(max(length or 0, 7) + 3, 32) for length in longest[:width]]
