"""Caliper logs, and the washouts that they show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jointcheck.model.path import Floats
from jointcheck.model.wellbore import HoleSection, Washout

#: A log is averaged over steps of about this length, which is as fine as a pipe can feel it.
_STEP = 1.0
_SAMPLES_IN_A_STEP = 8
#: Enlargement is rounded to this, so that the scatter of a gauge hole makes no washout.
_RESOLUTION = 0.01


@dataclass(frozen=True, eq=False)
class Caliper:
    """Hole diameter by increasing depth, in metres, with NaN where the tool read nothing."""

    md: Floats
    diameter: Floats
    #: The curves that were read. Of several, the largest counts at each depth.
    curves: tuple[str, ...] = ()

    def washouts(self, sections: Sequence[HoleSection]) -> tuple[Washout, ...]:
        """Where open hole is wider than it was drilled.

        >>> log = Caliper(np.array([0, 3.99, 4, 6, 6.01, 9]), np.array([0.2, 0.2, 0.3, 0.3, 0.2, 0.2]))
        >>> log.washouts([HoleSection(9, 0.2)])
        (Washout(top=4.0, bottom=6.0, diameter=0.3),)
        """
        found = []
        for top, section in _open(sections):
            edges, readings = self._sample(top, section.bottom)
            excess = np.fmax(readings - section.diameter, 0).mean(axis=1)
            steps = np.round(excess / _RESOLUTION)
            starts = np.flatnonzero(np.diff(steps, prepend=-1))
            found += [
                Washout(
                    float(edges[a]),
                    float(edges[b]),
                    round(section.diameter + float(steps[a]) * _RESOLUTION, 9),
                )
                for a, b in zip(starts, [*starts[1:], len(steps)], strict=True)
                if steps[a]
            ]
        return tuple(found)

    def coverage(self, sections: Sequence[HoleSection]) -> tuple[float, float]:
        """The length of open hole that the log covers, and the whole length of open hole."""
        covered = whole = 0.0
        for top, section in _open(sections):
            covered += (section.bottom - top) * float(
                np.isfinite(self._sample(top, section.bottom)[1]).mean()
            )
            whole += section.bottom - top
        return covered, whole

    def _sample(self, top: float, bottom: float) -> tuple[Floats, Floats]:
        """The edges of the steps, and a row of readings for each step."""
        count = max(1, int((bottom - top) / _STEP))
        shares = (np.arange(count * _SAMPLES_IN_A_STEP) + 0.5) / (count * _SAMPLES_IN_A_STEP)
        readings = np.interp(top + (bottom - top) * shares, self.md, self.diameter, left=np.nan, right=np.nan)
        return np.linspace(top, bottom, count + 1), readings.reshape(count, _SAMPLES_IN_A_STEP)


def _open(sections: Sequence[HoleSection]) -> list[tuple[float, HoleSection]]:
    tops = [0.0, *(section.bottom for section in sections)]
    return [(top, section) for top, section in zip(tops, sections, strict=False) if not section.cased]
