"""A tolerance study: one joint as many rows, at the corners of its tolerances and at random within them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from jointcheck.columns import Column, stretch
from jointcheck.engine.corners import corners
from jointcheck.engine.outcome import Grade, Outcome
from jointcheck.engine.rows import Rows
from jointcheck.units import Toleranced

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
        grades = outcome.grades[-SAMPLES:]
        excess = stretch(outcome.excess, len(rows))[-SAMPLES:]
        influence = {name: _correlation(rows.columns[name][-SAMPLES:], excess) for name in self.inputs}
        strongest = max(influence, key=lambda name: influence[name])
        share = float(np.mean(grades >= Grade.WAIVED))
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
