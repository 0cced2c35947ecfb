"""Columns of numbers that look like something that is judged, and were not read."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import polars as pl

from jointcheck.engine.frame import Frame
from jointcheck.errors import InputError, Message
from jointcheck.lots.headings import Binder, Binding, full_heading, how_to_map, unit_of
from jointcheck.lots.lot import Part
from jointcheck.lots.nominal import departs, is_nominal_figure
from jointcheck.lots.rejections import quoted
from jointcheck.lots.settings import IGNORE
from jointcheck.lots.vocabulary import takes
from jointcheck.model.columns import Column as Floats
from jointcheck.model.columns import Mask
from jointcheck.model.fields import Number
from jointcheck.model.plausibility import implausible
from jointcheck.model.rows import Fault
from jointcheck.names import either
from jointcheck.tables import Column, read_numbers
from jointcheck.tables.glossary import ideas_in, ideas_of, subject_of
from jointcheck.units import UnitError

#: A figure from the specification is no reading.
_SPECIFIED = ideas_in(
    "nominal target optimum optimal opt recommended required specified spec allowed allowable permitted "
    "limit tolerance tol rated rating new reference set setting range норма норматив допуск допустимый "
    "допустимая оптимальный рекомендуемый рекомендований заданный заданий допустимий"
)
#: With one of these, a heading is of another thing than the field that it mentions.
_OTHER_THINGS = ideas_in(
    "coating paint hardband hardbanding bevel upset shoulder breakout break protector wrench gauge gage "
    "tool покрытие покрытия покриття ключ ключа"
)
#: So many things have these that they need the rest of a field's heading beside them.
_COMMON = ideas_in("outer inner diameter length height depth angle pressure position")
#: Headings leave these out, as "Standoff" does of "pin standoff error".
_IMPLIED = frozenset({"error", "makeup", "strength"})
_PARTS = frozenset({"pin", "coupling", "tooljoint"})


def look_alikes(bindings: Sequence[Binding], binder: Binder, frame: Frame, part: Part) -> Iterator[Fault]:
    """The rows of a table that have a number in such a column."""
    for column in (binding.column for binding in bindings if binding.is_recorded):
        said = ideas_of(full_heading(column))
        names = _fields_like(said, binder)
        if _says_nothing(said) and (unit_of(column) or "ut" in said):
            names = [name for name in part.positions if name in binder.judged]
            names += [name for name in binder.judged if said and said <= ideas_of(name)]
        numbers = {name: _numbers(column, name, said, binder, part) for name in names}
        found = {name: values for name, values in numbers.items() if not np.isnan(values).all()}
        if judged := [name for name in found if name in binder.judged]:
            name = next((name for name in judged if name in part.positions), judged[0])
            rows = _unjudged(found[name], said, frame[name][part.span] if name in part.positions else None)
            reason = partial(_not_read, column, judged, part)
        elif found:
            name = next(iter(found))
            rows = departs(found[name], frame[name][part.span], name)
            reason = partial(_differs, column, name)
        else:
            continue
        if rows.any():
            yield Fault(rows, "", reason)


def _says_nothing(said: frozenset[str]) -> bool:
    """Whether a heading is like "Reading 2" or "WT min", so that only its numbers tell what it holds."""
    return subject_of(said) <= {"weight"}  # WT is also the wall's thickness


def _fields_like(said: frozenset[str], binder: Binder) -> list[str]:
    """The readings and nominal figures of which a heading may be speaking."""
    subject = subject_of(said)
    names = []
    for name, ideas in binder.vocabulary.heading_ideas:
        own = subject_of(ideas) - _IMPLIED
        extra = subject - own - _IMPLIED - _SPECIFIED
        if not own or not own <= subject or extra & _OTHER_THINGS:
            continue
        names_its_part = ideas & _PARTS <= said and (said & _PARTS or not ideas_of(name) & _PARTS)
        says_only_that = bool(extra <= {"outer"} and names_its_part)
        if name in binder.judged:
            is_like = says_only_that or not own <= _COMMON
        else:
            is_like = says_only_that and is_nominal_figure(name)
        if is_like:
            names.append(name)
    names.sort(key=lambda name: -len(ideas_of(name) & said & _PARTS))
    return [name for name in dict.fromkeys(names) if isinstance(binder.fields[name], Number)]


def _numbers(column: Column, name: str, said: frozenset[str], binder: Binder, part: Part) -> Floats:
    """What a column would give as this field, in SI. NaN where it gives nothing."""
    spec, unit = binder.fields[name], unit_of(column)
    nothing = np.full(len(column.cells), np.nan)
    if not isinstance(spec, Number) or (said & _SPECIFIED and not said & {"min", "max"}):
        return nothing
    if unit and not takes(spec, unit):
        return nothing
    if not unit and name not in part.units:
        # With no unit to go by, the heading must say nothing else: "Load ticket" is no load.
        is_plain = subject_of(said) <= ideas_of(name) and not said & {"count", "#"}
        if not (is_plain and name in binder.judged):
            return nothing
        return column.cells.str.replace(",", ".").cast(pl.Float64, strict=False).to_numpy()
    try:
        numbers = read_numbers(column, spec.unit, unit or part.units[name] or None)
    except (InputError, UnitError):
        return nothing
    if not unit or not column.heading.text or _says_nothing(said):
        is_credible = ~implausible(numbers.values, spec) & ~np.isnan(numbers.values)
        is_count = not spec.usual and said & {"count", "#"}
        return numbers.values if is_credible.any() and not is_count else nothing
    # A cell such as 0.22/0.34 holds readings too.
    has_digit = column.cells.str.contains(r"\d").fill_null(False).to_numpy()
    return np.where(numbers.faulty & has_digit, np.inf, numbers.values)


def _unjudged(values: Floats, said: frozenset[str], readings: Floats | None) -> Mask:
    """The rows with a number that may change the verdict. A limit that the reading keeps to does not."""
    filled = ~np.isnan(values)
    sides = said & {"min", "max"}
    if readings is None or len(sides) != 1:
        return filled if not said & _SPECIFIED else np.zeros_like(filled)
    # A limit repeats from joint to joint, and a reading does not.
    repeats = 2 * len(np.unique(values[filled])) <= filled.sum()
    if not (said & _SPECIFIED or (repeats and "torque" in said)):
        return filled
    beyond = values - readings if "min" in sides else readings - values
    return np.asarray(np.isinf(values) | (beyond > 1e-9 * np.abs(values)))


def _not_read(column: Column, names: Sequence[str], part: Part, row: int) -> str:
    holds = f"{column.label(row)} holds {quoted(column.cells[row])}"
    leave_out = Message("If it is not to be judged, leave it out", how_to_map(column, IGNORE), ".")
    if names[0] in part.positions:
        return Message(
            f"{holds}, which looks like a second reading of {names[0]}, or a limit on it. "
            "It was not judged. Give the worst reading in one column. ",
            leave_out,
        )
    return Message(
        f"{holds}, which looks like {either(names[:2])}, and was not judged. Say what it is",
        how_to_map(column, names[0]),
        ". ",
        leave_out,
    )


def _differs(column: Column, name: str, row: int) -> str:
    return Message(
        f"{column.label(row)} holds {quoted(column.cells[row])}, which does not agree with the {name} "
        f"by which the joint is judged. Correct one of the two. "
        "If the column is not to be judged, leave it out",
        how_to_map(column, IGNORE),
        ".",
    )
