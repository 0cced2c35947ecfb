"""Pressure and axial force along a casing string. Depths are measured along the hole.

Wall friction and changes of temperature are left out.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ._arrays import Array

GRAVITY = 9.80665

VerticalDepth = Callable[[Array], Array]


@dataclass(frozen=True)
class FluidColumn:
    """Layers of still fluid under a surface pressure. Above the first layer the hole is empty."""

    tops: Sequence[float]
    densities: Sequence[float]
    surface_pressure: float = 0.0

    def pressure(self, depth: Array, tvd: VerticalDepth) -> Array:
        """Pressure in Pa: `p0 + Σ ρ g Δtvd`."""
        pressure = np.full_like(depth, self.surface_pressure)
        for top, bottom, density in zip(self.tops, [*self.tops[1:], np.inf], self.densities, strict=True):
            pressure += density * GRAVITY * (tvd(np.minimum(depth, bottom)) - tvd(np.minimum(depth, top)))
        return pressure

    def drained_to(self, level: float) -> "FluidColumn":
        """The same column with nothing above `level`."""
        return FluidColumn([max(top, level) for top in self.tops], self.densities)


@dataclass(frozen=True)
class PipeSection:
    """A length of one pipe, between the depths at which it is finally set."""

    top: float
    bottom: float
    od: float
    bore: float
    mass_per_length: float

    @property
    def outer_area(self) -> float:
        """The area inside the outside diameter, in m²."""
        return np.pi / 4 * self.od**2

    @property
    def bore_area(self) -> float:
        """The area of the bore, in m²."""
        return np.pi / 4 * self.bore**2


class Loads(NamedTuple):
    """At each of several depths: the true axial force in N, and the pressures in Pa."""

    depth: Array
    tension: Array
    internal: Array
    external: Array


@dataclass(frozen=True)
class StringInWell:
    """Sections from the top down, with a closed shoe."""

    sections: Sequence[PipeSection]
    tvd: VerticalDepth
    depths: Array
    """Where loads are wanted. The ends of sections and of fluid layers are added."""
    poisson_ratio: float

    def running(self, index: int, inside: FluidColumn, outside: FluidColumn, overpull: float) -> Loads:
        """Loads on one section on its way down, with `overpull` acting along the whole string.

        Of the section's joints that ever reach a depth, the uppermost carries the most there.
        """
        section = self.sections[index]
        depth = self._between(0.0, section.bottom, [section.top, *inside.tops, *outside.tops])
        tension = self.hanging_tension(index, depth, inside, outside, np.maximum(section.top - depth, 0))
        return Loads(
            depth, tension + overpull, inside.pressure(depth, self.tvd), outside.pressure(depth, self.tvd)
        )

    def in_place(
        self, index: int, inside: FluidColumn, outside: FluidColumn, landed: tuple[FluidColumn, FluidColumn]
    ) -> Loads:
        """Loads on one section of the set string. Each depth comes twice: hanging free, and held in cement.

        Held pipe keeps the force that it had in the `landed` fluids, plus `2 ν (Ai Δpi - Ao Δpo)`.
        """
        section = self.sections[index]
        layers = [top for fluid in (inside, outside, *landed) for top in fluid.tops]
        depth = self._between(section.top, section.bottom, layers)
        internal, external = inside.pressure(depth, self.tvd), outside.pressure(depth, self.tvd)
        swelling = section.bore_area * (internal - landed[0].pressure(depth, self.tvd))
        squeezing = section.outer_area * (external - landed[1].pressure(depth, self.tvd))
        held = self.hanging_tension(index, depth, *landed) + 2 * self.poisson_ratio * (swelling - squeezing)
        free = self.hanging_tension(index, depth, inside, outside)
        return Loads(
            np.tile(depth, 2), np.concatenate([free, held]), np.tile(internal, 2), np.tile(external, 2)
        )

    def hanging_tension(
        self, index: int, depth: Array, inside: FluidColumn, outside: FluidColumn, lift: Array | float = 0.0
    ) -> Array:
        """True axial force in N, in section `index` at `depth`, with the string `lift` above its place.

        It is the buoyed weight below, `Σ (m g Δtvd + Ai Δpi - Ao Δpo)`, plus `pi Ai - po Ao` at the cut.
        """

        def thrust(section: PipeSection, at: Array) -> Array:
            return section.bore_area * inside.pressure(at, self.tvd) - section.outer_area * outside.pressure(
                at, self.tvd
            )

        force = thrust(self.sections[index], depth)
        for section in self.sections[index:]:
            ends = np.array([np.maximum(edge - lift, depth) for edge in (section.top, section.bottom)])
            head = section.mass_per_length * GRAVITY * self.tvd(ends) + thrust(section, ends)
            force += head[1] - head[0]
        return force

    def _between(self, top: float, bottom: float, more: Sequence[float]) -> Array:
        return np.unique(np.clip([*self.depths, *more, top, bottom], top, bottom))
