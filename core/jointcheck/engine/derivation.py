"""A column together with how each of its rows came about."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from jointcheck.columns import ALL, NONE, Indices, Mask, Values, entry
from jointcheck.engine.rows import Reason
from jointcheck.sources import Source
from jointcheck.terms import Term

Weakness = NDArray[np.int8]
Origin = Literal["input", "pack", "computed"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Attempt:
    """One way to a value, tried on all rows: from the input, a table, a formula or a constant."""

    origin: Origin
    values: Values
    known: Mask
    inputs: Sequence["Derived"] = ()
    required: Sequence["Derived"] = ()
    """The inputs without which there is no value."""
    eligible: Mask = field(default_factory=lambda: ALL)
    """False where this way is known not to apply."""
    refusals: Sequence[tuple[Mask, Reason]] = ()
    """Rows where something is wrong, so that no other way may be tried."""
    gaps: Sequence[tuple[Mask, Reason]] = ()
    """Rows for which this way simply has no value."""
    formula: str = ""
    sources: Sequence[Source] = ()
    source_of_row: Indices | None = None
    """Which of the sources each row rests on. Without it, each rests on them all."""
    is_default: bool = False
    """It stands in for a field that the user could have given."""

    @cached_property
    def faulty(self) -> Mask:
        masks = [rows for rows, _ in self.refusals] + [needed.faulty for needed in self.inputs]
        return reduce(np.logical_or, masks, NONE) & self.eligible

    def sources_at(self, row: int) -> Sequence[Source]:
        return self.sources if self.source_of_row is None else [self.sources[entry(self.source_of_row, row)]]

    @cached_property
    def weakness(self) -> Weakness:
        ranks = np.array([source.weakness for source in self.sources] or [0], dtype=np.int8)
        own = ranks.max(keepdims=True) if self.source_of_row is None else ranks[self.source_of_row]
        return reduce(np.maximum, (needed.weakness for needed in self.inputs), own)


@dataclass(frozen=True, eq=False)
class Derived:
    """A named column. In each row it is known, faulty, or just absent."""

    term: Term
    values: Values
    known: Mask
    faulty: Mask
    attempts: Sequence[tuple[Attempt, Mask]]
    """Each with the rows that were still open when it was tried."""

    def attempts_at(self, row: int) -> list[Attempt]:
        """Those tried on this row. If it is known or faulty, the last one made it so."""
        return [
            attempt for attempt, rows in self.attempts if entry(rows, row) and entry(attempt.eligible, row)
        ]

    @cached_property
    def weakness(self) -> Weakness:
        """For each row, the rank of the weakest basis behind it."""
        won = (attempt.weakness * (rows & attempt.known) for attempt, rows in self.attempts)
        return reduce(np.maximum, won, np.zeros(1, dtype=np.int8))
