"""The inspector's word in a joint's own row: its cells, their comments, and what is struck out."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

import numpy as np
import polars as pl

from jointcheck.columns import Mask
from jointcheck.engine.rows import Fault
from jointcheck.lots.cells import FAILED_FORMULA, NOT_CALCULATED, Cells
from jointcheck.lots.defect_words import CANDIDATES, approves, objects, plain
from jointcheck.lots.glossary import gist, ideas_in, subject_of
from jointcheck.lots.headings import Binder, Binding, full_heading, unit_of
from jointcheck.lots.origin import DISPOSITION
from jointcheck.lots.vocabulary import ID
from jointcheck.schema.fields import Choice, Flag, Number
from jointcheck.tables import NO_VALUE, Column, Table
from jointcheck.tables.words import is_numeric

STANDS = "The inspector's word stands, so this is not accepted. If that no longer holds, correct the sheet."
NAMES = ideas_in(
    "well lease field rig pad customer client operator company contractor supplier vendor manufacturer yard "
    "location site rack order report job inspector by name скважина куст месторождение заказчик стеллаж "
    "контролер инспектор свердловина кущ родовище замовник інспектор"
)
"""The ideas in a heading or label whose value is the name of a place, a person or a paper."""

_RESULTS = ideas_in(
    "result results status condition cond disposition verdict decision class classification finding "
    "findings remark remarks comment comments inspection test check visual vti mpi mt emi ut ndt nde lpi "
    "dpi blacklight hydro hydrotest straightness drift band результат заключение состояние класс решение "
    "примечание контроль осмотр визуальный вик мпд мпк узк узд висновок стан клас рішення примітка огляд "
    "шаблон"
)
#: With one of these, a heading that names a defect is about the way to look for it.
_PROCEDURE = ideas_in("date method by limit criteria criterion allowed allowance rate дата метод критерий")
#: Alone in a column of results, these reject. Anywhere else they may be initials or a rack.
_CODES = {"r", "f", "rj", "dt", "ds", "wo", "d/t", "d/s", "red", "found", "detected", "positive", "poor"}
_CODES |= {"ind", "+", "pending", "tbd"}
_CODES |= {"обнаружено", "выявлено", "виявлено", "красный", "червоний"}
_OK = ("OK", "Ok", "ok", "ОК", "ACC", "PASS", "Pass")
_GOOD_CODES = ("A", "P", "Y", "G", "YES", "NEW", "I", "II")
_LONGEST_CODE = 3
_PROSE = ideas_in("remark remarks comment comments примечание примітка")
_NO = {"no", "n", "false", "нет", "ні", "немає"}
_NOTHING_FOUND = re.compile(
    r"(?:no|not|none|nothing|не)(?: (?:found|detected|seen|visible|noted|обнаруж\w+|выявл\w+|виявл\w+))?"
    r"|nri|nad|nd|nf|neg|negative|clear|clean|absent|free|отсутств\w+|відсутн\w+|0*[.,]?0+(?: ?\D+)?"
)
_UNREAD_MARKUP = (
    "The workbook has comments or struck-out text, which cannot be read from an xls file "
    "and may reject a joint. Save it as xlsx."
)
_OWN_DISPOSITIONS = ("accept", "reject", "re-inspect")
_LONGEST_QUOTE = 200


def rejections(bindings: Sequence[Binding], read: Mapping[str, Cells], binder: Binder) -> Iterator[Fault]:
    """The rows of a table that the inspector rejects, describes as damaged or has struck out.

    An ignored column is searched too, since leaving a column out must not hide a rejection.
    """
    table = bindings[0].column.table
    objections = list(_objecting_markup(table))
    for binding in bindings:
        if texts := _objecting_texts(binding, read, binder):
            objections.append(Fault(_holding(binding.column, texts), "", partial(says, binding.column)))
    yield from with_advice(objections)
    for binding in bindings:
        column = binding.column
        if binding.field == ID or (binding.is_recorded and _holds_results(column)):
            yield from _uncalculated(column)
    if table.sheet.markup.is_unread:
        yield Fault(np.ones(len(table), dtype=bool), "", _UNREAD_MARKUP)
    yield from _struck_out(table, [one.column for one in bindings if one.field or _holds_results(one.column)])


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
        subject_of(gist(word)) - {"seal", "shoulder"} for word in others
    )
    return is_capitalised and names_no_part and not re.search(r"(?i)rej|scrap|junk|брак|\bnot?\b", text)


def _objecting_texts(binding: Binding, read: Mapping[str, Cells], binder: Binder) -> list[str]:
    """The distinct texts of a column that stop their rows."""
    column, name = binding.column, binding.field or ""
    spec, is_judged = binder.fields.get(name), name in binder.judged
    is_parsed = isinstance(spec, Number) or (is_judged and isinstance(spec, Choice | Flag))
    if is_parsed and name in read and not read[name].faults:
        return []  # every cell was understood, and the rules judge it
    if binding.is_earlier_verdict and column.heading.text != DISPOSITION:
        return []
    candidates = column.cells.filter(column.cells.str.contains(CANDIDATES)).unique()
    texts = [text for text in candidates if objects(text)]
    if binding.is_earlier_verdict:
        return [text for text in texts if text not in _OWN_DISPOSITIONS]
    if gist(column.heading.name) & NAMES and not _holds_results(column):
        texts = [text for text in texts if not is_proper_name(text)]
    may_ask = not name or (isinstance(spec, Flag) and not is_judged)
    if may_ask and (is_against := _test_of_answers(column)):
        texts += filter(is_against, column.cells.drop_nulls().unique())
    return texts


def _test_of_answers(column: Column) -> Callable[[str], bool] | None:
    """For a heading that asks a question, the test of whether an answer is against the joint."""
    heading = full_heading(column)
    ideas = gist(heading)
    if ideas & _PROCEDURE:
        return None
    if objects(heading) and not approves(heading):
        # The depth of a pit is a reading that may be within limits. That of a crack never is.
        is_reading = unit_of(column) is not None and "crack" not in ideas
        return partial(_reports_defect, is_reading=is_reading)
    if unit_of(column):
        return None
    if approves(heading):
        is_flag = column.cells.drop_nulls().is_in(["0", "1"]).all()
        against = _CODES | _NO | ({"0"} if is_flag else set())
        return lambda text: plain(text) in against
    if not ideas & _RESULTS:
        return None
    says_ok = not ideas & _PROSE and column.cells.is_in(_OK).any()
    return partial(_is_adverse_code, among_ok=says_ok)


def _is_adverse_code(text: str, among_ok: bool) -> bool:
    """Where other joints have "OK", any other code is taken for that of a defect."""
    if text.casefold() in _CODES:
        return True
    is_code = text.isalpha() and text.isupper() and len(text) <= _LONGEST_CODE
    return among_ok and is_code and text not in _GOOD_CODES and _reports_defect(text, is_reading=False)


def _reports_defect(text: str, is_reading: bool) -> bool:
    """Under the name of a defect, every answer reports one unless it says that there is none."""
    answer = plain(text).rstrip(".")
    is_blank = text.casefold() in NO_VALUE - {"?"}
    if is_blank or answer in _NO or _NOTHING_FOUND.fullmatch(answer) or approves(text):
        return False
    return not (is_reading and is_numeric(text))


def _holds_results(column: Column) -> bool:
    heading = full_heading(column)
    if unit_of(column) and not objects(heading):
        return False
    return bool(gist(heading) & _RESULTS) or objects(heading) or approves(heading)


def _holding(column: Column, texts: Sequence[str]) -> Mask:
    return column.cells.is_in(texts).fill_null(False).to_numpy()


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
