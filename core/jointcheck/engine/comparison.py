"""Whether a value meets its limit. One that equals the limit as it is printed or tabulated does."""

import numpy as np

from jointcheck.columns import NONE, Column, Mask, take, uniform
from jointcheck.engine.outcome import Outcome
from jointcheck.engine.providers import tighter
from jointcheck.packs.limits import Side
from jointcheck.units import Units

ON_THE_LIMIT = 1e-9
PRINTED_DIGITS = 4


def with_factor(limit: Column, factor: float, side: Side) -> Column:
    """A design factor moves the limit inward, whatever its sign."""
    if factor == 1:
        return limit
    toward_zero = (limit > 0) == (side == "max")
    return np.where(toward_zero, limit / factor, limit * factor)


def meets_limit(outcome: Outcome, side: Side) -> Mask:
    """The rows that meet the limit on one side. The outcome notes those that need an allowance for it."""
    limit: Column = getattr(outcome, side)
    inside = _keeps_to(outcome.value, limit, side)
    if inside.all():
        return inside
    tabulated = as_tabulated(outcome, side)
    inside = np.broadcast_to(inside, max(len(inside), len(tabulated)))
    beyond = np.flatnonzero(~inside)  # as a rule they are few, so the rest are not looked at again
    value = take(outcome.value, beyond)
    is_tabulated = _keeps_to(value, take(tabulated, beyond), side)
    is_allowed = is_tabulated | _equals_as_printed(value, take(limit, beyond), outcome.unit)
    if not is_allowed.any():
        return inside
    allowed = np.zeros(len(inside), dtype=bool)
    allowed[beyond] = is_allowed
    outcome.allowed = outcome.allowed | uniform(allowed)
    return inside | allowed


@np.errstate(all="ignore")
def as_tabulated(outcome: Outcome, side: Side) -> Column:
    """The limit with the packs' allowance, which is as far out as its source may tabulate it."""
    limit: Column = getattr(outcome, side)
    in_force = outcome.frame.scope.limit(outcome.rule)
    allowance = in_force.allowance
    if allowance is None or side not in allowance.margins:
        return limit
    size = outcome.frame.bound(allowance.margins[side].size)
    # A table gives the rating itself, so a design factor shrinks its rounding too.
    margin = size * np.abs(limit) if allowance.margins[side].is_share else size / max(in_force.factor, 1)
    widened: Column = limit + margin if side == "max" else limit - margin
    for bound in in_force.bounds.get(side, ()):
        if bound not in allowance.bounds:
            exact = with_factor(outcome.frame.bound(bound), in_force.factor, side)
            widened = tighter(side)(widened, exact)
    return widened


@np.errstate(all="ignore")
def _equals_as_printed(value: Column, limit: Column, unit: str) -> Mask:
    """Only the printed figure itself passes. Rounding in one system must not widen a limit in the other."""
    equal = NONE
    for units in Units:
        shown = units.convert(limit, unit)
        # As reports round: to four digits, and never beyond the units' place.
        step = np.minimum(10.0 ** (np.floor(np.log10(np.abs(shown))) + 1 - PRINTED_DIGITS), 1.0)
        printed = np.round(shown / step) * step
        equal = equal | (np.abs(units.convert(value, unit) - printed) <= ON_THE_LIMIT * np.abs(printed))
    return equal


def _keeps_to(value: Column, limit: Column, side: Side) -> Mask:
    outward = np.copysign(ON_THE_LIMIT, limit if side == "max" else -limit)
    widened: Column = limit * (1 + outward)
    return value <= widened if side == "max" else value >= widened
