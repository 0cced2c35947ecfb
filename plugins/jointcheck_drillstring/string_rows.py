"""The loads on a string's components, as the rows that the rules judge."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from jointcheck import Alternative, Fault, Implied, Rows, Source
from jointcheck_drillstring.alternatives import Assembly
from jointcheck_drillstring.component import CONNECTION
from jointcheck_drillstring.drill_string import Operation
from jointcheck_drillstring.operations import lacks_bit_torque
from jointcheck_drillstring.parts import KIND, Part, Record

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


@dataclass
class Loaded:
    """One component in one operation."""

    assembly: Assembly
    index: int
    operation: Operation
    body: Record = field(default_factory=dict)
    joint: Record = field(default_factory=dict)
    """The loads on its connection."""
    trouble: str = ""
    """Why it has no loads."""
    is_implied: bool = False

    @property
    def part(self) -> Part:
        return self.assembly.parts[self.index]


@dataclass(frozen=True)
class _Row:
    loaded: Loaded
    columns: Record
    alternative: Alternative | None


def rows_of(string_id: str, every: Sequence[Loaded], sources: list[Source]) -> list[Rows]:
    """Those of the bodies, of the connections that the case names, and of those that are assumed."""
    bodies: list[_Row] = []
    named: list[_Row] = []
    assumed: list[_Row] = []
    for loaded in every:
        bodies.append(_Row(loaded, loaded.part.body | loaded.body, loaded.assembly.assumed))
        for connection in loaded.assembly.connections[loaded.index]:
            alternative = _both(connection.assumed, loaded.assembly.assumed)
            row = _Row(loaded, connection.columns | loaded.joint, alternative)
            (assumed if connection.assumed else named).append(row)
    found = [_of_kind(KIND, string_id, bodies, sources)]
    if named:
        found.append(_of_kind(CONNECTION, string_id, named, sources))
    if assumed:
        rows = _of_kind(CONNECTION, string_id, assumed, sources)
        found.append(replace(rows, advised=False, sources={**rows.sources, "connection": [_ASSUMED]}))
    return found


def _both(connection: Alternative | None, string: Alternative | None) -> Alternative | None:
    if not connection or not string or connection.missing == string.missing:
        return connection or string
    return Alternative((*connection.missing, *string.missing), f"{connection.taken} and {string.taken}")


def _of_kind(kind: str, string_id: str, rows: list[_Row], sources: list[Source]) -> Rows:
    every = [row.loaded for row in rows]
    faults = [
        Fault(np.array([one.trouble == trouble for one in every]), name, trouble)
        for trouble in {one.trouble for one in every} - {""}
        for name in _LOADS[kind]
    ]
    jointless = np.array([one.part.lacks_tool_joints and not one.trouble for one in every])
    if jointless.any():
        faults.append(Fault(jointless, "tool_joint", _NO_STANDARD_JOINT))
    return Rows.of_records(
        kind,
        [f"{string_id}/{one.part.component.id}/{one.operation.id}" for one in every],
        [row.columns | _circumstances(row.loaded) for row in rows],
        faults=faults,
        sources=dict.fromkeys((*_LOADS[kind], "load_spectrum"), sources),
        supporting=kind == CONNECTION,
        notes=_WHERE if kind == CONNECTION else {},
        alternatives=[row.alternative for row in rows],
        implied=Implied(np.array([one.is_implied for one in every]), _LOADS[kind]),
    )


def _circumstances(loaded: Loaded) -> Record:
    """What the operation and the well add to a row."""
    well, operation = loaded.part.context.wellbore, loaded.operation
    record: Record = {
        "rotary_speed": operation.rotary_speed if operation.rotating else 0.0,
        "rotating": operation.rotating,
        "corrosive": bool(well and well.corrosive),
        "lacks_bit_torque": lacks_bit_torque(operation),
    }
    if operation.duration:
        record["duration"] = operation.duration
    if well and well.sour:
        record["environment"] = "sour"
    if loaded.trouble and operation.rotating:
        record["load_spectrum"] = None
    return record
