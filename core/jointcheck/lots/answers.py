"""The short answers in a column whose heading asks a question, such as "Bent?", "Accepted" or "MPI"."""

import re
from dataclasses import dataclass, field

from jointcheck.lots.defect_words import approves, objects, plain
from jointcheck.lots.headings import full_heading, unit_of
from jointcheck.tables import NO_VALUE, Column
from jointcheck.tables.cells import is_numeric
from jointcheck.tables.glossary import ideas_in, ideas_of, subject_of

#: Under one of these, a plus says that something was found. Under any other, it says that all is well.
_DETECTION = ideas_in("mpi mt emi ut ndt nde lpi dpi blacklight мпд мпк узк узд")
_RESULTS = _DETECTION | ideas_in(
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
_PARTS = ideas_in("pin box tube pipe rod body thread threads tooljoint seal shoulder face upset weld final")
#: No rule judges these, and their condition is told in words of their own.
_ACCESSORIES = ideas_in(
    "hardband hardbanding hb coating ipc paint stencil protector protectors dope guides покрытие покриття"
)
#: With one of these, a heading is about the way to inspect.
_PROCEDURE = ideas_in(
    "method type level criteria criterion allowed allowance rate limit equipment procedure метод критерий"
)
_SIGNATURE = ideas_in("date by дата")
_ASKS_IF_GOOD = re.compile(r"\b(?:p ?/ ?f|a ?/ ?r|г ?/ ?б|meets?|шаблон\w*)\b")
_ASKS_FOR_MARK = re.compile(r"(?:accept(?:ed)?|pass(?:ed)?|(?:\w+ )?ok|годен|годна|придатна)\??")
_OK = ("OK", "Ok", "ok", "ACC", "Acc", "PASS", "Pass", "pass")

_YES = {"yes", "y", "true", "1", "да", "так", "a", "p", "g", "г", "✓", "✔", "√", "☑", "✅"}
_NO = {"no", "n", "false", "нет", "ні", "немає"}
#: Under a heading that asks for a result, these reject. Anywhere else they may be initials or a rack.
_CODES = {"r", "f", "rj", "dt", "ds", "td", "sd", "wo", "d/t", "d/s", "red", "found", "detected"}
_CODES |= {"positive", "poor", "ind", "pending", "tbd"}
_CODES |= {"б", "обнаружено", "выявлено", "виявлено", "красный", "червоний"}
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
class Answers:
    """The distinct answers of a column that stop their joints."""

    against: list[str] = field(default_factory=list)
    """Those that reject the joint or report a defect."""
    unknown: list[str] = field(default_factory=list)
    """Those that we do not know, where other joints have a good result."""
    wants_mark: bool = False
    """The accepted joints are marked, so a blank is not accepted."""


def read_answers(column: Column) -> Answers:
    """Read a column's cells as the answers to its heading. A heading that asks nothing stops no joint."""
    heading = full_heading(column)
    ideas = ideas_of(heading)
    asks_if_good = approves(heading) or bool(_ASKS_IF_GOOD.search(plain(heading)))
    if objects(heading) and not asks_if_good:
        return Answers() if ideas & _PROCEDURE else _defects_reported(column, ideas)
    if ideas & (_SIGNATURE | _ACCESSORIES):
        return Answers()
    if asks_if_good:
        return _results(column, asks_if_good=True)
    if ideas & _OPEN_ENDED:
        return _codes(column)
    if not ideas & _PROCEDURE and (ideas & _RESULTS or _names_a_part(heading)):
        return _results(column, asks_if_good=False)
    if column.cells.is_in(_OK).any():
        return _codes(column)
    return Answers()


def holds_results(column: Column) -> bool:
    """Whether a column's heading shows that it bears on a joint's disposition."""
    heading = full_heading(column)
    if unit_of(column) and not objects(heading):
        return False
    return bool(ideas_of(heading) & (_RESULTS | _OPEN_ENDED)) or objects(heading) or approves(heading)


def _names_a_part(heading: str) -> bool:
    ideas = ideas_of(heading)
    return bool(ideas & _PARTS) and subject_of(ideas) <= _PARTS


def _codes(column: Column) -> Answers:
    codes = column.cells.filter(column.cells.str.to_lowercase().is_in(_CODES))
    return Answers(codes.unique().to_list())


def _defects_reported(column: Column, ideas: frozenset[str]) -> Answers:
    """Under the name of a defect, every answer reports one unless it says that there is none."""
    # The depth of a pit is a reading that may be within limits. That of a crack never is.
    is_reading = unit_of(column) is not None and "crack" not in ideas
    against = []
    for text in column.cells.drop_nulls().unique():
        if not (_denies_defect(text) or approves(text) or (is_reading and is_numeric(text))):
            against.append(text)
    return Answers(against)


def _denies_defect(text: str) -> bool:
    """Whether an answer is "none" or the like. "No/No" answers for both ends."""
    answer = plain(text).rstrip(".")
    if text.casefold() in NO_VALUE - {"?"} or answer in _NO or _NOTHING_FOUND.fullmatch(answer):
        return True
    return "/" in answer and all(_denies_defect(part) for part in answer.split("/"))


def _results(column: Column, asks_if_good: bool) -> Answers:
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
    return Answers(against, unknown, wants_mark)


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
