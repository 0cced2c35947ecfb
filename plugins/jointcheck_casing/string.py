"""A casing string. It turns into casing joints at many depths, which the joint's own rules then judge."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field

from jointcheck import (
    Alternative,
    Choice,
    Column,
    Context,
    Fault,
    Implied,
    InputError,
    Model,
    Number,
    Rows,
    Source,
    String,
    SubjectId,
    Wellbore,
)
from jointcheck_casing.mechanics.string import FluidColumn, Loads, PipeSection, StringInWell

# The longest stretch of hole between two judged joints, in m.
_SPACING = 30.0
_LOADS = ("max_tension", "internal_pressure", "external_pressure", "dogleg")
_OWN_INPUT = {"running": "overpull", "pressure-test": "test_pressure", "evacuation": "fluid_level"}
Record = dict[str, Any]
Sources = dict[str, list[Source]]


class Layer(Model):
    """Fluid from `top` down to the next layer."""

    density: Annotated[float, Number("kg/m^3", "Density of the fluid.", least=0, most=3500)]
    top: Annotated[float, Number("m", "Measured depth at which it starts.", least=0)] = 0.0


def _as_layers(given: Any) -> Any:
    return given if isinstance(given, list) else [given if isinstance(given, dict) else {"density": given}]


Fluid = Annotated[
    list[Layer],
    BeforeValidator(_as_layers, json_schema_input_type=list[Layer] | Layer | str),
    Field(description="A density, or layers from the top down. Above the first layer there is no fluid."),
]


class Section(Model):
    """A length of one pipe. It takes the fields of a casing joint, but for the loads."""

    also_takes = ("casing",)

    id: str = Field(min_length=1, description="Its name in findings.")
    to: Annotated[float, Number("m", "Measured depth of its lower end.", above=0)]


class Operation(Model):
    """One load case. Its fluids are by default those of the string."""

    id: str = Field(min_length=1, description="Its name in findings.")
    kind: Annotated[str, Choice(("running", "pressure-test", "evacuation", "static"), "What is being done.")]
    inside: Fluid = []
    outside: Fluid = []
    overpull: Annotated[
        float | None, Number("kN", "Running: the pull above the hanging weight, drag included.", least=0)
    ] = None
    test_pressure: Annotated[
        float | None, Number("MPa", "Pressure test: the pressure applied at the surface.", least=0)
    ] = None
    fluid_level: Annotated[
        float | None, Number("m", "Evacuation: the depth to which it empties. By default, the shoe.", least=0)
    ] = None


class CasingString(String):
    """Casing or a liner, in sections from the top down. Its fluids are by default the well's mud."""

    kind: Literal["casing-string"] = "casing-string"
    top: Annotated[float, Number("m", "Measured depth of a liner's hanger.", least=0)] = 0.0
    sections: list[Section] = Field(min_length=1, max_length=200)
    inside: Fluid = []
    outside: Fluid = []
    operations: list[Operation] = Field(min_length=1, max_length=200)

    def expand(self, context: Context) -> Iterator[Rows]:
        """The rows of every section in every operation, with one for each depth that is judged."""
        well = context.wellbore
        if well is None:
            raise context.error("A casing string needs a well. Add `well:` with its survey.")
        records = [
            {name: value for name, value in section.given().items() if name != "to"}
            for section in self.sections
        ]
        pipes = Rows.of_records("casing", [section.id for section in self.sections], records)
        problems = [context.problem(message, *place) for message, place in self._mistakes(well)]
        problems += context.impossibilities(pipes, [("sections", index) for index in range(len(pipes))])
        if problems:
            raise InputError(problems)
        string = self._in_well(context, well, pipes)
        constants = context.rulebook.constants_for("casing")
        sources = {"max_tension": [constants[name].source for name in ("steel_density", "poisson_ratio")]}
        for operation in self.operations:
            for index, record in enumerate(records):
                yield self._listed(string, index, record, operation, well, sources)
        if not any(map(self._stands_for_the_run, self.operations)):
            for index, record in enumerate(records):
                yield self._implied_running(string, index, record, context, sources)

    def _stands_for_the_run(self, operation: Operation) -> bool:
        """A run that takes the landed fluids does not: the cement is not there yet to buoy it."""
        landed = [
            side for side in ("inside", "outside") if getattr(self, side) and not getattr(operation, side)
        ]
        return operation.kind == "running" and not landed

    def _listed(
        self,
        string: StringInWell,
        index: int,
        record: Record,
        operation: Operation,
        well: Wellbore,
        sources: Sources,
    ) -> Rows:
        loads = self._loads(string, index, operation, well)
        faults = []
        fluids = [getattr(operation, side) or getattr(self, side) for side in ("inside", "outside")]
        if well.mud_density is None and not all(fluids):
            reason = "The fluids are not known. Give well.mud_density, or inside and outside."
            faults = [Fault(np.ones(len(loads.depth), dtype=bool), name, reason) for name in _LOADS[:3]]
        columns = _columns(record, loads, well, is_running=operation.kind == "running")
        ids = [SubjectId(self.id, self.sections[index].id, operation.id)] * len(loads.depth)
        return Rows("casing", ids, columns, faults=faults, sources=sources, shared_ids=True)

    def _implied_running(
        self, string: StringInWell, index: int, record: Record, context: Context, sources: Sources
    ) -> Rows:
        """Every string is run in: full of the well's mud, and with no overpull."""
        well = context.wellbore
        assert well is not None
        runs, alternatives = [], []
        for density, alternative in _muds(context, well):
            mud = FluidColumn([0.0], [density])
            runs.append(string.running(index, mud, mud, 0.0))
            alternatives += [alternative] * len(runs[-1].depth)
        loads = Loads(*(np.concatenate(parts) for parts in zip(*runs, strict=True)))
        is_taken = any(operation.id == "running" for operation in self.operations)
        subject = SubjectId(self.id, self.sections[index].id, "implied-running" if is_taken else "running")
        return Rows(
            "casing",
            [subject] * len(alternatives),
            _columns(record, loads, well, is_running=True),
            sources=sources,
            shared_ids=True,
            alternatives=alternatives,
            implied=Implied(
                np.ones(len(alternatives), dtype=bool),
                (*_LOADS, "narrowest_open_hole", "narrowest_cased_hole"),
            ),
        )

    def _loads(self, string: StringInWell, index: int, operation: Operation, well: Wellbore) -> Loads:
        mud = FluidColumn([0.0], [well.mud_density or 0.0])
        landed = _column(self.inside, mud), _column(self.outside, mud)
        inside, outside = _column(operation.inside, landed[0]), _column(operation.outside, landed[1])
        if operation.kind == "running":
            return string.running(index, inside, outside, operation.overpull or 0.0)
        if operation.kind == "pressure-test":
            inside = FluidColumn(inside.tops, inside.densities, operation.test_pressure or 0.0)
        if operation.kind == "evacuation":
            inside = inside.drained_to(
                self.sections[-1].to if operation.fluid_level is None else operation.fluid_level
            )
        return string.in_place(index, inside, outside, landed)

    def _in_well(self, context: Context, well: Wellbore, pipes: Rows) -> StringInWell:
        frame = context.frame(pipes)
        od, bore = frame["od"], frame["bore"]
        for index in np.flatnonzero(np.isnan(bore)).tolist():
            raise context.error(
                "The pipe is not known. Give od, and wall or a weight that API lists.", "sections", index
            )
        # The nominal weight includes the couplings; for a pipe known by its wall there is only the plain end.
        mass = np.fmax(frame["weight"], frame["steel_density"] * frame["body_area"])
        ends = [self.top, *(section.to for section in self.sections)]
        sections = [PipeSection(*values) for values in zip(ends, ends[1:], od, bore, mass, strict=False)]
        depths = np.union1d(well.edges, np.arange(0, ends[-1], _SPACING))
        return StringInWell(
            sections,
            lambda md: well.path.at(md.ravel()).tvd.reshape(md.shape),
            depths,
            float(frame["poisson_ratio"][0]),
        )

    def _mistakes(self, well: Wellbore) -> Iterator[tuple[str, tuple[str | int, ...]]]:
        above = self.top
        for index, section in enumerate(self.sections):
            if section.to <= above:
                yield (
                    "This is not below the section's top. List the sections from the top down.",
                    ("sections", index, "to"),
                )
            elif section.to > well.depth + 1e-3:
                yield f"This is below the well's bottom at {well.depth:.1f} m.", ("sections", index, "to")
            above = section.to
            for name in sorted(section.given().keys() & _LOADS):
                yield "The well and the operations set this load. Leave it out.", ("sections", index, name)
        for key, parts in (("sections", self.sections), ("operations", self.operations)):
            ids = [part.id for part in parts]
            for index, id in enumerate(ids):
                if id in ids[:index]:
                    yield "This id is already taken. Choose another.", (key, index, "id")
        yield from _disordered_layers(self, ())
        for index, operation in enumerate(self.operations):
            yield from _disordered_layers(operation, ("operations", index))
            yield from _misplaced_inputs(operation, ("operations", index))


_Place = tuple[str | int, ...]


def _disordered_layers(owner: CasingString | Operation, place: _Place) -> Iterator[tuple[str, _Place]]:
    for side in ("inside", "outside"):
        if (np.diff([layer.top for layer in getattr(owner, side)]) <= 0).any():
            yield "Give each layer a top below that of the one before.", (*place, side)


def _misplaced_inputs(operation: Operation, place: _Place) -> Iterator[tuple[str, _Place]]:
    for kind, name in _OWN_INPUT.items():
        given = getattr(operation, name) is not None
        if given and kind != operation.kind:
            yield f"This belongs to an operation of the kind {kind}. Leave it out.", (*place, name)
        elif not given and kind == operation.kind != "evacuation":
            yield f"An operation of the kind {kind} needs {name}. Give it, even if it is zero.", place


def _column(layers: Sequence[Layer], default: FluidColumn) -> FluidColumn:
    return (
        FluidColumn([layer.top for layer in layers], [layer.density for layer in layers])
        if layers
        else default
    )


def _muds(context: Context, well: Wellbore) -> list[tuple[float, Alternative | None]]:
    """The well's mud, or else the ends of its range."""
    if well.mud_density is not None:
        return [(well.mud_density, None)]
    lightest, heaviest = context.frame(Rows("well", ["well"], {})).range_ends("mud_density")
    missing = ("mud_density",)
    return [
        (float(lightest[0]), Alternative(missing, "the lightest fluid")),
        (float(heaviest[0]), Alternative(missing, "the heaviest fluid")),
    ]


def _columns(record: Record, loads: Loads, well: Wellbore, is_running: bool) -> Record:
    """A section's own fields, with the loads and the surroundings at each depth."""
    columns: Record = {name: [value] for name, value in record.items()}
    columns |= dict(zip(("depth", *_LOADS[:3]), loads, strict=True))
    columns["dogleg"] = _dogleg(well, loads.depth)
    if well.sour or (well.corrosive and well.sour is None):
        columns["well_holds_h2s"] = "yes" if well.sour else "perhaps"
    if is_running:
        columns |= _narrowest_holes(well, float(loads.depth.max()))
    return columns


def _narrowest_holes(well: Wellbore, depth: float) -> dict[str, float]:
    """Of the open and of the cased sections between the surface and this depth."""
    narrowest: dict[str, float] = {}
    top = 0.0
    for section in well.sections:
        if top < depth - 1e-3:
            name = "narrowest_cased_hole" if section.cased else "narrowest_open_hole"
            narrowest[name] = min(section.diameter, narrowest.get(name, np.inf))
        top = section.bottom
    return narrowest


def _dogleg(well: Wellbore, depth: Column) -> Column:
    """The sharper of the arcs that meet at each depth."""
    below = np.minimum(depth + 1e-3, well.path.md[-1])
    return np.maximum(well.path.at(depth).curvature, well.path.at(below).curvature)
