"""What is done with a drill string: the operations that the case lists, and the trips that it implies."""

from jointcheck import Wellbore
from jointcheck_drillstring import mechanics
from jointcheck_drillstring.drill_string import DrillString, Operation

PULL_OUT, RUN_IN = "implied-pull-out", "implied-run-in"
_SAME_DEPTH = 1e-3


def deepest_bit(drill: DrillString, well: Wellbore) -> float:
    return max(operation.bit_depth or well.depth for operation in drill.operations)


def implied_trips(drill: DrillString, well: Wellbore) -> list[Operation]:
    """A plain pull out of the deepest place and a plain run into it, unless the case lists them."""
    depth = deepest_bit(drill, well)
    listed = set()
    for operation in drill.operations:
        is_deepest = (operation.bit_depth or well.depth) >= depth - _SAME_DEPTH
        if is_deepest and not operation.rotating and not operation.overpull:
            listed.add(operation.kind)
    trips = {PULL_OUT: "pick-up", RUN_IN: "slack-off"}
    return [
        Operation.model_construct(id=id, kind=kind, bit_depth=depth)
        for id, kind in trips.items()
        if kind not in listed
    ]


def motion_of(operation: Operation) -> mechanics.Motion:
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


def lacks_bit_torque(operation: Operation) -> bool:
    return operation.kind == "drill" and operation.bit_torque is None
