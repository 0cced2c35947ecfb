"""Holding a lot to what its header block states."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jointcheck.engine.context import Context
from jointcheck.engine.frame import Frame
from jointcheck.engine.scope import Scope
from jointcheck.lots.asides import Reasons
from jointcheck.lots.nominal import departs, is_nominal_figure
from jointcheck.lots.rejections import quoted
from jointcheck.lots.settings import judged_fields
from jointcheck.lots.statements import Statement, name_tables
from jointcheck.model.columns import Labels, Mask, entry, present, stretch
from jointcheck.model.fields import Choice, Number
from jointcheck.model.rows import Fault, Rows
from jointcheck.names import spellings
from jointcheck.tables.glossary import ideas_of
from jointcheck.units import Units

_LOADS = frozenset({"load", "pressure", "bending", "working", "dogleg"})


def with_stated_choices(rows: Rows, statements: Sequence[Statement], context: Context) -> Rows:
    """Fill each choice that only the header block gives, such as the class required.

    Its default would otherwise decide, and may be the milder one.
    """
    scope = context.scope(rows.kind)
    chosen: dict[str, Labels] = {}
    for statement, joints in _with_their_joints(statements):
        name, spec = statement.field, scope.fields[statement.field]
        if isinstance(spec, Choice) and name not in rows.columns and name not in judged_fields(scope):
            labels = chosen.setdefault(name, Labels(np.full(len(rows), -1, np.int32), spec.options))
            labels.codes[joints.start : joints.stop] = spec.options.index(str(statement.values[0]))
            context.notices.append(f"The {name} is {statement.values[0]}, as {statement.aside.place} says.")
    declared = {name: labels.codes >= 0 for name, labels in chosen.items()}
    return replace(rows, columns={**rows.columns, **chosen}, declared={**rows.declared, **declared})


def contradictions(statements: Sequence[Statement], frame: Frame, fixed: Mapping[str, Any]) -> list[Fault]:
    """The rows that are judged as another joint than the one that the lines around them describe."""
    reasons, judged = Reasons(len(frame)), judged_fields(frame.scope)
    for statement, joints in _with_their_joints(statements):
        name, aside = statement.field, statement.aside
        says = f"{aside.label} says {quoted(aside.text)}"
        used = frame[name]
        if name in judged and name not in fixed:
            # Of a reading, such a line gives the target or the size when new. A load must be judged.
            if ideas_of(name) & _LOADS and not present(used).any():
                reasons.add(joints, f"{says}, which gives a {name} that was not judged. Give it with --set.")
            continue
        other, rows = name, _disagrees(statement, used, frame.scope)
        if not present(used).any() and (other := _contradicted_setting(statement, frame, fixed) or ""):
            rows = np.ones(len(frame), dtype=bool)
        rows = stretch(rows, len(frame))[joints.start : joints.stop]
        if rows.any():
            value = frame.scope.term(other).show(entry(frame[other], joints[int(rows.argmax())]), Units.SI)
            given = (
                f"`set` gives the {other} as {value}" if other in fixed else f"this joint has another {other}"
            )
            fix = "Correct one of the two. Check a worksheet of other joints by itself, with --sheet."
            reasons.add(joints, f"{says}, but {given}. {fix}", rows)
    return reasons.faults()


def _with_their_joints(statements: Sequence[Statement]) -> Iterator[tuple[Statement, range]]:
    """A statement holds until the next one on its field. Those of a cover are alternatives to each other."""
    on_covers: dict[str, Statement] = {}
    next_start: dict[str, list[int]] = {}
    for statement in statements:
        if statement.aside.position == "between":
            next_start.setdefault(statement.field, []).append(statement.aside.joints.start)
    for statement in statements:
        joints = statement.aside.joints
        if statement.aside.position == "cover":
            first = on_covers.get(statement.field, replace(statement, values=()))
            on_covers[statement.field] = replace(first, values=first.values + statement.values)
        else:
            later = (start for start in next_start.get(statement.field, ()) if start > joints.start)
            yield statement, range(joints.start, min(next(later, joints.stop), joints.stop))
    for statement in on_covers.values():
        yield statement, statement.aside.joints


def _disagrees(statement: Statement, used: Any, scope: Scope) -> Mask:
    """Where the value in use is none of those that a statement may mean."""
    name = statement.field
    if isinstance(used, Labels):
        stated = {one for value in statement.values for one in _aliases(str(value), name, scope)}
        return used.isin(*(one for one in used.names if not stated & _aliases(one, name, scope)))
    if not isinstance(scope.fields[name], Number):
        return np.zeros(1, dtype=bool)
    return np.asarray(np.all([departs(np.array([value]), used, name) for value in statement.values], axis=0))


def _aliases(text: str, field: str, scope: Scope) -> set[str]:
    """Every spelling of a name, so that 4-1/2 IF agrees with NC50."""
    found = set(spellings(text))
    for table in name_tables(scope, field):
        if row := table.find(**{field: text}):
            found |= table.spellings_in(row, field)
    return found


def _contradicted_setting(statement: Statement, frame: Frame, fixed: Mapping[str, Any]) -> str | None:
    """A setting that would follow otherwise from the statement, as the wall does from the weight."""
    for name, value in fixed.items():
        if isinstance(value, float) and is_nominal_figure(name):
            others = {field: given for field, given in fixed.items() if field != name}
            ids = [""] * len(statement.values)
            rows = Rows(frame.rows.kind, ids, others | {statement.field: list(statement.values)})
            following = Frame(rows, frame.scope)[name]
            known = following[~np.isnan(following)]
            if len(known) and departs(known, np.array([value]), name).all():
                return name
    return None
