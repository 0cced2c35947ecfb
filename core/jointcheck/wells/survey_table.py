"""Surveys that come as tables: text, workbooks, Petrel's .dev and the data of a LAS file."""

import re
from dataclasses import replace

import numpy as np

from jointcheck.errors import InputError, Problem
from jointcheck.files import InputFile
from jointcheck.model.wellbore import Floats
from jointcheck.names import either
from jointcheck.tables import Column, Numbers, Table, read_numbers
from jointcheck.tables.cells import Indices, Mask
from jointcheck.wells.columns import (
    choose_table,
    columns_of,
    depth_unit,
    is_null,
    read_angles,
    read_depths,
    refuse_faults,
)
from jointcheck.wells.survey import LogOptions, Stations, needs_azimuth

_NEEDED = {"md": "measured depth", "inclination": "inclination", "azimuth": "azimuth"}
_RADIANS = re.compile(r"\b(?:rad|рад)", re.IGNORECASE)


def stations_from_tables(file: InputFile, tables: list[Table], options: LogOptions) -> Stations:
    """The stations of the one table that has a depth, an inclination and an azimuth."""
    surveys = [table for table in tables if not _lacks(table)]
    if not surveys:
        lacking = min(map(_lacks, tables), key=len, default=list(_NEEDED.values()))
        raise file.error(
            f"No column of {either(lacking)} was found. "
            "Put a header above the stations, such as: MD (m), Inc (deg), Azi (deg)."
        )
    table = choose_table(file, surveys, options.select)
    blocks = [_read_block(block, options.unit) for block in _blocks(table)]
    stations = blocks[0] if len(blocks) == 1 else _join(blocks)
    return replace(stations, notes=stations.notes + _note("Passed over as remarks or totals", table.skipped))


def _lacks(table: Table) -> list[str]:
    return [words for role, words in _NEEDED.items() if not columns_of(table, role)]


def _blocks(table: Table) -> list[dict[str, Column]]:
    """The columns of each station in a row. To save paper, some reports print two or three side by side."""
    by_role = {role: columns_of(table, role) for role in (*_NEEDED, "tvd")}
    count = len(by_role["md"])
    blocks = [{role: found[n] for role, found in by_role.items() if n < len(found)} for n in range(count)]
    places = []
    for block in blocks:
        places += sorted(column.position for column in block.values())
    side_by_side = all(len(by_role[role]) == count for role in _NEEDED) and places == sorted(places)
    return blocks if side_by_side else blocks[:1]


def _read_block(block: dict[str, Column], given_unit: str | None) -> Stations:
    table = block["md"].table
    md, unit = read_depths(block["md"], given_unit)
    inclination, inclination_unit = read_angles(block["inclination"])
    azimuth, azimuth_unit = read_angles(block["azimuth"])
    read = (md, inclination, azimuth)
    numeric = np.array([np.isfinite(numbers.values) for numbers in read])
    has_digits = np.array([n.column.cells.str.contains(r"^\W?\d").fill_null(False) for n in read])
    body = _above_footer(md, numeric, worded=md.faulty & ~has_digits.any(axis=0))
    has_angles = has_digits[1:].any(axis=0) | (has_digits[0] & (inclination.faulty | azimuth.faulty))
    # A page's title may stray into the columns of angles, but a station with a mistyped depth has both.
    has_angles &= has_digits[0] | ~md.faulty | numeric[1:].all(axis=0)
    no_azimuth = is_null(azimuth.column)
    unmeasured = is_null(inclination.column) | (no_azimuth & needs_azimuth(inclination.values))
    is_station = body & has_angles & ~unmeasured
    for numbers in read:
        refuse_faults(numbers, is_station)
    for numbers in (md, inclination):
        blank = is_station & np.isnan(numbers.values)
        if blank.any():
            message = "The cell is blank. Fill it in, or delete the station."
            raise InputError(numbers.column.problem(message, int(blank.argmax())))

    kept = np.flatnonzero(is_station)
    depths, inclinations = md.values[kept], inclination.values[kept]
    azimuths = np.where(no_azimuth, np.nan, azimuth.values)[kept]
    units = {"md": unit, "inclination": inclination_unit or "deg", "azimuth": azimuth_unit or "deg"}
    tvd = np.full(len(table), np.nan)
    if "tvd" in block:
        units["tvd"] = depth_unit(block["tvd"]) or unit
        tvd = _tvd(block["tvd"], units["tvd"])
    sources = {}
    for role, column in block.items():
        sources[role] = f"column {column.heading.text!r}, in {units[role] or 'the unit of each cell'}"

    def problem(message: str, index: int | None) -> Problem:
        return block["md"].problem(message, None if index is None else int(kept[index]))

    stations = Stations(depths, inclinations, azimuths, tvd[kept], problem, sources)
    warnings = _check_for_radians(stations, block, inclination_unit, azimuth_unit)
    in_footer = ~body & numeric[0] & (inclination.values <= np.pi) & (np.abs(azimuth.values) <= 2 * np.pi)
    left_out = has_digits[0] & ~is_station & ~in_footer
    between = np.maximum.accumulate(is_station) & np.maximum.accumulate(is_station[::-1])[::-1]
    notes = _note("Not read as stations", table.rows[left_out & ~between])
    warnings += _note("Left out for want of angles", table.rows[left_out & between])
    footer = "Left out as a footer, though they look like the stations of another survey"
    warnings += _note(footer, table.rows[in_footer])
    return replace(stations, notes=notes, warnings=warnings)


def _tvd(column: Column, unit: str | None) -> Floats:
    """The file's TVD only ties and checks the survey, so a cell that cannot be read is simply absent."""
    values = read_numbers(column, "m", unit).values
    return np.where(is_null(column) & (values < 0), np.nan, values)


def _above_footer(md: Numbers, numeric: Mask, worded: Mask) -> Mask:
    """A footer starts with a row of words below which no station carries the survey any further."""
    row, complete = np.arange(len(worded)), numeric.all(axis=0)
    if not complete.any():
        return ~worded
    depths = np.where(complete, md.values, np.nan)
    last = max(np.nanargmin(depths), np.nanargmax(depths))
    return np.asarray(row < row[worded & (row > last)].min(initial=len(row)))


def _check_for_radians(
    stations: Stations, block: dict[str, Column], inclination_unit: str | None, azimuth_unit: str | None
) -> tuple[str, ...]:
    """Refuse angles that may be radians, or warn. Taken for degrees, they would hide every dogleg."""
    unit = inclination_unit or azimuth_unit
    column = block["azimuth" if inclination_unit else "inclination"]
    if (inclination_unit and azimuth_unit) or column.cells.str.contains(r"\d\s*(?:[°º]|\p{L}{3})").any():
        return ()
    if unit and _RADIANS.search(unit):
        message = "This angle has no unit, and the other is in radians. Add (deg) or (rad)."
        raise InputError(column.problem(message))
    steepest = np.nanmax(np.abs(stations.inclination), initial=0)
    widest = np.nanmax(np.abs(stations.azimuth), initial=0)
    if unit or not (0 < np.degrees(steepest) <= np.pi and np.degrees(widest) <= 2 * np.pi):
        return ()
    doubt = "The angles have no unit, and are small enough to be radians."
    if widest > 0:
        raise InputError(column.problem(f"{doubt} Add (deg) or (rad) to both."))
    # A nearly vertical hole is often surveyed for inclination alone.
    return (f"{doubt} They were read as degrees.",)


def _note(words: str, rows: Indices) -> tuple[str, ...]:
    """A sentence about these rows of the sheet, if there are any."""
    if not len(rows):
        return ()
    if len(rows) > 6:
        return (f"{words}: {len(rows)} rows from row {rows[0] + 1} to row {rows[-1] + 1}.",)
    numbers = either([str(row + 1) for row in rows], "and")
    return (f"{words}: {'rows' if len(rows) > 1 else 'row'} {numbers}.",)


def _join(blocks: list[Stations]) -> Stations:
    """Blocks that are read across each row, or else down each in turn."""
    block = np.concatenate([np.full(len(stations.md), n) for n, stations in enumerate(blocks)])
    index = np.concatenate([np.arange(len(stations.md)) for stations in blocks])
    md = np.concatenate([stations.md for stations in blocks])
    across, down = np.argsort(index, kind="stable"), np.arange(len(md))
    order = across if _reversals(md[across]) <= _reversals(md) else down

    def problem(message: str, station: int | None) -> Problem:
        if station is None:
            return blocks[0].problem(message, None)
        return blocks[int(block[order[station]])].problem(message, int(index[order[station]]))

    return Stations(
        md[order],
        np.concatenate([stations.inclination for stations in blocks])[order],
        np.concatenate([stations.azimuth for stations in blocks])[order],
        np.concatenate([stations.tvd for stations in blocks])[order],
        problem,
        blocks[0].columns,
        (f"Each row holds {len(blocks)} stations.", *dict.fromkeys(n for s in blocks for n in s.notes)),
        tuple(dict.fromkeys(warning for stations in blocks for warning in stations.warnings)),
    )


def _reversals(md: Floats) -> int:
    steps = np.diff(md)
    return int(min(np.count_nonzero(steps < 0), np.count_nonzero(steps > 0)))
