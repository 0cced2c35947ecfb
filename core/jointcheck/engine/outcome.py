"""What one rule made of every row, still as columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property, reduce

import numpy as np
from numpy.typing import NDArray

from jointcheck.engine.derivation import Derived, Weakness
from jointcheck.engine.frame import Frame
from jointcheck.model.columns import NONE, Column, Mask, blank, stretch, uniform
from jointcheck.model.declarations import Rule
from jointcheck.model.rows import Reason
from jointcheck.model.sources import Source


class Severity(IntEnum):
    """A status as a number, so that the worst is the largest."""

    NONE = 0
    PASS = 1
    WAIVED = 2
    WARN = 3
    INCOMPLETE = 4
    FAIL = 5


Severities = NDArray[np.int8]


def _unknown() -> Column:
    return blank("number")  # type: ignore[return-value]


@dataclass(eq=False)
class Outcome:
    rule: Rule
    frame: Frame
    severity: Severities
    unit: str = ""
    advisory: bool = False
    value: Column = field(default_factory=_unknown)
    min: Column = field(default_factory=_unknown)
    max: Column = field(default_factory=_unknown)
    """In SI, with the design factor. A limit that does not exist is NaN."""
    compared: Mask = field(default_factory=lambda: NONE)
    """Rows in which the rule ran to its end."""
    holds: Mask = field(default_factory=lambda: NONE)
    """Rows that met the check, whatever was made of them afterwards."""
    inputs: Sequence[Derived] = ()
    required: Sequence[Derived] = ()
    sources: Sequence[Source] = ()
    """Of the limit. The last is the one that findings cite."""
    idle: Mask = field(default_factory=lambda: NONE)
    """Rows that the rule would judge, had they given what it judges."""
    remarks: list[tuple[Mask, Reason]] = field(default_factory=list)
    exempt: Mask = field(default_factory=lambda: NONE)
    """Rows that are none of the rule's business, by its condition."""
    excluded: Mask = field(default_factory=lambda: NONE)
    """Rows for which the case leaves the rule out."""
    allowed: Mask = field(default_factory=lambda: NONE)
    """Rows that lie beyond their limit, but not beyond it as it is printed or tabulated."""

    def leave_out(self, rows: Mask) -> None:
        """Give these rows no finding, and do not list them as not assessed."""
        self.severity[stretch(rows, len(self.severity))] = Severity.NONE
        self.idle = uniform(self.idle & ~rows)

    def overrule(self, rows: Mask, grade: Severity, reason: Reason) -> None:
        """Give these rows another grade, and a sentence that says why."""
        if rows.any():
            self.severity[stretch(rows, len(self.severity))] = grade
            self.remarks.append((rows, reason))

    def withhold(self, rows: Mask, reason: Reason) -> None:
        """Make these rows incomplete, where they have passed or been waived."""
        self.overrule(
            rows & np.isin(self.severity, (Severity.PASS, Severity.WAIVED)), Severity.INCOMPLETE, reason
        )

    @property
    def inside(self) -> Mask:
        """The rows that pass by the limit itself, and need no allowance."""
        passed: Mask = self.severity == Severity.PASS
        return passed & ~self.allowed

    @cached_property
    def names_behind(self) -> set[str]:
        """Every field and quantity on which the outcome rests in any row."""
        return {derived.term.name for derived in self._behind()}

    @property
    def packs_behind(self) -> set[str]:
        tried = (pair for derived in self._behind() for pair in derived.attempts)
        used = (
            source for attempt, rows in tried if (rows & attempt.known).any() for source in attempt.sources
        )
        return {source.pack for source in (*self.sources, *used)}

    def _behind(self) -> set[Derived]:
        waiting, seen = list(self.inputs), set()
        while waiting:
            if (derived := waiting.pop()) not in seen:
                seen.add(derived)
                waiting += [needed for attempt, _ in derived.attempts for needed in attempt.inputs]
        return seen

    @cached_property
    def weakness(self) -> Weakness:
        """For each row, the rank of the weakest basis behind the finding."""
        own = np.array(
            [max(source.weakness for source in self.sources) if self.sources else 0], dtype=np.int8
        )
        return reduce(np.maximum, (derived.weakness for derived in self.inputs), own)

    @cached_property
    def utilisation(self) -> Column:
        """How much of the nearer limit is used: 1 on the limit. NaN where a ratio means nothing."""
        with np.errstate(all="ignore"):
            upper = np.where(self.max > 0, np.maximum(self.value, 0) / self.max, np.nan)
            lower = np.where(self.min > 0, self.min / np.maximum(self.value, 0), np.nan)
            lower = np.where(self.min < 0, np.minimum(self.value, 0) / self.min, lower)
            upper = np.where(self.max < 0, self.max / -np.abs(np.minimum(self.value, 0)), upper)
        used: Column = np.fmax(upper, lower) + 0.0  # adding zero turns -0.0 into 0.0
        return used

    @cached_property
    def excess(self) -> Column:
        """By how much the value lies beyond its nearer limit, relative to the two. Negative inside."""
        with np.errstate(all="ignore"):
            over = (self.value - self.max) / (np.abs(self.value) + np.abs(self.max))
            under = (self.min - self.value) / (np.abs(self.value) + np.abs(self.min))
        excess: Column = np.nan_to_num(np.fmax(over, under), nan=-1.0)
        return excess
