"""The inspector's word around the table: in a title, a remark, a total or another worksheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import polars as pl

from jointcheck.lots.defect_words import (
    CANDIDATES,
    NAMES,
    beside_rejection,
    is_proper_name,
    is_small_print,
    objects,
    refuses_use,
)
from jointcheck.lots.glossary import ideas_in, ideas_of, subject_of
from jointcheck.lots.lot import Part, quoted, row_place
from jointcheck.lots.rejections import PARTS, RESULTS, STANDS
from jointcheck.model.columns import Indices, Mask
from jointcheck.model.rows import Fault
from jointcheck.tables import Sheet, Table

_COVER_ROWS = 300


@dataclass(frozen=True)
class TextLine:
    """One line of a file that is not a joint."""

    place: str
    cells: Sequence[str | None]
    position: Literal["name", "title", "between", "foot", "cover"]
    """A worksheet's name; a row above, between or below a table's joints; or a row of another worksheet."""
    joints: range
    """The lot's rows of which it may speak: those below it in its table, or else all of the table or lot."""
    joint_above: int | None = None
    """The lot's row that stands directly over it."""
    below: Sequence[str | None] = ()
    """The cells under it, if they may be the values of its labels."""

    @property
    def text(self) -> str:
        """Its cells as one line."""
        return " ".join(filter(None, self.cells)).replace("\N{NO-BREAK SPACE}", " ")

    @property
    def says(self) -> str:
        """Its place and its text, to start a sentence."""
        return f"{self.place[0].upper()}{self.place[1:]} says {quoted(self.text)}"


Notes = list[tuple[TextLine, list[int]]]


class FirstReasons:
    """For each row of a lot, the first reason that was given to stop it."""

    def __init__(self, length: int) -> None:
        self._texts: list[str] = []
        self._which = np.full(length, -1, dtype=np.int32)

    def add(self, rows: range, text: str, among: Mask | None = None) -> None:
        """Stop these rows, or those of them that `among` marks."""
        which = self._which[rows.start : rows.stop]
        which[(which < 0) if among is None else (which < 0) & among] = len(self._texts)
        self._texts.append(text)

    def faults(self) -> list[Fault]:
        """One fault for all the rows, or none."""
        rows = self._which >= 0
        return [Fault(rows, "", lambda row: self._texts[self._which[row]])] if rows.any() else []


def lines_around(parts: Sequence[Part], covers: Sequence[Sheet]) -> list[TextLine]:
    """Every line around the tables, and then those of the worksheets without joints."""
    lines: list[TextLine] = []
    for sheet in dict.fromkeys(part.table.sheet for part in parts):
        lines += _of_sheet(sheet, [part for part in parts if part.table.sheet is sheet])
    for sheet in covers:
        lines += _of_cover(sheet, range(parts[-1].span.stop))
    return [line for line in lines if line.text]


def _of_sheet(sheet: Sheet, parts: Sequence[Part]) -> Iterator[TextLine]:
    first = parts[0]
    yield TextLine("the worksheet's name", [sheet.name], "name", range(first.start, parts[-1].span.stop))
    top = first.table.header.start
    for row in range(top):
        below = _cells(sheet, row + 1) if row + 1 < top else ()
        yield TextLine(row_place(sheet, row), _cells(sheet, row), "title", _joints(first), below=below)
    for part in parts:
        yield from _comments_on_headings(part)
    for part, following in zip(parts, [*parts[1:], None], strict=True):
        yield from _under_header(part, following)


def _under_header(part: Part, following: Part | None) -> Iterator[TextLine]:
    """The lines among and below a table's joints. Those below are the title of a table that follows."""
    sheet, rows = part.table.sheet, part.table.rows
    lone = _lone_cells(part.table)
    last_joint = np.setdiff1d(rows[-len(lone) - 1 :], lone).max(initial=-1)
    for row in np.union1d(part.table.skipped, lone).tolist():
        place, cells = row_place(sheet, row), _with_list(sheet, row)
        before = int(np.searchsorted(rows, row))
        above = part.start + before - 1 if before and rows[before - 1] == row - 1 else None
        if row < last_joint:
            yield TextLine(place, cells, "between", _joints(part)[before:], above)
        elif following:
            yield TextLine(place, cells, "title", _joints(following), above)
        else:
            yield TextLine(place, cells, "foot", _joints(part), above)


def _comments_on_headings(part: Part) -> Iterator[TextLine]:
    """The comments that object. The others explain their columns, and state nothing about the joints."""
    sheet, header = part.table.sheet, part.table.header
    for (row, column), text in sheet.markup.comments.items():
        if header.start <= row < header.stop and objects(text):
            place = f"the comment on cell {sheet.address(row, column)}"
            yield TextLine(place, [text], "title", _joints(part))


def _lone_cells(table: Table) -> Indices:
    """The rows that were taken for joints, and hold only one cell that may be a short remark."""
    if table.cells.width < 2 or sum(not cells.has_nulls() for cells in table.cells) > 1:
        return table.rows[:0]
    lone = table.cells.with_row_index("row").filter(pl.sum_horizontal(pl.all().is_not_null()) == 2)
    remarks = lone.filter(pl.coalesce(pl.exclude("row")).str.contains(f'{CANDIDATES}|["#:]|lb|kg/m'))
    return np.asarray(table.rows[remarks["row"].to_numpy()])


def _of_cover(sheet: Sheet, joints: range) -> Iterator[TextLine]:
    """The top of a worksheet without joints, and any later row that may hold a rejection."""
    if sheet.cells.is_empty():
        return
    if objects(sheet.name):
        for row in range(sheet.cells.height):
            cells = _cells(sheet, row)
            if any(cells):
                yield TextLine(row_place(sheet, row), [sheet.name, *cells], "cover", joints)
        return
    may_object = pl.any_horizontal(pl.all().str.contains(CANDIDATES)).fill_null(False)
    wanted = sheet.cells.select(may_object | (pl.int_range(pl.len()) < _COVER_ROWS)).to_series()
    for row in wanted.arg_true():
        yield TextLine(row_place(sheet, row), _with_counts(sheet, row), "cover", joints)


def _with_list(sheet: Sheet, row: int) -> list[str | None]:
    """A row's cells. A caption such as "Rejected joints:" takes the ids that are listed under it."""
    cells = _cells(sheet, row)
    caption = " ".join(filter(None, cells))
    if re.search(r"\d", caption) or not objects(caption):
        return cells
    for below in sheet.cells.slice(row + 1, _COVER_ROWS).iter_rows():
        filled = [cell for cell in below if cell]
        if len(filled) != 1 or not re.search(r"\d", filled[0]):
            break
        cells += filled
    return cells


def _with_counts(sheet: Sheet, row: int) -> list[str | None]:
    """A row's cells. In a row of labels over a row of counts, each label takes its count."""
    cells = _cells(sheet, row)
    below = sheet.cells.row(row + 1) if row + 1 < sheet.cells.height else ()
    if all(count.isdecimal() for count in below if count):
        for position, count in enumerate(below):
            if count and cells[position]:
                cells[position] = f"{cells[position]}: {count}"
    return cells


def _joints(part: Part) -> range:
    return range(part.start, part.span.stop)


def _cells(sheet: Sheet, row: int) -> list[str | None]:
    """A row's cells, and then their comments."""
    comments = (sheet.markup.comments.get((row, column)) for column in range(sheet.cells.width))
    return [*sheet.cells.row(row), *filter(None, comments)]


# What the lines say against the joints.

_WHOLE_LOT = re.compile(
    r"all|whole|entire|lot|batch|rack|string|results?|status|verdict|disposition|conclusion"
    r"|вс[еяі]|ус[іяе]|парти[яи]|партія|результат|заключение|висновок"
)
#: These add nothing to a rejection: "List of rejected joints" says only "rejected".
_FILLER = re.compile(
    r"the|of|is|are|was|were|this|these|following|list|final|overall|inspection|no|joints?|pipes?|rods?|drill"
    r"|casing|collars?|труб\w*|штанг\w*|контроля|список|перечень"
)
#: Before an equals sign, these name what was inspected and not a code.
_INSPECTED = RESULTS | PARTS | ideas_in("lot wall drift hardness connection connections coupling")
_REMARK_LABEL = re.compile(r"(?i)(?:remarks?|notes?|comments?|findings?|примечани\w|примітк\w)\b")
#: The label of a verdict, which by itself rejects nothing.
_EITHER_WAY = re.compile(r"(?i)acc\w* ?/ ?rej\w*|pass\w* ?/ ?fail\w*|год\w+ ?/ ?(?:брак|не ?год\w+)")
_EMPTY_BOX = r"[☐□]|\[ *\]"
_EXCEPT = re.compile(r"(?i)\b(?:except|кроме|крім)\b")
#: A whole number that is no measurement, and no part of an id, a fraction or a date.
_COUNT = re.compile(r"(?<![\w.,/-])\d+(?![\w/\"-]|[.,]\d| ?(?:%|mm|in\b|мм))")
#: "4 of 6 joints accepted", and "Inspected: 6, accepted: 4".
_SUMMARIES = (
    re.compile(
        r"(?i)\b(?P<accepted>\d{1,9}) (?:out )?of (?P<inspected>\d{1,9}) (?:\w+ )?(?:accepted|passed)"
    ),
    re.compile(
        r"(?i)(?:inspected|проверено|перевірено):? (?P<inspected>\d{1,9})\b\D{0,20}"
        r"(?:accepted|годных|годно|придатних):? (?P<accepted>\d{1,9})\W*(?:joints|jts|шт)?\W*$"
    ),
)


def read_remarks(lines: Sequence[TextLine], ids: pl.Series) -> tuple[list[Fault], str]:
    """The rows that the lines stop, and a sentence that quotes a total of rejected joints, if there is one.

    A line that objects stops the joints that it names, or else those that it may speak of.
    """
    texts = pl.Series([line.text for line in lines], dtype=pl.String)
    candidates = [lines[index] for index in texts.str.contains(CANDIDATES).arg_true()]
    objecting = [line for line in candidates if _objections(line)]
    counted = next((f"{line.says}." for line in lines if _falls_short(line.text)), "")
    reasons = FirstReasons(len(ids))
    for line, named in zip(objecting, _joints_named(objecting, ids), strict=True):
        says = f"{line.says}."
        is_exception = _EXCEPT.search(line.text) and objects(_EXCEPT.split(line.text)[0])
        if named and line.position != "name" and not is_exception:
            for row in named:
                reasons.add(range(row, row + 1), f"{says} {STANDS}")
        elif is_small_print(line.text) and not _labels_a_verdict(line):
            continue
        elif _is_count(line):
            counted = counted or says
        else:
            for rows in _joints_meant(line):
                reasons.add(rows, f"{says} It may mean this joint. Write it in the rows that it concerns.")
    return reasons.faults(), counted


def _clauses(line: TextLine) -> Iterator[str]:
    """Each cell, or each label with its value. A label with no value and a proper name say nothing."""
    cells = [_ticked(_EITHER_WAY.sub("Result", cell)) for cell in line.cells if cell]
    while cells:
        text = cells.pop(0)
        if cells and not cells[0].endswith(":") and (text.endswith(":") or cells[0][:1].isdigit()):
            text = f"{text} {cells.pop(0)}"
        label, _, value = text.partition(":")
        is_blank = text.rstrip("_-–— ").endswith(":") and (text != line.text or line.position == "foot")
        if not is_blank and not (ideas_of(label) & NAMES and is_proper_name(value)):
            yield text


def _objections(line: TextLine) -> list[str]:
    return [clause for clause in _clauses(line) if objects(clause)]


def _ticked(text: str) -> str:
    """The text without the choices whose boxes are empty, as "Rejected" is in "☑ Accepted ☐ Rejected"."""
    if re.search(rf"(?:{_EMPTY_BOX}|[☑☒]|\[\S\])$", text):  # each box follows its choice
        return re.sub(rf"\w+ *(?:{_EMPTY_BOX})", "", text)
    return re.sub(rf"(?:{_EMPTY_BOX}) *\w+", "", text)


def _labels_a_verdict(line: TextLine) -> bool:
    """Whether a line is like "Result: rejected" or "MPI = failed". That is never small print."""
    text = _REMARK_LABEL.sub("", line.text).lstrip(": ")
    if ":" not in text.partition("=")[0]:  # or it has another label, such as "Legend:"
        for label, value in re.findall(r"([^;,=]+)=([^;,=]+)", text):
            ideas = ideas_of(label)
            if ideas & _INSPECTED and subject_of(ideas) <= _INSPECTED and objects(value):
                return True
    labels = [re.split(" ?[:=]", clause)[0].casefold() for clause in _objections(line)]
    return any(_WHOLE_LOT.fullmatch(label) for label in labels)


def _falls_short(text: str) -> bool:
    """Whether a summary accepts fewer joints than it inspected."""
    for pattern in _SUMMARIES:
        counts = pattern.search(text)
        if counts:
            return int(counts["accepted"]) < int(counts["inspected"])
    return False


def _is_count(line: TextLine) -> bool:
    """Whether the line gives a number of rejects, as "Scrap: 2" and "6 inspected, 2 rejected" do."""
    continues_a_joint = line.position == "between" and line.joint_above is not None and not line.cells[0]
    if line.position == "name" or continues_a_joint:
        return False
    for clause in _objections(line):
        others = beside_rejection(clause)
        if not _COUNT.search(clause) or any(_WHOLE_LOT.fullmatch(word) for word in others or ()):
            return False
        if others is None and not re.fullmatch(r"[\w ]+:? \d+", clause):
            return False
    return True


def _joints_meant(line: TextLine) -> Iterator[range]:
    """The joints of which a line that names none may speak."""
    is_verdict = is_caption = False
    for clause in _clauses(line):
        others = beside_rejection(clause)
        words = [word for word in others or () if not _FILLER.fullmatch(word)]
        if refuses_use(clause) or (words and _WHOLE_LOT.fullmatch(words[0])):
            is_verdict = True
        if others is not None and not words and line.position != "cover":
            is_caption = True
    is_remark = line.position == "foot" or bool(_REMARK_LABEL.match(line.text))
    if line.joint_above is not None and not line.text.endswith(":"):
        yield range(line.joint_above, line.joint_above + 1)
        if not line.cells[0] and not is_verdict:
            return  # it stands in a column of that joint
        is_remark = is_remark and line.position != "between"
    elif line.position == "between":
        is_remark = True
    if is_verdict or is_caption or is_remark:
        yield line.joints


# The joints that a line names, one by one or as a range.

_THROUGH = r" (?:thru|through|to|по|до) | ?(?:[–—…~]|\.\.+) ?| - "
#: A short number is an id only after one of these words. Elsewhere it is a count.
_NUMBERED = re.compile(
    r"(?:\b(?:joints?|jts?|pipes?|rods?|collars?|serials?|nos?|s/n|труб\w*|штанг\w*)\.?|[#№])"
    rf" ?((?:[#№]? ?\d+(?:, ?| (?:and|и|і|та|&) |-|{_THROUGH})?)+)"
)
#: "101-105", "DP-101 thru DP-105".
_RANGE = re.compile(rf"\d(?:{_THROUGH}|-)[#№]?[^\W\d]*-?\d")
_TOTAL = re.compile("total|accept|итого|всего|разом")
_SHORTEST_BARE_ID = 3


def notes_on_joints(lines: Sequence[TextLine], ids: pl.Series) -> Notes:
    """The lines under or among the joints, each with the rows of the lot that it names."""
    notes = [line for line in lines if line.position in ("between", "foot")]
    return list(zip(notes, _joints_named(notes, ids), strict=True))


def _joints_named(lines: Sequence[TextLine], ids: pl.Series) -> list[list[int]]:
    """For each line, the rows of the lot that it names. With a range in it, those between them too."""
    if not lines:
        return []
    texts = [line.text.lower() for line in lines]
    possible = [_possible_ids(text) for text in texts]
    lowered = ids.str.to_lowercase()
    rows_by_id: dict[str, list[int]] = {}
    for row in lowered.is_in([name for names in possible for name in names]).arg_true():
        rows_by_id.setdefault(lowered[row], []).append(row)
    named = []
    for text, names in zip(texts, possible, strict=True):
        known = names & rows_by_id.keys()
        rows = [row for name in known for row in rows_by_id[name]]
        if rows and _has_range(text, known):
            rows = list(range(min(rows), max(rows) + 1))
        named.append(rows)
    return named


def _has_range(text: str, known: set[str]) -> bool:
    """The hyphen inside an id, as in "12-104", makes no range."""
    for name in sorted(known, key=len, reverse=True):
        text = text.replace(name, "0")
    return bool(_RANGE.search(text))


def _possible_ids(text: str) -> set[str]:
    """Each run of up to three words that has a digit."""
    words = re.findall(r"\w(?:[\w./-]*\w)?", text)
    runs = set(word_runs(words)) | {part for word in words for part in word.split("/")}
    named = {run for run in runs if re.search(r"\d", run)} | _with_prefix(text)
    named -= {run for run in runs if run.isdecimal() and len(run) < _SHORTEST_BARE_ID}
    if not _TOTAL.match(text):
        named.update(re.findall(r"\d+", " ".join(_NUMBERED.findall(text))))
    return named


def _with_prefix(text: str) -> set[str]:
    """The ids of a line that gives their prefix once, as "DP-101 cracked, 103 bent" does."""
    named: set[str] = set()
    for first in re.finditer(r"\b([^\W\d]+-?)(\d+)", text):
        later = re.findall(rf"(?<![\w.])\d{{{len(first[2])}}}(?!\w|[.,]\d)", text[first.end() :])
        named.update(first[1] + number for number in [first[2], *later])
    return named


def word_runs(words: Sequence[str]) -> list[str]:
    """Each run of one, two or three words, since a name may have spaces in it."""
    return [" ".join(words[start : start + count]) for start in range(len(words)) for count in (1, 2, 3)]
