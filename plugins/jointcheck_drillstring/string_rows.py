"""The loads on a string's components, as the rows that the rules judge.

A column that a row leaves out is not given. None is a blank, which makes the rules that need it incomplete.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace

import numpy as np

from jointcheck import Alternative, Fault, Implied, Rows, Source, SubjectId
from jointcheck_drillstring.alternatives import Assembly
from jointcheck_drillstring.analysis import LoadedPart, NoLoads
from jointcheck_drillstring.component import CONNECTION
from jointcheck_drillstring.figures import Track
from jointcheck_drillstring.parts import KIND, Columns
from jointcheck_drillstring.peaks import PartLoads

_NO_STANDARD_JOINT = (
    "Catalogue pipe has tool joints, and no standard one is known for this pipe in this hole. "
    "Give its tool_joint."
)
_ASSUMED = Source("drill-strings", "A thread that the connection could have", "unconfirmed")
_WHERE = {
    "max_tension": "Tension is highest at a depth of {tension_depth}.",
    "working_torque": "The string's torque is highest at a depth of {torque_depth}.",
    "bending_moment": "Bending is highest at a depth of {moment_depth}.",
}
_LOADS = {
    KIND: (
        *("max_tension", "max_torque", "compression", "buckling_load", "buckled", "unstable"),
        *("bending_stress", "local_tension", "combined_force", "combined_torque", "combined_bending"),
    ),
    CONNECTION: ("max_tension", "working_torque", "bending_moment"),
}


@dataclass(frozen=True)
class _Row:
    loaded: LoadedPart
    columns: Columns
    alternative: Alternative | None


def rows_of(
    string_id: str, loaded_parts: Sequence[LoadedPart], sources: list[Source], drawn: Assembly
) -> list[Rows]:
    """The rows of the bodies, of the connections that the case names, and of those that are assumed.

    `sources` are the packs' figures behind the loads, and `drawn` is the assembly that the figure shows.
    """
    bodies: list[_Row] = []
    named: list[_Row] = []
    assumed: list[_Row] = []
    for loaded in loaded_parts:
        assembly, circumstances = loaded.assembly, _circumstances(loaded)
        columns = loaded.part.body | _body_loads(loaded) | circumstances
        if assembly is drawn and isinstance(loaded.loads, PartLoads):
            columns["track"] = Track.of(loaded.part, loaded.case.operation, loaded.loads.profile)
        bodies.append(_Row(loaded, columns, assembly.assumed))
        for connection in assembly.connections[loaded.index]:
            columns = connection.columns | _connection_loads(loaded) | circumstances
            row = _Row(loaded, columns, _both(connection.assumed, assembly.assumed))
            if connection.assumed:
                assumed.append(row)
            else:
                named.append(row)
    found = [_of_kind(KIND, string_id, bodies, sources)]
    if named:
        found.append(_of_kind(CONNECTION, string_id, named, sources))
    if assumed:
        rows = _of_kind(CONNECTION, string_id, assumed, sources)
        found.append(replace(rows, advised=False, sources={**rows.sources, "connection": [_ASSUMED]}))
    return found


def _body_loads(loaded: LoadedPart) -> Columns:
    loads, totals = loaded.loads, loaded.totals
    columns: Columns = {}
    if isinstance(loads, PartLoads):
        for record in (loads.highest, loads.buckling, loads.bending, loads.combined):
            columns |= asdict(record)
        if not np.isfinite(loads.buckling.span_buckling_load):
            del columns["span_buckling_load"]
        # The note on this depth asks for a start_depth, which an implied trip cannot be given.
        if loads.only_bit_depth is not None and not loaded.case.is_implied:
            columns["only_bit_depth"] = loads.only_bit_depth
        if loads.spectra:
            columns["load_spectrum"] = loads.spectra.body
    if loaded.case.operation.rotating:
        columns.setdefault("load_spectrum", None)
    if totals and totals.spectra:
        columns["whole_spectrum"] = totals.spectra.body
    return columns


def _connection_loads(loaded: LoadedPart) -> Columns:
    loads, totals, operation = loaded.loads, loaded.totals, loaded.case.operation
    columns: Columns = {}
    if isinstance(loads, PartLoads):
        highest = loads.highest
        columns = {"max_tension": highest.max_tension, "tension_depth": highest.tension_depth}
        if highest.max_torque:
            columns["torque_depth"] = highest.torque_depth
        columns |= asdict(loads.connection_bending) if loads.connection_bending else {"bending_moment": None}
        columns["working_torque"] = None if operation.lacks_bit_torque else highest.max_torque
        if loads.spectra:
            columns["load_spectrum"] = loads.spectra.connection
    if operation.rotating:
        columns.setdefault("load_spectrum", None)
    if totals and totals.spectra:
        columns["whole_spectrum"] = totals.spectra.connection
    return columns


def _circumstances(loaded: LoadedPart) -> Columns:
    """What the operations and the well add to the rows of both the body and the connection."""
    well, operation = loaded.part.context.wellbore, loaded.case.operation
    columns: Columns = {}
    if loaded.totals:
        columns["greatest_tension"] = loaded.totals.greatest_tension
    columns["rotary_speed"] = operation.rotary_speed if operation.rotating else 0.0
    columns["rotating"] = operation.rotating
    columns["corrosive"] = bool(well and well.corrosive)
    columns["lacks_bit_torque"] = operation.lacks_bit_torque
    if operation.duration:
        columns["duration"] = operation.duration
    if well and well.sour:
        columns["environment"] = "sour"
    return columns


def _both(connection: Alternative | None, string: Alternative | None) -> Alternative | None:
    """What a connection assumes and what its assembly assumes, as one alternative."""
    if not connection or not string or connection.missing == string.missing:
        return connection or string
    return Alternative((*connection.missing, *string.missing), f"{connection.taken} and {string.taken}")


def _of_kind(kind: str, string_id: str, rows: list[_Row], sources: list[Source]) -> Rows:
    loaded = [row.loaded for row in rows]
    return Rows.of_records(
        kind,
        [SubjectId(string_id, one.part.component.id, one.case.operation.id) for one in loaded],
        [row.columns for row in rows],
        faults=_faults(kind, loaded),
        sources=dict.fromkeys((*_LOADS[kind], "load_spectrum"), sources),
        supporting=kind == CONNECTION,
        notes=_WHERE if kind == CONNECTION else {},
        alternatives=[row.alternative for row in rows],
        implied=Implied(np.array([one.case.is_implied for one in loaded]), _LOADS[kind]),
    )


def _faults(kind: str, loaded: list[LoadedPart]) -> list[Fault]:
    """The rows that have no loads, and those of catalogue pipe for which no tool joint was found."""
    faults = []
    unloaded = [one.loads for one in loaded if isinstance(one.loads, NoLoads)]
    for no_loads in dict.fromkeys(unloaded):
        rows = np.array([one.loads == no_loads for one in loaded])
        faults += [Fault(rows, name, no_loads.reason) for name in _LOADS[kind]]
    jointless = np.array(
        [one.part.needs_standard_joints and isinstance(one.loads, PartLoads) for one in loaded]
    )
    if jointless.any():
        faults.append(Fault(jointless, "tool_joint", _NO_STANDARD_JOINT))
    return faults
