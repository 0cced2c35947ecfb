"""What differs between the findings that a certificate records and those of a new run."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Self

from jointcheck.cases.result import Result
from jointcheck.reports.evidence import Manifest
from jointcheck.reports.record import finding_record
from jointcheck.signoff.changes import Change, paired
from jointcheck.signoff.finding_changes import Pair, pairs_of
from jointcheck.signoff.records import STATUS_OF, Finding, Results

SEVERITY = {"pass": 0, "waived": 1, "warn": 1, "incomplete": 2, "fail": 3}
"""Statuses and verdicts, from the best to the worst."""


@dataclass(frozen=True)
class Comparison:
    """A certificate's findings beside those that its case gives here."""

    pairs: list[Pair]
    decisive: list[Change]
    """Of the verdict, a status or a number. Findings that are now worse come first."""
    added: list[Change]
    """New findings that pass or only advise."""
    bases: list[Change]

    @classmethod
    def between(cls, manifest: Manifest, recorded: Results, fresh: Results, result: Result) -> Self:
        """Compare a record with a result, of which `fresh` is the record."""
        pairs = pairs_of(recorded.findings, _counterparts(recorded, result))
        claims = dict.fromkeys((manifest.verdict, recorded.verdict))
        decisive = [Change("verdict", claim, result.verdict) for claim in claims if claim != result.verdict]
        added: list[Change] = []
        for pair in sorted(pairs, key=lambda pair: severity(pair.old) - severity(pair.new)):
            (added if _is_harmless(pair.old, pair.new) else decisive).extend(pair.outcome())
        decisive += _status_changes(recorded, fresh, result)
        if recorded.statuses:
            added += _added_rules(recorded, fresh)
        return cls(pairs, decisive, added, [change for pair in pairs for change in pair.basis()])


def severity(finding: Finding | None) -> int:
    """How much a finding weighs on the verdict. Advice, or no finding, weighs nothing."""
    if finding is None or finding.advisory:
        return 0
    return SEVERITY.get(finding.status, 0)


def _counterparts(recorded: Results, result: Result) -> Iterator[Finding]:
    """All the new findings or, where the record is abridged, those that it holds in full."""
    wanted = Counter((one.subject, one.rule) for one in recorded.findings)
    for finding in result.iter_findings():
        if recorded.statuses:
            if not wanted:
                return
            if (key := (finding.subject, finding.rule)) not in wanted:
                continue
            wanted[key] -= 1
            if not wanted[key]:
                del wanted[key]
        yield Finding.model_validate(finding_record(finding))


def _is_harmless(old: Finding | None, new: Finding | None) -> bool:
    return old is None and new is not None and (new.advisory or new.status == "pass")


def _status_changes(recorded: Results, fresh: Results, result: Result) -> Iterator[Change]:
    """For an abridged record, every row's status."""
    if not recorded.statuses:
        return
    keyed = [[(one.rule, one) for one in side.statuses] for side in (recorded, fresh)]
    for rule, old, new in paired(*keyed):
        if old and new and len(old.rows) == len(new.rows):
            ids = result.assessments[new.part].rows.ids
            for row, (before, after) in enumerate(zip(old.rows, new.rows, strict=True)):
                if before != after:
                    yield Change(f"{ids[row]} {rule}", STATUS_OF.get(before), STATUS_OF.get(after))
        elif old or (new and {"F", "I"} & set(new.rows)):
            yield Change(rule, *(_tally(one.rows) if one else None for one in (old, new)))


def _added_rules(recorded: Results, fresh: Results) -> Iterator[Change]:
    """For an abridged record, the new rules that stop no row."""
    known = recorded.rules()
    for one in fresh.statuses:
        if one.rule not in known and {"F", "I"}.isdisjoint(one.rows):
            yield Change(one.rule, None, _tally(one.rows))


def _tally(letters: Iterable[str]) -> str:
    counts = Counter(letters)
    return ", ".join(f"{counts[letter]:,} {status}" for letter, status in STATUS_OF.items() if counts[letter])
