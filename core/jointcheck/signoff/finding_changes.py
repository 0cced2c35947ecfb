"""Findings compared by status and by number, never by wording."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from jointcheck.signoff.changes import Change, paired
from jointcheck.signoff.records import Finding, Working

RELATIVE_TOLERANCE = 1e-6
ABSOLUTE_TOLERANCE = 1e-9
"""In the finding's unit, for a value that is zero but for rounding."""
_NUMBERS = ("value", "min", "max", "utilisation")


@dataclass(frozen=True)
class Pair:
    """One rule's finding for one subject, in two runs."""

    subject: str
    rule: str
    old: Finding | None
    new: Finding | None

    @property
    def place(self) -> str:
        return f"{self.subject} {self.rule}"

    def outcome(self) -> Iterator[Change]:
        """A change of status or of a number, if there is one."""
        if not (self.old and self.new):
            yield Change(
                self.place, *(_told(one, _NUMBERS[:3]) if one else None for one in (self.old, self.new))
            )
        elif (moved := self._moved(_NUMBERS)) or _status(self.old) != _status(self.new):
            yield Change(self.place, _told(self.old, moved), _told(self.new, moved))

    def limit(self) -> Iterator[Change]:
        if self.old and self.new and (moved := self._moved(("min", "max"))):
            yield Change(self.place, _figures(self.old, moved), _figures(self.new, moved))

    def basis(self) -> Iterator[Change]:
        if self.old and self.new and self.old.source != self.new.source:
            yield Change(f"{self.place}, basis", self.old.source.basis, self.new.source.basis)

    def workings(self) -> Iterator[Change]:
        if self.old and self.new:
            for name, old, new in paired(self.old.workings.items(), self.new.workings.items()):
                if old and new and not (old.unit == new.unit and agree(old.value, new.value)):
                    yield Change(f"{self.subject} {name}", shown(old), shown(new))

    def _moved(self, names: Iterable[str]) -> list[str]:
        assert self.old
        assert self.new
        alike = self.old.unit == self.new.unit
        return [
            name for name in names if not (alike and agree(getattr(self.old, name), getattr(self.new, name)))
        ]


def pairs_of(old: Iterable[Finding], new: Iterable[Finding]) -> list[Pair]:
    keyed = [[((one.subject, one.rule), one) for one in findings] for findings in (old, new)]
    return [Pair(*key, before, after) for key, before, after in paired(*keyed)]


def agree(old: float | str | None, new: float | str | None) -> bool:
    """Whether two values are the same but for rounding."""
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=RELATIVE_TOLERANCE, abs_tol=ABSOLUTE_TOLERANCE)
    return old == new


def _status(finding: Finding) -> str:
    return finding.status + " (advice)" * finding.advisory


def _told(finding: Finding, names: Sequence[str]) -> str:
    return ", ".join(filter(None, [_status(finding), _figures(finding, names)]))


def _figures(finding: Finding, names: Sequence[str]) -> str:
    """The utilisation follows from the others, so it is told only when it alone has moved."""
    values = {name: getattr(finding, name) for name in names if name != "utilisation" or len(names) == 1}
    return ", ".join(
        f"{name} {shown(Working(value=value, unit='' if name == 'utilisation' else finding.unit))}"
        for name, value in values.items()
        if value is not None
    )


def shown(working: Working) -> str:
    """A value with its unit. Seven digits tell apart any two numbers that are beyond the tolerance."""
    if isinstance(working.value, float):
        return f"{working.value:.7g} {working.unit}".strip()
    return working.value or "none"
