"""A file of readings as the rows of one kind of joint."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np
import polars as pl

from jointcheck.engine.context import Context, with_named_files
from jointcheck.engine.scope import Scope
from jointcheck.errors import Hint, InputError, Message, Problem
from jointcheck.files import InputFile
from jointcheck.lots import settings
from jointcheck.lots.asides import asides_of, other_sheets
from jointcheck.lots.cells import Cells, read_cells
from jointcheck.lots.classes import lower_classes
from jointcheck.lots.continuations import refuse_joints_without_headings
from jointcheck.lots.finding_tables import HIDDEN, refuse_second_header, tables_in
from jointcheck.lots.gauges import gauges_in_use
from jointcheck.lots.header_block import contradictions, with_stated_choices
from jointcheck.lots.headings import Binder, Binding, unit_of
from jointcheck.lots.ids import Duplicates, Ids, read_ids
from jointcheck.lots.joining import joined_columns, shifted
from jointcheck.lots.look_alikes import look_alikes
from jointcheck.lots.lot import ColumnUse, Lot, LotOrigin, Part, PassedOver
from jointcheck.lots.nominal import readings_as_nominal
from jointcheck.lots.rejections import rejections
from jointcheck.lots.remarked_readings import notes_on_joints, remarked_readings
from jointcheck.lots.remarks import read_remarks
from jointcheck.lots.statements import statements_in
from jointcheck.lots.vocabulary import ID
from jointcheck.model.rows import Fault, Rows
from jointcheck.names import either
from jointcheck.tables import Table, read_sheets
from jointcheck.tables.threads import meanwhile, side_by_side

_MISALIGNED = (
    "This row's cells are out of step with the header. "
    "Look for a missing cell, or for a decimal comma or a separator inside one."
)


def read_lot(lot: Lot, context: Context) -> Rows:
    """Raises InputError for what concerns a whole column or file. A bad cell is a fault of its row."""
    scope = context.scope(settings.kind_of(lot, context))
    fields = settings.settable(scope)
    fixed = settings.fixed_values(lot, fields, context)
    binder = Binder(scope, settings.targets_of(lot, fields, context), fixed)
    file = context.open(lot.file, "file")
    sheets = read_sheets(file, context.rulebook.registry.readers)
    chosen = settings.chosen_sheet(lot, sheets, context)
    tables, passed_over = tables_in(sheets, binder, chosen)
    if not tables:
        raise _no_table(file, scope, passed_over)
    settings.refuse_unused_targets(lot, tables, context)
    _refuse_impossible(fixed, scope.kind, context)

    read = [_with_ids(table, binder.bind(table)) for table in tables]
    names = pl.concat([one.ids for one in read])
    with meanwhile(lambda: Duplicates(names)) as duplicates:
        for one in read:
            _read_columns(one, scope, fixed)
    for one in read:
        refuse_second_header(one.table, one.faults, binder)
    starts = np.cumsum([0, *map(len, tables)]).tolist()
    parts = [
        Part(one.table, start, one.positions, {name: cells.unit for name, cells in one.cells.items()})
        for one, start in zip(read, starts, strict=False)
    ]
    by_table = [{name: cells.values for name, cells in one.cells.items()} for one in read]
    columns, declared = joined_columns(by_table, [len(table) for table in tables])
    rows = Rows(scope.kind, Ids(names), columns | fixed, declared=declared)
    faults = [
        shifted(f, start, len(rows)) for one, start in zip(read, starts, strict=False) for f in one.faults
    ]

    others = [] if chosen else other_sheets(sheets, tables)
    refuse_joints_without_headings(others, parts, names, binder)
    asides = asides_of(parts, others)
    statements = statements_in(asides, binder, scope)
    rows = with_stated_choices(rows, statements, context)
    frame = context.frame(replace(rows, faults=faults))
    remarks, notes = read_remarks(asides, names), notes_on_joints(asides, names)
    stops = [*remarks.faults, *contradictions(statements, frame, fixed)]
    for one, part in zip(read, parts, strict=True):
        found = chain(
            rejections(one.bindings, one.cells, binder),
            lower_classes(one.bindings, frame, part),
            look_alikes(one.bindings, binder, frame, part),
            remarked_readings(one.bindings, binder, frame, part, notes),
            readings_as_nominal(one.bindings, binder, frame, part),
        )
        stops += [shifted(fault, part.start, len(rows)) for fault in found]
    faults = [*stops, *faults]

    bindings = [binding for one in read for binding in one.bindings]
    origin = LotOrigin(
        lot,
        sheets,
        parts,
        [use for one in read for use in one.uses],
        passed_over,
        gauges_in_use(lot, rows, fields, context),
        recorded=_headings(one for one in bindings if one.is_recorded),
        ignored=_headings(one for one in bindings if one.is_ignored),
        counted_rejects=remarks.counted_rejects,
    )
    context.notices.extend(_notices(lot, read, scope))
    rows = replace(rows, faults=[*faults, *_duplicate_faults(duplicates.result(), origin)], origin=origin)
    return with_named_files(rows, file, context)


@dataclass
class _ReadTable:
    table: Table
    bindings: Sequence[Binding]
    ids: pl.Series
    cells: dict[str, Cells] = field(default_factory=dict)
    positions: dict[str, int] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    uses: list[ColumnUse] = field(default_factory=list)
    unjudged: list[ColumnUse] = field(default_factory=list)
    """Those that are not judged although they have a unit, or mention a field."""


def _with_ids(table: Table, bindings: Sequence[Binding]) -> _ReadTable:
    ids, faults = read_ids(table, next((one.column for one in bindings if one.field == ID), None))
    return _ReadTable(table, bindings, ids, faults=faults)


def _read_columns(read: _ReadTable, scope: Scope, fixed: Mapping[str, Any]) -> None:
    table, bindings = read.table, read.bindings
    problems: list[Problem] = []

    def cells_of(binding: Binding) -> Cells | InputError | None:
        name = binding.field
        if not name or name == ID or name in fixed:
            return None
        try:
            return read_cells(
                binding.column, name, scope.fields[name], binding.unit, name in scope.table_keys
            )
        except InputError as error:
            return error

    for binding, cells in zip(bindings, side_by_side(cells_of, bindings), strict=True):
        column, name = binding.column, binding.field
        is_left_out = binding.is_ignored or binding.is_earlier_verdict
        use = ColumnUse(column.place, column.heading.text, name, note=binding.note, ignored=is_left_out)
        if binding.is_recorded and (binding.alternatives or unit_of(column)):
            read.unjudged.append(use)
        if name:
            read.positions[name] = column.position
        if name in fixed:
            problems.append(
                column.problem(f"This column gives {name}, and so does `set`. Drop one of the two.")
            )
        elif isinstance(cells, InputError):
            problems += cells.problems
        elif name and cells:
            read.cells[name] = cells
            read.faults += cells.faults
            use = replace(
                use, unit=cells.unit, blank=cells.blank, unreadable=cells.unreadable, note=cells.note
            )
        read.uses.append(use)
    if problems:
        raise InputError(problems)
    if table.misaligned.any():
        read.faults += [Fault(table.misaligned, name, _MISALIGNED) for name in read.positions]


def _headings(bindings: Iterable[Binding]) -> tuple[str, ...]:
    """Each once. A column without a heading goes by its place."""
    columns = (binding.column for binding in bindings)
    return tuple(dict.fromkeys(column.heading.text or f"column {column.place}" for column in columns))


def _duplicate_faults(found: Duplicates, origin: LotOrigin) -> Iterator[Fault]:
    if found.rows.any():
        yield Fault(
            found.rows,
            ID,
            lambda row: f"Duplicate id: {origin.place(found.twin_of(row))} has it too. Give each its own.",
        )


def _refuse_impossible(fixed: Mapping[str, Any], kind: str, context: Context) -> None:
    """A mistake in `set` would otherwise be told once for each joint."""
    frame = context.frame(Rows(kind, [""], fixed))
    faults = [fault for fault in frame.impossibilities() if fault.field in fixed]
    if faults:
        raise InputError(context.problem(frame.phrase(f.reason, 0), "set", f.field) for f in faults)


def _notices(lot: Lot, read: Sequence[_ReadTable], scope: Scope) -> Iterator[str]:
    judged = settings.judged_fields(scope)
    if unjudged := [repr(use.heading) for one in read for use in one.unjudged]:
        yield Message(
            f"{lot.file} has measurements that were not judged, since their headings are not known: "
            f"{either(dict.fromkeys(unjudged), 'and')}. ",
            Hint("give fields"),
            ".",
        )
    if any(ID not in one.positions for one in read):
        yield Message(
            f"{lot.file} has no ids, so joints go by row. Name their column ", Hint("give ids"), "."
        )
    for use in (
        use for one in read for use in one.uses if use.field in judged and use.blank == len(one.table)
    ):
        yield f"Column {use.place} of {lot.file} is empty. If {use.field} was not measured, delete it."


def _no_table(file: InputFile, scope: Scope, passed_over: Sequence[PassedOver]) -> InputError:
    example = next(iter(settings.judged_fields(scope)), "FIELD")
    unit = getattr(scope.fields.get(example), "unit", "")
    heading = f"{example} ({unit})" if unit else example
    hidden = "".join(f" The {passed.place} is hidden." for passed in passed_over if passed.why == HIDDEN)
    return file.error(
        Message(
            f"No joints were found under a heading that is known for {scope.kind}.{hidden} "
            f"It needs names like 'id' and '{heading}', with a joint in each row. "
            "For other names, ",
            Hint("give headings", field=example),
        )
    )
