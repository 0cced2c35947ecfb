"""Running one rule over a frame. A row passes only by way of a comparison that holds."""

from functools import reduce

import numpy as np

from jointcheck.engine.calls import Call, call
from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.engine.providers import tighter
from jointcheck.model.checks import ON_THE_LIMIT, Check
from jointcheck.model.columns import ALL, NONE, Column, Mask, both, finite, present, take, uniform
from jointcheck.model.declarations import FailureMode, LimitOf, Rule
from jointcheck.model.sources import Source
from jointcheck.packs.limits import SIDES, Side
from jointcheck.units import Units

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


_UNSOURCED = Source("", "No pack names a source for this rule", "unconfirmed")


def judge(rule: Rule, frame: Frame, required: bool = False) -> Outcome:
    """The rule's outcome for the rows as they are given."""
    rulebook, limit = frame.scope.rulebook, frame.scope.limit(rule)
    outcome = Outcome(
        rule,
        frame,
        np.zeros(len(frame), dtype=np.int8),
        unit=frame.scope.unit_of(rule),
        advisory=rulebook.is_advisory(rule) and not required,
        sources=list(limit.sources.values()) or [_UNSOURCED],
    )
    given = switched_on(rule, frame)
    for name in frame.assumed.keys() & set(rule.judges):
        given = given | present(frame.assumed[name])
    concerned = _concerned(rule, frame)
    outcome.exempt = uniform(~concerned)
    outcome.idle = uniform(concerned & ~given)
    if (applies := uniform(concerned & given)).any():
        _assess(outcome, applies)
    if required:
        wanted = " or ".join(rule.judges)
        outcome.overrule(outcome.idle, Severity.INCOMPLETE, f"This rule is required. Give {wanted}.")
        outcome.idle = NONE
    return outcome


def switched_on(rule: Rule, frame: Frame) -> Mask:
    """The rows that give what the rule judges, or that raise a failure mode which it judges."""
    if not rule.judges:
        return ALL
    given = [frame.declares(name) for name in rule.judges]
    given += [raised(mode, frame) for mode in frame.scope.modes_judged_by(rule)]
    return uniform(reduce(np.logical_or, given))


def raised(mode: FailureMode, frame: Frame) -> Mask:
    """The rows that give one of the mode's own fields, or that meet its condition."""
    rows = NONE
    for name in mode.raised_by:
        derived = frame.derive(name)
        if frame.gives(name).any() or derived.faulty.any():  # an empty column is as good as none
            rows = rows | frame.declares(name)
    if mode.when:
        test = call(frame, mode.when)
        if test.ran.any():
            rows = rows | (test.mask(test.result) & test.ran)
        for refused, _ in test.refusals:  # a condition that breaks must not hide the mode
            rows = rows | refused
    return uniform(rows)


def _concerned(rule: Rule, frame: Frame) -> Mask:
    """The rows that the rule's condition does not rule out."""
    if not rule.when:
        return ALL
    test = call(frame, rule.when)
    return uniform(test.mask(test.result) | ~test.ran) if test.ran.any() else ALL


def _assess(outcome: Outcome, applies: Mask) -> None:
    rule, frame = outcome.rule, outcome.frame
    made = call(frame, rule.calculation, rule.when, within=applies)
    for name in (*rule.judges, *rule.counts):
        empty = uniform(frame.declares(name) & ~frame.derive(name).known)
        if empty.any():
            judged = frame.derive(name)
            made.refuse(
                empty & ~judged.faulty, f"The {judged.term.title} ({name}) is blank or cannot be had."
            )
            made.ran = made.ran & ~empty
            made.inputs.append(judged)
    for side in frame.scope.limit(rule).bounds:
        bound = frame.derive(str(LimitOf(rule.id, side)))
        made.inputs.append(bound)
        made.required.append(bound)
        made.ran = made.ran & bound.known
    passes = NONE
    try:
        if made.ran.any() or isinstance(made.result, Check):
            passes = _compare(outcome, made)
    except Exception as error:
        made.crashed(error)
    beyond = np.int8(Severity.WARN if outcome.advisory else Severity.FAIL)
    severity = beyond - passes.view(np.int8) * np.int8(beyond - Severity.PASS)
    if not made.ran.all():
        severity = np.where(made.ran, severity, applies * np.int8(Severity.INCOMPLETE))
    outcome.severity[:] = severity
    outcome.compared, outcome.holds = made.ran, passes
    outcome.inputs, outcome.required = made.inputs, made.required
    outcome.remarks += made.refusals


def _compare(outcome: Outcome, made: Call) -> Mask:
    check = made.result
    if not isinstance(check, Check) or (check.value is None and check.holds is None):
        raise TypeError("the rule returned no check")
    holds = ALL if check.holds is None else made.mask(check.holds)
    if check.value is None:
        set_by_packs = outcome.frame.scope.limit(outcome.rule)
        if set_by_packs.bounds or set_by_packs.factor != 1:
            made.refuse(ALL, "A pack sets a limit, but this rule judges no value. Remove the limit.")
        return holds
    outcome.value = _numbers(made, check.value, outcome.rule, "value")
    limits = {side: found for side in SIDES if (found := _limit(outcome, made, side)) is not None}
    if not limits and check.holds is None:
        made.refuse(ALL, "No pack in force sets a limit for this rule.")
    for side, limit in limits.items():
        setattr(outcome, side, limit)
        holds = both(holds, meets_limit(outcome, side))
    return holds


def _limit(outcome: Outcome, made: Call, side: Side) -> Column | None:
    limit, own = outcome.frame.scope.limit(outcome.rule), getattr(made.result, side)
    bounds = []
    if own is not None and side not in limit.replaces:
        bounds.append(_numbers(made, own, outcome.rule, "limit"))
    if side in limit.bounds:
        bounds.append(outcome.frame.derive(str(LimitOf(outcome.rule.id, side))).values)  # type: ignore[arg-type]
    if not bounds:
        return None
    return with_factor(reduce(tighter(side), bounds), limit.factor, side)


def _numbers(made: Call, part: object, rule: Rule, what: str) -> Column:
    column = np.asarray(made.column(part), dtype=np.float64)
    usable = present(column) if rule.unbounded else finite(column)
    made.refuse(~usable, f"The {what} cannot be computed from these inputs.")
    return column
