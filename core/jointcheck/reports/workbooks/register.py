"""`--xlsx`: the user's own sheets with each joint's verdict, the other findings, and notes on the check."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from pathlib import PurePosixPath

import polars as pl

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Status
from jointcheck.files.output import needing_room
from jointcheck.lots.defect_words import objects
from jointcheck.lots.lot import DISPOSITION, OWN_SHEETS, REASONS, REMEDY, Part, earlier_marks
from jointcheck.lots.summary import JudgedJoint, LotSummary
from jointcheck.names import either
from jointcheck.reports.workbooks.book import Book, SheetWriter, Styled, Value, rounded
from jointcheck.tables import Sheet
from jointcheck.tables.cells import is_unit
from jointcheck.tables.sheet import UNCALCULATED, Markup, Place
from jointcheck.units import Units, parse_unit

_BARE_NUMBER = re.compile(r"[-+−]?\d[\d.,\s']*(?:[eE][-+]?\d+)?")
_WIDTH_SAMPLE = 200
_COLOURS = {int(status.severity): status for status in Status if status is not Status.PASS}
# The columns of the worksheet of findings, with their widths.
_FINDING_COLUMNS = {"Status": 12, "Subject": 24, "Rule": 26, "Value": 11, "Min": 11, "Max": 11, "Unit": 9}
_FINDING_COLUMNS |= {"Utilisation": 11, "Decides": 9, "Message": 70, "Remedy": 45}
_FINDING_COLUMNS |= {"Pack": 14, "Reference": 45, "Basis": 13}

_Cells = list[Value | Styled]


@needing_room("workbook")
def render_register(result: Result, units: Units) -> bytes:
    """The workbook of a result. A worksheet that had no joints is copied as it is."""
    book = Book(result.case.title, result.as_of)
    marked = set()
    for lot in result.lots:
        for sheet in dict.fromkeys(part.table.sheet for part in lot.origin.parts):
            _mark_sheet(book, lot, sheet, units)
            marked.add((sheet.file.name, sheet.name))
    sheets = {(sheet.file.name, sheet.name): sheet for lot in result.lots for sheet in lot.origin.sheets}
    for key, sheet in sheets.items():
        if key not in marked and sheet.cells.height and not sheet.name.startswith(OWN_SHEETS):
            _copy_sheet(book, sheet)
    if not result.has_only_lots:
        _write_findings(book, result.apart_from_lots(), units)
    _write_notes(book, result, units)
    return book.close()


# The user's own sheets, cell for cell


def _copy_sheet(book: Book, sheet: Sheet) -> None:
    writer = SheetWriter(book, sheet.name, _widths(sheet, 0, sheet.cells.width))
    for cells in _rows_of(sheet, sheet.cells.width, writer):
        writer.add(cells)
    if sheet.hidden:
        writer.sheet.hide()


def _mark_sheet(book: Book, lot: LotSummary, sheet: Sheet, units: Units) -> None:
    parts = [part for part in lot.origin.parts if part.table.sheet is sheet]
    header, width = parts[0].table.header, _own_width(sheet, parts)
    ratings = [units.label(term.title[0].upper() + term.title[1:], term.unit) for term in lot.ratings]
    added = {DISPOSITION: 13, **dict.fromkeys(ratings, 16), REASONS: 80, REMEDY: 50}
    name = sheet.name or PurePosixPath(sheet.file.name).stem
    writer = SheetWriter(book, name, [*_widths(sheet, header.start, width), *added.values()])
    writer.sheet.freeze_panes(header.stop, 0)
    if len(parts) == 1:
        writer.sheet.autofilter(header.stop - 1, 0, int(parts[0].table.rows[-1]), width + len(added) - 1)
    rows, done = _rows_of(sheet, width, writer), 0
    for part in parts:
        header, numbers = part.table.header, lot.numbers_in(part)
        severities = {column: lot.cell_severities(field) for field, column in part.positions.items()}
        for cells in islice(rows, header.start - done):
            writer.add(cells)
        for line, cells in enumerate(islice(rows, header.stop - header.start)):
            writer.add([*cells, *(added if line == 0 else [None] * len(added))], "heading")
        done = header.stop
        for index, row in enumerate(part.table.rows.tolist()):
            for cells in islice(rows, row - done):
                writer.add(cells, "aside")
            cells, joint = next(rows), lot.joint(part.start + index)
            for column, values in numbers.items():
                cells[column] = _as_number(cells[column], values.item(joint.row))
            if joint.concerns:
                for column, severity in severities.items():
                    cells[column] = _coloured(cells[column], severity.item(joint.row))
            writer.add(cells + _verdict_cells(joint, units))
            done = row + 1
    for cells in rows:
        writer.add(cells, "aside")


def _as_number(cell: Value | Styled, reading: float) -> Value | Styled:
    """Text that was read as a bare number becomes one."""
    is_number = isinstance(cell, str) and not math.isnan(reading) and _BARE_NUMBER.fullmatch(cell)
    return rounded(reading, 14) if is_number else cell


def _coloured(cell: Value | Styled, severity: int) -> Value | Styled:
    if severity in _COLOURS and not isinstance(cell, Styled):
        return Styled(cell, _COLOURS[severity])
    return cell


def _verdict_cells(joint: JudgedJoint, units: Units) -> _Cells:
    cells: _Cells = [Styled(joint.disposition.value, joint.disposition.status)]
    for term, value in zip(joint.lot.ratings, joint.ratings, strict=True):
        if value is None or isinstance(value, str):
            cells.append(value)
        else:
            cells.append(rounded(units.convert(value, term.unit), 4) if math.isfinite(value) else None)
    reasons, remedies = "\n".join(joint.reasons(units)), "\n".join(joint.remedies(units))
    return [*cells, Styled(reasons, "wrap"), Styled(remedies, "wrap")]


def _rows_of(sheet: Sheet, width: int, writer: SheetWriter) -> Iterator[_Cells]:
    """Each row, to be written next, with all the markup that can stop a joint.

    Without it, checking the marked workbook again would accept that joint.
    """
    markup = sheet.markup
    changed = {row for row, _ in chain(markup.struck, markup.format_texts, markup.uncalculated)}
    comments: dict[int, dict[int, str]] = {}
    for (row, column), text in markup.comments.items():
        comments.setdefault(row, {})[column] = text
    for row, values in enumerate(_values_of(sheet, width)):
        for column, text in comments.get(row, {}).items():
            writer.comment(column, text)
        if row in changed:
            yield [_as_marked(value, markup, (row, column)) for column, value in enumerate(values)]
        else:
            yield list(values)


def _as_marked(value: Value, markup: Markup, place: Place) -> Value | Styled:
    shown = markup.format_texts.get(place)
    if place in markup.uncalculated:
        value = UNCALCULATED
    elif shown and isinstance(value, float) and (is_unit(shown) or objects(shown)):
        value = f"{value:.15g} {shown}"
    return Styled(value, "struck") if place in markup.struck else value


def _values_of(sheet: Sheet, width: int) -> Iterator[list[Value]]:
    """A cell that the file stores as a number stays one, and all else is text."""
    for row, texts in enumerate(sheet.cells[:, :width].iter_rows()):
        if sheet.stored_as_number is None:
            yield list(texts)
        else:
            stored = sheet.stored_as_number[row].tolist()
            yield [
                _number(text) if text and is_number else text
                for text, is_number in zip(texts, stored, strict=False)
            ]


def _number(text: str) -> Value:
    """A spreadsheet holds 15 digits, and no infinity."""
    number = float(text)
    return number if math.isfinite(number) and not (text.isdecimal() and len(text) > 15) else text


def _own_width(sheet: Sheet, parts: Sequence[Part]) -> int:
    """Without the verdicts of an earlier run, if they stand last: the new ones replace them."""
    marks = [earlier_marks(part.table) for part in parts]
    return max(one.start if one and one.stop == sheet.cells.width else sheet.cells.width for one in marks)


def _widths(sheet: Sheet, top: int, width: int) -> list[float]:
    longest = sheet.cells.slice(top, _WIDTH_SAMPLE).select(pl.all().str.len_chars().max()).row(0)
    return [min(max(length or 0, 7) + 3, 32) for length in longest[:width]]


# The worksheets that jointcheck adds


def _write_findings(book: Book, result: Result, units: Units) -> None:
    writer = SheetWriter(book, f"{OWN_SHEETS}findings", list(_FINDING_COLUMNS.values()))
    writer.add(list(_FINDING_COLUMNS), "heading")
    writer.sheet.freeze_panes(1, 0)
    writer.sheet.autofilter(0, 0, sum(result.counts().values()), len(_FINDING_COLUMNS) - 1)
    for finding in result.iter_findings():
        cells: _Cells = [Styled(finding.status.value, finding.status.value), finding.subject, finding.rule]
        factor, unit, used = parse_unit(finding.unit).factor, finding.rule_unit, finding.utilisation
        for number in (finding.value, finding.min, finding.max):
            cells.append(number and rounded(units.convert(number * factor, unit), 7))
        cells += [units.symbol(unit), used and round(used, 4), "no" if finding.advisory else "yes"]
        cells += [finding.describe(units), finding.advise(units)]
        source = finding.source
        writer.add([*cells, source.pack, source.reference, source.basis], "wrap")


def _write_notes(book: Book, result: Result, units: Units) -> None:
    writer = SheetWriter(book, f"{OWN_SHEETS}notes", (32, 44, 60, 14, 14, 14, 14, 14, 14))
    writer.add([result.case.title], "title")
    writer.add(["Verdict", Styled(result.headline, result.verdict)])
    writer.add(["Checked as of", result.as_of.isoformat()])
    writer.add(["On unconfirmed figures", f"{result.unconfirmed:,} findings"])
    for notice in result.notices:
        writer.add(["Note", notice])
    for lot in result.lots:
        _write_lot(writer, lot, units)
    gaps = [(gap.rule, gap.title, either(gap.needs), gap.count) for gap in result.not_assessed]
    writer.add_table(["Not assessed", "", "Would need", "Subjects"], gaps)
    writer.add_table(["Not covered", "Kind"], [(gap.mode, gap.kind) for gap in result.not_covered])
    uses = result.exclusions
    excluded = [(use.exclusion.rule, use.exclusion.subject, use.exclusion.reason, use.state) for use in uses]
    writer.add_table(["Excluded", "Subject", "Reason", "State"], excluded)
    assumed = [(one.working.term.title, one.working.show(units), one.kind) for one in result.assumptions]
    writer.add_table(["Assumed", "Value", "Kind"], assumed)
    departures = [(one.pack, one.describe(units), one.reason) for one in result.case.rulebook.departures]
    writer.add_table(["Loosened or overridden by", "Change", "Reason"], departures)
    packs = [(pack.name, pack.content.edition, pack.content.title) for pack in result.packs]
    writer.add_table(["Pack", "Edition", "Title"], packs)


def _write_lot(writer: SheetWriter, lot: LotSummary, units: Units) -> None:
    writer.add()
    writer.add([f"{lot.title} ({lot.kind})"], "title")
    for disposition, count in lot.counts.items():
        writer.add([Styled(disposition.value, disposition.status), Styled(count, "wrap")])
    for label, text in (lot.details | lot.filled).items():
        writer.add([label, text])
    columns = [(use.place, use.heading, use.meaning) for use in lot.columns]
    writer.add_table(["Column", "Heading", "Read as"], columns)
    passed_over = [(one.place, one.why, one.text) for one in lot.passed_over]
    writer.add_table(["Not read as a joint", "Why", "Text"], passed_over)
    gauges = [
        (gauge.id, ", ".join(gauge.measures), gauge.uncertainty, str(gauge.calibrated or ""), str(gauge.due))
        for gauge in lot.gauges
    ]
    writer.add_table(["Gauge", "Measures", "Uncertainty", "Calibrated", "Due"], gauges)
    rules: list[list[Value]] = []
    for rule in lot.rules:
        source = rule.limit_source
        rules.append([rule.rule, rule.title, f"{source.reference} ({source.basis})", *rule.counts.values()])
    writer.add_table(["Rule", "Title", "Source of the limit", *(status.value for status in Status)], rules)
    readings: list[list[Value]] = []
    for one in lot.readings:
        in_si = (one.mean, one.deviation, one.min, one.max)
        numbers = [number and rounded(units.convert(number, one.unit), 7) for number in in_si]
        label, cpk = units.label(one.title, one.unit), one.cpk and round(one.cpk, 2)
        readings.append([one.rule, label, one.group, one.count, *numbers, cpk])
    writer.add_table(["Reading", "", "Joints", "Count", "Mean", "Deviation", "Min", "Max", "Cpk"], readings)
