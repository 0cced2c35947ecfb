"""A log's file as a curve."""

import math
from collections.abc import Sequence

import numpy as np

from jointcheck import Column, InputError, InputFile, Reader
from jointcheck.tables import Column as TableColumn
from jointcheck.tables import HeadingMatcher, Table, find_tables, read_numbers, read_sheets
from jointcheck_torque_turn.mechanics import Curve

_HEADINGS = {
    "turns": (
        *("turns", "turn", "turn count", "revolutions", "revs"),
        *("обороты", "число оборотов", "оберти", "кількість обертів"),
    ),
    "angle": ("angle", "rotation angle", "угол", "угол поворота", "кут", "кут повороту"),
    "torque": (
        *("torque", "makeup torque"),
        *("момент", "крутящий момент", "момент свинчивания", "крутний момент", "момент згвинчування"),
    ),
}
_MATCHER = HeadingMatcher(_HEADINGS)
_FEWEST_SAMPLES = 10


def read_curve(file: InputFile, readers: Sequence[Reader]) -> Curve:
    """The curve in a log. Raises InputError unless it is one table of turns and torque, all usable."""
    tables = [
        table
        for sheet in read_sheets(file, readers)
        for table in find_tables(sheet, _MATCHER.field_of)
        if _column(table, "torque") and (_column(table, "turns") or _column(table, "angle"))
    ]
    if not tables:
        raise file.error("No torque-turn log was found. It needs headings like 'Turns' and 'Torque (N*m)'.")
    if len(tables) > 1:
        raise file.error(f"This holds {len(tables)} logs. Give each joint a file with its own alone.")
    table = tables[0]
    if len(table) < _FEWEST_SAMPLES:
        raise file.error(f"The log has only {len(table)} samples. Export the whole make-up.")
    if _column(table, "turns"):
        turns = _numbers(table, "turns", "turns")
    else:
        turns = _numbers(table, "angle", "deg") / math.tau
    return Curve(turns, _numbers(table, "torque", "N*m"))


def _column(table: Table, name: str) -> TableColumn | None:
    found = [column for column in table.columns if column.heading.field == name]
    if len(found) > 1:
        raise InputError(found[1].problem(f"Another column holds the {name} too. Rename one of the two."))
    return found[0] if found else None


def _numbers(table: Table, name: str, unit: str) -> Column:
    """A sample that is left out could be the peak, so none may be."""
    column = _column(table, name)
    assert column
    numbers = read_numbers(column, unit)
    unusable = ~np.isfinite(numbers.values)
    if unusable.any():
        row = int(unusable.argmax())
        reason = numbers.reason(row) if numbers.faulty[row] else "This is blank. Export the log again."
        raise InputError(column.problem(reason, row))
    return numbers.values
