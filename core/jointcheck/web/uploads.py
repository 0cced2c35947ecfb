"""What the browser sends: receiving it in memory, finding a case's files in it, and telling what each is."""

import posixpath
import re
import unicodedata
from collections import defaultdict
from collections.abc import AsyncGenerator, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, Literal

from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import Request

from jointcheck.errors import InputError, Problem
from jointcheck.files import FilesInMemory, InputFile
from jointcheck.files.documents import read_document
from jointcheck.packs.pack import is_pack_path

MAX_FILES = 500
_FRAMING_BYTES = 2**18
"""Allowed beyond the limit, for the files' names and the choices."""
_NEVER_SHEETS = (".pdf", ".png", ".jpg", ".jpeg", ".svg", ".html", ".xml", ".las", ".md", ".py", ".docx")
_LOGS = (".csv", ".tsv", ".txt")
_SKIMMED_BYTES = 2**16


@dataclass(frozen=True)
class Upload:
    """The parts of a request by their names. A part holds files by their paths, or else a text."""

    files: defaultdict[str, dict[str, bytes]]
    texts: dict[str, str]


async def receive(request: Request, limit: int) -> Upload:
    """Read a multipart request whose files may hold `limit` bytes together."""
    if not request.headers.get("content-type", "").startswith("multipart/form-data"):
        raise HTTPException(400, "Send the request as multipart/form-data.")
    parser = MultiPartParser(request.headers, _at_most(limit, request), max_files=MAX_FILES, max_fields=8)
    parser.spool_max_size = limit + _FRAMING_BYTES  # so that no file spills to the disk
    try:
        form = await parser.parse()
    except MultiPartException as error:
        raise HTTPException(400, error.message) from None
    upload = Upload(defaultdict(dict), {})
    try:
        for part, value in form.multi_items():
            if not isinstance(value, UploadFile):
                upload.texts[part] = value
                continue
            files, path = upload.files[part], _path(value.filename or "")
            if path in files:
                raise InputError(Problem("Two files have this name. Drop their folder instead.", path))
            files[path] = await value.read()
    finally:
        await form.close()
    return upload


class DroppedFiles(FilesInMemory):
    """An upload, seen from the folder of one of its files.

    A browser tells only the end of a path: from the dropped folder down, or else the bare name. So a file
    answers to any path that ends in its own, but to one path only: two that a case keeps apart are two files.
    """

    def __init__(self, contents: Mapping[str, bytes], beside: str) -> None:
        super().__init__(contents)
        self._endings = {path: _folded(path) for path in contents}
        self._start = posixpath.dirname(beside)
        self.used: dict[str, str] = {}
        """The path by which each file was asked for."""
        self.missing: list[str] = []

    def reference_to(self, path: str) -> str:
        """The relative path by which a case names this file of the upload."""
        return posixpath.relpath(f"/{path}", f"/{self._start}")

    def _fetch(self, name: str) -> InputFile:
        wanted = posixpath.normpath(posixpath.join(self._start, name))
        whole = _folded(wanted)
        fitting = [path for path, ending in self._endings.items() if whole.endswith(ending)]
        if not fitting:
            self.missing.append(name)
            raise InputError(Problem("This file was not among those dropped. Add it.", name))
        path = wanted if wanted in fitting else max(fitting, key=len)
        earlier = self.used.setdefault(path, wanted)
        if _folded(earlier) != whole:
            message = f"The one {path} that was dropped cannot be both this and {earlier}. Drop their folder."
            raise InputError(Problem(message, name))
        return InputFile(name, self._contents[path])


@dataclass(frozen=True)
class FileSummary:
    """What a dropped file seems to be."""

    path: str
    category: Literal["case", "sheet", "pack", "other"]
    title: str = ""
    mentions: Set[str] = frozenset()
    """The keys of the files that it seems to name."""

    @property
    def key(self) -> str:
        """Its name, in the form in which `mentions` holds names."""
        return _key(self.path)


def summarise(path: str, content: bytes) -> FileSummary:
    """Tell what a file is from its name and a quick look at its content."""
    file = InputFile(path, content)
    if file.suffix in _NEVER_SHEETS:
        return FileSummary(path, "other")
    if not is_pack_path(path):
        cells = re.split(r'[,;\t\r\n"]', content[:_SKIMMED_BYTES].decode(errors="replace"))
        return FileSummary(path, "sheet", "", {_key(cell) for cell in cells if cell[-4:].lower() in _LOGS})
    try:
        data = read_document(file).data
    except InputError:
        # It still counts as what it looks like, so that its mistake is shown and stops the check.
        return FileSummary(path, "pack" if re.search(rb'(?m)^\s*"?pack"?\s*[:=]', content) else "case")
    if "verdict" in data:
        return FileSummary(path, "other")
    mentions = {_key(text) for text in _texts_in(data)}
    return FileSummary(path, "pack" if "pack" in data else "case", str(data.get("title") or ""), mentions)


def likeliest_source(every: Sequence[FileSummary], current: str, added: Sequence[str]) -> str:
    """The path of the file to check: one just added, unless another names it, and a case before a sheet."""
    named = {name for file in every for name in file.mentions - {file.key}}

    def rank(file: FileSummary) -> tuple[int, ...]:
        stands_alone, is_current = file.key not in named, file.path == current
        is_new = stands_alone and file.path in added
        is_case, depth = file.category == "case", file.path.count("/")
        return is_new, is_new and is_case, is_current, is_case, stands_alone, bool(file.mentions), -depth

    best = max((file for file in every if file.category in ("case", "sheet")), key=rank, default=None)
    return best.path if best else ""


async def _at_most(limit: int, request: Request) -> AsyncGenerator[bytes, None]:
    """The request's body. Its bytes are counted as they come, since a request need not state its length."""
    too_large = f"The files are over {limit >> 20} MiB together. Send fewer, or split them."
    if int(request.headers.get("content-length", 0)) > limit + _FRAMING_BYTES:
        raise HTTPException(413, too_large)
    received = 0
    async for chunk in request.stream():
        received += len(chunk)
        if received > limit + _FRAMING_BYTES:
            raise HTTPException(413, too_large)
        yield chunk


def _path(filename: str) -> str:
    """Browsers write a quotation mark, as in `7" casing.csv`, as %22."""
    return posixpath.normpath("/" + filename.replace("\\", "/").replace("%22", '"')).lstrip("/") or "file"


def _folded(path: str) -> str:
    """Windows ignores letter case, and macOS stores й as two characters."""
    return "/" + unicodedata.normalize("NFC", path).casefold()


def _key(path: str) -> str:
    return posixpath.basename(_folded(path.replace("\\", "/")))


def _texts_in(value: Any) -> Iterator[str]:
    if isinstance(value, dict):
        value = list(value.values())
    if isinstance(value, list):
        for part in value:
            yield from _texts_in(part)
    elif isinstance(value, str):
        yield value
