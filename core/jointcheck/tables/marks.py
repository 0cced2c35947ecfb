"""Whether a point or a comma is a decimal mark, or parts thousands."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from jointcheck.columns import Column as Floats
from jointcheck.columns import Mask
from jointcheck.tables.texts import Texts

if TYPE_CHECKING:
    import polars as pl

#: 1,234 and 1.234: the mark may be a decimal one or part thousands.
TWO_WAYS = r"^[-+−]?[1-9]\d{0,2}[%s]\d{3}(?:$|[^\d.,eE])"
_DECIMAL = {
    ".": r"^[-+−]?[\d,'\s]*\.\d+(?:$|[^\d.,])",
    ",": r"^[-+−]?[\d.'\s]*,\d+(?:$|[^\d.,])",
}


def decimal_marks(typed: pl.Series, separator: str) -> str:
    """The decimal marks that these cells of a table show. Semicolons leave both open."""
    cells = Texts.of(typed)
    marks = "".join(mark for mark in _DECIMAL if _sure_decimals(cells, mark).any())
    return marks or (".," if separator == ";" else "")


def has_doubtful_marks(cells: Texts, table_marks: str) -> bool:
    """Whether any cell is like 1,234. That is no doubt where the table and the column have only commas."""
    if table_marks == "," and not cells.texts.str.contains(".", literal=True).any():
        return False
    return bool(cells.texts.str.contains(TWO_WAYS % ".,").any())


def settle_marks(cells: Texts, typed: Mask, values: Floats, factors: Floats, table_marks: str) -> Mask:
    """Scale the cells like 1,234 whose mark parts thousands, and return those that stay in doubt.

    The column's other cells decide, then the rest of the table, then the size of the numbers around.
    """
    doubtful = {mark: cells.matching(TWO_WAYS % mark) & typed for mark in _DECIMAL}
    decimals = {mark: np.count_nonzero(_sure_decimals(cells, mark) & typed) for mark in _DECIMAL}
    open_cells: Mask = doubtful["."] | doubtful[","]
    for mark, other in (".,", ",."):
        these = doubtful[mark]
        by_table = not decimals[other] and (table_marks or ".") == mark
        if these.any() and not (decimals[mark] > decimals[other] or by_table):
            around = np.abs(values[~open_cells & np.isfinite(values) & (values != 0)])
            may_group = not decimals[mark] and mark not in table_marks
            sizes = np.abs(values[these & np.isfinite(values)])
            scale = _scale_by_size(sizes, around, may_group, expected=mark == "," and table_marks == ".")
            if scale is None:
                continue
            if scale > 1:
                values[these] = np.round(values[these] / factors[these] * scale) * factors[these]
        open_cells &= ~these
    return open_cells


def _scale_by_size(sizes: Floats, around: Floats, may_group: bool, expected: bool) -> int | None:
    """1 if the numbers fit in with those around them as decimals, 1000 if as thousands, else None."""
    if not len(around) or not len(sizes):
        return 1000 if may_group and expected else None
    largest = around.max()
    if sizes.min() >= max(around.min() / 2, largest / 10) and sizes.max() <= 2 * largest:
        return 1
    return 1000 if may_group and 1000 * sizes.min() <= 40 * largest else None


def _sure_decimals(cells: Texts, mark: str) -> Mask:
    """The cells that use the mark as a decimal one beyond doubt."""
    return cells.matching(_DECIMAL[mark]) & ~cells.matching(TWO_WAYS % mark)
