"""Caliper logs that come as tables, the data of a LAS file among them."""

import numpy as np

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.model.path import Floats
from jointcheck.names import fold
from jointcheck.tables import Column, read_numbers
from jointcheck.wells.caliper import Caliper
from jointcheck.wells.columns import TablesOf, choose_table, columns_of, is_null, read_depths, refuse_faults
from jointcheck.wells.survey import LogOptions
from jointcheck.wells.vocabulary import role_of

#: No well is typically narrower or wider than this, in metres.
_PLAUSIBLE = (0.04, 1.5)


def caliper_from_tables(tables_of: TablesOf, file: InputFile, options: LogOptions) -> Caliper:
    def selected(name: str) -> str | None:
        if fold(name) == fold(options.select or ""):
            return "caliper"
        return "md" if role_of(name) == "md" else None

    tables = tables_of(file, selected if options.select else role_of)
    logs = [table for table in tables if columns_of(table, "md") and columns_of(table, "caliper")]
    if not logs:
        wanted = f"named {options.select!r}" if options.select else "such as CALI, HCAL or HDAR"
        raise file.error(
            f"No depth curve with a caliper curve {wanted} was found. Name the curve with `select`."
        )
    table = choose_table(file, logs, None)
    md, _ = read_depths(columns_of(table, "md")[0], options.unit)
    refuse_faults(md, np.ones(len(table), np.bool_))
    curves = columns_of(table, "caliper")
    diameter = np.fmax.reduce([_diameters(column) for column in curves])
    order = np.argsort(md.values, kind="stable")[: np.count_nonzero(np.isfinite(md.values))]
    if not np.isfinite(diameter[order]).any():
        raise InputError(curves[0].problem("The caliper curve has no readings. Name another with `select`."))
    return Caliper(md.values[order], diameter[order], tuple(column.heading.text for column in curves))


def _diameters(column: Column) -> Floats:
    numbers = read_numbers(column, "in")
    refuse_faults(numbers, np.ones(len(numbers.values), np.bool_))
    is_reading = ~is_null(column) & (numbers.values > 0)
    typical = np.median(numbers.values[is_reading]) if is_reading.any() else _PLAUSIBLE[0]
    if not _PLAUSIBLE[0] <= typical <= _PLAUSIBLE[1]:
        message = f"The hole would typically be {typical * 1000:.4g} mm wide. Check the curve and its unit."
        raise InputError(column.problem(message))
    return np.where(is_reading, numbers.values, np.nan)
