"""What is done with a drill string: the operations that the case lists, and the trips that it implies."""

from collections.abc import Sequence
from dataclasses import dataclass

from jointcheck import Context, Wellbore
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.drill_string import Operation

_IMPLIED_TRIPS = {"implied-pull-out": "pick-up", "implied-run-in": "slack-off"}
_SAME_DEPTH = 1e-3


@dataclass(frozen=True)
class LoadCase:
    """An operation, and how the string moves in it."""

    operation: Operation
    motion: mechanics.Motion
    context: Context
    """Placed at the operation. For an implied trip it is placed at the string."""
    is_implied: bool = False


def listed_cases(operations: Sequence[Operation], context: Context) -> list[LoadCase]:
    """A load case for each operation that the string lists."""
    return [
        LoadCase(operation, _motion(operation), context.at("operations", index))
        for index, operation in enumerate(operations)
    ]


def implied_cases(operations: Sequence[Operation], well: Wellbore, context: Context) -> list[LoadCase]:
    """A plain pull out of the deepest place and a plain run into it, unless the string lists them."""
    depth = deepest_bit(operations, well)
    listed = set()
    for operation in operations:
        is_deepest = (operation.bit_depth or well.depth) >= depth - _SAME_DEPTH
        if is_deepest and not operation.rotating and not operation.overpull:
            listed.add(operation.kind)
    cases = []
    for id, kind in _IMPLIED_TRIPS.items():
        if kind not in listed:
            trip = Operation.model_construct(id=id, kind=kind, bit_depth=depth)
            cases.append(LoadCase(trip, _motion(trip), context, is_implied=True))
    return cases


def deepest_bit(operations: Sequence[Operation], well: Wellbore) -> float:
    """The greatest depth that the bit reaches in any of the operations."""
    return max(operation.bit_depth or well.depth for operation in operations)


def _motion(operation: Operation) -> mechanics.Motion:
    sliding = operation.kind == "drill" and not operation.rotating
    hoisting = 0
    if operation.kind == "pick-up":
        hoisting = 1
    elif operation.kind == "slack-off" or sliding:
        hoisting = -1
    return mechanics.Motion(
        hoisting=hoisting,
        rotating=operation.rotating,
        bit_tension=(operation.overpull or 0.0) - (operation.weight_on_bit or 0.0),
        bit_torque=operation.bit_torque or 0.0,
    )
