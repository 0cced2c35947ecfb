"""The limits in force for a rule, as packs lay them over one another."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from jointcheck.model.checks import ON_THE_LIMIT
from jointcheck.model.sources import Source
from jointcheck.units import Units

Side = Literal["min", "max"]
SIDES: tuple[Side, ...] = ("min", "max")
Part = Literal[Side, "factor", "allowance", "advisory", "enabled"]
PARTS: tuple[Part, ...] = ("enabled", "advisory", "factor", *SIDES, "allowance")
Bound = float | str
"""An SI value, or the name of a quantity."""
_MOST_DIGITS = 10


@dataclass(frozen=True)
class Margin:
    """A share of the limit, or else an amount."""

    size: Bound
    is_share: bool
    written: str

    def is_within(self, other: "Margin | None") -> bool:
        """Whether it is provably no wider than the other."""
        if self.size == 0:
            return True
        if other is None or self.is_share != other.is_share:
            return False
        return _is_as_tight(self.size, other.size, "max")


@dataclass(frozen=True)
class Allowance:
    """By how much a limit as its source tabulates it may lie beyond the one that we compute."""

    margins: Mapping[Side, Margin]
    bounds: frozenset[Bound]
    """Those in force when it was stated. A bound that a later pack adds is exact."""
    source: Source

    def is_within(self, other: "Allowance | None") -> bool:
        """Whether it lets nothing pass that the other would not."""
        theirs = other.margins if other and self.bounds <= other.bounds else {}
        return all(margin.is_within(theirs.get(side)) for side, margin in self.margins.items())

    def describe(self) -> str:
        """The allowance in words."""
        beyond = {"min": "below the minimum", "max": "above the maximum"}
        parts = (f"{margin.written} {beyond[side]}" for side, margin in self.margins.items())
        return f"a value may lie {' or '.join(parts)}"


@dataclass(frozen=True)
class Limit:
    """All that the packs in force say about one rule."""

    bounds: Mapping[Side, tuple[Bound, ...]] = field(default_factory=dict)
    """The tightest of them and of the rule's own limit holds."""
    replaces: frozenset[Side] = frozenset()
    """The sides on which the rule's own limit is set aside."""
    narrows: frozenset[Side] = frozenset()
    """The sides on which a later pack's bound stands beside whatever the rule computes."""
    factor: float = 1.0
    advisory: bool | None = None
    """Overrules what the rule says of itself."""
    enabled: bool = True
    sources: Mapping[str, Source] = field(default_factory=dict)
    """Of each part, and of the "method". The last is the one that findings cite."""
    allowance: Allowance | None = None
    not_standard: frozenset[Part] = frozenset()
    """The parts that were last set by a pack other than the rule's standard."""

    def source_of(self, part: Part) -> Source:
        """The source of a part that a pack has set."""
        if part == "allowance" and self.allowance:
            return self.allowance.source
        return self.sources[part]

    def with_bound(self, side: Side, bound: Bound, source: Source, *, alone: bool = False) -> Self:
        """A copy with this bound in place of those that are comparable, or `alone` on its side."""
        kept = tuple(old for old in self.bounds.get(side, ()) if not (alone or _comparable(old, bound)))
        sources = {part: old for part, old in self.sources.items() if kept or not part.startswith(side)}
        if kept and kept[-1] == self.bounds[side][-1]:
            sources[f"{side} {kept[-1]}"] = sources[side]
        bounds = {**self.bounds, side: (*kept, bound)}
        return replace(self, bounds=bounds, sources=sources).citing(side, source)

    def citing(self, part: str, source: Source) -> Self:
        """A copy in which the part has this source, which findings then cite."""
        others = {other: old for other, old in self.sources.items() if other != part}
        return replace(self, sources=others | {part: source})

    def can_compare(self, side: Side, bound: Bound) -> bool:
        """Whether it can be told, without a joint, if this bound is tighter than what is in force."""
        return side in self.bounds and all(_comparable(old, bound) for old in self.bounds[side])

    def is_as_strict(self, other: "Limit", part: Part) -> bool:
        """Whether this part provably passes nothing that the other's would fail."""
        if part == "enabled":
            return self.enabled or not other.enabled
        if part == "advisory":
            return bool(other.advisory) or not self.advisory
        if part == "factor":
            return self.factor >= other.factor
        if part == "allowance":
            return self.allowance is None or self.allowance.is_within(other.allowance)
        for theirs in other.bounds.get(part, ()):
            if not any(_is_as_tight(ours, theirs, part) for ours in self.bounds.get(part, ())):
                return False
        return part not in self.replaces - other.replaces

    def change_from(self, before: "Limit", part: Part, unit: str, units: Units) -> str:
        """A loosening in words."""
        if part == "enabled":
            return "switched off"
        if part == "advisory":
            return "advises only, and does not decide the verdict"
        if part == "factor":
            return f"the design factor is {in_place_of(self.factor, before.factor, '', units)}"
        if part == "allowance":
            return self.allowance.describe() if self.allowance else "no allowance"
        new, olds = self.bounds[part][-1], before.bounds.get(part, ("the limit that the rule computes",))
        lost = [old for old in olds if old not in self.bounds[part] and not _is_as_tight(new, old, part)]
        old = next((old for old in lost if _comparable(old, new)), (lost or olds)[0])
        return f"the {part}imum is {in_place_of(new, old, unit, units)}"


def is_same(a: float | str | None, b: float | str | None) -> bool:
    """Whether two values agree, whichever units they were typed in."""
    if isinstance(a, float) and isinstance(b, float):
        return abs(a - b) <= ON_THE_LIMIT * min(abs(a), abs(b))
    return a == b


def in_place_of(new: float | str, old: float | str | None, unit: str, units: Units) -> str:
    """A change of value in words, with enough digits to tell the two apart.

    >>> in_place_of(1.49999, 1.5, "", Units.SI)
    '1.49999 in place of 1.5'
    """
    for digits in range(4, _MOST_DIGITS + 1):
        now = units.show(new, unit, digits) if isinstance(new, float) else new
        before = units.show(old, unit, digits) if isinstance(old, float) else old
        if now != before:
            break
    return f"{now or 'none'} in place of {before or 'none'}"


def _comparable(a: Bound, b: Bound) -> bool:
    return a == b or not (isinstance(a, str) or isinstance(b, str))


def _is_as_tight(ours: Bound, theirs: Bound, side: Side) -> bool:
    if isinstance(ours, str) or isinstance(theirs, str):
        return ours == theirs
    return is_same(ours, theirs) or (ours > theirs) == (side == "min")
