"""What differs between two findings, two files or two sets of packs, in words."""

import math
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.files.documents import read_document
from jointcheck.packs.pack import is_pack_path
from jointcheck.reports.evidence import PackCopy, PacksRecord, digest
from jointcheck.reports.record import FindingRecord, ResultsFormat, WorkingRecord
from jointcheck.signoff.records import rules_in

RELATIVE_TOLERANCE = 1e-6
_ABSOLUTE_TOLERANCE = 1e-9
"""In the finding's unit, for a value that is zero but for rounding."""

_K = TypeVar("_K", bound=Hashable)
_V = TypeVar("_V")
_Row = tuple[str, str]
"""Its place and its text."""


@dataclass(frozen=True)
class Change:
    """One difference. `old` is None for something added, and `new` for something removed."""

    place: str
    old: str | None
    new: str | None

    def __str__(self) -> str:
        if self.old is None:
            return f"{self.place}: added ({self.new})"
        if self.new is None:
            return f"{self.place}: removed ({self.old})"
        return f"{self.place}: {self.old} → {self.new}"


def paired(
    old: Iterable[tuple[_K, _V]], new: Iterable[tuple[_K, _V]]
) -> Iterator[tuple[_K, _V | None, _V | None]]:
    """Values side by side, by key. Those that share a key are paired in order.

    >>> list(paired([("a", 1), ("a", 2)], [("b", 3), ("a", 4)]))
    [('a', 1, 4), ('a', 2, None), ('b', None, 3)]
    """
    before, after = _numbered(old), _numbered(new)
    for key in before | after:
        yield key[0], before.get(key), after.get(key)


def text_changes(old: Mapping[str, str], new: Mapping[str, str], prefix: str = "") -> Iterator[Change]:
    """A change for each place whose text differs. The prefix goes before the place."""
    for place in {**old, **new}:
        if old.get(place) != new.get(place):
            yield Change(prefix + place, old.get(place), new.get(place))


def _numbered(items: Iterable[tuple[_K, _V]]) -> dict[tuple[_K, int], _V]:
    seen: Counter[_K] = Counter()
    numbered = {}
    for key, value in items:
        numbered[key, seen[key]] = value
        seen[key] += 1
    return numbered


# Findings are compared by status and by number, never by wording.


@dataclass(frozen=True)
class FindingPair:
    """One rule's finding for one subject, in two runs. One of the runs may lack it."""

    subject: str
    rule: str
    old: FindingRecord | None
    new: FindingRecord | None

    @property
    def place(self) -> str:
        """The subject and the rule, as a change names them."""
        return f"{self.subject} {self.rule}"

    def result_changes(self) -> Iterator[Change]:
        """The change of status or of a number, if there is one."""
        old, new = self.old, self.new
        if not (old and new):
            names = ("value", "min", "max")
            yield Change(self.place, _told(old, names), _told(new, names))
            return
        moved = _moved(old, new, ("value", "min", "max", "utilisation"))
        if moved or _status(old) != _status(new):
            yield Change(self.place, _told(old, moved), _told(new, moved))

    def basis_changes(self) -> Iterator[Change]:
        """The change of the source's basis, if there is one."""
        if self.old and self.new and self.old.source.basis != self.new.source.basis:
            yield Change(f"{self.place}, basis", self.old.source.basis, self.new.source.basis)


def finding_pairs(old: Iterable[FindingRecord], new: Iterable[FindingRecord]) -> list[FindingPair]:
    """The findings of two runs side by side, by subject and rule."""
    old_by_key = [((one.subject, one.rule), one) for one in old]
    new_by_key = [((one.subject, one.rule), one) for one in new]
    return [FindingPair(*key, before, after) for key, before, after in paired(old_by_key, new_by_key)]


def limit_changes(pairs: Iterable[FindingPair]) -> Iterator[Change]:
    """The changes of the limits against which the findings were judged."""
    for pair in pairs:
        if pair.old and pair.new:
            moved = _moved(pair.old, pair.new, ("min", "max"))
            if moved:
                yield Change(pair.place, _figures(pair.old, moved), _figures(pair.new, moved))


def working_changes(pairs: Iterable[FindingPair]) -> list[Change]:
    """The changes of the workings that both runs have. One that several findings share is given once."""
    found = []
    for pair in pairs:
        if pair.old and pair.new:
            for name, old, new in paired(pair.old.workings.items(), pair.new.workings.items()):
                if old and new and not (old.unit == new.unit and agree(old.value, new.value)):
                    found.append(Change(f"{pair.subject} {name}", shown(old), shown(new)))
    return list(dict.fromkeys(found))


def agree(old: float | str | None, new: float | str | None) -> bool:
    """Whether two values are the same but for rounding."""
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=RELATIVE_TOLERANCE, abs_tol=_ABSOLUTE_TOLERANCE)
    return old == new


def shown(working: WorkingRecord) -> str:
    """A value with its unit. Seven digits tell apart any two numbers that are beyond the tolerance."""
    if isinstance(working.value, float):
        return f"{working.value:.7g} {working.unit}".strip()
    return working.value or "none"


def _moved(old: FindingRecord, new: FindingRecord, names: Sequence[str]) -> list[str]:
    """Those of the named numbers that differ."""
    if old.unit != new.unit:
        return list(names)
    return [name for name in names if not agree(getattr(old, name), getattr(new, name))]


def _status(finding: FindingRecord) -> str:
    return f"{finding.status} (advice)" if finding.advisory else finding.status


def _told(finding: FindingRecord | None, names: Sequence[str]) -> str | None:
    if finding is None:
        return None
    return ", ".join(part for part in (_status(finding), _figures(finding, names)) if part)


def _figures(finding: FindingRecord, names: Sequence[str]) -> str:
    """The utilisation follows from the others, so it is told only when it alone has moved."""
    figures = []
    for name in names:
        value = getattr(finding, name)
        if value is not None and (name != "utilisation" or len(names) == 1):
            unit = "" if name == "utilisation" else finding.unit
            figures.append(f"{name} {shown(WorkingRecord(value, unit))}")
    return ", ".join(figures)


# Packs


def edition_changes(old: ResultsFormat, new: ResultsFormat) -> Iterator[Change]:
    """The packs that came, went or changed their edition."""
    before = {pack.pack: pack.edition or "no edition" for pack in old.packs}
    after = {pack.pack: pack.edition or "no edition" for pack in new.packs}
    return text_changes(before, after, "pack ")


def pack_changes(old: PacksRecord, new: PacksRecord, *results: ResultsFormat) -> Iterator[Change]:
    """The changes of the limits and the installed packs, as far as they bear on these results."""
    rules = {rule for side in results for rule in rules_in(side)}
    yield from text_changes(_limit_texts(old, rules), _limit_texts(new, rules))
    in_force = {pack.pack for side in results for pack in side.packs}
    earlier = {pack.pack: pack for pack in old.packs}
    for pack in new.packs:
        if pack.pack in in_force and pack.pack in earlier:
            yield from folder_changes(_files_of(earlier[pack.pack]), _files_of(pack))


def _limit_texts(packs: PacksRecord, rules: set[str]) -> dict[str, str]:
    return {
        rule: f"{one.limit} (advice)" if one.advisory else one.limit
        for rule, one in packs.limits.items()
        if rule in rules
    }


def _files_of(pack: PackCopy) -> list[InputFile]:
    return [InputFile(f"{pack.pack}/{name}", text.encode()) for name, text in pack.files.items()]


# Files


def folder_changes(old: Sequence[InputFile], new: Sequence[InputFile]) -> Iterator[Change]:
    """The changes in a set of files. One that went and one that came, with the same ending, count as one."""
    shared = {file.name for file in old} & {file.name for file in new}
    old_by_key = [(file.name if file.name in shared else file.suffix, file) for file in old]
    new_by_key = [(file.name if file.name in shared else file.suffix, file) for file in new]
    for _, before, after in paired(old_by_key, new_by_key):
        if before and after:
            yield from text_changes({"file name": before.name}, {"file name": after.name})
            yield from file_changes(before, after)
        elif before:
            yield Change(before.name, _described(before), None)
        elif after:
            yield Change(after.name, None, _described(after))


def file_changes(old: InputFile, new: InputFile) -> list[Change]:
    """The changes in one file: in a case or a pack by its fields, and in anything else by its rows."""
    if old.data == new.data:
        return []
    try:
        if is_pack_path(old.name) and is_pack_path(new.name):
            before, after = dict(_fields(read_document(old).data)), dict(_fields(read_document(new).data))
            found = list(text_changes(before, after, f"{new.name}: "))
        else:
            found = list(_row_changes(new.name, _rows(old), _rows(new)))
    except InputError:
        return [Change(new.name, _described(old), _described(new))]
    return found or [
        Change(f"{new.name}, in layout, order or comments only", _described(old), _described(new))
    ]


def _described(file: InputFile) -> str:
    return f"{len(file.data):,} bytes, SHA-256 {digest(file.data)[:12]}…"


def _fields(value: Any, path: str = "") -> Iterator[tuple[str, str]]:
    """A list's item goes by its id, so that one put in before it does not change it."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from _fields(inner, f"{path}.{key}" if path else str(key))
    elif isinstance(value, list) and any(isinstance(item, dict) for item in value):
        ids = [str(item.get("id") or "") if isinstance(item, dict) else "" for item in value]
        uses = Counter(ids)
        for number, (name, item) in enumerate(zip(ids, value, strict=True), start=1):
            label = name if name and uses[name] == 1 else f"#{number}"
            yield from _fields(item, f"{path}[{label}]")
    elif isinstance(value, list):
        yield path, ", ".join(map(str, value))
    else:
        yield path, str(value)


def _rows(file: InputFile) -> list[_Row]:
    if b"\0" not in file.data[:4096] or file.data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return [(f"line {number}", line.strip()) for number, line in enumerate(file.text().splitlines(), 1)]
    from jointcheck.tables import read_sheets

    return [
        (f"{sheet.name} row {number}".strip(), ", ".join(cell or "" for cell in row).rstrip(", "))
        for sheet in read_sheets(file)
        for number, row in enumerate(sheet.cells.iter_rows(), start=1)
    ]


def _row_changes(name: str, old: Sequence[_Row], new: Sequence[_Row]) -> Iterator[Change]:
    """Rows that only one side has, paired by their first cells. A line diff is too slow for a large lot."""
    for _, before, after in paired(_not_in(new, old), _not_in(old, new)):
        row = after or before
        if row:
            yield Change(f"{name}: {row[0]}", before and before[1], after and after[1])


def _not_in(others: Sequence[_Row], rows: Sequence[_Row]) -> Iterator[tuple[str, _Row]]:
    spare = Counter(text for _, text in others)
    for place, text in rows:
        spare[text] -= 1
        if text and spare[text] < 0:
            yield re.split(r"[,;\s]", text, maxsplit=1)[0], (place, text)
