"""One page of a result's findings. Only those on the page are made, however large the lot."""

import math
from dataclasses import dataclass

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Finding, Status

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
    start = (number - 1) * PAGE_SIZE
    findings, total = result.search([status] if status else [], rule, subject.strip(), start, PAGE_SIZE)
    return Page(findings, number, total)


def rules_in(result: Result) -> dict[str, str]:
    """The titles of the rules that have findings."""
    return dict(sorted((one.rule, one.title) for one in result.rules))


def address_of(finding: Finding, result: Result) -> str:
    return "/".join(map(str, result.address_of(finding)))


def finding_at(result: Result, part: int, outcome: int, row: int) -> Finding:
    return result.finding_at(part, outcome, row)
