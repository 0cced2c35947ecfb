"""A second reading that stands in a remark or a comment, such as "wall 0.21 in at the slips"."""

import re
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from jointcheck.engine.frame import Frame
from jointcheck.engine.rows import Fault
from jointcheck.lots.glossary import gist, ideas_in, subject_of
from jointcheck.lots.headings import Binder, Binding
from jointcheck.lots.origin import Part
from jointcheck.lots.plausibility import doubtful
from jointcheck.lots.rejections import quoted
from jointcheck.lots.statements import figures_in
from jointcheck.lots.vocabulary import takes
from jointcheck.schema.fields import Number
from jointcheck.tables import Column
from jointcheck.units import factor_to_si

#: With one of these, the figure is a limit or a label.
_NO_READING = ideas_in("nominal limit target required allowed spec reject new wrench gauge gage tong # норма")
_ADVICE = "which looks like a second reading of {}. It was not judged. Give the worst reading in its column."


def remarked_readings(
    bindings: Sequence[Binding], binder: Binder, frame: Frame, part: Part
) -> Iterator[Fault]:
    """The rows of a table in which a remark, or a comment on a reading, gives another reading."""
    remarks = [binding.column for binding in bindings if binding.is_recorded]
    for binding in bindings:
        name = binding.field or ""
        spec = binder.fields.get(name)
        if name not in binder.judged or name not in part.units or not isinstance(spec, Number):
            continue
        texts = _comments_on(binding.column)
        for column in remarks:
            texts |= _cells_on(subject_of(gist(name)) - {"makeup", "error"}, column)
        if not texts:
            continue
        readings = frame[name][part.span]
        reasons = {}
        for row, (place, text) in texts.items():
            others = _credible_figures(text, spec, part.units[name])
            if not np.allclose(others, readings[row], rtol=1e-3, atol=0):
                reasons[row] = f"{place} says {quoted(text)}, {_ADVICE.format(name)}"
        yield from _fault(reasons, len(part.table))


def _comments_on(column: Column) -> dict[int, tuple[str, str]]:
    """By row of the table, the place and the text of each comment in a column."""
    comments = column.table.sheet.markup.comments
    found = {}
    for row in np.flatnonzero(column.among(comments)).tolist():
        text = comments[int(column.table.rows[row]), column.position]
        found[row] = (f"The comment on cell {column.address(row)}", text)
    return found


def _cells_on(subject: frozenset[str], column: Column) -> dict[int, tuple[str, str]]:
    """By row of the table, the place and the text of each cell that speaks of this subject."""
    has_figure = column.cells.str.contains(r"\pL{2}\W* [.,]?\d|\d\S* \pL{2}").fill_null(False)
    if not subject or not has_figure.any():
        return {}
    words = column.cells.str.replace_all(r"\d", "")  # so that few are distinct
    wanted = [text for text in words.filter(has_figure).unique() if subject <= gist(text)]
    rows = (has_figure & words.is_in(wanted)).arg_true()
    return {row: (column.label(row), column.cells[row]) for row in rows}


def _credible_figures(text: str, spec: Number, column_unit: str) -> list[float]:
    """The numbers of a text that may be readings of this field, in SI."""
    if gist(text) & _NO_READING or re.search(r"\d[-./]\d+[-./]\d", text):  # or it holds a date
        return []
    values = []
    for number, unit in figures_in(text):
        is_count = not unit and number.is_integer() and number < 100
        if not is_count and takes(spec, unit or column_unit):
            values.append(number * factor_to_si(unit or column_unit, spec.unit))
    return [value for value in values if not doubtful(np.array([value]), spec).any()]


def _fault(reasons: Mapping[int, str], length: int) -> Iterator[Fault]:
    if reasons:
        yield Fault(np.isin(np.arange(length), list(reasons)), "", reasons.__getitem__)
