"""One page of a result's findings. Only those on the page are made, however large the lot."""

import math
from dataclasses import dataclass

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Finding, Status

PAGE_SIZE = 50


@dataclass(frozen=True)
class FindingsPage:
    """The findings on page `number` of `last`. Of the `total` that match, `start` are on earlier pages."""

    findings: list[Finding]
    number: int
    last: int
    start: int
    total: int


def page_of(result: Result, number: int, status: Status | None, rule: str, subject: str) -> FindingsPage:
    """A page, counted from 1, of the findings that `Result.search` gives for these filters."""
    start = (number - 1) * PAGE_SIZE
    findings, total = result.search([status] if status else [], rule, subject.strip(), start, PAGE_SIZE)
    return FindingsPage(findings, number, math.ceil(total / PAGE_SIZE), start, total)


def rules_in(result: Result) -> dict[str, str]:
    """The title of each rule that has findings, by its id."""
    return dict(sorted((one.rule, one.title) for one in result.rules))


def address_of(finding: Finding, result: Result) -> str:
    """The end of the URL of a finding's workings."""
    return "/".join(str(number) for number in result.address_of(finding))
