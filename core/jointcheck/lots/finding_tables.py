"""The tables of joints in a file, and an account of all that stands around them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import polars as pl

from jointcheck.errors import InputError
from jointcheck.lots.headings import Binder
from jointcheck.lots.lot import OWN_SHEETS, PassedOver, row_place
from jointcheck.lots.vocabulary import ID, id_rank, key_of
from jointcheck.model.fields import Number
from jointcheck.model.rows import Fault
from jointcheck.tables import Sheet, Table, find_tables, read_heading
from jointcheck.tables.cells import is_numeric, is_unit, unbracketed

HIDDEN = "hidden"
_LONGEST_QUOTE = 200
_WORDY_ROWS_READ = 2000


def tables_in(
    sheets: Sequence[Sheet], binder: Binder, chosen: Sheet | None
) -> tuple[list[Table], list[PassedOver]]:
    """A worksheet that has neither ids nor anything to judge, such as a cover, is not one of joints."""
    filled = [sheet for sheet in sheets if _is_filled(sheet) and not sheet.name.startswith(OWN_SHEETS)]
    found = {
        sheet: _tables_of(sheet, binder)
        for sheet in filled
        if sheet is chosen or not (chosen or sheet.hidden)
    }
    telling = {
        sheet: tables
        for sheet, tables in found.items()
        if any(heading.field in (ID, *binder.judged) for table in tables for heading in table.header.headings)
    }
    found = telling or found
    passed: list[PassedOver] = []
    for sheet in filled:
        if tables := found.get(sheet):
            passed += _rows_around(tables, binder)
        else:
            why = "not asked for" if chosen else HIDDEN if sheet.hidden else "no joints under a known heading"
            passed.append(PassedOver(f"sheet {sheet.name}", why, _first_line(sheet)))
    return [table for tables in found.values() for table in tables], passed


def _is_filled(sheet: Sheet) -> bool:
    return any(len(cells) > cells.null_count() for cells in sheet.cells)


def _tables_of(sheet: Sheet, binder: Binder) -> list[Table]:
    tables = find_tables(sheet, binder.field_of)
    if tables and (joints := _joints_under_materials(tables[0], binder)):
        return joints
    # The header with the most fields is found first, and a smaller table may stand above it.
    if tables and (top := tables[0].header.start):
        above = _tables_of(replace(sheet, cells=sheet.cells.head(top)), binder)
        tables[:0] = [replace(table, sheet=sheet) for table in above if _is_of_readings(table)]
    return [table for table in tables if len(table)]


def _joints_under_materials(items: Table, binder: Binder) -> list[Table]:
    """A tally opens with a short list of materials, whose "Item" and "OD" must not pass for its header."""
    headings = items.header.headings
    if any(h.field in binder.judged for h in headings) or all(key_of(h.name) != "item" for h in headings):
        return []
    below = pl.when(pl.int_range(pl.len()) >= items.header.stop).then(pl.all())
    tables = find_tables(replace(items.sheet, cells=items.sheet.cells.select(below)), binder.field_of)
    names_joints = tables and any(id_rank(heading.name) == 0 for heading in tables[0].header.headings)
    return [replace(table, sheet=items.sheet) for table in tables if len(table)] if names_joints else []


def _is_of_readings(table: Table) -> bool:
    """As against a block of titles, in which "Size" or "No." may stand too."""
    columns = [column for column in table.columns if column.heading.field]
    return any(column.heading.field == ID for column in columns) and any(
        column.heading.field != ID and any(map(is_numeric, column.cells.drop_nulls())) for column in columns
    )


def _rows_around(tables: Sequence[Table], binder: Binder) -> Iterator[PassedOver]:
    sheet = tables[0].sheet
    for row in range(tables[0].header.start):
        if text := sheet.text_of(row):
            if _is_like_a_joint(tables[0], row, binder):
                below = f"the header is below it, in row {tables[0].header.start + 1}"
                raise _stray_joint(sheet, row, f"{below}. Move the header to the top.")
            yield PassedOver(row_place(sheet, row), "title", text[:_LONGEST_QUOTE])
    for table in tables:
        for row in table.skipped.tolist():
            text = sheet.text_of(row)
            if text.startswith(("#", "*", "//")) and _is_like_a_joint(table, row, binder):
                raise _stray_joint(sheet, row, "it starts like a remark. Remove the mark, or the row.")
            yield PassedOver(row_place(sheet, row), "total or remark", text[:_LONGEST_QUOTE])


def _is_like_a_joint(table: Table, row: int, binder: Binder) -> bool:
    """Sorting a sheet with its header leaves joints above it, and inspectors star the doubtful ones."""
    cells = table.sheet.cells.row(row)
    known = [(h.field, cell or "") for h, cell in zip(table.header.headings, cells, strict=True) if h.field]
    numbers = [cell for field, cell in known if isinstance(binder.fields.get(field), Number)]
    is_full = len(known) > (2 if row < table.header.start else 1) and all(cell for _, cell in known)
    return is_full and bool(numbers) and all(map(is_numeric, numbers))


def _stray_joint(sheet: Sheet, row: int, but: str) -> InputError:
    return InputError(sheet.file.problem(f"This looks like a joint, but {but}", field=row_place(sheet, row)))


def refuse_second_header(table: Table, faults: Sequence[Fault], binder: Binder) -> None:
    """A row of headings or units among the joints means that those below it may be in other units."""
    if not faults:
        return
    faulty = np.flatnonzero(np.any([fault.rows for fault in faults], axis=0))
    has_number = pl.any_horizontal(pl.all().str.contains(r"^[-+]?\d")).fill_null(False)
    wordy = faulty[~table.cells[faulty].select(has_number).to_series().to_numpy()]
    for index in wordy[:_WORDY_ROWS_READ].tolist():
        cells = [cell for cell in table.cells.row(index) if cell]
        names = sum(read_heading(cell, binder.field_of).field is not None for cell in cells)
        if index + 1 < len(table) and (names > 1 or all(is_unit(unbracketed(cell)) for cell in cells)):
            message = (
                "This looks like another header. Start it as the first one starts, or give it its own sheet."
            )
            place = row_place(table.sheet, int(table.rows[index]))
            raise InputError(table.sheet.file.problem(message, field=place))


def _first_line(sheet: Sheet) -> str:
    return next(filter(None, map(sheet.text_of, range(sheet.cells.height))))[:_LONGEST_QUOTE]
