"""Columns of depths and angles, for the surveys and logs that come as tables."""

import math
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from jointcheck.errors import Hint, InputError, Message
from jointcheck.files import InputFile
from jointcheck.names import either, fold, suggestion
from jointcheck.tables import Column, Numbers, Table, read_numbers
from jointcheck.tables.cells import check_agreed
from jointcheck.tables.headings import FieldOf
from jointcheck.units import UnitError, factor_to_si
from jointcheck.wells.vocabulary import depth_unit, preference

#: Gives those tables of a file whose headings name any field.
TablesOf = Callable[[InputFile, FieldOf], list[Table]]

#: Words that settle an angle's unit whatever stands beside them, as in "decimal degrees".
_DEGREES = frozenset(map(fold, ("deg", "degrees", "град", "гр")))
_STATED_DEPTH_UNIT = re.compile(
    r"^[# ]*(?:(?:all\s+)?(?:measured\s+)?(?:depths?|md|data)\b(?:\s*\([^()]*\))?(?:\s+(?:is|are|given))*"
    r"\s+(?:in\s|units?\s*[:=]?)|units\s*[:=])\s*(m|ft|feet|met(?:re|er)s)\b",
    re.IGNORECASE | re.MULTILINE,
)
_STATED_ANGLE_UNIT = re.compile(r"^[#\s]*angles(?:\s+(?:are|given))*\s+in\s+(degrees|radians)", re.I | re.M)
#: What loggers write for no reading, whatever their header says. No angle or diameter is ever one of these.
_NULL = r"^-?(?:999(?:[.,](?:0*|250*|990*))?|9999+(?:[.,]\d*)?|32767(?:[.,]0*)?|[\d.,]+[eE]\+?3\d)$"


def columns_of(table: Table, role: str) -> list[Column]:
    """The columns that play a role, the most plainly named first."""
    playing = (column for column in table.columns if column.heading.field == role)
    return sorted(playing, key=lambda column: preference(column.heading.name))


def choose_table(file: InputFile, tables: list[Table], select: str | None) -> Table:
    """The only table, or that on the sheet which the user named."""
    names = [table.sheet.name for table in tables]
    if select is None:
        chosen = [table for table in tables if not table.sheet.hidden] or tables
    elif not (chosen := [table for table in tables if fold(table.sheet.name) == fold(select)]):
        raise file.error(
            f"No sheet named {select!r} holds such a table. {suggestion(select, filter(None, names))}"
        )
    if len({table.sheet.name for table in chosen}) > 1:
        raise file.error(f"Several sheets could be meant. Use `select` to name {either(map(repr, names))}.")
    if len(chosen) > 1:
        rows = either((str(table.header.start + 1) for table in chosen), "and")
        raise file.error(f"There are tables with different headers in rows {rows}. Keep only one.")
    return chosen[0]


def _stated(table: Table, statement: re.Pattern[str]) -> str | None:
    """A unit that a sentence above or below the table states, as `Depths are in feet` does."""
    remarks = [table.sheet.text_of(int(row)) for row in table.skipped[:100]]
    units = {unit.lower() for unit in statement.findall("\n".join(table.titles + remarks))}
    return units.pop() if len(units) == 1 else None


def settle_depth_unit(own: str | None, given: str | None) -> str | None:
    """The file's unit or else the user's. `UnitError` if either is no length, or if they disagree."""
    factors = [factor_to_si(check_agreed(unit), "m") for unit in (own, given) if unit is not None]
    if len(factors) == 2 and not math.isclose(*factors, rel_tol=1e-5):
        raise UnitError(
            f"The file gives depths in {own}, but the unit {given} was asked for. Remove one of them."
        )
    return own or given


def read_depths(column: Column, given: str | None) -> tuple[Numbers, str | None]:
    """The depths, and the unit of those cells that carry none of their own."""
    heading = column.heading
    try:
        own = depth_unit(heading.unit, heading.name) or _stated(column.table, _STATED_DEPTH_UNIT)
        unit = settle_depth_unit(own, given)
    except UnitError as error:
        raise InputError(column.problem(str(error))) from None
    try:
        return read_numbers(column, "m", unit), unit
    except InputError:
        fix = Message("Give it with ", Hint("give depth unit"), " {file: ..., unit: m}.")
        raise InputError(
            column.problem(Message("The file does not say what unit its depths are in. ", fix))
        ) from None


def read_angles(column: Column) -> tuple[Numbers, str | None]:
    """The angles, and the unit that the file states. With none, they are read as degrees."""
    unit = column.heading.unit or _stated(column.table, _STATED_ANGLE_UNIT)
    words = [fold(word) for word in re.findall(r"[^\W\d]+", unit or "")]
    is_angle_alone = "/" not in (unit or "") and not {"rad", "radians", fold("рад")}.intersection(words)
    if not (is_angle_alone and _DEGREES.intersection(words)):
        return read_numbers(column, "deg", unit or "deg"), unit
    if words[1:] not in ([fold("мин")], [fold("хв")], ["min"]):
        return read_numbers(column, "deg", "deg"), unit
    # 12.30 stands for 12°30'.
    packed = read_numbers(column, "deg", "deg")
    degrees, minutes = np.divmod(np.round(np.degrees(packed.values) * 100, 6), 100)
    if np.any(minutes >= 60):
        message = f"The unit is {unit}, but this angle has over 59 minutes. Correct it or the unit."
        raise InputError(column.problem(message, int(np.argmax(minutes >= 60))))
    return replace(packed, values=np.radians(degrees + minutes / 60)), unit


def is_null(column: Column) -> NDArray[np.bool_]:
    return column.cells.str.contains(_NULL).fill_null(False).to_numpy()


def refuse_faults(numbers: Numbers, among: NDArray[np.bool_]) -> None:
    faults = np.flatnonzero(numbers.faulty & among)[:10]
    if len(faults):
        raise InputError(numbers.column.problem(numbers.reason(index), index) for index in faults.tolist())
