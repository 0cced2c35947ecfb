"""Where a certificate's record of findings contradicts itself or its inputs.

A later release may judge a case differently, so its findings cannot prove an older record true. These checks
need no such agreement: no release writes a record that fails them.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from jointcheck.cases.case import Case
from jointcheck.engine.workings import reported
from jointcheck.lots.lot import LotOrigin
from jointcheck.model.columns import entry, form_of
from jointcheck.model.rows import Rows
from jointcheck.reports.evidence import Manifest
from jointcheck.signoff.finding_changes import Pair, agree, shown
from jointcheck.signoff.records import STATUS_OF, Finding, Results, Working
from jointcheck.units import reported_unit


def contradictions_within(recorded: Results, manifest: Manifest) -> Iterator[str]:
    """Where the manifest, the verdict, the counts and the findings do not tell one story."""
    claims = {
        "verdict": (manifest.verdict, recorded.verdict),
        "day": (manifest.as_of.isoformat(), recorded.as_of),
        "choice of strict sources": (manifest.strict_sources, recorded.strict_sources),
    }
    for what, (claimed, found) in claims.items():
        if claimed != found:
            yield f"The manifest gives the {what} as {claimed}, and the record of findings as {found}."
    verdict = _verdict_of(recorded.findings)
    if verdict != recorded.verdict:
        yield f"The recorded verdict is {recorded.verdict}, but the recorded findings give {verdict}."
    if +Counter(recorded.counts) != _counts_of(recorded):
        yield "The recorded findings do not add up to the recorded counts."


def passes_beyond_limits(pairs: Sequence[Pair]) -> Iterator[str]:
    """Recorded passes that break their own limits. One that passes today too is within an allowance."""
    for pair in pairs:
        if not pair.old or pair.old.status != "pass" or (pair.new and pair.new.status == "pass"):
            continue
        if _is_beyond_limits(pair.old):
            yield f"{pair.place} is recorded as a pass, but its recorded value is beyond its recorded limit."


def misquoted_inputs(recorded: Results, fresh: Results, case: Case) -> Iterator[str]:
    """Where the workings quote a number that the case or its sheet does not give for that subject."""
    quoted: dict[str, list[tuple[str, Working]]] = defaultdict(list)
    for finding in recorded.findings:
        quoted[finding.subject] += finding.workings.items()
    places: dict[str, list[tuple[Rows, int]]] = defaultdict(list)
    for rows in case.rows:
        for row, subject in enumerate(rows.ids):
            if subject in quoted:
                places[subject].append((rows, row))
    sheets_read_alike = recorded.lots == fresh.lots
    for subject, found in places.items():
        if len(found) > 1:  # the rows of a tolerance study, or two lots that number their joints alike
            continue
        rows, row = found[0]
        if isinstance(rows.origin, LotOrigin) and not sheets_read_alike:
            continue
        given = _numbers_given(case, rows, row)
        for name, then in quoted[subject]:
            now = given.get(name)
            if now and now.unit == then.unit and not agree(then.value, now.value):
                yield (
                    f"The findings of {subject} rest on {name} {shown(then)}, but its input gives "
                    f"{shown(now)}. The file was changed, or this release reads the input differently."
                )


def _numbers_given(case: Case, rows: Rows, row: int) -> dict[str, Working]:
    terms = case.rulebook.terms(rows.kind)
    given = {}
    for name, values in rows.columns.items():
        if name not in terms or form_of(values) != "number" or not terms[name].settable:
            continue
        value = reported(entry(values, row), terms[name].unit)
        if value is not None:
            given[name] = Working(value=value, unit=reported_unit(terms[name].unit))
    return given


def _verdict_of(findings: Sequence[Finding]) -> str:
    """An abridged record holds the worst findings, so it gives the verdict too."""
    statuses = {finding.status for finding in findings if not finding.advisory}
    if "fail" in statuses:
        return "fail"
    if "incomplete" in statuses:
        return "incomplete"
    return "pass"


def _counts_of(recorded: Results) -> Counter[str]:
    if not recorded.statuses:
        return Counter(finding.status for finding in recorded.findings)
    letters = Counter("".join(one.rows for one in recorded.statuses))
    return Counter({status: letters[letter] for letter, status in STATUS_OF.items()})


def _is_beyond_limits(finding: Finding) -> bool:
    value, least, most = finding.value, finding.min, finding.max
    if value is None:
        return False
    if least is not None and value < least:
        return not agree(value, least)
    return most is not None and value > most and not agree(value, most)
