"""The hole that a string runs in: its path, size, friction and mud, looked up by measured depth."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from jointcheck.model.path import DEPTH_TOLERANCE, Floats, WellPath

if TYPE_CHECKING:
    from jointcheck.model.sources import Source


@dataclass(frozen=True)
class HoleSection:
    """The hole from the section above, or from the surface, down to `bottom`."""

    bottom: float
    diameter: float
    friction: float | None = None
    cased: bool = False
    #: Where the friction came from, if it was taken from a pack by rock.
    friction_source: Source | None = None


@dataclass(frozen=True)
class Washout:
    """A length of hole that is wider than it was drilled, and concentric with it."""

    top: float
    bottom: float
    diameter: float


@dataclass(frozen=True, eq=False)
class Wellbore:
    """A well in SI units. At the boundary of two sections, look-ups give the upper one.

    >>> path = WellPath([0, 100], [0, 0], [0, 0])
    >>> hole = Wellbore(path, (HoleSection(100, 0.2, 0.3),), (Washout(40, 50, 0.4),))
    >>> hole.diameter([40, 45, 50]), hole.edges
    (array([0.2, 0.4, 0.2]), array([  0.,  40.,  50., 100.]))
    """

    path: WellPath
    sections: tuple[HoleSection, ...] = ()
    washouts: tuple[Washout, ...] = ()
    mud_density: float | None = None
    corrosive: bool = False
    name: str = ""
    sour: bool | None = None
    """Whether it holds H2S. None, where the case does not say, means no, but in a corrosive well either."""

    def __post_init__(self) -> None:
        if np.any(np.diff(self._bottoms, prepend=0.0) <= 0):
            raise ValueError("each hole section must end deeper than the one above it")
        if self.depth > self.path.md[-1] + DEPTH_TOLERANCE:
            raise ValueError("the hole goes deeper than the survey")

    @property
    def depth(self) -> float:
        """Measured depth of the bottom of the hole."""
        return self.sections[-1].bottom if self.sections else float(self.path.md[-1])

    @cached_property
    def edges(self) -> Floats:
        """Every depth at which curvature, diameter or friction changes, with the surface and the bottom."""
        inner = np.concatenate([self.path.md, self._steps[0]])
        return np.unique(np.append(inner[inner < self.depth], [0.0, self.depth]))

    def diameter(self, md: ArrayLike) -> Floats:
        """Hole diameter with washouts. Where it steps, the smaller one, which is what a pipe rests on."""
        depths, diameters = self._steps
        above, below = (_interval(depths[1:], self._inside(md), side) for side in (False, True))
        return np.minimum(diameters[above], diameters[below])

    def gauge_diameter(self, md: ArrayLike) -> Floats:
        """Hole diameter as drilled or cased, without washouts."""
        return np.array([section.diameter for section in self.sections])[self._section(md)]

    def friction(self, md: ArrayLike) -> Floats:
        """Coefficient of friction; NaN in a section that has none."""
        return np.array([section.friction for section in self.sections], dtype=np.float64)[self._section(md)]

    def cased(self, md: ArrayLike) -> NDArray[np.bool_]:
        return np.array([section.cased for section in self.sections])[self._section(md)]

    def friction_sources(self, down_to: float = np.inf) -> tuple[Source, ...]:
        """The pack figures behind the friction between the surface and a depth."""
        reached = self.sections[: int(np.searchsorted(self._bottoms, down_to)) + 1]
        return tuple(dict.fromkeys(s.friction_source for s in reached if s.friction_source is not None))

    @cached_property
    def _bottoms(self) -> Floats:
        return np.array([section.bottom for section in self.sections], dtype=np.float64)

    @cached_property
    def _steps(self) -> tuple[Floats, Floats]:
        """Depths from the surface down, and the diameter between each and the next."""
        if not self.sections:
            return np.empty(0), np.empty(0)
        ends = [end for washout in self.washouts for end in (washout.top, washout.bottom)]
        depths = np.unique(np.clip([0.0, *self._bottoms, *ends], 0.0, self.depth))
        diameters = self.gauge_diameter((depths[:-1] + depths[1:]) / 2)
        for washout in self.washouts:
            within = slice(*np.searchsorted(depths, [washout.top, washout.bottom]))
            diameters[within] = np.maximum(diameters[within], washout.diameter)
        return depths, diameters

    def _section(self, md: ArrayLike) -> NDArray[np.intp]:
        return _interval(self._bottoms, self._inside(md), False)

    def _inside(self, md: ArrayLike) -> Floats:
        depths = np.asarray(md, dtype=np.float64)
        if not self.sections:
            raise ValueError("the well has no hole sections")
        if not np.all((depths >= -DEPTH_TOLERANCE) & (depths <= self.depth + DEPTH_TOLERANCE)):
            raise ValueError(f"the hole covers depths from 0 to {self.depth:g} m only")
        return depths


def _interval(bottoms: Floats, md: Floats, lower: bool) -> NDArray[np.intp]:
    """Which interval holds each depth; on a boundary, the upper one unless `lower`."""
    return np.minimum(np.searchsorted(bottoms, md, "right" if lower else "left"), len(bottoms) - 1)
