"""Running one rule over a frame. A row passes only by way of a comparison that holds."""

from functools import reduce

import numpy as np

from jointcheck.columns import ALL, NONE, Column, Mask, both, finite, present, uniform
from jointcheck.declare.checks import Check
from jointcheck.declare.declarations import FailureMode, Rule
from jointcheck.declare.recipes import LimitOf
from jointcheck.engine.calls import Call, call
from jointcheck.engine.comparison import meets_limit, with_factor
from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Grade, Outcome
from jointcheck.engine.providers import tighter
from jointcheck.packs.limits import SIDES, Side
from jointcheck.sources import Source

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
        outcome.overrule(outcome.idle, Grade.INCOMPLETE, f"This rule is required. Give {wanted}.")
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
    made = call(frame, rule.recipe, rule.when, within=applies)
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
    beyond = np.int8(Grade.WARN if outcome.advisory else Grade.FAIL)
    grades = beyond - passes.view(np.int8) * np.int8(beyond - Grade.PASS)
    if not made.ran.all():
        grades = np.where(made.ran, grades, applies * np.int8(Grade.INCOMPLETE))
    outcome.grades[:] = grades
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
