"""Input files: where they come from, the readers of their formats, and the encoding of their text.

Every read goes through `Files`, so a certificate can carry all that it rests on.
"""

import codecs
import os
import posixpath
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

from jointcheck.errors import InputError, Problem
from jointcheck.names import nearest

MAX_FILE_BYTES = 512 * 2**20
Content = Literal["table", "survey", "caliper"]

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
#: The bytes in which UTF-16 without a mark shows by its zeros.
_HEAD = 4096
#: Bytes worked on at a time: few enough to stay in the processor's cache.
_BLOCK = 2**21
#: Code pages, with a weight that settles a near tie in favour of the common ones.
_CODE_PAGES = {"cp1252": 1.0, "cp1251": 1.0, "cp866": 0.9, "koi8_u": 0.75, "cp850": 0.7, "mac_roman": 0.7}
_SIGNS = frozenset("°±·×²³µ№–—“”’«»½¼¾Ø\xa0")
_COMMON_CYRILLIC = frozenset("оеаинтсрвлкмдпуі")
_CYRILLIC = re.compile("[а-яёіїєґ]")
_ACCENTED = re.compile("[ß-öø-ýœšž]")


@dataclass(frozen=True)
class InputFile:
    """The bytes of a file. `name` is relative to the case's folder, `label` is how messages call it."""

    name: str
    data: bytes = field(repr=False)
    label: str = ""
    made_up: bool = False
    """Written by the program from options or a form, so its name and lines mean nothing to the user."""

    @property
    def suffix(self) -> str:
        """The end of the name in lower case, such as `.csv`."""
        return posixpath.splitext(self.name)[1].lower()

    def text(self) -> str:
        """The bytes as text, in the encoding that they show. Raises InputError if they are damaged."""
        try:
            return decode(self.data)
        except UnicodeError:
            raise self.error("The text is damaged or cut short. Save it again as UTF-8.") from None

    def problem(self, message: str, line: int | None = None, field: str | None = None) -> Problem:
        """A mistake in this file, with its line (from 1) and its field where they are known."""
        if self.made_up:
            return Problem(message, field=field)
        return Problem(message, self.label or self.name, line, field)

    def error(self, message: str, line: int | None = None, field: str | None = None) -> InputError:
        """An error to raise, which holds the one `problem` that these arguments give."""
        return InputError(self.problem(message, line, field))


class Files:
    """Reads the files that a case names, from its folder on disk, and remembers them in `read`."""

    def __init__(self, folder: Path = Path()) -> None:
        self.folder = folder
        self.read: dict[str, InputFile] = {}

    def open(self, reference: str, beside: InputFile | None = None) -> InputFile:
        """The file at a path relative to another file, or else to the case's folder."""
        start = posixpath.dirname(beside.name) if beside else ""
        name = posixpath.normpath(posixpath.join(start, reference.replace("\\", "/")))
        if name not in self.read:
            self.read[name] = self._fetch(name)
        return self.read[name]

    def name_of(self, path: Path) -> str:
        """The name under which `open` finds a path that is relative to the working folder."""
        try:
            return Path(os.path.relpath(path.resolve(), self.folder.resolve())).as_posix()
        except ValueError:  # another drive
            return path.resolve().as_posix()

    def paths(self) -> list[Path]:
        """Where the files read so far lie on disk."""
        return [self.folder / name for name in self.read]

    def _fetch(self, name: str) -> InputFile:
        path = self.folder / name
        label = os.path.normpath(path)
        try:
            if not path.is_file():
                raise InputError(Problem(_why_no_file(path), label))
            if path.stat().st_size > MAX_FILE_BYTES:
                raise InputError(Problem(f"The file is over {MAX_FILE_BYTES >> 20} MiB. Split it.", label))
            return InputFile(name, path.read_bytes(), label)
        except OSError as error:
            raise InputError(Problem(f"The file cannot be read: {error.strerror}.", label)) from None


class FilesInMemory(Files):
    """A closed set of files, such as an upload or a certificate's attachments. Never touches the disk."""

    def __init__(self, contents: Mapping[str, bytes]) -> None:
        super().__init__()
        self._contents = contents

    def name_of(self, path: Path) -> str:
        """The path itself, written with slashes."""
        return path.as_posix()

    def paths(self) -> list[Path]:
        """An empty list, since no file lies on disk."""
        return []

    def _fetch(self, name: str) -> InputFile:
        if name not in self._contents:
            raise InputError(Problem("This file is not among those given. Add it.", name))
        return InputFile(name, self._contents[name])


def _why_no_file(path: Path) -> str:
    if path.exists():
        return "This is not a file. Name the file itself."
    neighbours = [entry.name for entry in path.parent.iterdir()] if path.parent.is_dir() else []
    close = nearest(path.name, neighbours, count=1)
    fix = f"Did you mean {close[0]!r}?" if close else "Check the path."
    return f"There is no such file. {fix}"


@dataclass(frozen=True)
class Reader:
    """Turns a file of one format into tables, a survey or a caliper log.

    `read(file)` gives a list of `jointcheck.tables.Sheet`, and such a reader serves for surveys and logs too.
    Otherwise `read(file, options)` gets a `LogOptions`, and gives `Stations` or a `Caliper`.
    """

    name: str
    gives: Content
    accepts: Callable[[InputFile], bool]
    read: Callable[..., Any]
    #: Tried only after every other reader, as the built-in ones are.
    fallback: bool = False


def reader_for(file: InputFile, gives: Content, readers: Iterable[Reader]) -> Reader:
    """The first reader that accepts the file. Readers of tables serve for surveys and logs too, but later."""
    candidates = [reader for reader in readers if reader.gives in (gives, "table")]
    candidates.sort(key=lambda reader: (reader.fallback, reader.gives != gives))
    for reader in candidates:
        if reader.accepts(file):
            return reader
    formats = ", ".join(reader.name for reader in candidates)
    raise file.error(f"This is no {gives} that can be read. Save it as one of: {formats}.")


def decode(data: bytes) -> str:
    """The text, by its byte-order mark, else as UTF-16 or UTF-8, else in the likeliest code page.

    >>> decode("Глубина, м".encode("cp1251")), decode("Inc (°)".encode("cp1252"))
    ('Глубина, м', 'Inc (°)')
    """
    encoding = _declared_encoding(data)
    if encoding:
        return data.decode(encoding).lstrip("\ufeff")
    return data.decode(_code_page(data) or "utf-8", errors="replace")


def encoding_by_line(data: bytes) -> str | None:
    """The encoding in which each line can be decoded alone, if there is one. Only the first can have a mark.

    >>> [encoding_by_line("id,№".encode(name)) for name in ("utf-8", "utf-8-sig", "cp1251", "utf-16")]
    ['utf-8', 'utf-8', 'cp1251', None]
    """
    declared = _declared_encoding(data)
    if declared == "utf-8-sig":
        return None if _code_page(data) else "utf-8"
    return None if declared else _code_page(data) or "utf-8"


def blocks_of_lines(data: bytes, start: int = 0) -> Iterator[slice]:
    """The bytes from `start` on, as spans of about 2 MiB that end with a whole line."""
    while start < len(data):
        end = data.find(b"\n", start + _BLOCK) + 1 or len(data)
        yield slice(start, end)
        start = end


def _declared_encoding(data: bytes) -> str | None:
    """By a byte-order mark, or by the zeros of UTF-16."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_HEAD]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 + 8 * min(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(data: bytes) -> str | None:
    """What the text is in, unless it is sound UTF-8."""
    if data.isascii():
        return None
    for span in blocks_of_lines(data):
        try:
            str(memoryview(data)[span], "utf-8")
        except UnicodeDecodeError as error:
            place = span.start + error.start
            return _likeliest_encoding(data[max(0, place - 4096) : place + 16384])
    return None


def _likeliest_encoding(sample: bytes) -> str:
    """General detectors need paragraphs of prose. A sheet has a few words, or a lone degree sign."""
    as_utf8 = sample.decode("utf-8", errors="replace")
    if sum(not letter.isascii() for letter in as_utf8) > 4 * as_utf8.count("\ufffd"):
        return "utf-8"  # with a damaged character or two

    def score(page: str) -> float:
        words = re.findall(r"[^\W\d_²³µ½¼¾]+|[^\x00-\x7f]", sample.decode(page, errors="replace"))
        return _CODE_PAGES[page] * sum(_plausibility(word) for word in words if not word.isascii())

    return max(_CODE_PAGES, key=score)


def _plausibility(word: str) -> float:
    """Up to one point for each character beyond ASCII that is natural in this word."""
    if word in _SIGNS:
        return 1.0
    lower = word.lower()
    latin = sum(letter.isascii() for letter in word)
    cyrillic, accented = _CYRILLIC.findall(lower), _ACCENTED.findall(lower)
    if len(cyrillic) > latin:
        letters = sum(1.0 if letter in _COMMON_CYRILLIC else 0.5 for letter in cyrillic)
    else:
        letters = len(accented) * (1.0 if latin >= len(accented) else 0.1)
    if word.isupper():
        return 0.8 * letters
    return letters if word[1:] == lower[1:] else 0.4 * letters
