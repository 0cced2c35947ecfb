"""A column of numbers as people type them, in SI. A cell that could be read two ways is a fault."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from jointcheck.errors import InputError
from jointcheck.tables.dates import fraction_behind
from jointcheck.tables.table import Column, Table
from jointcheck.tables.texts import Texts
from jointcheck.tables.words import check_agreed
from jointcheck.units import UnitError, factor_to_si, parse_unit, split_value

if TYPE_CHECKING:
    import polars as pl

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

#: Ways to write that there is no value, in lower case.
NO_VALUE = frozenset(
    {
        "n/a",
        "na",
        "n.a.",
        "n.a",
        "#n/a",
        "#н/д",
        "nan",
        "null",
        "none",
        "nil",
        "-",
        "--",
        "---",
        "–",
        "—",
        "?",
    }
    | {"н/д", "нд", "н.д.", "нет", "нет данных", "немає", "немає даних"}
)
_UNITLESS = ("", "cycles", "turns")
#: Nobody reads these to a thousandth, so in them 12,000 is twelve thousand.
_FINE_UNITS = ("lbf", "ft*lbf", "in*lbf", "psi")
#: 1,234 and 1.234: the mark may be a decimal one or part thousands.
_TWO_WAYS = r"^[-+−]?[1-9]\d{0,2}[%s]\d{3}(?:$|[^\d.,eE])"
_DECIMAL = {
    ".": r"^[-+−]?[\d,'\s]*\.\d+(?:$|[^\d.,])",
    ",": r"^[-+−]?[\d.'\s]*,\d+(?:$|[^\d.,])",
}
_DEGREES_MINUTES = re.compile(
    r"(\d{1,3}) ?[°º] ?([0-5]?\d(?:[.,]\d+)?) ?['′’](?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:\"|″|''))?"
)
_SAMPLE_ROWS = 500


@dataclass(frozen=True, eq=False)
class Numbers:
    """`values` are in SI, with NaN where a cell is blank or `faulty`."""

    column: Column
    values: Floats
    faulty: Mask
    _reasons: dict[str, str] = field(repr=False)

    def reason(self, index: int) -> str:
        """Why a faulty cell was not read, and how to mend it."""
        if self.column.table.misaligned[index]:
            return (
                "The row does not have the same number of cells as the header. "
                "Look for a missing cell, or for a decimal comma or a separator inside one."
            )
        text = self.column.cells[int(index)]
        if text in self._reasons:
            return self._reasons[text]
        whole, decimal = re.sub("[.,]", "", text, count=1), re.sub(r"[.,](\d{3})", r".\g<1>0", text, count=1)
        return f"{text!r} could mean {whole} or {decimal}. Write it as one of those."


def read_numbers(column: Column, like: str, unit: str | None = None) -> Numbers:
    """Read a column that measures the same as the unit `like`.

    A cell's own unit comes first, then `unit`, then the heading's. `InputError` names the heading if its unit
    is wrong, or if the column needs one and has none at all.
    """
    factor = _column_factor(column, like, unit or column.heading.unit)
    marks = _decimal_marks(column.table)
    has_commas = "," in marks
    if not has_commas:
        values, odd = _plain(column.cells)
        has_commas = bool(odd.any() and column.cells.filter(odd).str.contains(",", literal=True).any())
    if has_commas:
        cells = Texts.of(column.cells)
        values, odd = _plain(cells.texts.str.replace(",", ".", literal=True))
        values, odd = values[cells.codes], odd[cells.codes]
    factors = np.broadcast_to(factor, len(values))
    faulty, reasons = column.table.misaligned.copy(), dict[str, str]()
    if odd.any():
        factors = factors.copy()
        values[odd], factors[odd], refused = _read_each(column.cells.filter(odd), like, factor, reasons)
        faulty[odd] |= refused

    if np.isnan(factor) and (bare := np.isnan(factors) & ~np.isnan(values)).any():
        if not np.isfinite(factors).any():
            example = f"'{column.heading.name} ({like})'"
            raise InputError(
                column.problem(f"The column has no unit. Add it to the heading, as in {example}.")
            )
        advice = "has no unit, and neither has its heading. Add one."
        reasons |= {text: f"{text!r} {advice}" for text in column.cells.filter(bare).unique()}
        faulty |= bare
    with np.errstate(over="ignore"):
        values *= factors
        if has_commas and cells.matching(_TWO_WAYS % ".,").any():
            is_fine = any(np.isclose(factor, parse_unit(fine).factor) for fine in _FINE_UNITS)
            faulty |= _settle_marks(
                cells, ~column.stored_as_number, values, factors, marks or ("." if is_fine else "")
            )
    if (huge := np.isinf(values)).any():
        reasons |= dict.fromkeys(column.cells.filter(huge), "The number is too large. Check it.")
    faulty |= huge
    values[faulty] = np.nan
    return Numbers(column, values, faulty, reasons)


def _column_factor(column: Column, like: str, unit: str | None) -> float:
    if unit is None:
        return 1.0 if like in _UNITLESS else np.nan
    try:
        return factor_to_si(check_agreed(unit), like)
    except UnitError as error:
        raise InputError(column.problem(str(error))) from None


def _plain(cells: pl.Series) -> tuple[Floats, Mask]:
    """The cells that are plain numbers, and which of the others are not blank."""
    import polars as pl

    values = cells.cast(pl.Float64, strict=False).to_numpy(writable=True)
    return values, ~np.isfinite(values) & cells.is_not_null().to_numpy()


def _read_each(
    cells: pl.Series, like: str, factor: float, reasons: dict[str, str]
) -> tuple[Floats, Floats, Mask]:
    """Numbers, factors to SI and faults of the cells that are not plain. Each distinct text is read once."""
    distinct, places = Texts.distinct(cells)
    read = np.full((len(distinct), 3), np.nan)
    for index, text in enumerate(distinct.drop_nulls()):
        try:
            number, unit = _read_cell(text)
            read[index] = number, factor_to_si(unit, like) if unit else factor, False
        except UnitError as error:
            reasons[text] = str(error)
    return read[places, 0], read[places, 1], read[places, 2] != 0


def _read_cell(text: str) -> tuple[float, str]:
    """The number and its unit. A mark that could be read two ways counts, for now, as a decimal one."""
    if text.casefold() in NO_VALUE:
        return np.nan, ""
    if re.fullmatch(r"#[^\W\d][\w/ ]+[!?]?", text):
        raise UnitError(f"The cell's formula gives {text}. Mend it, recalculate, and save the file again.")
    if fraction := fraction_behind(text):
        raise UnitError(
            f"{text!r} is a date, maybe a spreadsheet's reading of {fraction}. Type it as a decimal."
        )
    if angle := _DEGREES_MINUTES.fullmatch(text):
        parts = (float(part.replace(",", ".")) for part in angle.groups("0"))
        return sum(part / 60**place for place, part in enumerate(parts)), "deg"
    plain = text.removeprefix("'")
    if re.match(_TWO_WAYS % ",", plain):
        plain = plain.replace(",", ".", 1)
    elif grouped := re.match(r"[-+]?[1-9]\d{0,2}(?:(?:\.\d{3}){2,}|(?:['’]\d{3})+)(?!\d)", plain):
        plain = re.sub("[.'’]", "", grouped[0]) + plain[grouped.end() :]
    number, unit = split_value(plain)
    if unit and not (unit[0].isalpha() or unit[0] in "°º˚%\"'″′”’"):
        raise UnitError(f"{text[:40]!r} is not a single number. Write one number, like 1234.5.")
    return number, unit


def _sure_decimals(cells: Texts, mark: str) -> Mask:
    """The cells that use the mark as a decimal one beyond doubt."""
    return cells.matching(_DECIMAL[mark]) & ~cells.matching(_TWO_WAYS % mark)


def _decimal_marks(table: Table) -> str:
    """The decimal marks that the top of the table shows. Semicolons leave both open."""
    import polars as pl

    sample = pl.concat(table.cells.head(_SAMPLE_ROWS).get_columns())
    if (stored := table.sheet.stored_as_number) is not None:
        sample = sample.filter(~stored[table.rows[:_SAMPLE_ROWS]].ravel(order="F"))
    marks = "".join(mark for mark in _DECIMAL if _sure_decimals(Texts.of(sample), mark).any())
    return marks or (".," if table.sheet.separator == ";" else "")


def _settle_marks(cells: Texts, typed: Mask, values: Floats, factors: Floats, table_marks: str) -> Mask:
    """Scale the cells like 1,234 whose mark parts thousands, and return those that stay in doubt.

    The column's other cells decide, then the rest of the table, then the size of the numbers around.
    """
    doubtful = {mark: cells.matching(_TWO_WAYS % mark) & typed for mark in _DECIMAL}
    decimals = {mark: np.count_nonzero(_sure_decimals(cells, mark) & typed) for mark in _DECIMAL}
    open_cells: Mask = doubtful["."] | doubtful[","]
    for mark, other in (".,", ",."):
        these = doubtful[mark]
        by_table = not decimals[other] and (table_marks or ".") == mark
        if these.any() and not (decimals[mark] > decimals[other] or by_table):
            around = np.abs(values[~open_cells & np.isfinite(values) & (values != 0)])
            may_group = not decimals[mark] and mark not in table_marks
            sizes = np.abs(values[these & np.isfinite(values)])
            scale = _scale_by_size(sizes, around, may_group, expected=mark == "," and table_marks == ".")
            if scale is None:
                continue
            if scale > 1:
                values[these] = np.round(values[these] / factors[these] * scale) * factors[these]
        open_cells &= ~these
    return open_cells


def _scale_by_size(sizes: Floats, around: Floats, may_group: bool, expected: bool) -> int | None:
    """1 if the numbers fit in with those around them as decimals, 1000 if as thousands, else None."""
    if not len(around) or not len(sizes):
        return 1000 if may_group and expected else None
    largest = around.max()
    if sizes.min() >= max(around.min() / 2, largest / 10) and sizes.max() <= 2 * largest:
        return 1
    return 1000 if may_group and 1000 * sizes.min() <= 40 * largest else None
