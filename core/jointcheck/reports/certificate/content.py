"""What a certificate says, whether it becomes a PDF or a web page. The templates read these classes.

Laying out a page costs time by the line, and nobody reads a thousand pages. So each part has a fixed budget,
and the attached register holds what is left out.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice
from textwrap import wrap

from markupsafe import Markup

from jointcheck.cases.result import Result, Selection
from jointcheck.engine.finding import Finding, RuleSummary, figures_of
from jointcheck.engine.workings import Working
from jointcheck.lots.summary import Disposition, LotSummary
from jointcheck.model.declarations import Figure
from jointcheck.model.sources import Source
from jointcheck.reports.certificate.blocks import render_block
from jointcheck.reports.certificate.figures import Drawing, FigureRenderer
from jointcheck.reports.certificate.page_one import facts, listings, share_room
from jointcheck.reports.evidence import HEADINGS, REGISTER, bundle_of, digest, is_approval
from jointcheck.reports.text import printable, shortened, substituted
from jointcheck.reports.writing import render
from jointcheck.units import Units

MAX_FINDINGS = 200
MAX_WORKING_LINES = 400
MAX_FIGURES = 8
"""Or one of each figure, if that is more."""
MAX_JOINTS = 60
_MAX_READINGS = 60
_MAX_HISTOGRAMS = 12
_MAX_JOINT_FIGURES = 4
_JOINTS_TRIED = 20
_ROLES = ("prepared", "checked", "approved")
_ROOM_ON_PAGE_ONE = 207


class Certificate:
    """The certificate of a whole result, or of the one joint that `selection` names."""

    def __init__(self, result: Result, units: Units, selection: Selection | None = None) -> None:
        self.result = result.narrowed(selection) if selection else result
        self.units, self.selection = units, selection
        lot = result.lot_at(selection.part) if selection else None
        self.joint = lot.joint(selection.row) if selection and lot else None
        """The selected joint, if it is from a lot."""
        self.evidence = bundle_of(self.result, selection)
        self.heading = HEADINGS[self.result.verdict]
        self.branding = result.case.rulebook.branding
        self.blocks = self._blocks()
        self.sources: dict[Source, int] = {}
        """Those cited so far, with their numbers."""

        renderer = FigureRenderer(units)
        self.lot_pages = [LotPages(lot, renderer) for lot in self.result.lots]
        self.finding_pages = FindingPages(self.result, renderer, overview=not selection)
        inputs = [file.name for file in self.evidence.manifest.files if file.role == "input"]
        self.facts = facts(self.result, units, inputs, self.joint)
        self.listings = listings(self.result, units)
        share_room(self.listings, self._room_for_listings())

    @cached_property
    def roles(self) -> dict[str, str]:
        """The name of each signature's field, with its label."""
        roles = {}
        for signature in self.branding.signatures or _ROLES:
            role = printable(signature)
            label = f"{role.capitalize()} by" if role.casefold() in _ROLES else role
            roles[role.casefold().replace(".", " ")] = label
        return roles

    def is_barred(self, role: str) -> bool:
        """Whether a role may not sign, since only a pass can be approved."""
        return self.result.verdict != "pass" and is_approval(role, list(self.roles))

    @cached_property
    def register(self) -> bytes | None:
        """A workbook of every finding, where the pages do not have them all."""
        if self.lot_pages or self.finding_pages.findings_left_out:
            return render(self.result, "xlsx", units=self.units)
        return None

    @property
    def digests(self) -> list[tuple[str, str]]:
        """Each attached file's name and SHA-256, the register first."""
        files = [(file.name, file.sha256) for file in self.evidence.manifest.files]
        return [(REGISTER, digest(self.register)), *files] if self.register else files

    def cite(self, source: Source) -> int:
        """The number of a source in the list at the end, to which this adds it."""
        return self.sources.setdefault(source, len(self.sources) + 1)

    def _blocks(self) -> dict[str, Markup]:
        variables = {
            "company": self.branding.company,
            "title": shortened(self.result.case.title, 120),
            "id": self.evidence.id,
            "as_of": self.result.as_of.isoformat(),
            "verdict": self.result.headline,
        }
        blocks = {}
        for name, block in self.branding.blocks.items():
            try:
                blocks[name] = render_block(name, block.text, variables)
            except ValueError as error:
                raise block.error(str(error)) from None
        return blocks

    def _room_for_listings(self) -> float:
        """The millimetres that the title, the verdict, the facts and the signatures leave on page one."""
        fact_lines = sum(len(wrap(text, 95)) for texts in self.facts.values() for text in texts)
        title = f"{self.selection.subject[:70] if self.selection else ''} {self.result.case.title[:200]}"
        company = 5.5 if self.branding.company else 0
        taken = [
            12 if "letterhead" in self.blocks else company,
            5.3 * len(wrap(title, 50 if self.branding.logo else 70)),
            4 if self.result.case.rulebook.departures else 0,
            4 if any(self.result.counts(advisory=True).values()) else 0,
            3.6 * fact_lines + 1.2 * len(self.facts),
            11 if "statement" in self.blocks else 0,
            25.5 * math.ceil(len(self.roles) / 6),
        ]
        return _ROOM_ON_PAGE_ONE - sum(taken)


class LotPages:
    """What is printed of one lot. It does not grow with the number of joints."""

    def __init__(self, lot: LotSummary, renderer: FigureRenderer) -> None:
        self.lot = lot
        self.nonconforming = list(islice(lot.nonconforming(), MAX_JOINTS))
        self.joints_left_out = len(lot) - lot.counts[Disposition.ACCEPT] - len(self.nonconforming)
        readings = lot.readings
        if len(readings) > _MAX_HISTOGRAMS:
            readings = sorted(readings, key=lambda one: math.inf if one.cpk is None else one.cpk)
        self.readings = readings[:_MAX_READINGS]
        # For equal readings, a bar's width would show a scatter that is not there.
        varying = [one for one in readings[:_MAX_HISTOGRAMS] if one.lowest < one.highest]
        self.histograms = [renderer.draw_histogram(reading) for reading in varying]
        self.drawings = [renderer.draw_figure(figure, values) for figure, values in lot.figures()]
        self.drawings += islice(self._joint_drawings(renderer), _MAX_JOINT_FIGURES)

    def sources(self, rule: RuleSummary) -> list[Source]:
        """The source of a rule's limit, and the unconfirmed ones behind its first findings."""
        sources = [rule.limit_source]
        for row in rule.unconfirmed_rows[:_JOINTS_TRIED]:
            sources += [source for source in rule.finding(row).sources if source.basis == "unconfirmed"]
        return list(dict.fromkeys(sources))

    def _joint_drawings(self, renderer: FigureRenderer) -> Iterator[Drawing]:
        joints = chain(self.lot.nonconforming(), self.lot.joints(Disposition.ACCEPT))
        for joint in islice(joints, _JOINTS_TRIED):
            for figure, values in self.lot.figures(joint.row):
                yield renderer.draw_figure(figure, values, f"{joint.id} ({joint.disposition})")


@dataclass
class Section:
    """What is printed under one subject's heading."""

    subject: str
    findings: list[Finding] = field(default_factory=list)
    workings: list[tuple[Finding, list[Working]]] = field(default_factory=list)
    """Each finding with the quantities that it adds to those printed before it."""
    follows: str = ""
    """The subject whose workings these continue."""
    drawings: list[Drawing] = field(default_factory=list)


class FindingPages:
    """What is printed of the findings outside the lots. What the budget leaves out matters least."""

    def __init__(self, result: Result, renderer: FigureRenderer, overview: bool) -> None:
        """With `overview`, `drawings` has the figures that belong to no finding."""
        result = result.apart_from_lots()
        findings = list(islice(result.iter_findings(), MAX_FINDINGS))
        self.findings_left_out = sum(result.counts().values()) - len(findings)
        parts = _sections_by_part(findings)
        self.sections = [section for sections in parts for section in sections]
        self.without_workings: list[str] = []
        self._lines_left = MAX_WORKING_LINES
        for sections in parts:
            self._add_workings(sections, renderer.units)
        self.drawings: list[Drawing] = []
        self.figures_left_out = self._add_drawings(result, parts, renderer, overview)

    def _add_workings(self, sections: Sequence[Section], units: Units) -> None:
        """The sections of one part give a quantity once, and again only when it changes."""
        printed: dict[Hashable, object] = {}
        for section in sections:
            if self._lines_left <= 0:
                self.without_workings.append(section.subject)
                continue
            section.follows = sections[0].subject if printed else ""
            # Row by row, so that a name changes its value as seldom as it can.
            rows = [finding.row_key for finding in section.findings]
            for finding in sorted(section.findings, key=lambda one: rows.index(one.row_key)):
                new = []
                for name, working in finding.workings.items():
                    key = finding.kind, name  # a pipe and its connection each have an `od`
                    numbers = substituted(working, finding, units)
                    line = working.show(units), working.formula, numbers, working.source
                    if printed.get(key) != line:
                        printed[key] = line
                        new.append(working)
                if new:
                    section.workings.append((finding, new))
                # A formula takes a line, and the values of one origin share one.
                self._lines_left -= sum(1 for working in new if working.formula)
                self._lines_left -= len({working.origin for working in new if not working.formula})

    def _add_drawings(
        self, result: Result, parts: Sequence[Sequence[Section]], renderer: FigureRenderer, overview: bool
    ) -> int:
        """Draw the figures that the budget allows. Returns how many are left out."""
        # Each figure that could be drawn, with its values, its subject and the list to which it would go.
        wanted = []
        if overview:
            for subject, (figure, values) in result.overview_figures(MAX_FIGURES + 1):
                wanted.append((figure, values, subject, self.drawings))
        for sections in parts:
            seen = set()  # a part has each figure once, for its worst subject
            for section in sections:
                for figure, values in figures_of(section.findings):
                    if figure not in seen:
                        seen.add(figure)
                        wanted.append((figure, values, section.subject, section.drawings))
        chosen = _within_budget([figure for figure, *_ in wanted])
        for index in chosen:
            figure, values, subject, drawings = wanted[index]
            drawings.append(renderer.draw_figure(figure, values, shortened(subject, 60)))
        return len(wanted) - len(chosen)


def _sections_by_part(findings: Iterable[Finding]) -> list[list[Section]]:
    """For each joint its section, and for each part of a string those of its operations."""
    parts: dict[Hashable, dict[str, Section]] = {}
    for finding in findings:
        sections = parts.setdefault(finding.part_key, {})
        sections.setdefault(finding.subject, Section(finding.subject)).findings.append(finding)
    return [list(sections.values()) for sections in parts.values()]


def _within_budget(figures: Sequence[Figure]) -> list[int]:
    """The indices of those to draw. Every figure has a turn, whatever the budget, before any has a second."""
    counts: Counter[Figure] = Counter()
    turns = []
    for figure in figures:
        counts[figure] += 1
        turns.append(counts[figure])
    by_turn = sorted(range(len(figures)), key=lambda index: turns[index])
    return sorted(by_turn[: max(MAX_FIGURES, len(counts))])
