"""A second reading that stands in a remark or a comment, such as "wall 0.21 in at the slips"."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import polars as pl

from jointcheck.engine.frame import Frame
from jointcheck.lots.asides import Aside
from jointcheck.lots.headings import Binder, Binding
from jointcheck.lots.lot import Part
from jointcheck.lots.named_joints import joints_named
from jointcheck.lots.rejections import quoted
from jointcheck.lots.statements import figures_in
from jointcheck.lots.vocabulary import takes
from jointcheck.model.columns import stretch
from jointcheck.model.fields import Number
from jointcheck.model.plausibility import implausible
from jointcheck.model.rows import Fault
from jointcheck.tables import Column
from jointcheck.tables.glossary import ideas_in, ideas_of, subject_of
from jointcheck.units import factor_to_si

#: With one of these, the figure is a limit or a label.
_NO_READING = ideas_in("nominal limit target required allowed spec reject new wrench gauge gage tong # норма")
_ROUNDING = 0.01
_ADVICE = "which looks like a second reading of {}. It was not judged. Give the worst reading in its column."


Notes = dict[int, tuple[str, str]]
"""By row, the place and the text of something that is said of that joint."""


@dataclass(frozen=True)
class _Remarks:
    """The cells of one column that hold words and a figure."""

    column: Column
    rows: pl.Series
    words: pl.Series
    """Each cell without its digits, so that few are distinct."""

    def on(self, subject: frozenset[str]) -> Notes:
        """By row of the table, those that speak of this subject."""
        wanted = [text for text in self.words.unique() if subject <= _ideas_of(text)]
        rows = self.rows.filter(self.words.is_in(wanted))
        return {row: (self.column.label(row), self.column.cells[row]) for row in rows}


def notes_on_joints(asides: Sequence[Aside], ids: pl.Series) -> Notes:
    """The lines under or among the joints that name one of them, by row of the lot."""
    lines = [aside for aside in asides if aside.position in ("between", "foot")]
    if not lines:
        return {}
    named = joints_named([line.text for line in lines], ids)
    return {
        rows[0]: (line.label, line.text) for line, rows in zip(lines, named, strict=True) if len(rows) == 1
    }


def remarked_readings(
    bindings: Sequence[Binding], binder: Binder, frame: Frame, part: Part, notes: Notes
) -> Iterator[Fault]:
    """The rows of a table for which a remark, or a comment on a reading, gives another reading."""
    remarks = [_remarks_with_figures(binding.column) for binding in bindings if binding.is_recorded]
    columns = {binding.field: binding.column for binding in bindings}
    subjects_read = {_subject(name) for name in binder.judged if name in columns}
    own_notes = {
        row - part.start: note for row, note in notes.items() if 0 <= row - part.start < len(part.table)
    }
    for name in binder.judged:
        spec, subject = binder.fields.get(name), _subject(name)
        if not isinstance(spec, Number) or not subject or subject not in subjects_read:
            continue
        texts = {row: note for row, note in own_notes.items() if subject <= _ideas_of(note[1])}
        if name in columns:
            texts |= _comments_on(columns[name])
        for of_column in remarks:
            texts |= of_column.on(subject)
        if not texts:
            continue
        readings = stretch(frame[name], len(frame))[part.span]
        reasons = {}
        for row, (place, text) in texts.items():
            others = _credible_figures(text, spec, part.units.get(name))
            if not np.allclose(others, readings[row], rtol=_ROUNDING, atol=0):
                reasons[row] = f"{place} says {quoted(text)}, {_ADVICE.format(name)}"
        yield from _fault(reasons, len(part.table))


def _subject(field: str) -> frozenset[str]:
    return subject_of(ideas_of(field)) - {"makeup", "error"}


def _comments_on(column: Column) -> Notes:
    """By row of the table, the place and the text of each comment in a column."""
    comments = column.table.sheet.markup.comments
    found = {}
    for row in np.flatnonzero(column.among(comments)).tolist():
        text = comments[int(column.table.rows[row]), column.position]
        found[row] = (f"The comment on cell {column.address(row)}", text)
    return found


def _remarks_with_figures(column: Column) -> _Remarks:
    rows = column.cells.str.contains(r"\pL{2}[^\w-]*[\s=:][.,]?\d|\d\S*\s\pL{2}").fill_null(False).arg_true()
    return _Remarks(column, rows, column.cells.gather(rows).str.replace_all(r"\d", ""))


def _ideas_of(remark: str) -> frozenset[str]:
    """Beside a figure, UT and WT stand for the wall."""
    return ideas_of(re.sub(r"\b(?:UT|WT)\b", "wall", remark))


def _credible_figures(text: str, spec: Number, column_unit: str | None) -> list[float]:
    """The numbers of a text that may be readings of this field, in SI."""
    if ideas_of(text) & _NO_READING or re.search(r"\d[-./]\d+[-./]\d", text):  # or it holds a date
        return []
    values = []
    for number, own_unit in figures_in(re.sub(" ?%", " percent", " ".join(text.split()))):
        is_count = not own_unit and number.is_integer() and number < 100
        unit = own_unit or column_unit
        if unit is not None and not is_count and takes(spec, unit):
            values.append(number * factor_to_si(unit, spec.unit))
    return [value for value in values if not implausible(np.array([value]), spec).any()]


def _fault(reasons: Mapping[int, str], length: int) -> Iterator[Fault]:
    if reasons:
        yield Fault(np.isin(np.arange(length), list(reasons)), "", reasons.__getitem__)
