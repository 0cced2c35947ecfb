"""The inspector's word outside the joints' own rows: in a title, a remark, a total or another worksheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from jointcheck.lots.asides import Aside, Reasons
from jointcheck.lots.defect_words import CANDIDATES, beside_rejection, objects, refuses_use
from jointcheck.lots.named_joints import joints_named
from jointcheck.lots.rejections import NAMES, STANDS, is_proper_name, quoted
from jointcheck.lots.small_print import is_small_print
from jointcheck.model.rows import Fault
from jointcheck.tables.glossary import ideas_of

_WHOLE_LOT = re.compile(
    r"all|whole|entire|lot|batch|rack|string|results?|status|verdict|disposition|conclusion"
    r"|вс[еяі]|ус[іяе]|парти[яи]|партія|результат|заключение|висновок"
)
_IDLE = re.compile(
    r"the|of|is|are|was|were|this|these|following|list|final|overall|inspection|no|joints?|pipes?|rods?|drill"
    r"|casing|collars?|труб\w*|штанг\w*|контроля|список|перечень"
)
_REMARK_LABEL = re.compile(r"(?i)(?:remarks?|notes?|comments?|findings?|примечани\w|примітк\w)\b")
#: The label of a verdict, which by itself rejects nothing.
_EITHER_WAY = re.compile(r"(?i)acc\w* ?/ ?rej\w*|pass\w* ?/ ?fail\w*|год\w+ ?/ ?(?:брак|не ?год\w+)")
_EMPTY_BOX = r"[☐□]|\[ *\]"
_EXCEPT = re.compile(r"(?i)\b(?:except|кроме|крім)\b")
_SUMMARIES = (
    re.compile(
        r"(?i)\b(?P<accepted>\d{1,9}) (?:out )?of (?P<inspected>\d{1,9}) (?:\w+ )?(?:accepted|passed)"
    ),
    re.compile(
        r"(?i)(?:inspected|проверено|перевірено):? (?P<inspected>\d{1,9})\b\D{0,20}"
        r"(?:accepted|годных|годно|придатних):? (?P<accepted>\d{1,9})\W*(?:joints|jts|шт)?\W*$"
    ),
)


@dataclass(frozen=True)
class Remarks:
    """What the lines around a lot say against its joints."""

    faults: Sequence[Fault]
    counted_rejects: str
    """A sentence that quotes a total of rejected joints, if there is one."""


def read_remarks(asides: Sequence[Aside], ids: pl.Series) -> Remarks:
    """A line that objects stops the joints that it names, or else those that it may speak of."""
    texts = pl.Series([aside.text for aside in asides], dtype=pl.String)
    objecting = [asides[index] for index in texts.str.contains(CANDIDATES).arg_true()]
    objecting = [aside for aside in objecting if any(map(objects, _clauses(aside)))]
    counted = next((_says(aside) for aside in asides if _falls_short(aside.text)), "")
    if not objecting:
        return Remarks([], counted)
    reasons = Reasons(len(ids))
    for aside, named in zip(objecting, joints_named([one.text for one in objecting], ids), strict=True):
        says = _says(aside)
        is_exception = _EXCEPT.search(aside.text) and objects(_EXCEPT.split(aside.text)[0])
        if named and aside.position != "name" and not is_exception:
            for row in named:
                reasons.add(range(row, row + 1), f"{says} {STANDS}")
        elif _is_small_print(aside):
            continue
        elif _is_count(aside):
            counted = counted or says
        else:
            for rows in _joints_meant(aside):
                reasons.add(rows, f"{says} It may mean this joint. Write it in the rows that it concerns.")
    return Remarks(reasons.faults(), counted)


def _clauses(aside: Aside) -> Iterator[str]:
    """Each cell, or each label with its value. A label with no value and a proper name say nothing."""
    cells = [_ticked(_EITHER_WAY.sub("Result", cell)) for cell in aside.cells if cell]
    while cells:
        text = cells.pop(0)
        if cells and not cells[0].endswith(":") and (text.endswith(":") or cells[0][:1].isdigit()):
            text = f"{text} {cells.pop(0)}"
        label, _, value = text.partition(":")
        is_blank = text.rstrip("_-–— ").endswith(":") and (text != aside.text or aside.position == "foot")
        if not is_blank and not (ideas_of(label) & NAMES and is_proper_name(value)):
            yield text


def _is_small_print(aside: Aside) -> bool:
    """A verdict on the lot is never small print, whatever reason it gives."""
    labels = (re.split(" ?[:=]", clause)[0].casefold() for clause in _clauses(aside) if objects(clause))
    return is_small_print(aside.text) and not any(map(_WHOLE_LOT.fullmatch, labels))


def _ticked(text: str) -> str:
    """The text without the choices whose boxes are empty, as "Rejected" is in "☑ Accepted ☐ Rejected"."""
    if re.search(rf"(?:{_EMPTY_BOX}|[☑☒]|\[\S\])$", text):  # each box follows its choice
        return re.sub(rf"\w+ *(?:{_EMPTY_BOX})", "", text)
    return re.sub(rf"(?:{_EMPTY_BOX}) *\w+", "", text)


def _falls_short(text: str) -> bool:
    """Whether a summary accepts fewer joints than it inspected."""
    for pattern in _SUMMARIES:
        if counts := pattern.search(text):
            return int(counts["accepted"]) < int(counts["inspected"])
    return False


def _says(aside: Aside) -> str:
    return f"{aside.label} says {quoted(aside.text)}."


def _is_count(aside: Aside) -> bool:
    """Whether the line gives a number of rejects, as "Scrap: 2" and "6 inspected, 2 rejected" do."""
    if aside.position == "name":
        return False
    is_continuation = aside.joint_above is not None and not aside.cells[0]
    for clause in filter(objects, _clauses(aside)):
        others = beside_rejection(clause)
        has_count = re.search(r"(?<![\w.,/-])\d+(?![\w/\"-]|[.,]\d| ?(?:%|mm|in\b|мм))", clause)
        if not has_count or any(map(_WHOLE_LOT.fullmatch, others or ())):
            return False
        if others is None and not re.fullmatch(r"[\w ]+:? \d+", clause):
            return False
    return not (is_continuation and aside.position == "between")


def _joints_meant(aside: Aside) -> Iterator[range]:
    """The joints of which a line that names none may speak."""
    others = [beside_rejection(clause) for clause in _clauses(aside)]
    words = [[word for word in one if not _IDLE.fullmatch(word)] for one in others if one is not None]
    is_verdict = any(one and _WHOLE_LOT.fullmatch(one[0]) for one in words)
    is_verdict = is_verdict or any(map(refuses_use, _clauses(aside)))
    is_caption = [] in words and aside.position != "cover"
    is_remark = aside.position == "foot" or bool(_REMARK_LABEL.match(aside.text))
    if aside.joint_above is not None and not aside.text.endswith(":"):
        yield range(aside.joint_above, aside.joint_above + 1)
        if not aside.cells[0] and not is_verdict:
            return  # it stands in a column of that joint
        is_remark = is_remark and aside.position != "between"
    elif aside.position == "between":
        is_remark = True
    if is_verdict or is_caption or is_remark:
        yield aside.joints
