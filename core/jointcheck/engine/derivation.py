"""A column together with how each of its rows came about."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from jointcheck.model.columns import ALL, NONE, Indices, Mask, Values, entry
from jointcheck.model.declarations import PLACEHOLDER, Term
from jointcheck.model.rows import Reason
from jointcheck.model.sources import Source
from jointcheck.names import either
from jointcheck.units import Units

if TYPE_CHECKING:
    from jointcheck.engine.frame import Frame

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


def lineage(results: Iterable[Derived], row: int) -> list[tuple[Derived, Attempt]]:
    """Everything known that leads to these results, each after what it was computed from."""
    found: dict[str, tuple[Derived, Attempt]] = {}
    visited: set[Derived] = set()

    def visit(derived: Derived) -> None:
        if derived in visited or not (attempts := derived.attempts_at(row)):
            return
        visited.add(derived)
        known = entry(derived.known, row)
        for needed in attempts[-1].inputs if known or entry(derived.faulty, row) else ():
            visit(needed)
        if known:
            found.setdefault(derived.term.name, (derived, attempts[-1]))

    for result in results:
        visit(result)
    return list(found.values())


def phrase(frame: "Frame", reason: Reason, row: int, units: Units = Units.SI) -> str:
    """The reason as one row's text, with the quantities that it quotes filled in."""
    if callable(reason):
        return reason(row)

    def quote(placeholder: re.Match[str]) -> str:
        derived = frame.derive(placeholder[1])
        return (
            derived.term.show(entry(derived.values, row), units) if entry(derived.known, row) else "unknown"
        )

    return PLACEHOLDER.sub(quote, reason)


def known_sentences(frame: "Frame", template: str, row: int, units: Units) -> str:
    """Those sentences of the template whose quantities this row has."""
    sentences = re.split(r"(?<=\.)\s+(?=[A-Z{])", template)
    return " ".join(
        phrase(frame, sentence, row, units)
        for sentence in sentences
        if all(entry(frame.derive(name).known, row) for name in PLACEHOLDER.findall(sentence))
    )


def faults_behind(results: Iterable[Derived], row: int) -> Iterator[Reason]:
    for derived in results:
        if entry(derived.faulty, row):
            attempt = derived.attempts_at(row)[-1]
            yield from (reason for rows, reason in attempt.refusals if entry(rows, row))
            yield from faults_behind(attempt.inputs, row)


def absences(results: Iterable[Derived], row: int) -> Iterator[Reason]:
    """Sentences that say what to give so that these results can be had."""
    gaps: list[Reason] = []
    wanted = dict(want for derived in results for want in _wants(derived, row, gaps))
    yield from gaps
    if wanted:
        named = (f"{name} (or {either(others)})" if others else name for name, others in wanted.items())
        yield f"Missing: {either(named, 'and')}."


def _wants(derived: Derived, row: int, gaps: list[Reason]) -> list[tuple[str, list[str]]]:
    """The fields that would give an absent value, each with those that would do in its place."""
    if entry(derived.known, row) or entry(derived.faulty, row):
        return []
    attempts = derived.attempts_at(row)
    own_gaps = [reason for attempt in attempts for rows, reason in attempt.gaps if entry(rows, row)]
    gaps += own_gaps
    ways = [
        [want for needed in attempt.required for want in _wants(needed, row, gaps)] for attempt in attempts
    ]
    ways = [way for way in ways if way]
    name = derived.term.name
    if derived.term.settable:
        others = (" with ".join(dict(way)) for way in ways if name not in dict(way))
        return [(name, list(dict.fromkeys(others)))]
    if ways:
        return min(ways, key=len)
    return [] if own_gaps or any(attempt.required for attempt in attempts) else [(name, [])]
