"""What a rule returns, and how any formula refuses rows that lie outside its range."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from jointcheck.model.columns import Column, Mask

_T = TypeVar("_T")
Bound = Column | float

ON_THE_LIMIT = 1e-9
"""A value within this share of its limit is on it, and passes, whichever unit it was typed in."""


@dataclass(frozen=True)
class Check:
    """A value and its limits. The packs in force may add limits, and a design factor."""

    value: Column | None
    min: Bound | None = None
    max: Bound | None = None
    holds: Mask | None = None
    """A further condition. Rows where it is false fail, whatever their value."""


def within(value: Column, least: Bound | None = None, most: Bound | None = None) -> Check:
    """Judge a value by these limits and those of the packs, or by the packs' alone."""
    return Check(value, least, most)


def at_most(value: Column, limit: Bound) -> Check:
    """Judge a value by a maximum, and by any limits of the packs."""
    return Check(value, max=limit)


def at_least(value: Column, limit: Bound) -> Check:
    """Judge a value by a minimum, and by any limits of the packs."""
    return Check(value, min=limit)


def holds(condition: Mask) -> Check:
    """Judge a condition that has no value to show."""
    return Check(None, holds=condition)


@dataclass(frozen=True)
class Partial(Generic[_T]):
    """A result that is good for some rows only."""

    valid: Mask
    result: "_T | Partial[_T]"
    reason: str


def only_where(valid: Mask, result: _T | Partial[_T], reason: str) -> Partial[_T]:
    """Make the other rows incomplete. The reason may quote any field or quantity as `{name}`."""
    return Partial(valid, result, reason)
