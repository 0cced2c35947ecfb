"""The path of a well: circular arcs between survey stations (minimum curvature)."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

#: Depths closer than this are one depth, so that 5,000 ft typed in metres still ends at the last station.
DEPTH_TOLERANCE = 1e-3
#: Directions closer than this, in radians, are one direction.
_SAME_DIRECTION = 1e-9
#: No single arc joins opposite directions, and one that nearly does is a typing error.
_LARGEST_TURN = np.radians(179.0)


class StationError(ValueError):
    """A station that no path can pass through. `index` counts stations from zero."""

    def __init__(self, index: int, reason: str) -> None:
        super().__init__(f"station {index + 1}: {reason}")
        self.index = index
        self.reason = reason


@dataclass(frozen=True, eq=False)
class PathPoints:
    """The path at some measured depths. Vectors have shape (3, n): north, east and down."""

    md: Floats
    position: Floats
    tangent: Floats
    #: The tangent's rate of change in rad/m, which points to the centre of the arc.
    bend: Floats

    @property
    def north(self) -> Floats:
        return np.asarray(self.position[0])

    @property
    def east(self) -> Floats:
        return np.asarray(self.position[1])

    @property
    def tvd(self) -> Floats:
        return np.asarray(self.position[2])

    @property
    def inclination(self) -> Floats:
        return np.asarray(np.arctan2(np.hypot(self.tangent[0], self.tangent[1]), self.tangent[2]))

    @property
    def azimuth(self) -> Floats:
        return np.asarray(np.arctan2(self.tangent[1], self.tangent[0]) % (2 * np.pi))

    @property
    def curvature(self) -> Floats:
        """Dogleg severity in rad/m."""
        return _length(self.bend)


class WellPath:
    """Stations joined by circular arcs, in metres and radians.

    Between unit tangents t1 and t2, a course length L apart, the hole turns through
    b = 2 asin(|t2 - t1| / 2) and advances by L (t1 + t2) tan(b/2) / b. This is the minimum curvature
    method (Sawaryn and Thorogood, "A Compendium of Directional Calculations Based on the Minimum
    Curvature Method"), with the turn taken from the chord so that it stays exact when it is tiny.

    Depths must not decrease, inclination lies in 0 to pi, and a repeated depth must repeat its direction;
    `StationError` says which station does not. The first station is at `first_tvd`, by default its own depth.

    >>> quarter_circle = WellPath([0, 50 * np.pi], [0, np.pi / 2], [0, 0])
    >>> quarter_circle.tvd.round(9), quarter_circle.north.round(9), quarter_circle.curvature.round(9)
    (array([  0., 100.]), array([  0., 100.]), array([0.01]))
    """

    def __init__(
        self, md: ArrayLike, inclination: ArrayLike, azimuth: ArrayLike, first_tvd: float | None = None
    ) -> None:
        self.md, self.inclination, self.azimuth = (
            np.asarray(values, dtype=np.float64) for values in (md, inclination, azimuth)
        )
        _check_stations(self.md, self.inclination, self.azimuth)
        #: Course length from each station to the next.
        self.spacing: Floats = np.diff(self.md)
        self._tangent = _tangents(self.inclination, self.azimuth)
        half_chord = _length(np.diff(self._tangent)) / 2
        turn = 2 * np.arcsin(np.minimum(half_chord, 1.0))
        _check_courses(self.spacing, turn)
        #: Dogleg severity from each station to the next, in rad/m.
        self.curvature: Floats = np.divide(
            turn, self.spacing, out=np.zeros_like(turn), where=self.spacing > 0
        )

        reach = np.divide(
            half_chord, turn * np.sqrt(1 - half_chord**2), out=np.full_like(turn, 0.5), where=turn > 0
        )
        position = np.empty_like(self._tangent)
        position[:, 0] = 0.0, 0.0, self.md[0] if first_tvd is None else first_tvd
        np.add(self._tangent[:, :-1], self._tangent[:, 1:], out=position[:, 1:])
        position[:, 1:] *= reach * self.spacing
        self._position = np.cumsum(position, axis=1, out=position)
        self.north: Floats = self._position[0]
        self.east: Floats = self._position[1]
        self.tvd: Floats = self._position[2]

    def __len__(self) -> int:
        return len(self.md)

    def at(self, md: ArrayLike) -> PathPoints:
        """The path at any depths from the surface to the last station, exactly on the arcs.

        At a station, `bend` is that of the arc above it. Above a first station that lies below the
        surface, the hole is taken to leave the surface vertically and reach that station in one arc.
        """
        depths = np.atleast_1d(np.asarray(md, dtype=np.float64))
        if not np.all((depths >= -DEPTH_TOLERANCE) & (depths <= self.md[-1] + DEPTH_TOLERANCE)):
            raise ValueError(f"the survey covers depths from 0 to {self.md[-1]:g} m only")
        return self._arcs.at(depths)

    @cached_property
    def _arcs(self) -> _Arcs:
        md, tangent, position = self.md, self._tangent, self._position
        if md[0] > 0:
            md = np.insert(md, 0, 0.0)
            tangent = np.insert(tangent, 0, (0.0, 0.0, 1.0), axis=1)
            position = np.insert(position, 0, 0.0, axis=1)
        distinct = np.append(True, np.diff(md) > 0)
        return _Arcs(md[distinct], tangent[:, distinct], position[:, distinct])


class _Arcs:
    """Arcs of positive length, each held as its start, its direction there and its inward normal."""

    def __init__(self, md: Floats, tangent: Floats, position: Floats) -> None:
        self.md, self.tangent, self.position = md, tangent, position
        self.length = np.diff(md)
        change = np.diff(tangent)
        chord = _length(change)
        self.curvature = 2 * np.arcsin(np.minimum(chord / 2, 1.0)) / self.length
        normal = change + tangent[:, :-1] * chord**2 / 2
        size = _length(normal)
        self.normal = np.divide(normal, size, out=np.zeros_like(normal), where=size > 0)
        # Rounding aside, only the assumed arc above the first station misses its end.
        self.misclosure = np.diff(position) - self._advance(np.arange(len(chord)), self.length)

    def _advance(self, arc: NDArray[np.intp], distance: Floats) -> Floats:
        half = self.curvature[arc] * distance / 2
        midway = self.tangent[:, arc] * np.cos(half) + self.normal[:, arc] * np.sin(half)
        return np.asarray(midway * distance * np.sinc(half / np.pi))

    def at(self, md: Floats) -> PathPoints:
        arc = np.clip(np.searchsorted(self.md, md) - 1, 0, len(self.length) - 1)
        distance = md - self.md[arc]
        turn = self.curvature[arc] * distance
        start, normal, cos, sin = self.tangent[:, arc], self.normal[:, arc], np.cos(turn), np.sin(turn)
        advance = self._advance(arc, distance) + self.misclosure[:, arc] * (distance / self.length[arc])
        return PathPoints(
            md=md,
            position=self.position[:, arc] + advance,
            tangent=start * cos + normal * sin,
            bend=(normal * cos - start * sin) * self.curvature[arc],
        )


def _length(vectors: Floats) -> Floats:
    return np.asarray(np.sqrt(np.einsum("ij,ij->j", vectors, vectors)))


def _tangents(inclination: Floats, azimuth: Floats) -> Floats:
    tangent = np.empty((3, len(inclination)))
    np.cos(azimuth, out=tangent[0])
    np.sin(azimuth, out=tangent[1])
    np.cos(inclination, out=tangent[2])
    tangent[:2] *= np.sin(inclination)
    return tangent


def _refuse(wrong: NDArray[np.bool_], reason: str, offset: int = 0) -> None:
    if wrong.any():
        raise StationError(int(wrong.argmax()) + offset, reason)


def _check_stations(md: Floats, inclination: Floats, azimuth: Floats) -> None:
    if md.ndim != 1 or md.shape != inclination.shape or md.shape != azimuth.shape:
        raise ValueError("depth, inclination and azimuth must be lists of the same length")
    if len(md) < 2 or md.min() == md.max():
        raise ValueError("a survey needs stations at two depths or more")
    _refuse(~(np.isfinite(md) & np.isfinite(azimuth)), "depth and azimuth must be finite numbers")
    _refuse(md < 0, "measured depth cannot be negative")
    _refuse(~((inclination >= 0) & (inclination <= np.pi)), "inclination must lie between 0° and 180°")


def _check_courses(spacing: Floats, turn: Floats) -> None:
    _refuse(spacing < 0, "its depth is less than that of the station before it", 1)
    _refuse(
        (spacing == 0) & (turn > _SAME_DIRECTION),
        "it repeats the depth of the station before it with other angles",
        1,
    )
    _refuse(turn > _LARGEST_TURN, "it points back the way that the station before it came", 1)
