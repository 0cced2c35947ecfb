"""The inspector's word in a joint's own row: its cells, their comments, and what is struck out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import polars as pl

from jointcheck.errors import Message
from jointcheck.lots.answers import Answers, holds_results, read_answers
from jointcheck.lots.cells import FAILED_FORMULA, NOT_CALCULATED, Cells
from jointcheck.lots.defect_words import CANDIDATES, objects
from jointcheck.lots.headings import Binder, Binding, how_to_map
from jointcheck.lots.lot import DISPOSITION
from jointcheck.lots.settings import IGNORE
from jointcheck.lots.vocabulary import ID
from jointcheck.model.columns import Mask
from jointcheck.model.fields import Choice, Flag, Number
from jointcheck.model.rows import Fault
from jointcheck.tables import Column, Table
from jointcheck.tables.glossary import ideas_in, ideas_of, subject_of

STANDS = "The inspector's word stands, so this is not accepted. If that no longer holds, correct the sheet."
NAMES = ideas_in(
    "well lease field rig pad customer client operator company contractor supplier vendor manufacturer yard "
    "location site rack order report job inspector by name скважина куст месторождение заказчик стеллаж "
    "контролер инспектор свердловина кущ родовище замовник інспектор"
)
"""The ideas in a heading or label whose value is the name of a place, a person or a paper."""

_UNREAD_MARKUP = (
    "The workbook has comments or struck-out text, which cannot be read from an xls file "
    "and may reject a joint. Save it as xlsx."
)
_DITTO = (
    r"""(?i)^(?:[-–— ]*(?:["“”„«»〃]+|''|//|\|\|)[-–— ]*"""
    r"""|ditto|same|same as .*|(?:as|see) above|то ?же|те саме|теж|аналогично)\.?$"""
)
_OWN_DISPOSITIONS = ("accept", "reject", "re-inspect")
_LONGEST_QUOTE = 200


def rejections(bindings: Sequence[Binding], read: Mapping[str, Cells], binder: Binder) -> Iterator[Fault]:
    """The rows of a table that the inspector rejects, describes as damaged or has struck out.

    An ignored column is searched too, since leaving a column out must not hide a rejection.
    """
    table = bindings[0].column.table
    objections = list(_objecting_markup(table))
    unclear: list[Fault] = []
    for binding in bindings:
        if _is_understood(binding, read, binder):
            continue
        column, answers = binding.column, _answers(binding, binder)
        if texts := [*_objecting_texts(binding), *answers.against]:
            objections.append(Fault(_holding(column, texts), "", partial(says, column)))
        if not binding.is_ignored:
            unclear += _unclear(column, answers, texts)
    yield from with_advice(objections)
    yield from unclear
    for binding in bindings:
        column = binding.column
        if binding.field == ID or (binding.is_recorded and holds_results(column)):
            yield from _uncalculated(column)
    if table.sheet.markup.is_unread:
        yield Fault(np.ones(len(table), dtype=bool), "", _UNREAD_MARKUP)
    yield from _struck_out(table, [one.column for one in bindings if one.field or holds_results(one.column)])


def with_advice(objections: Sequence[Fault]) -> list[Fault]:
    """The faults, and one more that says what to do, so that a row with several says it once."""
    if not objections:
        return []
    return [*objections, Fault(np.any([fault.rows for fault in objections], axis=0), "", STANDS)]


def quoted(text: str) -> str:
    """A user's text for a message: on one line, cut short, and in quotation marks."""
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= _LONGEST_QUOTE else f'"{text[:_LONGEST_QUOTE]}…"'


def is_proper_name(text: str) -> bool:
    """Whether a text is written like "Bent Creek 4H", and not like a remark on a joint."""
    words = re.findall(r"[^\W\d]{2,}", text)
    others = [word for word in words if not objects(word)]
    is_capitalised = all(word[0].isupper() for word in words) and objects(" ".join(words))
    has_initial = re.search(r"\b[A-ZА-Я]\.", text)
    names_no_part = bool(others or has_initial) and all(
        subject_of(ideas_of(word)) - {"seal", "shoulder"} for word in others
    )
    return is_capitalised and names_no_part and not re.search(r"(?i)rej|scrap|junk|брак|\bnot?\b", text)


def _objecting_texts(binding: Binding) -> list[str]:
    """The distinct texts of a column that reject a joint or describe damage, whatever the heading."""
    column = binding.column
    if binding.is_earlier_verdict and column.heading.text != DISPOSITION:
        return []
    candidates = column.cells.filter(column.cells.str.contains(CANDIDATES)).unique()
    texts = [text for text in candidates if objects(text)]
    if binding.is_earlier_verdict:
        return [text for text in texts if text not in _OWN_DISPOSITIONS]
    if ideas_of(column.heading.name) & NAMES and not holds_results(column):
        return [text for text in texts if not is_proper_name(text)]
    return texts


def _is_understood(binding: Binding, read: Mapping[str, Cells], binder: Binder) -> bool:
    """Whether every cell of a column was read as a value that the rules judge."""
    name = binding.field or ""
    spec = binder.fields.get(name)
    is_parsed = isinstance(spec, Number) or (name in binder.judged and isinstance(spec, Choice | Flag))
    return is_parsed and name in read and not read[name].faults


def _answers(binding: Binding, binder: Binder) -> Answers:
    """Only a column that no rule judges is read as the answers to its heading."""
    name = binding.field or ""
    is_unjudged_flag = isinstance(binder.fields.get(name), Flag) and name not in binder.judged
    if binding.is_earlier_verdict or (name and not is_unjudged_flag):
        return Answers()
    return read_answers(binding.column)


def _unclear(column: Column, answers: Answers, objecting: Sequence[str]) -> Iterator[Fault]:
    """The rows whose result may be good or bad. The user settles it, so `ignore` lifts these."""
    leave_out = Message(
        "If the column does not bear on the verdict, leave it out", how_to_map(column, IGNORE), "."
    )
    if unknown := [text for text in answers.unknown if text not in objecting]:
        advice = " Other joints have a good result there, and this is not known as one. Write OK. "
        yield Fault(_holding(column, unknown), "", lambda row: Message(says(column, row), advice, leave_out))
    if answers.wants_mark and column.cells.has_nulls():
        reason = " is blank, where other joints are marked as accepted. Fill it in. "
        yield Fault(
            column.cells.is_null().to_numpy(), "", lambda row: Message(column.label(row), reason, leave_out)
        )


def _holding(column: Column, texts: Sequence[str]) -> Mask:
    """The rows that hold one of the texts, or repeat it with a ditto mark."""
    cells = column.cells
    if not texts:
        return np.zeros(len(cells), dtype=bool)
    is_ditto = cells.str.contains(_DITTO).fill_null(False)
    if is_ditto.any():
        cells = cells.fill_null("").set(is_ditto, None).forward_fill()
    return cells.is_in(texts).fill_null(False).to_numpy()


def says(column: Column, row: int) -> str:
    """The reason for a row that this column's cell stops."""
    return f"{column.label(row)} says {quoted(column.cells[row])}."


def _uncalculated(column: Column) -> Iterator[Fault]:
    """A formula in a column of results may be the one that says "REJ"."""
    sheet = column.table.sheet
    if sheet.stored_as_number is None:
        return  # a text file has no formulas
    errors = column.cells.filter(column.cells.str.starts_with("#")).unique()
    rows = _holding(column, [text for text in errors if FAILED_FORMULA.fullmatch(text)])
    rows = rows | column.among(sheet.markup.uncalculated)
    if rows.any():
        yield Fault(rows, "", lambda row: f"{column.label(row)}: {NOT_CALCULATED}")


def _objecting_markup(table: Table) -> Iterator[Fault]:
    sheet = table.sheet
    sorts = {"comment on": sheet.markup.comments, "number format of": sheet.markup.format_texts}
    for sort, texts in sorts.items():
        distinct = pl.Series(list(set(texts.values())), dtype=pl.String)
        objecting = set(filter(objects, distinct.filter(distinct.str.contains(CANDIDATES))))
        reasons = {
            place[0]: f"The {sort} cell {sheet.address(*place)} says {quoted(text)}."
            for place, text in texts.items()
            if text in objecting
        }
        yield from _of_sheet_rows(table, reasons)


def _struck_out(table: Table, columns: Sequence[Column]) -> Iterator[Fault]:
    """A struck-out rack number is only a correction, so just the columns that bear on the verdict count."""
    sheet = table.sheet
    positions = {column.position for column in columns}
    reasons = {}
    for row, position in sorted(sheet.markup.struck, reverse=True):
        if position in positions and row < sheet.cells.height and (text := sheet.cells[row, position]):
            reasons[row] = (
                f"Cell {sheet.address(row, position)}, {quoted(text)}, is struck out. "
                "Delete the row if it is void, or type the cell again without the line."
            )
    yield from _of_sheet_rows(table, reasons)


def _of_sheet_rows(table: Table, reasons: Mapping[int, str]) -> Iterator[Fault]:
    """A fault from the reasons for rows of the sheet, where those rows are joints."""
    if reasons and (rows := np.isin(table.rows, list(reasons))).any():
        yield Fault(rows, "", lambda row: reasons[int(table.rows[row])])
