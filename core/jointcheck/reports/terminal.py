"""A result on the terminal, worst first."""

import heapq
import re
from itertools import islice

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Finding, Status
from jointcheck.lots.summary import Disposition, LotSummary
from jointcheck.names import either
from jointcheck.reports.text import account_of, alike, counted, describe_exclusion, percent
from jointcheck.units import Units

STYLES = {
    "fail": "bold red",
    "incomplete": "bold yellow",
    "warn": "yellow",
    "waived": "cyan",
    "pass": "green",
}
_ROWS_SHOWN = 60
_EXPLAINED = 20
_GAPS_SHOWN = 12
_JOINTS_SHOWN = 20
_PASSED_OVER_SHOWN = 8


def plain(text: str, style: str = "") -> Text:
    """Users' text as it stands: never markup, and never a terminal's control codes."""
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]", "\ufffd", text), style)


def table(*headers: str) -> Table:
    made = Table(box=None, pad_edge=False, header_style="bold")
    for header in headers:
        made.add_column(header, overflow="fold")
    return made


def show_result(result: Result, units: Units, console: Console) -> None:
    console.print(plain(result.case.title, "bold"))
    if (others := result.apart_from_lots()).assessments:
        _show_findings(others, units, console)
    for lot in result.lots:
        _show_lot(lot, units, console)
    if gaps := alike(result.not_assessed):
        console.print(plain("\nNot assessed", "bold"))
    for group in gaps[:_GAPS_SHOWN]:
        gap, rules = group[0], ", ".join(gap.rule for gap in group)
        whom = ", ".join(gap.subjects) if gap.count <= 3 else f"{gap.count:,} subjects"
        console.print(plain(f"  {rules} ({whom}): give {either(gap.needs)}", "dim"))
    _show_rest(sum(map(len, gaps[_GAPS_SHOWN:])), console, "--json lists")
    _show_account(result, units, console)
    if departures := result.case.rulebook.departures:
        console.print(plain("\nLoosened or overridden", "bold yellow"))
    for step in departures:
        why = f": {step.reason}" if step.reason else "."
        console.print(plain(f"  {step.describe(units)} Pack {step.pack}{why}"))
    for notice in result.notices:
        console.print(plain(f"\nNote: {notice}"))
    console.print()
    console.print(
        plain(result.headline.upper(), f"bold {STYLES[result.verdict]}")
        + plain(f"  {_tally(result)}", "default not bold")
    )


def _show_account(result: Result, units: Units, console: Console) -> None:
    for label, line in account_of(result, units).items():
        console.print(plain(f"\n{label}", "bold"))
        console.print(Padding.indent(plain(line, "dim"), 2))
    uses = result.exclusions
    if uses:
        console.print(plain("\nExcluded", "bold yellow"))
    for use in uses:
        console.print(
            plain(f"  {use.exclusion.rule}: {describe_exclusion(use)} Reason: {use.exclusion.reason}")
        )


def _tally(result: Result) -> str:
    """Advice is counted apart, so that a pass is never followed by a count of incomplete findings."""
    deciding, advice = (
        ", ".join(f"{count:,} {status}" for status, count in result.counts(advisory).items() if count)
        for advisory in (False, True)
    )
    doubt = f"; {result.unconfirmed:,} on unconfirmed figures" if result.unconfirmed else ""
    return f"{deciding or 'nothing judged'}{advice and f' (and advice: {advice})'}{doubt}"


def _worst(result: Result) -> list[Finding]:
    """By status, verdicts before advice, and then by how much of the limit is used."""
    worst: list[Finding] = []
    for status in Status:
        if room := _ROWS_SHOWN - len(worst):
            found = result.iter_findings(status)
            worst += heapq.nsmallest(room, found, key=lambda one: (one.advisory, -(one.utilisation or 0)))
    return worst


def _show_findings(result: Result, units: Units, console: Console) -> None:
    findings = _worst(result)
    console.print("", _findings_table(findings, units))
    _show_rest(sum(result.counts().values()) - len(findings), console)
    for finding in [finding for finding in findings if finding.status is not Status.PASS][:_EXPLAINED]:
        console.print()
        console.print(plain(f"{finding.subject}  {finding.rule}", STYLES[finding.status]))
        remedy = finding.advise(units)
        console.print(
            Padding.indent(plain(finding.describe(units) + (f"\nRemedy: {remedy}" if remedy else "")), 2)
        )


def _findings_table(findings: list[Finding], units: Units) -> Table:
    shown = table("Status", "Subject", "Rule", "Value", "Limit", "Used")
    for finding in findings:
        advice = "*" if finding.advisory else ""
        used = "" if finding.utilisation is None else percent(finding.utilisation)
        cells = (finding.subject, finding.rule, finding.show_value(units), finding.show_limit(units), used)
        shown.add_row(plain(finding.status + advice, STYLES[finding.status]), *map(plain, cells))
    if any(finding.advisory for finding in findings):
        shown.caption, shown.caption_justify = "* Advice, which never changes the verdict.", "left"
    return shown


def _show_lot(lot: LotSummary, units: Units, console: Console) -> None:
    console.print("", _columns_table(lot))
    for passed in lot.passed_over[:_PASSED_OVER_SHOWN]:
        quote = f": {passed.text}" if passed.text else ""
        console.print(plain(f"Not read as a joint: {passed.place} ({passed.why}){quote}", "dim"))
    _show_rest(len(lot.passed_over) - _PASSED_OVER_SHOWN, console)
    console.print("", _rules_table(lot))
    if nonconforming := len(lot) - lot.counts[Disposition.ACCEPT]:
        console.print("", _joints_table(lot, units))
        _show_rest(nonconforming - _JOINTS_SHOWN, console)
    tally = ", ".join(f"{count:,} {disposition}" for disposition, count in reversed(lot.counts.items()))
    console.print(plain(f"\n{lot.title}: {counted(len(lot), 'joint')}, {tally}", "bold"))


def _show_rest(count: int, console: Console, where: str = "--xlsx and --json list") -> None:
    if count > 0:
        console.print(plain(f"… and {count:,} more. {where} them all.", "dim"))


def _columns_table(lot: LotSummary) -> Table:
    shown = table("Column", "Heading", "Read as")
    for use in lot.columns:
        style = "" if use.field else "yellow"
        shown.add_row(plain(use.place), plain(use.heading), plain(use.meaning, style))
    for name, value in lot.origin.lot.set.items():
        shown.add_row("every row", plain(str(value)), plain(name))
    return shown


def _rules_table(lot: LotSummary) -> Table:
    statuses = [status for status in Status if any(rule.counts[status] for rule in lot.rule_counts)]
    shown = table("Rule")
    for status in statuses:
        shown.add_column(status.capitalize(), justify="right")
    for rule in lot.rule_counts:
        counts = (plain(f"{rule.counts[s]:,}" if rule.counts[s] else "", STYLES[s]) for s in statuses)
        shown.add_row(plain(rule.rule + " (advice)" * rule.advisory), *counts)
    return shown


def _joints_table(lot: LotSummary, units: Units) -> Table:
    """Rejects come first, but never crowd out all the joints that could not be judged."""
    half = min(lot.counts[Disposition.REINSPECT], _JOINTS_SHOWN // 2)
    joints = list(islice(lot.joints(Disposition.REJECT), _JOINTS_SHOWN - half))
    joints += islice(lot.joints(Disposition.REINSPECT), _JOINTS_SHOWN - len(joints))
    shown = table("Disposition", "Joint", "Where", "Why")
    for joint in joints:
        why = "\n".join([*joint.reasons(units), *(f"Remedy: {text}" for text in joint.remedies(units))])
        disposition = plain(joint.disposition, STYLES[joint.disposition.status])
        shown.add_row(disposition, plain(joint.id), plain(joint.place), plain(why))
    return shown
