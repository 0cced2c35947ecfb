"""Finds the loads that a well puts on one assembly of a drill string, in each of its operations."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from jointcheck import Column, Context, SubjectId, Wellbore
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.alternatives import Assembly
from jointcheck_drillstring.drill_string import Operation
from jointcheck_drillstring.operations import LoadCase, deepest_bit, implied_cases, listed_cases
from jointcheck_drillstring.parts import Part
from jointcheck_drillstring.peaks import PartLoads, Solution, Spectra

_NEVER_RUN = "This component is above the surface in every operation. Check the lengths and the bit_depth."


@dataclass(frozen=True)
class NoLoads:
    """Stands for loads that cannot be found."""

    reason: str


@dataclass(frozen=True)
class Totals:
    """What all the operations together do to one component."""

    greatest_tension: float
    """NaN if the loads of any operation cannot be found."""
    spectra: Spectra | None
    """Those of all the operations that have them, one after another."""


@dataclass(frozen=True)
class LoadedPart:
    """One component of an assembly in one load case."""

    assembly: Assembly
    index: int
    case: LoadCase
    loads: PartLoads | NoLoads
    totals: Totals | None = None

    @property
    def part(self) -> Part:
        """The component."""
        return self.assembly.parts[self.index]


def without_loads(assembly: Assembly, case: LoadCase, reason: str) -> list[LoadedPart]:
    """Every component, in a load case whose loads cannot be found."""
    return [LoadedPart(assembly, index, case, NoLoads(reason)) for index in range(len(assembly.parts))]


@dataclass(frozen=True)
class Analysis:
    """Solves one assembly in its well. `context` is placed at the string."""

    string_id: str
    assembly: Assembly
    operations: Sequence[Operation]
    well: Wellbore
    context: Context

    def run(self) -> list[LoadedPart]:
        """The loads on each component in each operation, listed or implied, that takes it into the hole."""
        listed = listed_cases(self.operations, self.context)
        loaded = []
        for case in listed:
            loaded += self._solve(case)
        for case in implied_cases(self.operations, self.well, self.context):
            loaded += self._solve_trip(case)
        totals = []
        for index in range(len(self.assembly.parts)):
            own = [one for one in loaded if one.index == index]
            if not own:
                own = [LoadedPart(self.assembly, index, case, NoLoads(_NEVER_RUN)) for case in listed]
                loaded += own
            totals.append(_totals(own))
        return [replace(one, totals=totals[one.index]) for one in loaded]

    def _solve_trip(self, case: LoadCase) -> list[LoadedPart]:
        """Solve an implied trip. A string that would buckle on its way in is taken to be rotated in."""
        loaded = self._solve(case)
        if case.operation.kind != "slack-off" or not any(_may_buckle(one.loads) for one in loaded):
            return loaded
        loaded = self._solve(replace(case, motion=replace(case.motion, hoisting=0)))
        notice = (
            f"The string {self.string_id} would buckle if it were run in without turning. "
            "Its run into the hole is judged without drag, as if it were rotated in."
        )
        if notice not in self.context.notices:
            self.context.notices.append(notice)
        return loaded

    def _solve(self, case: LoadCase) -> list[LoadedPart]:
        operation, parts = case.operation, self.assembly.parts

        def allowed_stress(index: int, tension: Column) -> Column:
            if operation.rotating:
                return parts[index].allowed_bending(tension)
            return parts[index].spare_stress(tension)

        def progress(positions: Sequence[Any]) -> Iterable[Any]:
            return case.context.progress(positions, SubjectId(self.string_id, operation=operation.id))

        bit_depth = min(operation.bit_depth or np.inf, self.well.depth, self._hole.path.stations[-1])
        start_depth = min(operation.start_depth or np.inf, bit_depth)
        try:
            bending = mechanics.bend_string(
                self._hole, self._string, case.motion, bit_depth, start_depth, allowed_stress, progress
            )
        except mechanics.NoEquilibriumError as error:
            return without_loads(self.assembly, case, f"The string's loads cannot be found: {error}.")
        except ValueError as error:
            raise case.context.error(f"This cannot be run: {error}.") from None
        solution = Solution(self._hole, self._string, parts, operation, bending, start_depth, bit_depth)
        return [
            LoadedPart(self.assembly, index, case, solution.loads_on(index))
            for index in range(len(parts))
            if solution.in_hole(index)
        ]

    @cached_property
    def _hole(self) -> mechanics.Hole:
        well = self.well
        stations = np.array([well.path.md, well.path.inclination, well.path.azimuth])
        if stations[0, 0] > 0:
            stations = np.column_stack(([0, 0, stations[2, 0]], stations))
        middle = (well.edges[:-1] + well.edges[1:]) / 2
        return mechanics.Hole(
            mechanics.Path(*stations),
            well.edges[1:],
            well.diameter(middle),
            well.gauge_diameter(middle),
            well.friction(middle),
        )

    @cached_property
    def _string(self) -> mechanics.String:
        reach = deepest_bit(self.operations, self.well)
        pipes = [part.pipe(part.component.length or reach) for part in self.assembly.parts]
        return mechanics.String(pipes, self.well.mud_density or 0.0)


def _may_buckle(loads: PartLoads | NoLoads) -> bool:
    if isinstance(loads, NoLoads):
        return True
    buckling = loads.buckling
    limit = min(buckling.buckling_load, buckling.span_buckling_load)
    return bool(buckling.buckled or buckling.compression > limit)


def _totals(own: list[LoadedPart]) -> Totals:
    """Add up one component's load cases."""
    known = [one.loads for one in own if isinstance(one.loads, PartLoads)]
    tension = np.nan
    if len(known) == len(own):
        tension = float(np.max([loads.highest.max_tension for loads in known]))
    spectra = [loads.spectra for loads in known if loads.spectra]
    if not spectra:
        return Totals(tension, None)
    body = mechanics.joined_spectrum([each.body for each in spectra])
    connection = mechanics.joined_spectrum([each.connection for each in spectra])
    return Totals(tension, Spectra(body, connection))
