"""Columns that were read as a joint's nominal sizes or strengths, and hold readings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
import polars as pl

from jointcheck.engine.frame import Frame
from jointcheck.engine.scope import Scope
from jointcheck.errors import Message
from jointcheck.lots.headings import Binder, Binding, how_to_map
from jointcheck.lots.lot import Part
from jointcheck.lots.rejections import quoted
from jointcheck.lots.settings import IGNORE
from jointcheck.model.columns import Column as Floats
from jointcheck.model.columns import Mask
from jointcheck.model.fields import Number
from jointcheck.model.rows import Fault
from jointcheck.packs.tables import Table
from jointcheck.tables import Column
from jointcheck.tables.glossary import ideas_of
from jointcheck.units import Units

#: Two figures this close are one size, rounded in two ways: 9.2 mm and 0.362 in, or 22 mm and 7/8 in.
ROUNDING = 0.011
#: A diameter is sold in whole millimetres or in eighths of an inch.
_TRADE_STEPS = (0.001, 0.0254 / 8)
_SIZES, _STRENGTHS = frozenset({"diameter", "wall"}), frozenset({"yield", "strength"})


def is_nominal_figure(name: str) -> bool:
    """Whether a field that no rule judges is a size or a strength, which an inspector could also measure."""
    return bool(ideas_of(name) & (_SIZES | _STRENGTHS))


def departs(stated: Floats, used: Floats, name: str) -> Mask:
    """Where a stated figure is not the one in use. A steel may be stronger than it is taken to be."""
    with np.errstate(invalid="ignore"):
        gap = used - stated if ideas_of(name) & _STRENGTHS else np.abs(used - stated)
        return np.asarray(np.isfinite(stated) & (gap > ROUNDING * np.abs(used)))


def size_tables(scope: Scope) -> list[Table]:
    """The tables that are looked up by a size."""
    return [table for table in scope.tables.values() if any(table.units[key] for key in table.keys)]


def listed_as(table: Table, name: str) -> str | None:
    """The column of a table that lists a field's nominal values."""
    return next((column for column in (name, f"listed_{name}") if table.units.get(column)), None)


def readings_as_nominal(
    bindings: Sequence[Binding], binder: Binder, frame: Frame, part: Part
) -> Iterator[Fault]:
    """The rows of a table whose nominal figure, from a column, disagrees with the catalogues.

    A heading that says "nominal" is believed.
    """
    for binding in bindings:
        name, column = binding.field or "", binding.column
        is_number = isinstance(binder.fields.get(name), Number)
        if not is_number or name in binder.judged or "nominal" in ideas_of(column.heading.name):
            continue
        if ideas_of(name) & _STRENGTHS:
            yield from _weaker_than_listed(column, name, frame, part)
        elif ideas_of(name) & _SIZES:
            yield from _unlisted_sizes(column, name, binder, frame, part)


def _unlisted_sizes(column: Column, name: str, binder: Binder, frame: Frame, part: Part) -> Iterator[Fault]:
    """One size that is not listed shows that the whole column holds readings, unless another column does."""
    reading = next((one for one in binder.judged if _sort(one) == _sort(name)), None)
    stand_ins = {binder.fields[one].stands_for for one in part.units}
    if reading in part.positions or reading in stand_ins:
        return
    odd = _first_unlisted(name, frame, part)
    if odd is not None:
        reason = _holds_readings(column, odd, name, reading)
        yield Fault(np.ones(len(part.table), dtype=bool), "", lambda _: reason)


def _sort(name: str) -> frozenset[str]:
    """The same for a nominal size and its reading, as for `size` and `measured_od`."""
    return ideas_of(name) - {"measured", "outer"}


def _weaker_than_listed(column: Column, name: str, frame: Frame, part: Part) -> Iterator[Fault]:
    if not any(isinstance(provider, Table) for provider in frame.scope.providers[name]):
        return
    others = {field: values for field, values in frame.rows.columns.items() if field != name}
    listed = Frame(replace(frame.rows, columns=others), frame.scope)[name][part.span]
    rows = departs(frame[name][part.span], listed, name)
    if rows.any():
        yield Fault(rows, "", partial(_too_weak, column, listed, frame.scope.term(name).unit))


def _too_weak(column: Column, listed: Floats, unit: str, row: int) -> str:
    return (
        f"{column.label(row)} holds {quoted(column.cells[row])}, which is below the "
        f"{Units.SI.show(listed[row], unit)} of this joint's grade or steel. Check both. "
        'If the figure is lowered on purpose, put "nominal" in its heading.'
    )


def _first_unlisted(name: str, frame: Frame, part: Part) -> int | None:
    """The first row of a table whose size is no nominal one."""
    tables = [table for table in size_tables(frame.scope) if listed_as(table, name)]
    if not tables or any(table.closed and table.keys == (name,) for table in tables):
        return None  # a closed table refuses what it lacks by itself
    # A diameter stands alone. Any other size is listed for a diameter.
    is_diameter = _sort(name) == {"diameter"}
    keys = {key for table in tables for key in table.keys if _sort(key) == {"diameter"}} - {name}
    key = min(keys, default=name)
    sizes = pl.DataFrame(
        {
            "size": frame[name][part.span],
            "diameter": np.zeros(len(part.table)) if is_diameter else frame[key][part.span],
        }
    )
    sizes = sizes.with_row_index("row").drop_nans().unique(["size", "diameter"], keep="first")
    sizes = sizes.with_columns(varies=pl.len().over("diameter") > 1).sort("row")
    for row, size, diameter, varies in sizes.iter_rows():
        listed = np.concatenate(
            [_listed_for(table, name, None if is_diameter else key, diameter) for table in tables]
        )
        if np.isclose(size, listed, rtol=ROUNDING, atol=0).any():
            continue
        if varies or not (_is_trade_size(size) if is_diameter else len(listed) == 0):
            return int(row)
    return None


def _listed_for(table: Table, name: str, key: str | None, diameter: float) -> Floats:
    """The values that a table lists for a field, on pipe of one diameter."""
    values: Floats = table[listed_as(table, name) or name]
    if key in table.keys:
        values = values[np.isclose(table[key], diameter, rtol=ROUNDING, atol=0)]
    return values[~np.isnan(values)]


def _is_trade_size(diameter: float) -> bool:
    return any(abs(diameter / step - round(diameter / step)) < 0.02 for step in _TRADE_STEPS)


def _holds_readings(column: Column, row: int, name: str, reading: str | None) -> str:
    fix = "say so" if reading else "leave it out"
    return Message(
        f"{column.label(row)} holds {quoted(column.cells[row])}, which is no listed size, "
        f"yet the column was read as the nominal {name}. If it holds readings, {fix}",
        how_to_map(column, reading or IGNORE),
        '. If it holds nominal sizes, put "nominal" in its heading.',
    )
