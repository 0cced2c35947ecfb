"""Two revisions of a file: a case or a pack by its fields, anything else by its rows."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.files.documents import read_document
from jointcheck.packs.pack import is_pack_path
from jointcheck.reports.evidence import digest
from jointcheck.signoff.changes import Change, changes, paired
from jointcheck.signoff.records import Packs, Results

_Row = tuple[str, str]
"""Its place and its text."""


def file_changes(old: InputFile, new: InputFile) -> list[Change]:
    if old.data == new.data:
        return []
    try:
        if is_pack_path(old.name) and is_pack_path(new.name):
            fields = (dict(_fields(read_document(file).data)) for file in (old, new))
            found = list(changes(next(fields), next(fields), f"{new.name}: "))
        else:
            found = list(_row_changes(new.name, _rows(old), _rows(new)))
    except InputError:
        return [Change(new.name, _described(old), _described(new))]
    return found or [
        Change(f"{new.name}, in layout, order or comments only", _described(old), _described(new))
    ]


def folder_changes(old: Sequence[InputFile], new: Sequence[InputFile]) -> Iterator[Change]:
    """A file that has gone and one that has come, with the same ending, count as revisions of one."""
    shared = {file.name for file in old} & {file.name for file in new}
    keyed = [
        [(file.name if file.name in shared else file.suffix, file) for file in side] for side in (old, new)
    ]
    for _, before, after in paired(*keyed):
        if before and after:
            yield from changes({"file name": before.name}, {"file name": after.name})
            yield from file_changes(before, after)
        elif either := before or after:
            yield Change(either.name, *(_described(one) if one else None for one in (before, after)))


def edition_changes(old: Results, new: Results) -> Iterator[Change]:
    before, after = ({pack.pack: pack.edition or "no edition" for pack in side.packs} for side in (old, new))
    return changes(before, after, "pack ")


def pack_changes(old: Packs, new: Packs, *results: Results) -> Iterator[Change]:
    """The limits and the installed packs, as far as they bear on these results."""
    rules = {rule for side in results for rule in side.rules()}
    before, after = (
        {rule: one.limit + " (advice)" * one.advisory for rule, one in side.limits.items() if rule in rules}
        for side in (old, new)
    )
    yield from changes(before, after)
    in_force = {pack.pack for side in results for pack in side.packs}
    earlier = {pack.pack: pack for pack in old.packs}
    for pack in (pack for pack in new.packs if pack.pack in in_force and pack.pack in earlier):
        files = [
            [InputFile(f"{pack.pack}/{name}", text.encode()) for name, text in side.files.items()]
            for side in (earlier[pack.pack], pack)
        ]
        yield from folder_changes(*files)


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
            yield from _fields(item, f"{path}[{name if name and uses[name] == 1 else f'#{number}'}]")
    else:
        yield path, ", ".join(map(str, value)) if isinstance(value, list) else str(value)


def _rows(file: InputFile) -> list[_Row]:
    if b"\0" not in file.data[:4096] or file.data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return [(f"line {number}", line.strip()) for number, line in enumerate(file.text().splitlines(), 1)]
    from jointcheck.tables.sheet import read_sheets

    return [
        (f"{sheet.name} row {number}".strip(), ", ".join(cell or "" for cell in row).rstrip(", "))
        for sheet in read_sheets(file)
        for number, row in enumerate(sheet.cells.iter_rows(), start=1)
    ]


def _row_changes(name: str, old: Sequence[_Row], new: Sequence[_Row]) -> Iterator[Change]:
    """Rows that only one side has, paired by their first cells. A line diff is too slow for a large lot."""
    for _, before, after in paired(_not_in(new, old), _not_in(old, new)):
        if either := after or before:
            yield Change(f"{name}: {either[0]}", before and before[1], after and after[1])


def _not_in(others: Sequence[_Row], rows: Sequence[_Row]) -> Iterator[tuple[str, _Row]]:
    spare = Counter(text for _, text in others)
    for place, text in rows:
        spare[text] -= 1
        if text and spare[text] < 0:
            yield re.split(r"[,;\s]", text, maxsplit=1)[0], (place, text)
