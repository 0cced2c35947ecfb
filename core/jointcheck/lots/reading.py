"""The steps that turn a file of readings into the rows of one kind of joint."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import polars as pl

from jointcheck.engine.context import Context, with_named_files
from jointcheck.engine.frame import Frame
from jointcheck.errors import Hint, Message
from jointcheck.lots import settings
from jointcheck.lots.cells import duplicate_ids, find_twins, read_cells, read_ids, rows_of, shifted
from jointcheck.lots.finding_tables import (
    no_table_error,
    other_sheets,
    refuse_joints_without_headings,
    refuse_second_header,
    tables_in,
)
from jointcheck.lots.gauges import gauges_in_use
from jointcheck.lots.header_block import contradictions, statements_in, with_stated_choices
from jointcheck.lots.headings import Binder, unit_of
from jointcheck.lots.lot import Lot, LotOrigin, Part
from jointcheck.lots.rejections import lower_classes, rejections
from jointcheck.lots.remarked_readings import remarked_readings
from jointcheck.lots.remarks import Notes, lines_around, notes_on_joints, read_remarks
from jointcheck.lots.unjudged_readings import look_alikes, readings_as_nominal
from jointcheck.lots.vocabulary import ID
from jointcheck.model.rows import Fault, Rows
from jointcheck.names import either
from jointcheck.tables import read_sheets
from jointcheck.tables.threads import meanwhile


def read_lot(lot: Lot, context: Context) -> Rows:
    """The joints of a lot, with a `LotOrigin` that tells how its file was understood.

    Raises InputError for what concerns a whole column or file. A bad cell is a fault of its row.
    """
    # What the case says about the sheet.
    scope = context.scope(settings.kind_of(lot, context))
    fixed = settings.fixed_values(lot, scope, context)
    binder = Binder(scope, settings.targets_of(lot, scope, context), fixed)

    # The tables in the file.
    file = context.open(lot.file, "file")
    sheets = read_sheets(file, context.rulebook.registry.readers)
    chosen = settings.chosen_sheet(lot, sheets, context)
    tables, passed_over = tables_in(sheets, binder, chosen)
    if not tables:
        raise no_table_error(file, binder, passed_over)
    settings.refuse_unused_targets(lot, tables, context)
    settings.refuse_impossible_values(fixed, scope, context)

    # Headings to fields, and cells to values.
    parts = binder.parts_of(tables)
    ids = pl.concat([read_ids(part) for part in parts])
    with meanwhile(partial(find_twins, ids)) as twins:
        parts = [read_cells(part, binder) for part in parts]
    rows = rows_of(parts, ids, binder)
    refuse_second_header(parts, rows, binder)

    # The text around the tables.
    covers = [] if chosen else other_sheets(sheets, tables)
    refuse_joints_without_headings(covers, parts, ids, binder)
    lines = lines_around(parts, covers)
    statements = statements_in(lines, binder)
    rows = with_stated_choices(rows, statements, binder, context)

    # All that stops a joint from passing, whatever its readings are.
    frame = context.frame(rows)
    faults, counted_rejects = read_remarks(lines, ids)
    faults += contradictions(statements, frame, binder)
    faults += _faults_in_tables(parts, binder, frame, notes_on_joints(lines, ids))

    gauges = gauges_in_use(lot.gauges, rows, context)
    origin = LotOrigin(lot, sheets, parts, passed_over, gauges, counted_rejects)
    context.notices.extend(_notices(origin, binder))
    faults += [*rows.faults, *duplicate_ids(twins.result(), origin)]
    return with_named_files(replace(rows, faults=faults, origin=origin), file, context)


def _faults_in_tables(parts: Sequence[Part], binder: Binder, frame: Frame, notes: Notes) -> list[Fault]:
    """The inspector's word in the joints' rows, and the readings there that no rule would judge."""
    faults = []
    for part in parts:
        found = [
            *rejections(part, binder),
            *lower_classes(part, frame),
            *look_alikes(part, binder, frame),
            *remarked_readings(part, binder, frame, notes),
            *readings_as_nominal(part, binder, frame),
        ]
        faults += [shifted(fault, part.start, len(frame)) for fault in found]
    return faults


def _notices(origin: LotOrigin, binder: Binder) -> Iterator[str]:
    """What the user should know about the columns, though it changes no finding."""
    file = origin.lot.file
    unknown, empty = [], []
    for binding in origin.bindings:
        column = binding.column
        if binding.is_recorded and (binding.alternatives or unit_of(column)):
            unknown.append(repr(column.heading.text))
        if binding.field in binder.judged and binding.use.blank == len(column.cells):
            empty.append(binding.use)
    if unknown:
        yield Message(
            f"{file} has measurements that were not judged, since their headings are not known: "
            f"{either(dict.fromkeys(unknown), 'and')}. ",
            Hint("give fields"),
            ".",
        )
    if any(ID not in part.positions for part in origin.parts):
        yield Message(f"{file} has no ids, so joints go by row. Name their column ", Hint("give ids"), ".")
    for use in empty:
        yield f"Column {use.place} of {file} is empty. If {use.field} was not measured, delete it."
