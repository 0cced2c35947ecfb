"""Leaving out an input that must exist never helps: the rule is judged over all that it could be."""

from collections.abc import Mapping
from functools import reduce

import numpy as np

from jointcheck.columns import Column, Mask, present, uniform
from jointcheck.declare.declarations import Rule
from jointcheck.engine.corners import Agreement, corners, worst_corner
from jointcheck.engine.frame import Frame
from jointcheck.engine.judging import judge, switched_on
from jointcheck.engine.outcome import Grade, Outcome

_Ends = Mapping[str, tuple[Column, Column]]


def judge_over_ranges(rule: Rule, frame: Frame, required: bool = False) -> Outcome:
    """The rule's outcome, with the rows that lack an input judged over the packs' range for it.

    Such a row passes if every corner passes, fails if every corner fails, and is otherwise incomplete. It
    shows its worst corner. A row that does not raise the rule's failure mode gets a finding only if it fails.
    """
    as_given = judge(rule, frame, required)
    ends = _missing_ends(as_given)
    if not ends:
        return as_given

    every_corner = corners(ends)
    trials = [judge(rule, frame.assuming(corner)) for corner in every_corner]
    agreement = Agreement.of(trials)
    judged = reduce(np.logical_and, [trial.compared for trial in trials])
    studied = uniform(judged & ~as_given.compared & (switched_on(rule, frame) | agreement.none_pass))
    if not studied.any():
        return as_given

    worst = worst_corner(trials)
    assumed = {}
    for name in ends:
        choices = [corner[name] for corner in every_corner]
        values = np.select([worst == index for index in range(len(choices))], choices)
        assumed[name] = np.where(studied, values, np.nan)
    outcome = judge(rule, frame.assuming(assumed), required)
    _explain(outcome, studied, agreement)
    return outcome


def _missing_ends(outcome: Outcome) -> _Ends:
    """The range of each input that the rule lacks, NaN in the rows that do not lack it."""
    frame, rule = outcome.frame, outcome.rule
    if not frame.scope.ranges or not frame.scope.modes_judged_by(rule):
        return {}
    unjudged = ~(outcome.compared | outcome.exempt)
    if not unjudged.any():
        return {}
    ends = {}
    for name in frame.scope.ranges:
        if name not in frame.scope.names_read_by(rule):
            continue
        derived = frame.derive(name)
        # A blank cell is not left out on purpose, and stays incomplete.
        lacking = uniform(unjudged & ~(derived.known | derived.faulty | frame.declares(name)))
        if lacking.any():
            low, high = frame.range_ends(name)
            lacking = lacking & present(low) & present(high)
            if lacking.any():
                ends[name] = (np.where(lacking, low, np.nan), np.where(lacking, high, np.nan))
    can_apply = switched_on(rule, frame).any() or not ends.keys().isdisjoint(rule.judges)
    return ends if can_apply else {}


def _explain(outcome: Outcome, studied: Mask, agreement: Agreement) -> None:
    scope = outcome.frame.scope
    for name, values in outcome.frame.assumed.items():
        sentence = (
            f"The {scope.term(name).title} is not given, so it was taken {scope.ranges[name].description}. "
            f"The worst is {{{name}}}."
        )
        outcome.remarks.append((present(values), sentence))
    outcome.remarks.append((studied & agreement.none_pass, "No value in that range passes."))
    undecided = studied & ~(agreement.all_pass | agreement.none_pass)
    outcome.overrule(undecided, Grade.INCOMPLETE, "Other values pass.")
    for name, values in outcome.frame.assumed.items():
        outcome.remarks.append((undecided & present(values), f"Give {name}."))
