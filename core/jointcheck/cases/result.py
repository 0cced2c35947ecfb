"""The result of checking a case."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Literal

import numpy as np

from jointcheck.cases import account
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.finding import Finding, Status, tally
from jointcheck.engine.outcome import Severity
from jointcheck.model.columns import stretch
from jointcheck.model.sources import BASES
from jointcheck.packs.pack import Pack

if TYPE_CHECKING:
    from jointcheck.cases.case import Case

Verdict = Literal["pass", "fail", "incomplete"]
EXIT_STATUS: dict[Verdict, int] = {"pass": 0, "fail": 1, "incomplete": 3}
_SUBJECTS_LISTED = 100


@dataclass(frozen=True)
class NotAssessed:
    """A rule that did not apply to some subjects, and the inputs of which any would switch it on."""

    rule: str
    title: str
    needs: tuple[str, ...]
    count: int
    subjects: tuple[str, ...]
    """The first hundred."""


def alike(gaps: Sequence[NotAssessed]) -> list[list[NotAssessed]]:
    """In groups that lack the same input for the same subjects, so that a report gives each one line."""
    groups: dict[object, list[NotAssessed]] = {}
    for gap in gaps:
        groups.setdefault((gap.needs, gap.count, gap.subjects), []).append(gap)
    return list(groups.values())


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    case: "Case"
    assessments: Sequence[Assessment]
    as_of: date
    strict_sources: bool
    notices: list[str]

    def __repr__(self) -> str:
        return f"<Result {self.case.title!r}: {self.verdict}>"

    @cached_property
    def verdict(self) -> Verdict:
        worst = max((int(part.worst().max(initial=0)) for part in self.assessments), default=Severity.NONE)
        return (
            "fail"
            if worst == Severity.FAIL
            else "incomplete"
            if worst in (Severity.NONE, Severity.INCOMPLETE)
            else "pass"
        )

    @property
    def headline(self) -> str:
        """The verdict as a report states it."""
        waived = self.verdict == "pass" and self.counts(advisory=False)[Status.WAIVED]
        return "pass with waivers" if waived else self.verdict

    @property
    def exit_status(self) -> int:
        return EXIT_STATUS[self.verdict]

    @cached_property
    def findings(self) -> list[Finding]:
        """All of them, worst first. For a large lot, prefer `iter_findings` and `counts`."""
        return list(self.iter_findings())

    def iter_findings(self, *statuses: Status) -> Iterator[Finding]:
        """Worst first, made one at a time. Within a status, verdicts come before advice."""
        for status in statuses or Status:
            for advisory in (False, True):
                for part in self.assessments:
                    yield from _findings(part, status, advisory)

    def finding(self, subject: str, rule: str) -> Finding:
        for part in self.assessments:
            for outcome in (outcome for outcome in part.outcomes if outcome.rule.id == rule):
                for row in np.flatnonzero(part.reported(outcome)).tolist():
                    if part.rows.ids[row] == subject:
                        return Finding(part, outcome, row)
        raise KeyError(f"There is no finding of {rule!r} for {subject!r}.")

    def counts(self, advisory: bool | None = None) -> dict[Status, int]:
        """How many findings have each status: of all rules, or only of those that advise or that decide."""
        tallies = [
            tally(part.reported(outcome))
            for part in self.assessments
            for outcome in part.outcomes
            if advisory in (None, outcome.advisory)
        ]
        return {status: sum(counts[status] for counts in tallies) for status in Status}

    @cached_property
    def unconfirmed(self) -> int:
        """How many findings rest on an unconfirmed figure."""
        return sum(
            int(np.count_nonzero(part.reported(outcome) * (outcome.weakness == BASES.index("unconfirmed"))))
            for part in self.assessments
            for outcome in part.outcomes
            if outcome.inputs
        )

    @cached_property
    def not_assessed(self) -> list[NotAssessed]:
        found: dict[str, NotAssessed] = {}
        for part in self.assessments:
            for outcome in (outcome for outcome in part.outcomes if outcome.idle.any()):
                rule, (count, subjects) = (
                    outcome.rule,
                    self._idle_subjects(part, outcome.rule.id, outcome.idle),
                )
                if earlier := found.get(rule.id):
                    fresh = [subject for subject in subjects if subject not in earlier.subjects]
                    count, subjects = (
                        earlier.count + count - len(subjects) + len(fresh),
                        [*earlier.subjects, *fresh],
                    )
                if count:
                    found[rule.id] = NotAssessed(
                        rule.id, rule.title, rule.judges, count, tuple(subjects[:_SUBJECTS_LISTED])
                    )
        return list(found.values())

    @cached_property
    def not_covered(self) -> list[account.NotCovered]:
        """The ways in which the case's subjects can fail, and that no model here checks."""
        return account.modes_not_covered(self.assessments)

    @cached_property
    def assumptions(self) -> list[account.Assumption]:
        """The defaults on which the deciding findings rest."""
        return account.defaults_assumed(self.assessments)

    @cached_property
    def recorded(self) -> list[account.Recorded]:
        """The fields that are given and recorded, but not judged."""
        return account.fields_recorded(self.assessments)

    @cached_property
    def packs(self) -> list[Pack]:
        """Those that were chosen, and the defaults on which a finding rests."""
        outcomes = (
            outcome for part in self.assessments for outcome in part.outcomes if outcome.severity.any()
        )
        used = {name for outcome in outcomes for name in outcome.packs_behind}
        packs = self.case.rulebook.packs
        return [
            pack for pack in packs if pack.name in used or not (pack.installed and pack.installed.default_for)
        ]

    def _idle_subjects(self, part: Assessment, rule: str, idle: np.ndarray) -> tuple[int, list[str]]:
        ids = part.rows.ids
        rows = range(len(ids)) if len(idle) == 1 else np.flatnonzero(idle)
        if not part.rows.shared_ids:
            return len(rows), [ids[int(row)] for row in rows[:_SUBJECTS_LISTED]]
        judged = {
            other.rows.ids[row]
            for other in self.assessments
            for outcome in other.outcomes
            if other.rows.shared_ids and outcome.rule.id == rule
            for row in np.flatnonzero(outcome.severity).tolist()
        }
        subjects = [id for id in dict.fromkeys(ids[int(row)] for row in rows) if id not in judged]
        return len(subjects), subjects


def _findings(part: Assessment, status: Status, advisory: bool) -> Iterator[Finding]:
    """In the order of the rows, and for each row in that of the rules."""
    outcomes = [outcome for outcome in part.outcomes if outcome.advisory == advisory]
    rows = [np.flatnonzero(part.reported(outcome) == np.int8(status.grade)) for outcome in outcomes]
    if outcomes:
        which = np.concatenate([stretch(index, len(found)) for index, found in enumerate(rows)])
        joined = np.concatenate(rows)
        for place in np.argsort(joined, kind="stable"):
            yield Finding(part, outcomes[which[place]], int(joined[place]))
