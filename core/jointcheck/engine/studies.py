"""Inputs that are known only by their ends."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from itertools import product
from typing import Any, Self, TypeVar

import numpy as np

from jointcheck.engine.frame import Frame
from jointcheck.engine.judging import judge, switched_on
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.model.columns import Column, Indices, Mask, present, stretch, uniform
from jointcheck.model.declarations import Rule
from jointcheck.model.rows import Rows
from jointcheck.units import Toleranced

_T = TypeVar("_T")


def corners(ends: Mapping[str, tuple[_T, _T]]) -> list[dict[str, _T]]:
    """Every combination of the inputs' ends.

    >>> corners({"od": (1, 2), "bore": (3, 4)})[:3]
    [{'od': 1, 'bore': 3}, {'od': 1, 'bore': 4}, {'od': 2, 'bore': 3}]
    """
    return [dict(zip(ends, corner, strict=True)) for corner in product(*ends.values())]


@dataclass(frozen=True)
class Agreement:
    """The rows on which one rule's outcomes at all the corners agree."""

    all_pass: Mask
    none_pass: Mask

    @classmethod
    def of(cls, outcomes: Sequence[Outcome], *, allowance: bool = True) -> Self:
        """Without `allowance`, a corner passes only by the limit itself."""
        passed = [one.severity == Severity.PASS if allowance else one.inside for one in outcomes]
        # Between a corner that is too low and one that is too high, there is a value that passes.
        too_low = reduce(np.logical_or, [one.value < one.min for one in outcomes])
        too_high = reduce(np.logical_or, [one.value > one.max for one in outcomes])
        some_pass = reduce(np.logical_or, passed) | (too_low & too_high)
        return cls(reduce(np.logical_and, passed), ~some_pass)


def worst_corner(outcomes: Sequence[Outcome]) -> Indices:
    """For each row, the outcome with the worst grade, and then with the value furthest out."""
    # The excess lies between -1 and 1, so it only breaks ties.
    ranks = [3.0 * one.severity + stretch(one.excess, len(one.severity)) for one in outcomes]
    worst: Indices = np.argmax(ranks, axis=0)
    return worst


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
    outcome.overrule(undecided, Severity.INCOMPLETE, "Other values pass.")
    for name, values in outcome.frame.assumed.items():
        outcome.remarks.append((undecided & present(values), f"Give {name}."))


SAMPLES = 1000
SEED = 1
MAX_TOLERANCED = 10
"""Inputs of one joint. Every corner is tried, and each input doubles their number."""


@dataclass(frozen=True)
class Study:
    """What the random rows of one rule say."""

    samples: int
    failing_share: float
    """Of the samples that did not pass."""
    most_influential: str | None


@dataclass(frozen=True)
class Spread:
    """The origin of a study's rows. Row 0 is nominal, and the last `SAMPLES` are random."""

    inputs: Mapping[str, Toleranced]

    def study(self, outcome: Outcome) -> Study:
        rows = outcome.frame.rows
        severity = outcome.severity[-SAMPLES:]
        excess = stretch(outcome.excess, len(rows))[-SAMPLES:]
        influence = {name: _correlation(rows.columns[name][-SAMPLES:], excess) for name in self.inputs}
        strongest = max(influence, key=lambda name: influence[name])
        share = float(np.mean(severity >= Severity.WAIVED))
        return Study(SAMPLES, share, strongest if influence[strongest] > 0 else None)


def toleranced(record: Mapping[str, Any]) -> dict[str, Toleranced]:
    return {name: value for name, value in sorted(record.items()) if isinstance(value, Toleranced)}


def spread_rows(kind: str, id: str, record: Mapping[str, Any]) -> Rows:
    """Each input is uniform over its tolerance, and independent of the others."""
    inputs = toleranced(record)
    ends = {name: (value.low, value.high) for name, value in inputs.items()}
    lows, highs = np.array(list(ends.values())).T
    samples = np.random.default_rng(SEED).uniform(lows, highs, size=(SAMPLES, len(inputs)))
    extremes = [list(corner.values()) for corner in corners(ends)]
    table = np.vstack([list(inputs.values()), extremes, samples])
    columns = {name: [value] for name, value in record.items()} | dict(zip(inputs, table.T, strict=True))
    return Rows(kind, [id] * len(table), columns, shared_ids=True, origin=Spread(inputs))


def _correlation(a: Column, b: Column) -> float:
    return abs(float(np.corrcoef(a, b)[0, 1])) if np.ptp(a) > 0 and np.ptp(b) > 1e-12 else 0.0
