"""A column of text, worked on once for each text that it holds. A gauge gives few different readings."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from jointcheck.columns import Indices, Mask

if TYPE_CHECKING:
    import polars as pl

_SAMPLE_ROWS = 20_000


class Texts(NamedTuple):
    """Cell `n` holds `texts[codes[n]]`, which is null for a blank."""

    texts: pl.Series
    codes: Indices

    @classmethod
    def distinct(cls, cells: pl.Series) -> Texts:
        """Each text once, in the order in which they come, and then the blank.

        >>> import polars as pl
        >>> texts, codes = Texts.distinct(pl.Series(["b", None, "a", "b"]))
        >>> texts.to_list(), codes.tolist()
        (['b', 'a', None], [0, 2, 1, 0])
        """
        import polars as pl

        texts = cells.unique(maintain_order=True).drop_nulls()
        codes = cells.cast(pl.Enum(texts)).to_physical().cast(pl.Int64).fill_null(len(texts))
        return cls(texts.extend_constant(None, 1), codes.to_numpy())

    @classmethod
    def of(cls, cells: pl.Series) -> Texts:
        """Distinct where that pays for itself, which is in a long column that repeats."""
        repeats = len(cells) > _SAMPLE_ROWS and cells.head(_SAMPLE_ROWS).n_unique() < _SAMPLE_ROWS / 2
        return cls.distinct(cells) if repeats else cls(cells, np.arange(len(cells)))

    def matching(self, pattern: str) -> Mask:
        """The cells in which a regular expression is found."""
        return self.texts.str.contains(pattern).fill_null(False).to_numpy().take(self.codes)
