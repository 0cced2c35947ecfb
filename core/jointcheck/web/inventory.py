"""What each dropped file is, and which of them the user most likely means to check."""

import posixpath
import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass
from typing import Any, Literal

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.files.documents import read_document
from jointcheck.packs.pack import is_pack_path
from jointcheck.web.uploads import folded

Sort = Literal["case", "sheet", "pack", "other"]
_NEVER_SHEETS = (".pdf", ".png", ".jpg", ".jpeg", ".svg", ".html", ".xml", ".las", ".md", ".py", ".docx")
_LOGS = (".csv", ".tsv", ".txt")
_SKIMMED_BYTES = 2**16


@dataclass(frozen=True)
class Dropped:
    path: str
    sort: Sort
    title: str = ""
    mentions: Set[str] = frozenset()
    """The keys of the files that it seems to name."""

    @property
    def key(self) -> str:
        return _key(self.path)


def identify(path: str, content: bytes) -> Dropped:
    file = InputFile(path, content)
    if file.suffix in _NEVER_SHEETS:
        return Dropped(path, "other")
    if not is_pack_path(path):
        cells = re.split(r'[,;\t\r\n"]', content[:_SKIMMED_BYTES].decode(errors="replace"))
        return Dropped(path, "sheet", mentions={_key(cell) for cell in cells if cell[-4:].lower() in _LOGS})
    try:
        data = read_document(file).data
    except InputError:
        # It still counts as what it looks like, so that its mistake is shown and stops the check.
        return Dropped(path, "pack" if re.search(rb'(?m)^\s*"?pack"?\s*[:=]', content) else "case")
    if "verdict" in data:
        return Dropped(path, "other")
    sort: Sort = "pack" if "pack" in data else "case"
    return Dropped(path, sort, str(data.get("title") or ""), set(map(_key, _texts_in(data))))


def likeliest_source(every: Sequence[Dropped], current: str, added: Sequence[str]) -> str:
    """What has just been dropped, unless it serves another file; and a case before a sheet."""
    named = {name for file in every for name in file.mentions - {file.key}}

    def merit(file: Dropped) -> tuple[int, ...]:
        is_free, is_current = file.key not in named, file.path == current
        is_new = is_free and file.path in added
        is_case, depth = file.sort == "case", file.path.count("/")
        return is_new, is_new and is_case, is_current, is_case, is_free, bool(file.mentions), -depth

    best = max((file for file in every if file.sort in ("case", "sheet")), key=merit, default=None)
    return best.path if best else ""


def _key(path: str) -> str:
    return posixpath.basename(folded(path.replace("\\", "/")))


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        for part in value.values() if isinstance(value, dict) else value:
            yield from _texts_in(part)
    elif isinstance(value, str):
        yield value
