"""A second reading in a remark, a note or a comment, such as "wall 0.21 in at the slips"."""

import re
from collections.abc import Collection, Iterator

import numpy as np

from jointcheck.engine.frame import Frame
from jointcheck.lots.cells import is_plausible
from jointcheck.lots.glossary import ideas_in, ideas_of, subject_of
from jointcheck.lots.headings import Binder
from jointcheck.lots.lot import Part, quoted
from jointcheck.lots.remarks import Notes
from jointcheck.lots.vocabulary import takes
from jointcheck.model.columns import Column as Floats
from jointcheck.model.columns import mask_of
from jointcheck.model.fields import Number
from jointcheck.model.rows import Fault
from jointcheck.tables import Column
from jointcheck.tables.cells import is_unit
from jointcheck.units import UnitError, factor_to_si, split_value

#: A number or a fraction, such as 0.21, 5 1/2 or 5½, and what may be its unit.
_FIGURE = re.compile(
    r"(?<![\w.,/-])(?P<number>\d+[ -]\d+/\d+|\d+/\d+|\d* ?[¼-¾⅛-⅞]|\d*[.,]?\d+)"
    r"(?: ?(?P<unit>''|[\"″”#]|[^\W\d][^\s\d,;()]*))?"
)
_SHORTHAND = {"#": "lb/ft", "lb": "lb/ft", "lbs": "lb/ft", "''": "in", "”": "in"}
#: For Polars: a number after a word, or before one.
_WORD_AND_FIGURE = r"\pL{2}[^\w-]*[\s=:][.,]?\d|\d\S*\s\pL{2}"
#: In a clause with one of these, the figure is a limit.
_NO_READING = ideas_in("nominal limit target required allowed spec reject new норма")
#: In a clause with one of these, a whole number without a unit is a label.
_LABELS = ideas_in("wrench gauge gage tong #")
#: Beside one of `_LABELS`, these say that the figure is about the instrument.
_SET_UP = ideas_in("cal calibrated zeroed block probe")
_CLAUSE_END = re.compile(r"(?i)[;(]|[,.] | (?:[-–—/]|vs\.?|versus|against|by|with|при|против|проти) ")
_DATE = re.compile(r"\d+([-./])\d+\1\d+")
#: The dash in "5.3-5.8 mm".
_RANGE_DASH = re.compile(r"(?<=\d)-(?=\d+[.,]\d)")
_SAME_READING = 0.01
_ADVICE = "which looks like a second reading of {}. It was not judged. Give the worst reading in its column."

#: Each has some rows of a table, a text about those joints, and the words that quote it with its place.
_Remarks = list[tuple[list[int], str, str]]


def remarked_readings(part: Part, binder: Binder, frame: Frame, notes: Notes) -> Iterator[Fault]:
    """The rows of a table for which a remark, a comment or a note gives another reading."""
    columns = {binding.field: binding.column for binding in part.bindings}
    subjects = {_subject(name) for name in binder.judged if name in columns} - {frozenset()}
    in_cells = [_remarks_in(binding.column, subjects) for binding in part.bindings if binding.is_recorded]
    for name in binder.judged:
        spec, subject = binder.fields.get(name), _subject(name)
        if not isinstance(spec, Number) or subject not in subjects:
            continue
        remarks = _notes_on(subject, notes, part)
        if name in columns:
            remarks += _comments_on(columns[name])
        for by_subject in in_cells:
            remarks += by_subject[subject]
        if not remarks:
            continue
        readings = frame[name][part.span]
        reasons = {}
        for rows, text, says in remarks:
            stated = _readings_in(text, spec, part.units.get(name))
            for row in _disagreeing(rows, stated, readings):
                reasons[row] = f"{says}, {_ADVICE.format(name)}"
        if reasons:
            yield Fault(mask_of(reasons, len(part.table)), "", reasons.__getitem__)


def _disagreeing(rows: list[int], stated: list[float], readings: Floats) -> list[int]:
    """The rows that a text does not confirm. One figure that no row has may be about any of them."""
    if not stated:
        return []
    agrees = np.isclose(np.array(stated)[:, None], readings[rows], rtol=_SAME_READING, atol=0)
    if not agrees.any(axis=1).all():
        return rows
    return [row for row, is_confirmed in zip(rows, agrees.any(axis=0), strict=True) if not is_confirmed]


def _subject(field: str) -> frozenset[str]:
    return subject_of(ideas_of(field)) - {"makeup", "error"}


def _notes_on(subject: frozenset[str], notes: Notes, part: Part) -> _Remarks:
    found = []
    for line, rows in notes:
        if rows and subject <= _ideas_of_remark(line.text):
            own = [row - part.start for row in rows if part.start <= row < part.span.stop]
            found.append((own, line.text, line.says))
    return found


def _remarks_in(column: Column, subjects: Collection[frozenset[str]]) -> dict[frozenset[str], _Remarks]:
    """For each subject, the cells that speak of it and hold a figure."""
    rows = column.cells.str.contains(_WORD_AND_FIGURE).fill_null(False).arg_true()
    words = column.cells.gather(rows).str.replace_all(r"\d", "")  # without digits, few are distinct
    found: dict[frozenset[str], _Remarks] = {subject: [] for subject in subjects}
    for subject in subjects:
        wanted = [text for text in words.unique() if subject <= _ideas_of_remark(text)]
        for row in rows.filter(words.is_in(wanted)):
            text = column.cells[row]
            found[subject].append(([row], text, f"{column.label(row)} says {quoted(text)}"))
    return found


def _comments_on(column: Column) -> _Remarks:
    comments = column.table.sheet.markup.comments
    found = []
    for row in np.flatnonzero(column.among(comments)).tolist():
        text = comments[int(column.table.rows[row]), column.position]
        found.append(([row], text, f"The comment on cell {column.address(row)} says {quoted(text)}"))
    return found


def _ideas_of_remark(remark: str) -> frozenset[str]:
    """Beside a figure, UT and WT stand for the wall."""
    return ideas_of(re.sub(r"\b(?:UT|WT)\b", "wall", remark))


def _readings_in(text: str, spec: Number, column_unit: str | None) -> list[float]:
    """The numbers of a text that may be readings of this field, in SI."""
    text = _RANGE_DASH.sub(" to ", _DATE.sub(" ", text))
    values = []
    for clause in _clauses(re.sub(" ?%", " percent", " ".join(text.split()))):
        ideas = ideas_of(clause)
        if ideas & _NO_READING or (ideas & _LABELS and ideas & _SET_UP):
            continue
        for number, own_unit in figures_in(clause):
            is_count_or_label = number.is_integer() and (number < 100 or ideas & _LABELS)
            unit = own_unit or (None if is_count_or_label else column_unit)
            if unit is not None and takes(spec, unit):
                values.append(number * factor_to_si(unit, spec.unit))
    return [value for value in values if is_plausible(value, spec)]


def _clauses(text: str) -> list[str]:
    """The clauses of a remark. "Nominal wall (0.362 in)" is one, and so is "wall 0.362 in (nominal)"."""
    clauses = [""]
    for piece in _CLAUSE_END.split(text):
        is_its_figure = piece.strip()[:1].isdigit() and not re.search(r"\d", clauses[-1])
        if is_its_figure or ideas_of(piece) == {"nominal"}:
            clauses[-1] += f" {piece}"
        else:
            clauses.append(piece)
    return clauses


def figures_in(text: str) -> Iterator[tuple[float, str | None]]:
    """Each number of a text, with the unit after it."""
    for figure in _FIGURE.finditer(text):
        unit = _SHORTHAND.get((figure["unit"] or "").casefold(), figure["unit"] or "").rstrip(".")
        # The comma in 2,500 or 25,000 parts thousands. Any other is a decimal mark.
        typed = re.sub(r"(?<=[1-9]),(?=\d00$)|(?<=\d\d),(?=000$)", "", figure["number"])
        try:
            number = split_value(typed.replace(",", ".").strip())[0]
        except UnitError:
            continue
        if is_unit(unit):
            yield number, unit
        else:
            yield number, "in" if re.search("[/¼-¾⅛-⅞]", typed) else None
