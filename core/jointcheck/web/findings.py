"""One page of a result's findings. Only those on the page are made, however large the lot."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, reduce

import numpy as np

from jointcheck.cases.result import Result
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.finding import Finding, Status
from jointcheck.engine.outcome import Outcome
from jointcheck.model.columns import ALL, Mask

PAGE_SIZE = 50


@dataclass(frozen=True)
class Page:
    findings: list[Finding]
    number: int
    total: int
    """Of the findings that the filters let through."""

    @property
    def last(self) -> int:
        return math.ceil(self.total / PAGE_SIZE)

    @property
    def start(self) -> int:
        return (self.number - 1) * PAGE_SIZE


def page_of(result: Result, number: int, status: Status | None, rule: str, subject: str) -> Page:
    """In the order of `Result.iter_findings`. `subject` is any part of an id."""
    findings: list[Finding] = []
    start, seen = (number - 1) * PAGE_SIZE, 0
    for part, masks in _runs(result, [status] if status else list(Status), rule, subject.strip().casefold()):
        count = sum(int(np.count_nonzero(mask)) for mask in masks.values())
        wanted = range(max(start - seen, 0), min(start + PAGE_SIZE - seen, count))
        if wanted:
            findings += _picked(part, masks, wanted)
        seen += count
    return Page(findings, number, seen)


def rules_in(result: Result) -> dict[str, str]:
    """The titles of the rules that have findings."""
    outcomes = (outcome for part in result.assessments for outcome in part.outcomes if outcome.severity.any())
    return dict(sorted((outcome.rule.id, outcome.rule.title) for outcome in outcomes))


def address_of(finding: Finding, result: Result) -> str:
    part = finding.assessment
    return f"{result.assessments.index(part)}/{part.outcomes.index(finding.outcome)}/{finding.row}"


def finding_at(result: Result, part: int, outcome: int, row: int) -> Finding:
    """Raises LookupError if there is none."""
    assessment = result.assessments[part]
    if min(part, outcome, row) < 0 or not assessment.reported(assessment.outcomes[outcome])[row]:
        raise LookupError
    return Finding(assessment, assessment.outcomes[outcome], row)


def _runs(
    result: Result, statuses: Sequence[Status], rule: str, subject: str
) -> Iterator[tuple[Assessment, dict[Outcome, Mask]]]:
    @cache
    def named(part: Assessment) -> Mask:
        return np.fromiter((subject in id.casefold() for id in part.rows.ids), bool) if subject else ALL

    for status in statuses:
        for advisory in (False, True):
            for part in result.assessments:
                outcomes = (o for o in part.outcomes if o.advisory == advisory and rule in ("", o.rule.id))
                yield part, {o: (part.reported(o) == np.int8(status.grade)) & named(part) for o in outcomes}


def _picked(part: Assessment, masks: dict[Outcome, Mask], places: range) -> Iterator[Finding]:
    """The findings at these places, counted row by row."""
    ends = np.cumsum(reduce(np.add, masks.values(), np.zeros(len(part.rows), np.int16)))
    for place in places:
        row = int(np.searchsorted(ends, place, side="right"))
        in_row = [outcome for outcome, mask in masks.items() if mask[row]]
        yield Finding(part, in_row[place - ends[row]], row)
