"""The places that govern each rule, picked out of one operation's solution.

The fields of `HighestLoads`, `Buckling`, `WorstBending`, `WorstCombined` and `ConnectionBending` become
columns of the same names. `component.py` says what each means.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from jointcheck import Column
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.drill_string import Operation
from jointcheck_drillstring.mechanics.buckling import span_load
from jointcheck_drillstring.mechanics.estimate import closed_form_stress, lubinski_stress
from jointcheck_drillstring.mechanics.pipe import von_mises
from jointcheck_drillstring.parts import Part

_HOUR = 3600.0
_PROFILE_POINTS = 500
_END = np.dtype([("pipe", int), ("depth", float), ("tension", float), ("torque", float), ("buckling", float)])


@dataclass(frozen=True)
class HighestLoads:
    """The highest tension and the highest torque, each with its depth."""

    max_tension: float
    tension_depth: float
    max_torque: float
    torque_depth: float


@dataclass(frozen=True)
class Buckling:
    """The place that is nearest to buckling, and whether the string buckles."""

    compression: float
    buckling_depth: float
    buckling_load: float
    span_buckling_load: float
    """Infinite for a pipe without tool joints."""
    buckled: bool
    unstable: bool


@dataclass(frozen=True)
class WorstBending:
    """The place where the body's bending stress is nearest to what is allowed."""

    peak_bending_stress: float
    bending_stress: float
    bending_depth: float
    bit_depth: float
    local_tension: float
    contact_wall: str
    survey_spacing: float
    closed_form_stress: float
    lubinski_stress: float


@dataclass(frozen=True)
class WorstCombined:
    """The place where the body's combined stress is highest."""

    combined_depth: float
    combined_force: float
    combined_torque: float
    combined_bending: float


@dataclass(frozen=True)
class ConnectionBending:
    """The place where a connection is bent most."""

    bending_moment: float
    moment_depth: float


@dataclass(frozen=True)
class Spectra:
    """The history of each single, as `mechanics.load_spectrum` gives it, in its body and its connection."""

    body: NDArray[np.void]
    connection: NDArray[np.void]


@dataclass(frozen=True)
class Profile:
    """The extremes at each depth that a pipe passes: one value between each two `edges`."""

    edges: Column
    dogleg: Column
    tension: Column
    least_tension: Column
    buckling_load: Column
    torque: Column
    bending: Column
    allowed_bending: Column


@dataclass(frozen=True)
class PartLoads:
    """All that one operation does to one component."""

    highest: HighestLoads
    buckling: Buckling
    bending: WorstBending
    combined: WorstCombined
    profile: Profile
    connection_bending: ConnectionBending | None
    """None for drill pipe in a string that buckles, whose bending is not known."""
    spectra: Spectra | None
    """None for such pipe too, and for a string that does not rotate at a stated speed."""
    only_bit_depth: float | None
    """Where the bit was held, if the operation moves it and it was not followed."""


@dataclass(frozen=True)
class Solution:
    """One operation, solved with the bit from `start_depth` down to `bit_depth`.

    Its methods take the index of a pipe, which is also that of its part.
    """

    hole: mechanics.Hole
    string: mechanics.String
    parts: list[Part]
    operation: Operation
    bending: mechanics.Bending
    start_depth: float
    bit_depth: float

    def in_hole(self, pipe: int) -> bool:
        """Whether any of the pipe's body is below the surface."""
        return bool(self._along(pipe).size and self.bending.body(pipe).size)

    def loads_on(self, pipe: int) -> PartLoads:
        """The loads on a pipe that is in the hole."""
        buckling = self._buckling(pipe)
        is_bending_known = not buckling.buckled or self.parts[pipe].is_collar
        is_bit_held = not self._follows_the_bit and self.operation.kind != "rotate"
        return PartLoads(
            highest=self._highest(pipe),
            buckling=buckling,
            bending=self._worst_bending(pipe),
            combined=self._worst_combined(pipe),
            profile=self._profile(pipe),
            connection_bending=self._connection_bending(pipe) if is_bending_known else None,
            spectra=self._spectra(pipe) if is_bending_known else None,
            only_bit_depth=self.start_depth if is_bit_held else None,
        )

    def _highest(self, pipe: int) -> HighestLoads:
        along = self._along(pipe)
        pulled, twisted = along[along["tension"].argmax()], along[along["torque"].argmax()]
        return HighestLoads(
            max_tension=max(0.0, round(pulled["tension"], 6)),
            tension_depth=round(pulled["depth"], 1),
            max_torque=twisted["torque"],
            torque_depth=round(twisted["depth"], 1),
        )

    def _buckling(self, pipe: int) -> Buckling:
        along = self._along(pipe)
        between_joints = span_load(self.string.pipes[pipe])
        pushed = along[(along["tension"] / np.minimum(along["buckling"], between_joints)).argmin()]
        buckled = bool(self.bending.body(pipe)["buckled"].any())
        return Buckling(
            compression=max(0.0, round(-pushed["tension"], 6)),
            buckling_depth=round(pushed["depth"], 1),
            buckling_load=pushed["buckling"],
            span_buckling_load=between_joints,
            buckled=buckled,
            unstable=buckled and not (-self._ends["tension"] > self._ends["buckling"]).any(),
        )

    def _worst_bending(self, pipe: int) -> WorstBending:
        body = self.bending.body(pipe)
        # Where the packs allow no stress, that place governs, and the rule says why.
        allowed = np.fmax(self.parts[pipe].allowed_bending(body["tension"]), 1e-9)
        worst = body[(np.maximum(body["stress"], 1e3) / allowed).argmax()]
        depth, stations = float(worst["depth"]), self.hole.path.stations
        return WorstBending(
            peak_bending_stress=_significant(body["stress"].max()),
            bending_stress=_significant(worst["stress"]),
            bending_depth=round(depth, 1),
            bit_depth=worst["bit_depth"],
            local_tension=worst["tension"],
            contact_wall=mechanics.WALLS[worst["wall"]],
            survey_spacing=np.diff(stations)[np.searchsorted(stations[1:-1], depth)],
            closed_form_stress=closed_form_stress(self.hole, self.string, pipe, depth),
            lubinski_stress=lubinski_stress(self.hole, self.string, pipe, depth, float(worst["tension"])),
        )

    def _worst_combined(self, pipe: int) -> WorstCombined:
        body, part = self.bending.body(pipe), self.parts[pipe]
        normal = np.abs(body["tension"]) / part["worn_area"] + body["stress"]
        worst = body[von_mises(normal, body["torque"] / part["torsion_modulus"]).argmax()]
        return WorstCombined(
            combined_depth=round(worst["depth"], 1),
            combined_force=abs(worst["tension"]),
            combined_torque=worst["torque"],
            combined_bending=_significant(worst["stress"]),
        )

    def _connection_bending(self, pipe: int) -> ConnectionBending:
        """Collars have connections at unknown places, so theirs is the highest moment anywhere."""
        samples = self.bending.samples[self.bending.samples["pipe"] == pipe]
        joints = samples[samples["in_joint"]] if self.string.pipes[pipe].tool_joint else samples
        worst = joints[joints["moment"].argmax()]
        return ConnectionBending(round(worst["moment"], 2), round(worst["depth"], 1))

    def _spectra(self, pipe: int) -> Spectra | None:
        if not self.operation.rotary_speed:
            return None
        turns = self.operation.rotary_speed * (self.operation.duration or _HOUR)
        bending, string, moving = self.bending, self.string, self._follows_the_bit
        return Spectra(
            body=mechanics.load_spectrum(bending, string, pipe, turns, moving=moving),
            connection=mechanics.load_spectrum(
                bending, string, pipe, turns, moving=moving, at_connection=True
            ),
        )

    def _profile(self, pipe: int) -> Profile:
        along, body = self._along(pipe), self.bending.body(pipe)
        top, bottom = along["depth"].min(), along["depth"].max()
        step = max(self.bending.loads[-1].bit_depth / _PROFILE_POINTS, 2.0)
        edges = np.linspace(top, bottom, int((bottom - top) / step) + 2)

        def highest(depth: Column, values: Column) -> Column:
            peaks = np.full(edges.size - 1, np.nan)
            np.fmax.at(peaks, np.searchsorted(edges[1:-1], depth), values)
            return peaks

        tension, nodes = highest(along["depth"], along["tension"]), np.linspace(top, bottom, 10 * edges.size)
        buckling = np.minimum(along["buckling"], span_load(self.string.pipes[pipe]))
        return Profile(
            edges=edges,
            dogleg=highest(nodes[:-1], np.abs(self.hole.path.curvature(nodes))),
            tension=tension,
            least_tension=-highest(along["depth"], -along["tension"]),
            buckling_load=-highest(along["depth"], -buckling),
            torque=highest(along["depth"], along["torque"]),
            bending=highest(body["depth"], body["stress"]),
            allowed_bending=self.parts[pipe].allowed_bending(tension),
        )

    @property
    def _follows_the_bit(self) -> bool:
        return self.start_depth < self.bit_depth

    def _along(self, pipe: int) -> NDArray[np.void]:
        return np.asarray(self._ends[self._ends["pipe"] == pipe])

    @cached_property
    def _ends(self) -> NDArray[np.void]:
        """Both ends of every soft-string step, at every position of the bit that the operation names."""
        positions = [loads for loads in self.bending.loads if loads.bit_depth >= self.start_depth]
        found = []
        for loads in positions:
            ends = np.empty((2, loads.pipe.size), _END)
            ends["pipe"] = loads.pipe
            ends["buckling"] = mechanics.buckling_load(self.hole, self.string, loads)
            ends["depth"] = loads.depth[:-1], loads.depth[1:]
            ends["tension"] = loads.tension[:-1], loads.tension[1:]
            ends["torque"] = loads.torque[:-1], loads.torque[1:]
            found.append(ends.ravel())
        # Deepest first, so that a tie goes to the bit depth that the case names.
        return np.concatenate(found[::-1])


def _significant(stress: float) -> float:
    """To the nearest kPa, below which is the solver's noise."""
    return round(float(stress), -3)
