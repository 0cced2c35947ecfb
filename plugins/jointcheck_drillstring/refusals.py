"""What is wrong with a drill string, or missing from it, before any load is computed."""

from collections.abc import Iterator, Sequence

import numpy as np

from jointcheck import Context, InputError, Model, Problem, Wellbore, noting
from jointcheck_drillstring.component import CONNECTION
from jointcheck_drillstring.drill_string import Operation
from jointcheck_drillstring.parts import KIND, Ends, Part, one_row

LENGTH_TOLERANCE = 0.5  # m by which the components may miss the bit's depth
_FROM_THE_WELL = ("max_tension", "working_torque", "bending_moment", "load_spectrum", "rotary_speed")


def refuse_impossible(parts: Sequence[Part], operations: Sequence[Operation], context: Context) -> None:
    """Raise one InputError with all the mistakes in a string's components and operations, if it has any."""
    problems: list[Problem] = []
    for index, part in enumerate(parts):
        with noting(problems):
            problems += _part_problems(part)
        problems += _blanks(part.component, ("tool_joint", "wear_class", "endurance_limit"), part.context)
        if index and part.component.length is None:
            problems.append(part.context.problem("Give a length. Only the top component may leave it out."))
    reach = sum(part.component.length or np.inf for part in parts)
    for index, operation in enumerate(operations):
        problems += _operation_problems(operation, reach, context.at("operations", index))
    if problems:
        raise InputError(problems)


def missing_inputs(parts: list[Part], well: Wellbore | None) -> str:
    """A sentence that names what the loads need and the case lacks, or nothing."""
    wanted = [
        f"the od and bore (or size and weight) of component {number}"
        for number, part in enumerate(parts, 1)
        if np.isnan(part["adjusted_weight"] + part["body_area"])
    ]
    if well is None:
        wanted.append("well")
    else:
        if not well.sections:
            wanted.append("well.hole")
        if well.mud_density is None:
            wanted.append("well.mud_density")
        if any(section.friction is None for section in well.sections):
            wanted.append("a friction or a rock for each section of well.hole")
    return f"The string's loads cannot be found. Missing: {'; '.join(wanted)}." if wanted else ""


def _part_problems(part: Part) -> list[Problem]:
    """The mistakes in how a component is put together. If it has none, those in its body or connection."""
    context, joint = part.context, part.component.tool_joint
    problems = _given_loads(part.component, context)
    if joint:
        problems += _given_loads(joint, context.at("tool_joint"))
        if joint.bore >= joint.od:
            problems.append(context.problem("The bore must be less than the od.", "tool_joint", "bore"))
        if joint.od < part["od"]:
            problems.append(context.problem("This is less than the pipe's od.", "tool_joint", "od"))
        if (part.component.length or np.inf) <= (joint.length or part["tool_joint_length"]):
            problems.append(context.problem("This is no longer than its tool joint.", "length"))
    if part.describes_a_connection and part.ends is Ends.UNKNOWN and not np.isnan(part["bore"]):
        message = "Drill pipe has its connection under tool_joint. Move it, or give service: drill-collar."
        problems.append(context.problem(message))
    if not problems:
        problems += context.impossibilities(one_row(KIND, part.body), [()])
    if part.connection and not problems:
        place = ("tool_joint",) if joint else ()
        problems += context.impossibilities(one_row(CONNECTION, part.connection), [place])
    return problems


def _operation_problems(operation: Operation, reach: float, context: Context) -> Iterator[Problem]:
    """The mistakes in an operation of a string whose components add up to `reach`."""
    problem = context.problem
    yield from _blanks(operation, ("overpull", "start_depth"), context)
    if operation.kind == "drill" and operation.weight_on_bit is None:
        yield problem("Drilling needs a weight_on_bit. Give one, or make the kind rotate.")
    if operation.weight_on_bit and operation.kind not in ("drill", "slack-off"):
        yield problem("Only drill and slack-off put weight on the bit. Leave it out.", "weight_on_bit")
    if operation.overpull and operation.kind not in ("pick-up", "rotate"):
        yield problem("Only pick-up and rotate take an overpull. Leave it out.", "overpull")
    if operation.kind == "rotate" and not operation.rotating:
        yield problem("A rotating string needs a speed above zero.", "rotary_speed")
    if context.wellbore is None:
        return
    bottom = context.wellbore.depth
    bit_depth = operation.bit_depth or bottom
    if bit_depth > bottom + 1e-3:
        yield problem(f"This is below the bottom of the hole, at {bottom:g} m.", "bit_depth")
    elif bit_depth > reach + LENGTH_TOLERANCE:
        fix = "Lengthen the string, give a shallower bit_depth, or leave out the top component's length."
        yield problem(f"The components add up to {reach:g} m, and the bit is at {bit_depth:g} m. {fix}")
    if (operation.start_depth or 0) > bit_depth:
        message = f"This is below the bit_depth, {bit_depth:g} m. Give the shallower depth here."
        yield problem(message, "start_depth")


def _given_loads(model: Model, context: Context) -> list[Problem]:
    message = "The string's operations set this. Leave it out."
    return [context.problem(message, name) for name in _FROM_THE_WELL if name in model.given()]


def _blanks(model: Model, names: Sequence[str], context: Context) -> list[Problem]:
    message = "This is blank, which could ease the check. Give it a value, or leave it out."
    blank = [name for name in names if name in model.model_fields_set and getattr(model, name) is None]
    return [context.problem(message, name) for name in blank]
