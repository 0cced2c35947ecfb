"""Finding the shoulder in a make-up curve. Torque is in N·m, and rotation in turns."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

#: Of the final torque: the steepest stretch of this height is taken to lie past the shoulder.
_PROBE = 0.15
#: The knee is first placed where the slope passes this share of the steepest.
_KNEE_SLOPE = 1 / 3
#: Of the rise from the knee. The first clears a rounded knee; the others come before even an early yield.
_STRETCHES = ((0.15, 0.6), (0.08, 0.35), (0.02, 0.18))
#: Standard errors by which a lower stretch must be steeper, to be taken for the elastic one.
_SURELY_STEEPER = 5
_FEWEST_POINTS = 4
#: Of the rise: the scatter about its line, and the deepest dip, that still make one straight climb.
_MOST_SCATTER, _DEEPEST_DIP = 0.05, 0.2
#: Of the turns past the shoulder: a curve that peaks so much sooner than its line is a bend, not a corner.
_MOST_STEEPENING = 0.1
#: Turns. A slower elastic rise is that of tapered threads taking up, which also starts at a corner.
_LONGEST_RISE = 1.0
#: Turns by which a tong may spring back or run on as it lets go.
_SLACK = 0.05


class _NoShoulderError(ValueError):
    """The curve cannot be read as one make-up to a shoulder. The message says why."""


class Line(NamedTuple):
    """A straight line of torque against turns."""

    slope: float
    intercept: float

    @classmethod
    def through(cls, turns: Array, torque: Array) -> Self:
        """The line that fits these samples best, by least squares."""
        spread = turns - turns.mean()
        slope = float(spread @ torque / (spread @ spread))
        return cls(slope, float(torque.mean() - slope * turns.mean()))

    def torque_at(self, turns: Array | float) -> Array:
        """The line's torque at these turns."""
        return np.asarray(self.slope * turns + self.intercept)

    def turns_at(self, torque: float) -> float:
        """The turns at which the line reaches this torque."""
        return (torque - self.intercept) / self.slope


@dataclass(frozen=True)
class Shoulder:
    """Where the line of the threads' torque meets that of the steep rise, and what follows it."""

    turns: float
    torque: float
    turns_past: float
    rise: Line
    slope_ratio: float
    """The slope just before the shoulder over that after it."""
    yield_turns: float
    """By which the make-up ends beyond the line of the rise."""
    hump: float
    """By which the torque before the shoulder ever exceeds that at the shoulder."""


@dataclass(frozen=True, eq=False)
class Curve:
    """A log's samples, in the order in which they were recorded.

    >>> turns = np.linspace(0, 2.1, 211)
    >>> curve = Curve(turns, np.interp(turns, [0, 2, 2.1], [0, 3000, 12000]))
    >>> round(curve.reading.torque), round(curve.reading.turns_past, 3), curve.final_torque
    (3000, 0.1, 12000.0)
    """

    turns: Array
    torque: Array

    @cached_property
    def final_torque(self) -> float:
        """The highest torque, since a log ends with the tong letting go."""
        return float(self.torque.max())

    @cached_property
    def reading(self) -> Shoulder | str:
        """The shoulder, or why there is no clear one."""
        try:
            return _find_shoulder(self.turns, self.torque)
        except _NoShoulderError as error:
            return str(error)


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise _NoShoulderError(otherwise)


def _find_shoulder(logged_turns: Array, logged_torque: Array) -> Shoulder:
    turns, torque = _advance(logged_turns, logged_torque)
    peak = int(torque.argmax())
    final = float(torque[peak])
    _require(final > max(torque[0], 0) and peak > _FEWEST_POINTS, "the torque does not rise with the turns")
    knee = _knee(turns[: peak + 1], torque[: peak + 1])
    rise = _elastic_line(turns[knee : peak + 1], torque[knee : peak + 1])
    span = (final - torque[knee]) / rise.slope
    _require(
        knee >= _FEWEST_POINTS and turns[knee] - turns[0] >= span / 2, "too little comes before the rise"
    )
    _require(span <= _LONGEST_RISE, "the last rise is as slow as that of threads alone")
    start = min(int(np.searchsorted(turns, turns[knee] - span)), knee - _FEWEST_POINTS)
    threads = Line.through(turns[start:knee], torque[start:knee])
    _require(threads.slope < rise.slope, "the slope does not grow")
    at = (threads.intercept - rise.intercept) / (rise.slope - threads.slope)
    shoulder_torque = float(rise.torque_at(at))

    last = _last_under_load(turns, torque, rise)
    end = float(turns[last])
    beyond_line = end - rise.turns_at(final)
    _require(
        turns[start] <= at < end and beyond_line >= -_MOST_STEEPENING * (end - at),
        "the slope grows gradually",
    )
    _require(torque[peak : last + 1].min(initial=final) > final / 2, "the torque drops and rises again")
    _require(turns[-1] - end <= _SLACK, "the joint turns on after the torque has dropped")
    backed_out = np.maximum.accumulate(logged_turns) - logged_turns
    _require(backed_out.max() <= max(_SLACK, end - at), "the turns run backwards")
    return Shoulder(
        turns=at,
        torque=shoulder_torque,
        turns_past=end - at,
        rise=rise,
        slope_ratio=max(threads.slope, 0) / rise.slope,
        yield_turns=max(beyond_line, 0),
        hump=max(float(torque[:knee].max()) - shoulder_torque, 0),
    )


def _advance(turns: Array, torque: Array) -> tuple[Array, Array]:
    """The highest torque at each new turn count. Pauses, a change of gear and the dump fall away."""
    reached, first = np.unique(np.maximum.accumulate(turns), return_index=True)
    return reached, np.maximum.reduceat(torque, first)


def _floor(torque: Array) -> Array:
    """The least torque from each sample on. It never falls, and so has no humps."""
    return np.minimum.accumulate(torque[::-1])[::-1]


def _knee(turns: Array, torque: Array) -> int:
    """The sample at the foot of the steepest rise, in a curve that ends at its peak."""
    floor = _floor(torque)
    height = torque[-1] - max(floor[0], 0)
    levels = torque[-1] - height * np.linspace(1, _PROBE, 50)
    runs = np.interp(levels + _PROBE * height, floor, turns) - np.interp(levels, floor, turns)
    steepest = int(runs.argmin())
    slope = _PROBE * height / runs[steepest]
    top = int(np.searchsorted(floor, levels[steepest] + _PROBE * height))
    return int((torque - _KNEE_SLOPE * slope * turns)[: top + 1].argmin())


def _elastic_line(turns: Array, torque: Array) -> Line:
    """The straight part of a rise that runs from its knee to its peak."""
    height, floor = torque[-1] - torque[0], _floor(torque)
    main, *lower = (
        np.arange(*np.searchsorted(floor, torque[0] + height * np.array(ends))) for ends in _STRETCHES
    )
    _require(len(main) >= _FEWEST_POINTS, "too few samples lie on the last rise")
    line = Line.through(turns[main], torque[main])
    # From the differences between neighbours, so that a bend does not count as noise.
    noise = float(np.std(np.diff(torque[main] - line.torque_at(turns[main])), ddof=1)) / 2**0.5
    for stretch in lower:
        if len(stretch) < _FEWEST_POINTS:
            continue
        other = Line.through(turns[stretch], torque[stretch])
        error = noise / (turns[stretch].std() * len(stretch) ** 0.5)
        if other.slope > line.slope + _SURELY_STEEPER * error:
            line = other
    _require(line.slope > 0 and noise <= _MOST_SCATTER * height, "the last rise is ragged")
    dip = (np.maximum.accumulate(torque) - torque).max()
    _require(dip <= _DEEPEST_DIP * height, "the torque drops during the last rise")
    step = 2 * line.slope * (turns[-1] - turns[-2]) + 6 * noise + 0.01 * torque[-1]
    _require(torque[-1] - torque[-2] <= step, "the highest torque is a lone spike")
    return line


def _last_under_load(turns: Array, torque: Array, rise: Line) -> int:
    """The last sample at over half of the peak, but for those that fall as steeply as a dump does."""
    unloading = np.diff(torque, prepend=0) < -rise.slope * np.diff(turns, prepend=turns[0])
    return int(np.flatnonzero((torque > torque.max() / 2) & ~unloading)[-1])
