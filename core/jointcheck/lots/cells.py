"""A column's cells as the values of its field. A cell that cannot be used is a fault of its row alone."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np

from jointcheck.lots.vocabulary import takes
from jointcheck.model.columns import Mask, Values, as_values, present, stretch
from jointcheck.model.fields import File, Number, Spec, Text
from jointcheck.model.plausibility import implausible, why_implausible
from jointcheck.model.rows import Fault
from jointcheck.tables import NO_VALUE, Column, fraction_behind, read_numbers
from jointcheck.tables.cells import Texts, is_unit
from jointcheck.tables.grid import UNCALCULATED
from jointcheck.units import UnitError, factor_to_si, split_value

FAILED_FORMULA = re.compile(rf"#[^\W\d][\w/]+[!?]|{UNCALCULATED}")
NOT_CALCULATED = (
    "Its formula was never calculated. Open the file in a spreadsheet, recalculate it and save it."
)


@dataclass
class Cells:
    column: Column
    name: str
    values: Values
    unit: str = ""
    """In which a bare number was read."""
    faults: list[Fault] = field(default_factory=list)
    note: str = ""

    def refuse(self, rows: Mask, why: str | Callable[[int], str]) -> None:
        """Make these cells unusable, with a reason that is the same for all or is made for each row."""
        column = self.column
        if rows.any():
            self.faults.append(
                Fault(
                    stretch(rows, len(column.cells)),
                    self.name,
                    lambda row: f"{column.label(row)}: {why(row) if callable(why) else why}",
                )
            )

    @property
    def unreadable(self) -> int:
        return int(np.count_nonzero(np.any([fault.rows for fault in self.faults], axis=0)))

    @property
    def blank(self) -> int:
        if (given := present(self.values)).all():
            return 0
        filled = stretch(given, len(self.column.cells))
        return int(np.count_nonzero(~np.any([filled, *(fault.rows for fault in self.faults)], axis=0)))


def read_cells(column: Column, name: str, spec: Spec, unit: str | None, is_nominal: bool) -> Cells:
    """`is_nominal` says that the field names an entry of a catalogue, as a size does."""
    note = ""
    if is_nominal:
        column, unit, note = _with_fractions(column, spec, unit)
    cells = _numbers(column, name, spec, unit) if isinstance(spec, Number) else _words(column, name, spec)
    cells.note = note
    cells.refuse(column.among(column.table.sheet.markup.uncalculated), NOT_CALCULATED)
    if isinstance(spec, Number):
        _refuse_other_units(cells, spec)
    return cells


def _refuse_other_units(cells: Cells, spec: Number) -> None:
    """A number format can show a cell in another unit than the one in which it is read."""
    column = cells.column
    shown = column.table.sheet.markup.format_texts
    units = {text for text in set(shown.values()) if is_unit(text)}
    read_in = cells.unit or spec.unit
    for unit in sorted(units):
        if takes(spec, unit) and np.isclose(
            factor_to_si(unit, spec.unit), factor_to_si(read_in, spec.unit), atol=0
        ):
            continue
        why = (
            f"Its number format shows {unit}, but the column is in {read_in or 'no unit'}. "
            "Type the unit in the cell, or correct the format."
        )
        cells.refuse(column.among(place for place, text in shown.items() if text == unit), why)


def _with_fractions(column: Column, spec: Spec, unit: str | None) -> tuple[Column, str | None, str]:
    """Undo what a spreadsheet does to 7/8. Only a nominal size is sure to be a fraction and not 7.8."""
    if isinstance(spec, Number) and not (spec.unit == "mm" and (unit is None or _is_inch(unit))):
        return column, unit, ""
    texts = column.cells.unique().drop_nulls().sort().to_list()
    fractions = {text: fraction for text in texts if (fraction := fraction_behind(text))}
    notes = [f"{text} read as {fraction}" for text, fraction in fractions.items()][:3]
    if fractions:  # neither is a plain number, so what the sheet has parsed still holds
        column = replace(column, cells=column.cells.replace(fractions))
    if isinstance(spec, Number) and unit is None and column.cells.str.contains(r"(\d/\d+|[¼-¾⅛-⅞])$").any():
        unit, notes = "in", ["inches, since it holds fractions", *notes]
    return column, unit, "; ".join(notes)


def _is_inch(unit: str) -> bool:
    try:
        return factor_to_si(unit, "in") == factor_to_si("in", "in")
    except UnitError:
        return False


def _numbers(column: Column, name: str, spec: Number, unit: str | None) -> Cells:
    numbers = read_numbers(column, spec.unit, unit)
    values = numbers.values
    cells = Cells(column, name, values, unit or "")
    cells.refuse(numbers.faulty & ~column.table.misaligned, numbers.reason)
    if (odd := implausible(values, spec)).any():
        odd = stretch(odd, len(values))
        cells.values = credible = np.where(odd, np.nan, values)

        @cache
        def typical() -> float:
            return np.nan if np.isnan(credible).all() else float(np.nanmedian(credible))

        def why(row: int) -> str:
            typed = values[row] / _factor_of(column.cells[row], unit, spec.unit)
            return why_implausible(values[row], typed, typical(), spec)

        cells.refuse(odd, why)
    return cells


def _factor_of(text: str, column_unit: str | None, like: str) -> float:
    """Of the unit in which a cell was read."""
    try:
        return factor_to_si(split_value(text)[1] or column_unit or "", like)
    except UnitError:
        return factor_to_si(column_unit or like, like)


def _words(column: Column, name: str, spec: Spec) -> Cells:
    """Each distinct text is parsed once."""
    texts, codes = Texts.distinct(column.cells)
    parsed: list[Any] = [None] * len(texts)
    reasons: dict[int, str] = {}
    for code, text in enumerate(texts.drop_nulls()):
        try:
            parsed[code] = _parse(text, spec)
        except ValueError as error:
            reasons[code] = str(error)
    cells = Cells(column, name, as_values(parsed)[codes])
    if reasons:
        cells.refuse(np.isin(codes, list(reasons)), lambda row: reasons[int(codes[row])])
    return cells


def _parse(text: str, spec: Spec) -> Any:
    if FAILED_FORMULA.fullmatch(text):
        raise ValueError(f"The formula gives {text}. Mend it.")
    is_blank = text.casefold() in NO_VALUE
    if is_blank and isinstance(spec, Text | File):
        return None
    try:
        return spec.parse(text)  # "none" and "нет" may be answers
    except ValueError:
        if is_blank:
            return None
        raise
