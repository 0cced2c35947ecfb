"""The lists on page one. They share its room, so that none can push another off the page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from textwrap import wrap

from jointcheck.cases.account import NotAssessed
from jointcheck.cases.concessions import ExclusionUse, WaiverUse
from jointcheck.cases.result import Result
from jointcheck.engine.finding import Finding, Status
from jointcheck.names import either
from jointcheck.reports.text import alike, describe_exclusion, percent, shortened, some, status, tone
from jointcheck.units import Units

MAX_LINES = 100
"""Of one list, on page one and in its continuation together."""
_FINDINGS_LISTED = 12
_CLOSEST = 5
_GRAVE_FIRST, _LONG = 4, 10
# Page one in millimetres, and how many letters go on a line of a list's two columns.
_HEADING, _MORE, _LINE, _PADDING = 8.4, 4.0, 3.6, 1.4
_LEAD_LETTERS, _TEXT_LETTERS = 35, 78


@dataclass(frozen=True)
class Line:
    lead: str
    text: str
    note: str = ""
    tag: str = ""
    tone: str = ""
    name: str = ""
    """What stands for it where page one has no room for the whole line."""

    def brief(self) -> "Line":
        return replace(
            self,
            lead=shortened(self.lead, 70),
            text=shortened(self.text, 230),
            note=shortened(self.note, 230),
        )

    @property
    def height(self) -> float:
        brief = self.brief()
        left = wrap(f"{brief.tag} {brief.lead}", _LEAD_LETTERS)
        right = wrap(f"{brief.text} {brief.note}", _TEXT_LETTERS)
        return _LINE * max(len(left), len(right)) + _PADDING


@dataclass(eq=False)
class Listing:
    title: str
    lines: Sequence[Line]
    count: int
    continued: bool = True
    """What page one leaves out follows it. Findings do not, as they have pages of their own."""
    grave: bool = False
    """It has the first call on the room."""
    optional: bool = False
    shown: int = 0

    @property
    def overleaf(self) -> str:
        """Tells of the lines that are not shown."""
        names = ", ".join(dict.fromkeys(line.name for line in self.lines[self.shown :] if line.name))
        count = f"{self.count - self.shown:,}{' more' if self.shown else ''} (see the following pages)"
        end = " …" if self.count > len(self.lines) else "."
        return shortened(f"{count}: {names}{end}" if names else f"{count}.", 105)

    @property
    def rest(self) -> Sequence[Line]:
        """The lines that page one lacks or has cut short."""
        cut = [line for line in self.lines[: self.shown] if line != line.brief()]
        return [*cut, *self.lines[self.shown :]] if self.continued else []


def listings(result: Result, units: Units) -> list[Listing]:
    """Those that have something to say, the gravest first."""
    deciding, advice = result.counts(advisory=False), result.counts(advisory=True)
    against = deciding[Status.FAIL] + deciding[Status.INCOMPLETE]
    reasons = _first(result, (Status.FAIL, Status.INCOMPLETE), advisory=False, count=against)
    warnings = _first(result, (Status.WARN,), advisory=True, count=advice[Status.WARN])
    departures = [
        Line(f"Pack {one.pack}", one.describe(units), one.reason and f"Reason: {one.reason}", name=one.name)
        for one in result.case.rulebook.departures
    ]
    closest = [_margin(finding, units) for finding in _closest(result)] if not against else []
    every = [
        Listing(
            "Why it does not pass",
            [_line(one, units) for one in reasons],
            against,
            continued=False,
            grave=True,
        ),
        _whole("Limits loosened, rules switched off and figures overridden", departures, grave=True),
        _whole("Waivers", [_waiver(use, units) for use in result.waivers], grave=True),
        _whole("Rules excluded", [_exclusion(use) for use in result.exclusions], grave=True),
        _whole("Not assessed", [_gap(group) for group in alike(result.not_assessed)]),
        _whole("Notices", [Line("", notice) for notice in dict.fromkeys(result.notices)]),
        Listing("Advice", [_line(one, units) for one in warnings], advice[Status.WARN], continued=False),
        Listing("Closest to their limits", closest, len(closest), continued=False, optional=True),
    ]
    return [listing for listing in every if listing.lines]


def share_room(every: Sequence[Listing], room: float) -> None:
    """Deal out so many millimetres, a line at a time: to the grave lists first, and to long lists last."""
    needed = [listing for listing in every if not listing.optional]
    room -= len(needed) * (_HEADING + _MORE)
    room = _deal([listing for listing in needed if listing.grave], room, most=_GRAVE_FIRST)
    room = _deal(needed, room, most=_LONG)
    for listing in (listing for listing in every if listing.optional):
        left = _deal([listing], room - _HEADING)
        room = left if listing.shown else room
    _deal(needed, room)


def _deal(every: Sequence[Listing], room: float, most: int = MAX_LINES) -> float:
    waiting = list(every)
    while waiting:
        listing = min(waiting, key=lambda one: one.shown)
        if listing.shown < min(most, len(listing.lines)):
            last = listing.shown + 1 == listing.count and not listing.optional
            cost = listing.lines[listing.shown].height - (_MORE if last else 0)
            if cost <= room:
                room -= cost
                listing.shown += 1
                continue
        waiting.remove(listing)
    return room


def _whole(title: str, lines: Sequence[Line], grave: bool = False) -> Listing:
    return Listing(title, lines[:MAX_LINES], len(lines), grave=grave)


def _first(result: Result, statuses: Sequence[Status], advisory: bool, count: int) -> Iterable[Finding]:
    found = (finding for finding in result.iter_findings(*statuses) if finding.advisory == advisory)
    return islice(found, min(count, _FINDINGS_LISTED))


def _closest(result: Result) -> list[Finding]:
    """The highest of each rule, among all the findings and not only those that are printed."""
    closest = [rule.closest_pass() for rule in result.rules if not rule.advisory]
    passed = [finding for finding in closest if finding]
    highest: dict[str, Finding] = {}
    for finding in sorted(passed, key=lambda finding: -(finding.utilisation or 0)):
        highest.setdefault(finding.rule, finding)
    return list(highest.values())[:_CLOSEST]


def _line(finding: Finding, units: Units) -> Line:
    note = f"{finding.advise(units) or ''} ({finding.rule})".strip()
    return Line(
        finding.subject, finding.describe(units), note, status(finding), tone(finding), finding.subject
    )


def _margin(finding: Finding, units: Units) -> Line:
    text = f"{finding.title}: {finding.show_value(units)}"
    used = percent(finding.utilisation or 0)
    return Line(finding.subject, text, f"(limit {finding.show_limit(units)})", used, tone(finding))


def _gap(group: Sequence[NotAssessed]) -> Line:
    gap, rules = group[0], ", ".join(gap.rule for gap in group)
    text = f"For {some(gap.subjects, gap.count, 2)}: needs {either(gap.needs)}."
    title = f"{gap.title}, and {len(group) - 1} more" if len(group) > 1 else gap.title
    return Line(title, text, rules, name=rules)


def _exclusion(use: ExclusionUse) -> Line:
    note = f"Reason: {use.exclusion.reason} ({use.exclusion.rule})"
    return Line(use.title, describe_exclusion(use), note, name=use.title)


def _waiver(use: WaiverUse, units: Units) -> Line:
    waiver, bound = use.waiver, use.show_bound(units)
    terms = f"{waiver.rule}, by {waiver.approver} until {waiver.expires}{bound and f', if {bound}'}."
    applied = use.state == "applied"
    tag = "WAIVED" if applied else use.state.upper()
    return Line(
        waiver.subject,
        terms,
        f"Reason: {waiver.reason}",
        tag,
        "waived" if applied else "warn",
        waiver.subject,
    )
