"""A block of delimited lines through Polars, which is many times faster than the csv module."""

from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from jointcheck.tables.lines import Codes, Lines, places
from jointcheck.tables.sheet import PADDING, column_letter, trimmed


def read_block(lines: Lines, span: slice, separator: str, width: int) -> pl.DataFrame | None:
    """The cells, if the rows are regular enough for the two to read them alike."""
    if not width:
        return None
    header = separator.join(column_letter(index) for index in range(width))
    data = f"{header}\n".encode() + memoryview(lines.data)[span]
    if not (data.endswith(b"\n") and (lines.encoding == "utf-8" or data.isascii())):
        data = f"{header}\n{lines.text(span.start, span.stop)}".encode()
    has_quotes = b'"' in data
    if has_quotes and not _has_regular_quotes(np.frombuffer(data, np.uint8), separator):
        return None
    quoting: dict[str, Any] = {"null_values": ""} if has_quotes else {"quote_char": None}
    try:
        cells = pl.read_csv(data, separator=separator, infer_schema=False, **quoting)
    except pl.exceptions.PolarsError:
        return None
    return trimmed(cells) if _has_padding(data, separator) else cells


def _has_regular_quotes(codes: Codes, separator: str) -> bool:
    """Whether each pair encloses a whole cell. A doubled mark within one closes a pair and opens the next."""
    quotes = places(codes, '"')
    opening, closing = quotes[::2], quotes[1::2]
    if len(opening) != len(closing):
        return False
    first, last = opening[codes[opening - 1] != ord('"')], closing[codes[closing + 1] != ord('"')]
    return bool(
        _among(codes[first - 1], f"{separator}\n").all()
        and _among(codes[last + 1], f"{separator}\r\n").all()
        and not _among(codes[first + 1], f"{separator}\n").any()  # it may be a ditto mark
        and not _among(codes[last - 1], "\t").any()  # Polars would keep a tab that ends a cell
        # A line break within a cell may be a row that stray marks have swallowed.
        and not any((np.searchsorted(quotes, places(codes, end)) % 2).any() for end in "\r\n")
    )


def _has_padding(data: bytes, separator: str) -> bool:
    """Whether any cell may need trimming, which takes as long as reading it."""
    text = data.decode()
    if any(mark in text for mark in PADDING if mark not in f" \r\n{separator}"):
        return True
    if " " not in text:
        return False
    codes = np.frombuffer(data, np.uint8)
    spaces = places(codes, " ")
    return bool(_among(codes[[spaces - 1, spaces + 1]], f'{separator}\r\n"').any())


def _among(codes: Codes, marks: str) -> NDArray[np.bool_]:
    return np.asarray(np.any([codes == mark for mark in marks.encode()], axis=0))
