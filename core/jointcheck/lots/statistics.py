"""How a lot's readings are spread between their limits."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.outcome import Outcome
from jointcheck.model.columns import Column, Indices, Labels, entry, stretch, take
from jointcheck.model.fields import File
from jointcheck.units import Units

_MOST_GROUPS = 8
"""With more pairs of limits than this, they are taken to differ from joint to joint."""
_MOST_BINS = 30


@dataclass(frozen=True)
class Reading:
    """The values that one rule judged against one pair of limits. Numbers are in SI."""

    rule: str
    title: str
    group: str
    """What sets these joints apart from the others, such as their size."""
    unit: str
    count: int
    mean: float
    deviation: float | None
    """The sample standard deviation."""
    lowest: float
    highest: float
    min: float | None
    max: float | None
    cpk: float | None
    edges: tuple[float, ...]
    frequencies: tuple[int, ...]


def readings_of(assessment: Assessment, measured: Sequence[str]) -> list[Reading]:
    """The statistics of each of these fields that a rule judges."""
    readings = []
    for outcome in dict.fromkeys(one for name in measured for one in _outcomes_on(assessment, name)):
        rows = np.flatnonzero(stretch(outcome.compared & np.isfinite(outcome.value), len(outcome.severity)))
        groups = _by_limits(outcome, rows)
        for group in groups:
            low, high = _finite(entry(outcome.min, group[0])), _finite(entry(outcome.max, group[0]))
            readings.append(_reading(outcome, group, _label(outcome, group, groups), low, high))
        if len(rows) and not groups:
            readings.append(_reading(outcome, rows, "", None, None))
    return readings


def _outcomes_on(assessment: Assessment, name: str) -> list[Outcome]:
    """Those that hold the reading itself against a limit, or else the first that judges by it."""
    spec = assessment.frame.scope.fields[name]
    valued = [outcome for outcome in assessment.outcomes if np.isfinite(outcome.value).any()]
    if isinstance(spec, File):  # holds many readings, one for each rule
        return [outcome for outcome in valued if name in outcome.rule.judges and not outcome.advisory]
    name = spec.stands_for or name
    judging = [outcome for outcome in valued if name in outcome.rule.judges]
    direct = [outcome for outcome in judging if outcome.rule.calculation.needs[:1] == (name,)]
    return direct or sorted(judging, key=lambda outcome: outcome.advisory)[:1]


def _by_limits(outcome: Outcome, rows: Indices) -> list[Indices]:
    """The rows that share their limits, in the order of the sheet. Empty if too few do."""
    groups: list[Indices] = []
    while len(rows):
        if len(groups) == _MOST_GROUPS:
            return []
        same = np.ones(len(rows), dtype=bool)
        for side in (outcome.min, outcome.max):
            limits = take(side, rows)
            same &= np.isclose(limits, limits[0], rtol=1e-9, atol=0, equal_nan=True)
        groups.append(rows[same])
        rows = rows[~same]
    return groups


def _label(outcome: Outcome, group: Indices, groups: Sequence[Indices]) -> str:
    """The inputs that the joints of one group share, and that other groups do not."""
    frame, inputs = outcome.frame, []
    for name, column in frame.rows.columns.items():
        codes = stretch(column.codes if isinstance(column, Labels) else column, len(frame))
        if name in frame.scope.table_keys and len({codes[other[0]] for other in groups}) > 1:
            term, value = frame.scope.term(name), entry(column, group[0])
            if value is not None and (codes[group] == codes[group[0]]).all():
                inputs.append(f"{term.title} {term.show(value, Units.SI)}")
    return ", ".join(inputs)


def _reading(outcome: Outcome, rows: Indices, group: str, low: float | None, high: float | None) -> Reading:
    values = stretch(outcome.value, len(outcome.severity))[rows]
    lowest, highest, mean = float(values.min()), float(values.max()), float(values.mean())
    deviation = None
    if len(values) > 1:
        deviation = float(values.std(ddof=1)) if highest > lowest else 0.0
    frequencies, edges = _histogram(values, low, high)
    return Reading(
        rule=outcome.rule.id,
        title=outcome.rule.title,
        group=group,
        unit=outcome.unit,
        count=len(values),
        mean=mean,
        deviation=deviation,
        lowest=lowest,
        highest=highest,
        min=low,
        max=high,
        cpk=_capability(mean, deviation, low, high),
        edges=tuple(edges.tolist()),
        frequencies=tuple(frequencies.tolist()),
    )


def _capability(mean: float, deviation: float | None, low: float | None, high: float | None) -> float | None:
    """Cpk = min(high - mean, mean - low) / (3 s), over the limits that exist. It needs s > 0.

    >>> round(_capability(16, 2, 8, 20), 4)
    0.6667
    """
    margins = [] if high is None else [high - mean]
    if low is not None:
        margins.append(mean - low)
    return min(margins) / (3 * deviation) if margins and deviation else None


def _histogram(values: Column, low: float | None, high: float | None) -> tuple[Indices, Column]:
    """Even bins with an edge on each limit, so that no bar mixes joints that pass with some that fail."""
    lowest, highest = values.min(), values.max()
    if highest - lowest <= 1e-9 * abs(highest):
        margin = abs(highest) / 200 or 1e-6
        return np.histogram(values, 1, (lowest - margin, highest + margin))
    width = (highest - lowest) / np.clip(np.ceil(np.sqrt(len(values))), 5, _MOST_BINS)
    slack = 1e-6 * width  # a value on its limit is inside
    if low is None:
        anchor = lowest - slack if high is None else high + slack
    else:
        anchor = low - slack
        window = 0 if high is None else high - low + 2 * slack
        if window > width / _MOST_BINS:
            width = window / max(round(window / width), 1)
    first, last = np.floor((np.array([lowest, highest]) - anchor) / width)
    return np.histogram(values, anchor + width * np.arange(first, last + 2))


def _finite(limit: float) -> float | None:
    return limit if np.isfinite(limit) else None
