"""`--xlsx`: each lot's sheets marked, the findings of everything else, and notes on how they came about."""

from collections.abc import Iterable, Sequence
from pathlib import PurePosixPath

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Finding, Status
from jointcheck.files.output import needing_room
from jointcheck.lots.lot import OWN_SHEETS
from jointcheck.lots.summary import LotSummary
from jointcheck.names import either
from jointcheck.reports.workbooks.book import Book, Page, Styled, Value
from jointcheck.reports.workbooks.marking import copy_sheet, mark_sheet
from jointcheck.tables import Sheet
from jointcheck.units import Units, parse_unit

_FINDING_COLUMNS = {
    **{
        "Status": 12,
        "Subject": 24,
        "Rule": 26,
        "Value": 11,
        "Min": 11,
        "Max": 11,
        "Unit": 9,
        "Utilisation": 11,
    },
    **{"Decides": 9, "Message": 70, "Remedy": 45, "Pack": 14, "Reference": 45, "Basis": 13},
}


@needing_room("workbook")
def render_register(result: Result, units: Units) -> bytes:
    book, lots = Book(result.case.title, result.as_of), result.lots
    marked = {_key(part.table.sheet) for lot in lots for part in lot.origin.parts}
    unread = {_key(sheet): sheet for lot in lots for sheet in lot.origin.sheets if _key(sheet) not in marked}
    for lot in lots:
        for sheet in dict.fromkeys(part.table.sheet for part in lot.origin.parts):
            mark_sheet(book, lot, sheet, sheet.name or PurePosixPath(sheet.file.name).stem, units)
    for sheet in unread.values():
        if sheet.cells.height and not sheet.name.startswith(OWN_SHEETS):
            copy_sheet(book, sheet, sheet.name)
    if (others := result.apart_from_lots()).assessments:
        _write_findings(book, others, units)
    _write_notes(Page(book, f"{OWN_SHEETS}notes", (32, 44, 60, *[14] * 6)), result, lots, units)
    return book.close()


def _key(sheet: Sheet) -> tuple[str, str]:
    return sheet.file.name, sheet.name


def _write_findings(book: Book, result: Result, units: Units) -> None:
    page = Page(book, f"{OWN_SHEETS}findings", list(_FINDING_COLUMNS.values()))
    page.add(list(_FINDING_COLUMNS), "heading")
    page.sheet.freeze_panes(1, 0)
    page.sheet.autofilter(0, 0, sum(result.counts().values()), len(_FINDING_COLUMNS) - 1)
    for finding in result.iter_findings():
        source = finding.source
        page.add(
            [
                Styled(finding.status.value, finding.status.value),
                *(finding.subject, finding.rule, *_figures(finding, units)),
                *("no" if finding.advisory else "yes", finding.describe(units), finding.advise(units)),
                *(source.pack, source.reference, source.basis),
            ],
            "wrap",
        )


def _figures(finding: Finding, units: Units) -> list[Value]:
    factor, unit = parse_unit(finding.unit).factor, finding.outcome.unit
    numbers = (finding.value, finding.min, finding.max)
    shown = (None if number is None else _rounded(units.convert(number * factor, unit)) for number in numbers)
    used = None if finding.utilisation is None else round(finding.utilisation, 4)
    return [*shown, units.symbol(unit), used]


def _rounded(number: float) -> float:
    return float(f"{number:.7g}")


def _write_notes(page: Page, result: Result, lots: Sequence[LotSummary], units: Units) -> None:
    page.add([result.case.title], "title")
    page.add(["Verdict", Styled(result.headline, result.verdict)])
    page.add(["Checked as of", result.as_of.isoformat()])
    page.add(["On unconfirmed figures", f"{result.unconfirmed:,} findings"])
    for notice in result.notices:
        page.add(["Note", notice])
    for lot in lots:
        _write_lot(page, lot, units)
    gaps = ((gap.rule, gap.title, either(gap.needs), gap.count) for gap in result.not_assessed)
    _write_table(page, ["Not assessed", "", "Would need", "Subjects"], gaps)
    _write_table(page, ["Not covered", "Kind"], ([gap.mode, gap.kind] for gap in result.not_covered))
    uses = result.exclusions
    excluded = ([use.exclusion.rule, use.exclusion.subject, use.exclusion.reason, use.state] for use in uses)
    _write_table(page, ["Excluded", "Subject", "Reason", "State"], excluded)
    assumed = ([one.working.term.title, one.working.show(units), one.kind] for one in result.assumptions)
    _write_table(page, ["Assumed", "Value", "Kind"], assumed)
    steps = ([step.pack, step.describe(units), step.reason] for step in result.case.rulebook.departures)
    _write_table(page, ["Loosened or overridden by", "Change", "Reason"], steps)
    packs = ([pack.name, pack.content.edition, pack.content.title] for pack in result.packs)
    _write_table(page, ["Pack", "Edition", "Title"], packs)


def _write_lot(page: Page, lot: LotSummary, units: Units) -> None:
    page.add()
    page.add([f"{lot.title} ({lot.kind})"], "title")
    for disposition, count in lot.counts.items():
        page.add([Styled(disposition.value, disposition.status), Styled(count, "wrap")])
    for label, text in (lot.details | lot.filled).items():
        page.add([label, text])
    _write_table(
        page, ["Column", "Heading", "Read as"], ([c.place, c.heading, c.meaning] for c in lot.columns)
    )
    _write_table(
        page, ["Not read as a joint", "Why", "Text"], ([p.place, p.why, p.text] for p in lot.passed_over)
    )
    gauges = (
        [g.id, ", ".join(g.measures), g.uncertainty, str(g.calibrated or ""), str(g.due)] for g in lot.gauges
    )
    _write_table(page, ["Gauge", "Measures", "Uncertainty", "Calibrated", "Due"], gauges)
    sources = {outcome.rule.id: outcome.sources[-1] for outcome in lot.assessment.outcomes}
    rules: Iterable[list[Value]] = (
        [
            one.rule,
            one.title,
            f"{sources[one.rule].reference} ({sources[one.rule].basis})",
            *one.counts.values(),
        ]
        for one in lot.rule_counts
    )
    _write_table(page, ["Rule", "Title", "Source of the limit", *(status.value for status in Status)], rules)
    readings = (
        [
            *(one.rule, units.label(one.title, one.unit), one.group, one.count),
            *(
                x and _rounded(units.convert(x, one.unit))
                for x in (one.mean, one.deviation, one.min, one.max)
            ),
            one.cpk and round(one.cpk, 2),
        ]
        for one in lot.readings
    )
    _write_table(page, ["Reading", "", "Joints", "Count", "Mean", "Deviation", "Min", "Max", "Cpk"], readings)


def _write_table(page: Page, headings: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    for index, cells in enumerate(rows):
        if index == 0:
            page.add()
            page.add(headings, "heading")
        page.add(cells, "wrap")
