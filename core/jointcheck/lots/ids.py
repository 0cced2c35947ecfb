"""The joints' names. They stay in their column until a report asks for one."""

from collections.abc import Iterator, Sequence
from typing import overload

import numpy as np
import polars as pl

from jointcheck.lots.vocabulary import ID
from jointcheck.model.columns import NONE, Mask
from jointcheck.model.rows import Fault
from jointcheck.names import fold
from jointcheck.tables import NO_VALUE, Column, Table

_LOOK_ALIKES = {letter: fold(letter) for letter in "авеікмнорстух"}


def read_ids(table: Table, column: Column | None) -> tuple[pl.Series, list[Fault]]:
    """A joint without an id goes by its row. That is a fault only if the table has a column for ids."""
    if column is None:
        return _places(table), []
    missing = column.cells.is_in([*NO_VALUE, *map(str.upper, NO_VALUE)]).fill_null(True)
    if not missing.any():
        return column.cells.alias(ID), []
    advice = "the joint has no id. Give it one, or delete the row if it is not a joint."
    fault = Fault(missing.to_numpy(), ID, lambda row: f"Cell {column.address(row)}: {advice}")
    return _places(table).zip_with(missing, column.cells), [fault]


def _places(table: Table) -> pl.Series:
    prefix = f"{table.sheet.name}, row " if table.sheet.name else "row "
    return (prefix + pl.Series(table.rows + 1).cast(pl.String)).alias(ID)


class Ids(Sequence[str]):
    def __init__(self, names: pl.Series) -> None:
        self._names = names

    def __len__(self) -> int:
        return len(self._names)

    @overload
    def __getitem__(self, row: int) -> str: ...
    @overload
    def __getitem__(self, row: slice) -> "Ids": ...
    def __getitem__(self, row: int | slice) -> "str | Ids":
        return Ids(self._names[row]) if isinstance(row, slice) else str(self._names[int(row)])

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)


class Duplicates:
    """Ids that are the same but for letter case or look-alike letters count as one."""

    def __init__(self, names: pl.Series) -> None:
        key, letters = pl.first(), names.str.join().item()
        if not letters.isascii():
            key = key.str.to_lowercase().str.replace_many(_LOOK_ALIKES)
        elif letters != letters.upper():  # most ids are all in capitals, and folding them is slow
            key = key.str.to_lowercase()
        keys = names.to_frame().lazy().select(key=key)
        # Streamed, the work is shared out among the cores.
        hashes = np.sort(keys.select(pl.first().hash()).collect(engine="streaming").to_series().to_numpy())
        self.rows: Mask = NONE
        if (hashes[1:] == hashes[:-1]).any():
            groups = keys.collect().with_row_index("row")
            row = pl.col("row")
            first, last = row.first().over("key"), row.last().over("key")
            found = groups.select(
                repeated=first != last, twin=pl.when(row == first).then(last).otherwise(first)
            )
            self.rows, self._twins = found["repeated"].to_numpy(), found["twin"].to_numpy()

    def twin_of(self, row: int) -> int:
        """Another row with the same id."""
        return int(self._twins[row])
