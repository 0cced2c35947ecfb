"""The lines of a text file, read where they lie: to copy a long file takes half as long as to parse it."""

import re
from collections.abc import Callable, Iterator
from typing import Self

import numpy as np
from numpy.typing import NDArray

from jointcheck.encoding import blocks_of_lines, encoding_by_line
from jointcheck.files import InputFile
from jointcheck.threads import side_by_side

Codes = NDArray[np.uint8]


class Lines:
    """Iterating moves `position` on. In `data`, a line ends with LF, with CR LF, or with the file."""

    def __init__(self, data: bytes, encoding: str = "utf-8", position: int = 0) -> None:
        self.data, self.encoding, self.position = data, encoding, position

    @classmethod
    def of(cls, file: InputFile) -> Self:
        encoding = encoding_by_line(file.data)
        data = (file.data if encoding else file.text().encode()).rstrip(b"\x1a\0") or b"\n"
        if b"\r" in data and _count(data, _lone_returns):
            data = re.sub(rb"\r\r\n|\r\n?", b"\n", data)
        lines = cls(data, encoding or "utf-8")
        if b"\0" in data:
            raise file.error(
                "There is a zero byte here, so the file is damaged or is not text. Save it as CSV or xlsx.",
                lines.number_at(data.index(b"\0")),
            )
        return lines

    def __iter__(self) -> Iterator[str]:
        while (start := self.position) < len(self.data):
            self.position = self.data.find(b"\n", start) + 1 or len(self.data)
            yield self.text(start, self.position)

    def ahead(self) -> Self:
        """The lines that are still to come, to be read without moving on."""
        return type(self)(self.data, self.encoding, self.position)

    def count(self) -> int:
        return _count(self.data, lambda codes: codes == ord("\n")) + (not self.data.endswith(b"\n"))

    def number_at(self, position: int) -> int:
        return self.data.count(b"\n", 0, position) + 1

    def text(self, start: int, stop: int) -> str:
        """Whole lines, each ending with a line feed alone."""
        text = self.data[start:stop].decode(self.encoding, "replace").replace("\r", "")
        text = text if start else text.lstrip("\ufeff")
        return text if text.endswith("\n") else text + "\n"


def places(codes: Codes, mark: str) -> NDArray[np.intp]:
    return np.flatnonzero(codes == ord(mark))


def _lone_returns(codes: Codes) -> NDArray[np.bool_]:
    return np.asarray(codes.take(places(codes, "\r") + 1, mode="clip") != ord("\n"))


def _count(data: bytes, find: Callable[[Codes], NDArray[np.bool_]]) -> int:
    """Many times quicker than `bytes.count`."""
    codes = np.frombuffer(data, np.uint8)
    return sum(side_by_side(lambda span: int(np.count_nonzero(find(codes[span]))), [*blocks_of_lines(data)]))
