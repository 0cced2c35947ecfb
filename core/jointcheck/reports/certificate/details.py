"""The pages after the first: each subject's findings, workings and figures, within a fixed budget."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, NamedTuple

from jointcheck.cases.result import Result
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.derivation import Origin
from jointcheck.engine.finding import Finding
from jointcheck.engine.workings import Working
from jointcheck.model.declarations import Figure
from jointcheck.model.sources import Source
from jointcheck.reports.certificate.figures import Drawing, FigureRenderer
from jointcheck.reports.text import shortened
from jointcheck.units import Units

# Laying out a page costs time by the line, and nobody reads a thousand of them.
MAX_FINDINGS = 200
MAX_WORKING_LINES = 400
MAX_FIGURES = 8
"""Or one of each figure, if that is more."""


@dataclass(frozen=True)
class Step:
    """One quantity of the workings, as printed."""

    name: str
    value: str
    formula: str
    numbers: str
    """The formula with the numbers put in."""
    source: Source | None


@dataclass
class Workings:
    """What one finding adds to the quantities that were printed before it."""

    title: str
    values: dict[Origin, list[Step]] = field(default_factory=dict)
    formulas: list[Step] = field(default_factory=list)


@dataclass
class Subject:
    id: str
    findings: list[Finding] = field(default_factory=list)
    workings: list[Workings] = field(default_factory=list)
    follows: str = ""
    """The subject whose workings these continue."""
    drawings: list[Drawing] = field(default_factory=list)


class _Wanted(NamedTuple):
    figure: Figure
    values: Sequence[Any]
    of: str
    place: list[Drawing]
    """Where it goes if it is drawn."""


class Details:
    """Subjects come worst first, so that what the budget leaves out is what matters least."""

    def __init__(self, result: Result, units: Units, renderer: FigureRenderer, overviews: bool) -> None:
        self.result, self._units, self._renderer = result, units, renderer
        self._lines_left = MAX_WORKING_LINES
        findings = list(islice(result.iter_findings(), MAX_FINDINGS))
        self.findings_left_out = sum(result.counts().values()) - len(findings)
        self.without_workings: list[str] = []
        families = _families(findings)
        self.subjects = [subject for family in families for subject in family]
        for family in families:
            self._work_through(family)
        self.drawings: list[Drawing] = []
        wanted = [*(_overviews(result.assessments, self.drawings) if overviews else ())]
        wanted += (one for family in families for one in _illustrations(family))
        self.figures_left_out = len(wanted) - self._draw(wanted)

    def _draw(self, wanted: Sequence[_Wanted]) -> int:
        """Every figure has a turn, whatever the budget, before any has a second. Gives how many are drawn."""
        turns: Counter[Figure] = Counter()
        ranked = []
        for index, one in enumerate(wanted):
            turns[one.figure] += 1
            ranked.append((turns[one.figure], index))
        chosen = sorted(index for _, index in sorted(ranked)[: max(MAX_FIGURES, len(turns))])
        for figure, values, of, place in (wanted[index] for index in chosen):
            title = f"{figure.title}: {shortened(of, 60)}" if of else figure.title
            place.append(self._renderer.draw(title, figure.caption, figure.calculation.function, *values))
        return len(chosen)

    def _work_through(self, family: Sequence[Subject]) -> None:
        printed: dict[tuple[str, str], Step] = {}
        for subject in family:
            if self._lines_left <= 0:
                self.without_workings.append(subject.id)
                continue
            subject.follows = family[0].id if printed else ""
            # Row by row, so that a name changes its value as seldom as it can.
            rows = list(dict.fromkeys(map(_place, subject.findings)))
            for finding in sorted(subject.findings, key=lambda one: rows.index(_place(one))):
                workings = self._workings(finding, printed)
                if workings.values or workings.formulas:
                    subject.workings.append(workings)
                    self._lines_left -= len(workings.values) + len(workings.formulas)

    def _workings(self, finding: Finding, printed: dict[tuple[str, str], Step]) -> Workings:
        made = Workings(finding.title)
        for name, working in finding.workings.items():
            step = self._step(working, finding.workings)
            key = finding.assessment.rows.kind, name  # a pipe and its connection each have an `od`
            if printed.get(key) != step:
                printed[key] = step
                (made.formulas if step.formula else made.values.setdefault(working.origin, [])).append(step)
        return made

    def _step(self, working: Working, known: dict[str, Working]) -> Step:
        value, numbers = working.show(self._units), working.substituted(known, self._units)
        numbers = "" if numbers in (value, working.formula) else numbers
        return Step(working.term.name, value, working.formula, numbers, working.source)


def _overviews(parts: Iterable[Assessment], place: list[Drawing]) -> Iterator[_Wanted]:
    """Figures of the well, of many rows together, and of rows that are there only to be drawn."""
    for part in sorted(parts, key=lambda part: not _is_well(part)):
        if _is_well(part):
            yield from (_Wanted(*one, "", place) for one in part.drawings(0))
        elif part.rows.supporting and not any(outcome.severity.any() for outcome in part.outcomes):
            for row in range(min(len(part.rows), MAX_FIGURES + 1)):
                yield from (_Wanted(*one, part.rows.ids[row], place) for one in part.drawings(row))
        yield from (_Wanted(*one, "", place) for one in part.drawings())


def _illustrations(family: Sequence[Subject]) -> Iterable[_Wanted]:
    """A family has each figure once, for its worst subject."""
    wanted: dict[Figure, _Wanted] = {}
    for subject in family:
        for part, row in _rows_to_draw(subject).items():
            for figure, values in () if _is_well(part) else part.drawings(row):
                wanted.setdefault(figure, _Wanted(figure, values, subject.id, subject.drawings))
    return wanted.values()


def _is_well(part: Assessment) -> bool:
    return part.rows.kind == "well"


def _families(findings: Iterable[Finding]) -> list[list[Subject]]:
    """Subjects that differ only in their last part, as a component's operations do, share their workings."""
    families: dict[object, dict[str, Subject]] = {}
    for finding in findings:
        family = families.setdefault(finding.part_key, {})
        family.setdefault(finding.subject, Subject(finding.subject)).findings.append(finding)
    return [list(family.values()) for family in families.values()]


def _place(finding: Finding) -> tuple[Assessment, int]:
    return finding.assessment, finding.row


def _rows_to_draw(subject: Subject) -> dict[Assessment, int]:
    """In each set of rows, the one of the subject's worst finding."""
    return dict(map(_place, reversed(subject.findings)))
