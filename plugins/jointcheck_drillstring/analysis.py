"""Finds the loads that a well puts on a drill string, in each of its operations."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from jointcheck import Column, Context, Rows, Wellbore
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.alternatives import Assembly, as_given, assemblies
from jointcheck_drillstring.drill_string import DrillString, Operation
from jointcheck_drillstring.figures import Track
from jointcheck_drillstring.operations import RUN_IN, deepest_bit, implied_trips, lacks_bit_torque, motion_of
from jointcheck_drillstring.parts import Part
from jointcheck_drillstring.peaks import Solution
from jointcheck_drillstring.refusals import LENGTH_TOLERANCE, missing_inputs, refuse_impossible
from jointcheck_drillstring.string_rows import Loaded, rows_of

_HOUR = 3600.0
_NEVER_RUN = "This component is above the surface in every operation. Check the lengths and the bit_depth."


def drill_rows(drill: DrillString, context: Context) -> list[Rows]:
    """The rows of every component and connection, in every operation, listed or implied."""
    parts = [Part(each, context.at("components", index)) for index, each in enumerate(drill.components)]
    refuse_impossible(drill, parts, context)
    well = context.wellbore
    missing = missing_inputs(parts, well)
    if missing or well is None:
        assembly = as_given(parts)
        unloaded = [
            Loaded(assembly, index, operation, trouble=missing)
            for operation in drill.operations
            for index in range(len(parts))
        ]
        return rows_of(drill.id, unloaded, [])

    depth = deepest_bit(drill, well)
    every: list[Loaded] = []
    sources = list(well.friction_sources(depth))
    possible = assemblies(parts, well, depth)
    for assembly in possible:
        for loaded in every:  # the figure shows one assembly, the last
            loaded.body.pop("track", None)
        every += _Analysis(drill, assembly, well, context).run()
        sources += assembly.sources
        sources += [source for part in assembly.parts for source in part.sources(*_taken_from_packs(part))]
    reach = sum(each.length or 0 for each in drill.components)
    if reach > well.depth + LENGTH_TOLERANCE:
        context.notices.append(
            f"The components of {drill.id} add up to {reach:g} m, and the hole ends at {well.depth:g} m. "
            "The excess was taken off the top."
        )
    context.notices.extend(_what_is_assumed(drill, parts, possible[0]))
    return rows_of(drill.id, every, list(dict.fromkeys(sources)))


@dataclass(frozen=True)
class _Analysis:
    """Of one assembly of the string."""

    drill: DrillString
    assembly: Assembly
    well: Wellbore
    context: Context

    def run(self) -> list[Loaded]:
        every = []
        for index, operation in enumerate(self.drill.operations):
            every += self._operate(operation, motion_of(operation), self.context.at("operations", index))
        for operation in implied_trips(self.drill, self.well):
            every += self._implied_trip(operation)
        for index in range(len(self.assembly.parts)):
            own = [loaded for loaded in every if loaded.index == index]
            if not own:
                own = [Loaded(self.assembly, index, one, trouble=_NEVER_RUN) for one in self.drill.operations]
                every += own
            _share_loads(own)
        return every

    def _implied_trip(self, operation: Operation) -> list[Loaded]:
        motion = motion_of(operation)
        every = self._operate(operation, motion, self.context)
        if operation.id == RUN_IN and any(map(_buckles, every)):
            every = self._operate(operation, replace(motion, hoisting=0), self.context)
            notice = (
                f"The string {self.drill.id} would buckle if it were run in without turning. "
                "Its run into the hole is judged without drag, as if it were rotated in."
            )
            if notice not in self.context.notices:
                self.context.notices.append(notice)
        for loaded in every:
            loaded.is_implied = True
            loaded.body.pop(
                "only_bit_depth", None
            )  # its note asks for a start_depth, which has no place here
        return every

    def _operate(self, operation: Operation, motion: mechanics.Motion, context: Context) -> list[Loaded]:
        parts = self.assembly.parts

        def allowed(pipe: int, tension: Column) -> Column:
            if operation.rotating:
                return parts[pipe].allowed_bending(tension)
            return parts[pipe].spare_stress(tension)

        bit_depth = min(operation.bit_depth or np.inf, self.well.depth, self._hole.path.stations[-1])
        start_depth = min(operation.start_depth or np.inf, bit_depth)
        try:
            bending = mechanics.bend_string(
                self._hole,
                self._string,
                motion,
                bit_depth,
                start_depth,
                allowed,
                lambda positions: context.progress(positions, f"{self.drill.id}/{operation.id}"),
            )
        except mechanics.NoEquilibriumError as error:
            trouble = f"The string's loads cannot be found: {error}."
            return [Loaded(self.assembly, index, operation, trouble=trouble) for index in range(len(parts))]
        except ValueError as error:
            raise context.error(f"This cannot be run: {error}.") from None
        solution = Solution(self._hole, self._string, parts, bending, start_depth)
        return [
            self._loaded(solution, pipe, operation, moving=start_depth < bit_depth)
            for pipe in range(len(parts))
            if solution.in_hole(pipe)
        ]

    def _loaded(self, solution: Solution, pipe: int, operation: Operation, moving: bool) -> Loaded:
        part = solution.parts[pipe]
        body = solution.loads(pipe) | solution.worst_bending(pipe) | solution.worst_combined(pipe)
        body["track"] = Track.of(operation.id, operation.rotating, solution.track(pipe), part)
        # A blank makes the rules that need it incomplete.
        trusted = not body["buckled"] or part.body["service"] == "drill-collar"
        joint = {name: body[name] for name in ("max_tension", "tension_depth")}
        joint |= {"torque_depth": body["torque_depth"]} if body["max_torque"] else {}
        joint |= solution.connection_bending(pipe) if trusted else {"bending_moment": None}
        joint["working_torque"] = None if lacks_bit_torque(operation) else body["max_torque"]
        if not moving and operation.kind != "rotate":
            body["only_bit_depth"] = solution.start_depth
        for columns in (body, joint) if operation.rotating else ():
            columns["load_spectrum"] = None
            if trusted and operation.rotary_speed:
                turns = operation.rotary_speed * (operation.duration or _HOUR)
                columns["load_spectrum"] = mechanics.load_spectrum(
                    solution.bending,
                    solution.string,
                    pipe,
                    turns,
                    moving=moving,
                    at_connection=columns is joint,
                )
        return Loaded(self.assembly, pipe, operation, body, joint)

    @cached_property
    def _hole(self) -> mechanics.Hole:
        well = self.well
        stations = np.array([well.path.md, well.path.inclination, well.path.azimuth])
        if stations[0, 0] > 0:
            stations = np.column_stack(([0, 0, stations[2, 0]], stations))
        middle = (well.edges[:-1] + well.edges[1:]) / 2
        sizes = well.diameter(middle), well.gauge_diameter(middle)
        return mechanics.Hole(mechanics.Path(*stations), well.edges[1:], *sizes, well.friction(middle))

    @cached_property
    def _string(self) -> mechanics.String:
        reach = deepest_bit(self.drill, self.well)
        pipes = [part.pipe(part.component.length or reach) for part in self.assembly.parts]
        return mechanics.String(pipes, self.well.mud_density or 0.0)


def _what_is_assumed(drill: DrillString, parts: list[Part], assembly: Assembly) -> Iterator[str]:
    for part, connections in zip(parts, assembly.connections, strict=True):
        if any(connection.assumed for connection in connections):
            what = (
                "every standard tool joint of that pipe"
                if part.lacks_tool_joints
                else "every thread that fits"
            )
            yield f"{drill.id}/{part.component.id} names no connection. It is judged with {what}."


def _buckles(loaded: Loaded) -> bool:
    if loaded.trouble:
        return True
    limit = min(loaded.body["buckling_load"], loaded.body.get("span_buckling_load", np.inf))
    return bool(loaded.body["buckled"] or loaded.body["compression"] > limit)


def _share_loads(own: list[Loaded]) -> None:
    """Tell each of a component's rows what all the operations do to it."""
    tension = float(np.max([loaded.body.get("max_tension", np.nan) for loaded in own]))
    for records in ([loaded.body for loaded in own], [loaded.joint for loaded in own]):
        spectra = [record["load_spectrum"] for record in records if record.get("load_spectrum") is not None]
        shared = {"whole_spectrum": mechanics.joined_spectrum(spectra)} if spectra else {}
        for record in records:
            record.update(shared, greatest_tension=tension)


def _taken_from_packs(part: Part) -> Iterator[str]:
    yield from ("elastic_modulus", "steel_density", "wall")
    if joint := part.component.tool_joint:
        yield from (
            name
            for name, own in (("tool_joint_length", joint.length), ("pipe_length", joint.spacing))
            if not own
        )
