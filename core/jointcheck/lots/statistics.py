"""How a lot's readings are spread between their limits."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.outcome import Outcome
from jointcheck.model.columns import Column, Indices, Labels, entry, stretch, take
from jointcheck.model.fields import File
from jointcheck.units import Units

#: With more pairs of limits than this, they are taken to differ from joint to joint.
_MOST_GROUPS = 8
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


def capability(mean: float, deviation: float | None, low: float | None, high: float | None) -> float | None:
    """Cpk = min(high - mean, mean - low) / (3 s), over the limits that exist. It needs s > 0.

    >>> round(capability(16, 2, 8, 20), 4)
    0.6667
    """
    margins = [margin for margin in (_minus(high, mean), _minus(mean, low)) if margin is not None]
    return min(margins) / (3 * deviation) if margins and deviation else None


def _minus(a: float | None, b: float | None) -> float | None:
    return None if a is None or b is None else a - b


def readings_of(part: Assessment, measured: Sequence[str]) -> list[Reading]:
    """For each of these fields that a rule judges."""
    chosen = dict.fromkeys(outcome for name in measured for outcome in _outcomes_on(part, name))
    return [reading for outcome in chosen for reading in _readings(outcome)]


def _outcomes_on(part: Assessment, name: str) -> list[Outcome]:
    """Those that hold the reading itself against a limit, or else the first that judges by it."""
    spec, valued = part.frame.scope.fields[name], [o for o in part.outcomes if np.isfinite(o.value).any()]
    if isinstance(spec, File):  # holds many readings, one for each rule
        return [o for o in valued if name in o.rule.judges and not o.advisory]
    name = spec.stands_for or name
    judging = [o for o in valued if name in o.rule.judges]
    direct = [outcome for outcome in judging if outcome.rule.calculation.needs[:1] == (name,)]
    return direct or sorted(judging, key=lambda outcome: outcome.advisory)[:1]


def _readings(outcome: Outcome) -> Iterator[Reading]:
    length = len(outcome.severity)
    rows = np.flatnonzero(stretch(outcome.compared & np.isfinite(outcome.value), length))
    if not len(rows):
        return
    groups = _by_limits(outcome, rows)
    for group, label in zip(groups or [rows], _labels(outcome, groups), strict=True):
        values = stretch(outcome.value, length)[group]
        low, high = (
            _finite(entry(side, int(group[0]))) if groups else None for side in (outcome.min, outcome.max)
        )
        lowest, highest, mean = float(values.min()), float(values.max()), float(values.mean())
        deviation = None if len(values) < 2 else float(values.std(ddof=1)) * (highest > lowest)
        frequencies, edges = _histogram(values, low, high)
        yield Reading(
            *(outcome.rule.id, outcome.rule.title, label, outcome.unit, len(values), mean, deviation),
            *(lowest, highest, low, high, capability(mean, deviation, low, high)),
            edges=tuple(edges.tolist()),
            frequencies=tuple(frequencies.tolist()),
        )


def _histogram(values: Column, low: float | None, high: float | None) -> tuple[Indices, Column]:
    """Even bins with an edge on each limit, so that no bar mixes joints that pass with some that fail."""
    lowest, highest = values.min(), values.max()
    if highest - lowest <= 1e-9 * abs(highest):
        margin = abs(highest) / 200 or 1e-6
        return np.histogram(values, 1, (lowest - margin, highest + margin))
    width = (highest - lowest) / np.clip(np.ceil(np.sqrt(len(values))), 5, _MOST_BINS)
    slack = 1e-6 * width  # a value on its limit is inside
    anchor = low - slack if low is not None else high + slack if high is not None else lowest - slack
    if low is not None and high is not None and (window := high - low + 2 * slack) > width / _MOST_BINS:
        width = window / max(round(window / width), 1)
    first, last = np.floor((np.array([lowest, highest]) - anchor) / width)
    return np.histogram(values, anchor + width * np.arange(first, last + 2))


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


def _labels(outcome: Outcome, groups: Sequence[Indices]) -> list[str]:
    """Each group by the inputs that its joints share, and that other groups do not."""
    frame = outcome.frame
    labels: list[list[str]] = [[] for _ in range(len(groups) or 1)]
    keys = frame.scope.table_keys
    for name, column in frame.rows.columns.items() if len(groups) > 1 else ():
        codes = stretch(column.codes if isinstance(column, Labels) else column, len(frame))
        if name in keys and len({codes[group[0]] for group in groups}) > 1:
            term = frame.scope.term(name)
            for label, group in zip(labels, groups, strict=True):
                value = entry(column, int(group[0]))
                if value is not None and (codes[group] == codes[group[0]]).all():
                    label.append(f"{term.title} {term.show(value, Units.SI)}")
    return [", ".join(label) for label in labels]


def _finite(limit: float) -> float | None:
    return limit if np.isfinite(limit) else None
