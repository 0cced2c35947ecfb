"""The inspector's word in a joint's own row: remarks, results, classes, comments and what is struck out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import polars as pl

from jointcheck.engine.frame import Frame
from jointcheck.errors import Message
from jointcheck.lots.cells import FAILED_FORMULA, NOT_CALCULATED
from jointcheck.lots.defect_words import CANDIDATES, NAMES, approves, is_proper_name, objects, plain
from jointcheck.lots.glossary import ideas_in, ideas_of, subject_of
from jointcheck.lots.headings import Binder, full_heading, how_to_map, unit_of
from jointcheck.lots.lot import DISPOSITION, Binding, Part, quoted
from jointcheck.lots.settings import IGNORE
from jointcheck.lots.vocabulary import ID
from jointcheck.model.columns import Labels, Mask, any_of, stretch
from jointcheck.model.fields import Choice, Flag, Number
from jointcheck.model.rows import Fault
from jointcheck.tables import NO_VALUE, Column, Table
from jointcheck.tables.cells import Texts, is_numeric

STANDS = "The inspector's word stands, so this is not accepted. If that no longer holds, correct the sheet."
_UNREAD_MARKUP = (
    "The workbook has comments or struck-out text, which cannot be read from an xls file "
    "and may reject a joint. Save it as xlsx."
)
#: A cell that repeats the one above it, such as -"- or "same".
_DITTO = (
    r"""(?i)^(?:[-–— ]*(?:["“”„«»〃]+|''|//|\|\|)[-–— ]*"""
    r"""|ditto|same|same as .*|(?:as|see) above|то ?же|те саме|теж|аналогично)\.?$"""
)
_OWN_DISPOSITIONS = ("accept", "reject", "re-inspect")


def rejections(part: Part, binder: Binder) -> Iterator[Fault]:
    """The rows of a table that the inspector rejects, describes as damaged or has struck out.

    An ignored column is searched too, since leaving a column out must not hide a rejection.
    """
    table = part.table
    objections = list(_objecting_markup(table))
    unclear: list[Fault] = []
    for binding in part.bindings:
        if _is_understood(binding, binder):
            continue
        column, answers = binding.column, _answers(binding, binder)
        texts = [*_objecting_texts(binding), *answers.against]
        if texts:
            objections.append(Fault(_holding(column, texts), "", partial(_says, column)))
        if not binding.is_ignored:
            unclear += _unclear(column, answers, texts)
    if objections:
        yield from objections
        # The advice is a fault of its own, so that a row with several objections gives it once.
        yield Fault(any_of(fault.rows for fault in objections), "", STANDS)
    yield from unclear
    for binding in part.bindings:
        if binding.field == ID or (binding.is_recorded and _holds_results(binding.column)):
            yield from _uncalculated(binding.column)
    if table.sheet.markup.is_unread:
        yield Fault(np.ones(len(table), dtype=bool), "", _UNREAD_MARKUP)
    yield from _struck_out(part)


def _is_understood(binding: Binding, binder: Binder) -> bool:
    """Whether every cell of a column was read as a value that the rules judge."""
    if not binding.field or binding.values is None:
        return False
    spec = binder.fields[binding.field]
    is_judged_choice = binding.field in binder.judged and isinstance(spec, Choice | Flag)
    return (isinstance(spec, Number) or is_judged_choice) and not binding.faults


def _objecting_texts(binding: Binding) -> list[str]:
    """The distinct texts of a column that reject a joint or describe damage, whatever the heading."""
    column = binding.column
    if binding.is_earlier_verdict and column.heading.text != DISPOSITION:
        return []
    texts = _objecting(column.cells)
    if binding.is_earlier_verdict:
        return [text for text in texts if text not in _OWN_DISPOSITIONS]
    if ideas_of(column.heading.name) & NAMES and not _holds_results(column):
        return [text for text in texts if not is_proper_name(text)]
    return texts


def _objecting(texts: pl.Series) -> list[str]:
    return [text for text in texts.filter(texts.str.contains(CANDIDATES)).unique() if objects(text)]


def _holding(column: Column, texts: Sequence[str]) -> Mask:
    """The rows that hold one of the texts, or repeat it with a ditto mark."""
    cells = column.cells
    if not texts:
        return np.zeros(len(cells), dtype=bool)
    is_ditto = cells.str.contains(_DITTO).fill_null(False)
    if is_ditto.any():
        cells = cells.fill_null("").set(is_ditto, None).forward_fill()
    return cells.is_in(texts).fill_null(False).to_numpy()


def _says(column: Column, row: int) -> str:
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
    """The rows with a comment or a number format that objects."""
    sheet = table.sheet
    sorts = {"comment on": sheet.markup.comments, "number format of": sheet.markup.format_texts}
    for sort, texts in sorts.items():
        objecting = set(_objecting(pl.Series(list(set(texts.values())), dtype=pl.String)))
        reasons = {}
        for (row, position), text in texts.items():
            if text in objecting:
                reasons[row] = f"The {sort} cell {sheet.address(row, position)} says {quoted(text)}."
        yield from _of_sheet_rows(table, reasons)


def _struck_out(part: Part) -> Iterator[Fault]:
    """A struck-out rack number is only a correction, so just the columns that bear on the verdict count."""
    sheet = part.table.sheet
    positions = {one.column.position for one in part.bindings if one.field or _holds_results(one.column)}
    reasons = {}
    for row, position in sorted(sheet.markup.struck, reverse=True):
        if position in positions and row < sheet.cells.height and sheet.cells[row, position]:
            reasons[row] = (
                f"Cell {sheet.address(row, position)}, {quoted(sheet.cells[row, position])}, is struck out. "
                "Delete the row if it is void, or type the cell again without the line."
            )
    return _of_sheet_rows(part.table, reasons)


def _of_sheet_rows(table: Table, reasons: Mapping[int, str]) -> Iterator[Fault]:
    """A fault from the reasons for rows of the sheet, where those rows are joints."""
    if reasons:
        rows = np.isin(table.rows, list(reasons))
        if rows.any():
            yield Fault(rows, "", lambda row: reasons[int(table.rows[row])])


# Short answers, in a column whose heading asks a question such as "Bent?", "Accepted" or "MPI".

#: Under one of these, a plus says that something was found. Under any other, it says that all is well.
_DETECTION = ideas_in("mpi mt emi ut ndt nde lpi dpi blacklight мпд мпк узк узд")
RESULTS = _DETECTION | ideas_in(
    "result results status condition cond disposition dispo disp verdict decision inspection test check "
    "visual vti hydro hydrotest straightness результат заключение состояние решение контроль осмотр "
    "визуальный вик висновок стан рішення огляд"
)
#: These hold free text or a class, so an unknown word in them is no code.
_OPEN_ENDED = ideas_in(
    "class classification band finding findings remark remarks comment comments note notes description "
    "примечание примітка"
)
#: By itself, a part's name stands over its condition.
PARTS = ideas_in("pin box tube pipe rod body thread threads tooljoint seal shoulder face upset weld final")
#: No rule judges these, and their condition is told in words of their own.
_ACCESSORIES = ideas_in(
    "hardband hardbanding hb coating ipc paint stencil protector protectors dope guides покрытие покриття"
)
#: With one of these, a heading is about the way to inspect.
_PROCEDURE = ideas_in(
    "method type level criteria criterion allowed allowance rate limit equipment procedure метод критерий"
)
_SIGNATURE = ideas_in("date by дата")
#: "P/F", "A/R", "Meets spec".
_ASKS_IF_GOOD = re.compile(r"\b(?:p ?/ ?f|a ?/ ?r|г ?/ ?б|meets?|шаблон\w*)\b")
_ASKS_FOR_MARK = re.compile(r"(?:accept(?:ed)?|pass(?:ed)?|(?:\w+ )?ok|годен|годна|придатна)\??")
_OK = ("OK", "Ok", "ok", "ACC", "Acc", "PASS", "Pass", "pass")

_YES = {"yes", "y", "true", "1", "да", "так", "a", "p", "g", "г", "✓", "✔", "√", "☑", "✅"}
_NO = {"no", "n", "false", "нет", "ні", "немає"}
#: Under a heading that asks for a result, these reject. Anywhere else they may be initials or a rack.
_CODES = {"r", "f", "rj", "dt", "ds", "td", "sd", "wo", "d/t", "d/s", "red", "found", "detected"}
_CODES |= {"positive", "poor", "ind", "pending", "tbd"}
_CODES |= {"б", "обнаружено", "выявлено", "виявлено", "красный", "червоний"}
#: "None found", "NRI", "0 mm", "refaced".
_NOTHING_FOUND = re.compile(
    r"(?:no|not|none|nothing|не)(?: (?:found|detected|seen|visible|noted|обнаруж\w+|выявл\w+|виявл\w+))?"
    r"|nri|nad|ndf?|nsi|nf|n/r|neg|negative|clear|clean|absent|free|отсутств\w+|відсутн\w+"
    r"|0*[.,]?0+(?: ?\D+)?|re ?(?:faced|threaded|paired|worked)|straightened|без (?:замечаний|зауважень)"
    r"|б/д|не обн|отс|дно|[☐□]"
)
_HARMLESS = re.compile(
    r"(?:like )?new|used|fair|excellent|normal|prem(?:ium)?(?: class)?|(?:class )?(?:[12]|ii?)|done"
    r"|cleaned|completed?|inspected|checked|tested|ready|rtu|rfu|удовл\w*|задовіл\w*|нов\w+|б/у"
)
_ABBREVIATIONS = ("n/a", "n/r", "б/д")
_NUMBER = r"^[-+]?[\d.,]*\d(?:$|[^\d.,])"


@dataclass(frozen=True)
class _Answers:
    """The distinct answers of a column that stop their joints."""

    against: list[str] = field(default_factory=list)
    """Those that reject the joint or report a defect."""
    unknown: list[str] = field(default_factory=list)
    """Those that we do not know, where other joints have a good result."""
    wants_mark: bool = False
    """The accepted joints are marked, so a blank is not accepted."""


def _answers(binding: Binding, binder: Binder) -> _Answers:
    """A column's cells as the answers to its heading. A heading that asks nothing stops no joint.

    Only a column that no rule judges is read in this way.
    """
    column, name = binding.column, binding.field or ""
    is_unjudged_flag = isinstance(binder.fields.get(name), Flag) and name not in binder.judged
    if binding.is_earlier_verdict or (name and not is_unjudged_flag):
        return _Answers()
    heading = full_heading(column)
    ideas = ideas_of(heading)
    asks_if_good = approves(heading) or bool(_ASKS_IF_GOOD.search(plain(heading)))
    if objects(heading) and not asks_if_good:
        return _Answers() if ideas & _PROCEDURE else _defects_reported(column, ideas)
    if ideas & (_SIGNATURE | _ACCESSORIES):
        return _Answers()
    if asks_if_good:
        return _results(column, asks_if_good=True)
    if ideas & _OPEN_ENDED:
        return _codes(column)
    names_a_part = ideas & PARTS and subject_of(ideas) <= PARTS
    if not ideas & _PROCEDURE and (ideas & RESULTS or names_a_part):
        return _results(column, asks_if_good=False)
    return _codes(column) if column.cells.is_in(_OK).any() else _Answers()


def _holds_results(column: Column) -> bool:
    """Whether a column's heading shows that it bears on a joint's disposition."""
    heading = full_heading(column)
    if unit_of(column) and not objects(heading):
        return False
    return bool(ideas_of(heading) & (RESULTS | _OPEN_ENDED)) or objects(heading) or approves(heading)


def _codes(column: Column) -> _Answers:
    codes = column.cells.filter(column.cells.str.to_lowercase().is_in(_CODES))
    return _Answers(codes.unique().to_list())


def _defects_reported(column: Column, ideas: frozenset[str]) -> _Answers:
    """Under the name of a defect, every answer reports one unless it says that there is none."""
    # The depth of a pit is a reading that may be within limits. That of a crack never is.
    is_reading = unit_of(column) is not None and "crack" not in ideas
    against = []
    for text in column.cells.drop_nulls().unique():
        if not (_denies_defect(text) or approves(text) or (is_reading and is_numeric(text))):
            against.append(text)
    return _Answers(against)


def _denies_defect(text: str) -> bool:
    """Whether an answer is "none" or the like. "No/No" answers for both ends."""
    answer = plain(text).rstrip(".")
    if text.casefold() in NO_VALUE - {"?"} or answer in _NO or _NOTHING_FOUND.fullmatch(answer):
        return True
    return "/" in answer and all(_denies_defect(part) for part in answer.split("/"))


def _results(column: Column, asks_if_good: bool) -> _Answers:
    """Once some joints have a good result, only an answer that we know to be good lets a joint through."""
    heading = full_heading(column)
    answers = {text: plain(text).strip(". ") or "-" for text in _words_in(column)}
    yes, no = set(_YES), set(_CODES)
    if asks_if_good:
        no |= _NO | {"0", "nd", "n/d"}  # ND is "no drift" here
    if ideas_of(heading) & _DETECTION and not asks_if_good:
        no.add("+")
    elif "+" in answers:
        yes.add("+")
        no.add("-")

    good = {text for text, answer in answers.items() if answer in yes or approves(text)}
    if asks_if_good and not good:
        good = {text for text, answer in answers.items() if answer in ("x", "х")}  # as a tick
    wants_mark = bool(good and _ASKS_FOR_MARK.fullmatch(plain(heading)))

    against, unknown = [], []
    for text, answer in answers.items():
        ends = {part.strip() for part in answer.split("/")}  # "OK/DT" answers for both
        if answer in no or (ends & no and answer not in _ABBREVIATIONS):
            against.append(text)
        elif good and text not in good and not _is_harmless(text, answer, wants_mark):
            unknown.append(text)
    return _Answers(against, unknown, wants_mark)


def _is_harmless(text: str, answer: str, wants_mark: bool) -> bool:
    """Among good results, "No" may mean "no defects" as well as "not good"."""
    if answer in ("no", "n", "false", "0") or (wants_mark and answer in ("-", "☐", "□")):
        return False
    return _denies_defect(text) or bool(_HARMLESS.fullmatch(answer))


def _words_in(column: Column) -> list[str]:
    """The distinct cells, without readings. A column of 0 and 1 holds answers."""
    cells = column.cells.drop_nulls()
    if not (cells.is_in(["0", "1"]).all() and unit_of(column) is None):
        cells = cells.filter(~cells.str.contains(_NUMBER))
    return cells.unique().to_list()


def _unclear(column: Column, answers: _Answers, objecting: Sequence[str]) -> Iterator[Fault]:
    """The rows whose result may be good or bad. The user settles it, so `ignore` lifts these."""
    fix = Message("If the column does not bear on the verdict, leave it out", how_to_map(column, IGNORE), ".")
    unknown = [text for text in answers.unknown if text not in objecting]
    if unknown:
        advice = " Other joints have a good result there, and this is not known as one. Write OK. "
        yield Fault(_holding(column, unknown), "", lambda row: Message(_says(column, row), advice, fix))
    if answers.wants_mark and column.cells.has_nulls():
        blank = " is blank, where other joints are marked as accepted. Fill it in. "
        yield Fault(column.cells.is_null().to_numpy(), "", lambda row: Message(column.label(row), blank, fix))


# The class that the inspector gave a joint, or the paint band that stands for it.

_REQUIRED = "required_class"
_CLASS = ideas_in("class classification cl кл")
_PAINT = ideas_in("band bands paint color colour цвет колір")
#: A class by its number, as in "2", "Class II", "3rd" or "2-й класс".
_NUMBERED = re.compile(
    r"(?:class|cl|c|кл|класс?)?[. -]*([1-5]|i{1,3}|iv|v)(?:[.,]0|st|nd|rd|th|-?[иы]?й)?(?: .*|\.)?"
)
_SCRAP = 4
#: The paint bands of used drill pipe: yellow is class 2, orange is class 3 and red is scrap.
_BANDS = {
    r"yellow|^\d ?y$|ж[её]лт|жовт": 1,
    r"orange|^\d ?o$|оранж|помаранч": 2,
    r"\bred\b|^\d ?r$|красн|червон": _SCRAP,
}
_ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4, "v": 5}


def lower_classes(part: Part, frame: Frame) -> Iterator[Fault]:
    """The rows that a class or a paint band puts below the required one, or below every class of their kind.

    A kind has classes if it has the choice `required_class`, whose options go from the best to the worst.
    """
    spec = frame.scope.fields.get(_REQUIRED)
    if not isinstance(spec, Choice):
        return
    in_use = frame.derive(_REQUIRED).values
    ranks = in_use.map(spec.options.index) if isinstance(in_use, Labels) else np.array([np.nan])
    required = stretch(ranks, len(frame))[part.span]
    for binding in part.bindings:
        if binding.field or binding.is_earlier_verdict:
            continue
        ideas = ideas_of(full_heading(binding.column))
        is_paint = bool(ideas & _PAINT) and not ideas & {"coating", "grade", "hard", "protector"}
        if not (ideas & _CLASS or is_paint):
            continue
        texts, codes = Texts.distinct(binding.column.cells)
        if ideas & _CLASS:
            given = np.array([_rank_of_class(text or "", spec) for text in texts])[codes]
        else:
            given = np.array([_rank_of_paint(text or "") for text in texts])[codes]
        rows = given > np.fmin(required, len(spec.options) - 1)
        if rows.any():
            yield Fault(rows, "", partial(_says, binding.column))
            yield Fault(rows, "", STANDS)


def _rank_of_class(text: str, spec: Choice) -> int:
    """A class's place among the options, from zero. Class 1, and any text that is no class, come first."""
    try:
        return spec.options.index(spec.parse(text))
    except ValueError:
        pass
    text = text.casefold().replace("і", "i")  # Roman numerals get typed with a Ukrainian letter
    numbered = _NUMBERED.fullmatch(text)
    if numbered:
        return int(_ROMAN.get(numbered[1], numbered[1])) - 1
    return _SCRAP if text in ("s", "x") else _rank_of_paint(text)


def _rank_of_paint(text: str) -> int:
    """The place of the class that a paint band stands for, as in "Yellow" or "1Y"."""
    ranks = [rank for colour, rank in _BANDS.items() if re.search(colour, text.casefold())]
    return max(ranks, default=0)
