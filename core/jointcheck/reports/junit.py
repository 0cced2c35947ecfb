"""A result as JUnit XML: a suite for the case, and a test for each finding."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Status
from jointcheck.errors import Problem
from jointcheck.reports.text import with_remedy
from jointcheck.units import Units

MOST_LISTED = 1000
"""Findings of one status. The rest are counted, in one test for each rule."""

_TAGS = {Status.FAIL: "failure", Status.INCOMPLETE: "error", Status.WAIVED: "skipped"}
_COUNTS = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
_NOT_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def render_junit(result: Result, units: Units) -> bytes:
    """The report of one case."""
    suite = Element("testsuite", name=result.case.title)
    properties = SubElement(suite, "properties")
    for name, value in _properties(result, units):
        SubElement(properties, "property", name=name, value=value)
    unlisted: Counter[tuple[Status, bool, str]] = Counter()
    for summary in result.rules:
        for status, count in summary.counts.items():
            unlisted[status, summary.advisory, summary.rule] += count
    for status in Status:
        for one in islice(result.iter_findings(status), MOST_LISTED):
            unlisted[status, one.advisory, one.rule] -= 1
            suite.append(_test(one.subject, one.rule, status, one.advisory, with_remedy(one, units)))
    for (status, advisory, rule), count in unlisted.items():
        if count > 0:
            text = f"{count:,} more findings have the status {status}. --json and --xlsx list them all."
            suite.append(_test(f"more that {status}", rule, status, advisory, text))
    return _document([suite])


def joined_junit(cases: Mapping[str, bytes | Sequence[Problem]]) -> bytes:
    """A suite for each case by its name: its own report, or an error if it could not be judged."""
    suites = []
    for name, report in cases.items():
        if isinstance(report, bytes):
            suite = ElementTree.fromstring(report)[0]
        else:
            suite = Element("testsuite")
            suite.append(_test("case", "core.input", Status.INCOMPLETE, False, "\n".join(map(str, report))))
        suite.set("name", name)
        for test in suite.iter("testcase"):  # some servers merge tests of the same name across suites
            test.set("classname", f"{name}: {test.get('classname')}")
        suites.append(suite)
    return _document(suites)


def _properties(result: Result, units: Units) -> Iterator[tuple[str, str]]:
    yield "verdict", result.headline
    yield "as_of", result.as_of.isoformat()
    for departure in result.case.rulebook.departures:
        yield "departure", f"{departure.describe(units)} {departure.reason}".strip()
    for use in result.exclusions:
        yield "excluded", f"{use.exclusion.rule} for {use.exclusion.subject}: {use.exclusion.reason}"
    yield from (("not_covered", gap.mode) for gap in result.not_covered)
    yield from (("notice", notice) for notice in result.notices)


def _test(subject: str, rule: str, status: Status, advisory: bool, text: str) -> Element:
    """Advice never fails a build, as it never changes the verdict."""
    test = Element("testcase", classname=subject, name=rule)
    if status in _TAGS and not advisory:
        SubElement(test, _TAGS[status], message=text.partition("\n")[0]).text = text
    else:
        SubElement(test, "system-out").text = f"{status}: {text}"
    return test


def _document(suites: Sequence[Element]) -> bytes:
    root = Element("testsuites", name="jointcheck")
    root.extend(suites)
    for group in (root, *root):
        group.attrib |= {name: str(sum(1 for _ in group.iter(tag))) for name, tag in _COUNTS.items()}
    ElementTree.indent(root)
    text = _NOT_XML.sub("\ufffd", ElementTree.tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="utf-8"?>\n{text}\n'.encode()
