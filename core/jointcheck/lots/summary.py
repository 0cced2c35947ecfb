"""A judged lot as reports need it: counts at once, and single joints on request."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property, reduce
from itertools import chain

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.derivation import Derived
from jointcheck.engine.finding import Finding, RuleSummary, Status, rule_summaries
from jointcheck.engine.outcome import Severities, Severity
from jointcheck.lots.gauges import Gauge
from jointcheck.lots.inspection import DETAILS
from jointcheck.lots.lot import ColumnUse, LotOrigin, PassedOver
from jointcheck.lots.statistics import Reading, readings_of
from jointcheck.model.columns import Labels, Mask, entry
from jointcheck.names import first_of
from jointcheck.units import Units

_DETAILS_LISTED = 12


class Disposition(StrEnum):
    """What is to be done with a joint, from the worst to the best."""

    REJECT = "reject"
    REINSPECT = "re-inspect"
    ACCEPT = "accept"

    @property
    def status(self) -> Status:
        """The status whose colour it takes in reports."""
        return {self.REJECT: Status.FAIL, self.REINSPECT: Status.INCOMPLETE, self.ACCEPT: Status.PASS}[self]


_DISPOSITIONS = {
    Severity.FAIL: Disposition.REJECT,
    Severity.INCOMPLETE: Disposition.REINSPECT,
    Severity.NONE: Disposition.REINSPECT,
    Severity.WARN: Disposition.ACCEPT,
    Severity.WAIVED: Disposition.ACCEPT,
    Severity.PASS: Disposition.ACCEPT,
}


@dataclass(frozen=True)
class JudgedJoint:
    lot: "LotSummary"
    row: int
    disposition: Disposition

    @property
    def id(self) -> str:
        return self.lot.assessment.rows.ids[self.row]

    @property
    def place(self) -> str:
        return self.lot.origin.place(self.row)

    @cached_property
    def findings(self) -> list[Finding]:
        """Worst first, and verdicts before advice."""
        part, row = self.lot.assessment, self.row
        outcomes = (outcome for outcome in part.outcomes if outcome.severity[row])
        ranked = sorted(outcomes, key=lambda outcome: (outcome.advisory, -outcome.severity[row]))
        return [Finding(part, outcome, row) for outcome in ranked]

    @cached_property
    def concerns(self) -> list[Finding]:
        """The findings that are not a plain pass."""
        if self.lot.is_clean[self.row]:
            return []
        return [finding for finding in self.findings if finding.status is not Status.PASS]

    @property
    def details(self) -> dict[str, str]:
        columns = self.lot.assessment.rows.columns
        given = {name: entry(columns[name], self.row) for name in DETAILS if name in columns}
        return {_label(name): text for name, text in given.items() if isinstance(text, str)}

    def reasons(self, units: Units = Units.SI) -> list[str]:
        """A cause that stops several rules, such as a blank cell, is told once."""
        told: list[str] = []
        for finding in self.concerns:
            statements = finding.statements(units)
            fresh = [one for one in statements if not any(one in earlier for earlier in told)]
            # Of a value that meets its limit, only the last statements are a reason.
            if fresh and (fresh[-1] == statements[-1] or not finding.meets_limit):
                told.append(" ".join(["Advice:"] * finding.advisory + fresh))
        return told

    def remedies(self, units: Units = Units.SI) -> list[str]:
        advice = (finding.advise(units) for finding in self.concerns if not finding.advisory)
        found = dict.fromkeys(filter(None, advice))
        return [one for one in found if not any(o != one and o.startswith(one) for o in found)]


@dataclass(frozen=True, eq=False)
class LotSummary:
    assessment: Assessment
    origin: LotOrigin

    def __len__(self) -> int:
        return len(self.assessment.rows)

    @property
    def title(self) -> str:
        lot = self.origin.lot
        return f"{lot.file}, {lot.sheet}" if lot.sheet else lot.file

    @property
    def kind(self) -> str:
        return self.assessment.rows.kind

    @property
    def columns(self) -> Sequence[ColumnUse]:
        return self.origin.columns

    @property
    def passed_over(self) -> Sequence[PassedOver]:
        return self.origin.passed_over

    @property
    def gauges(self) -> Sequence[Gauge]:
        return self.origin.lot.gauges

    @property
    def filled(self) -> dict[str, str]:
        """The fields that were set for every joint, as they were typed."""
        return {name: str(value) for name, value in self.origin.lot.set.items() if name not in DETAILS}

    @cached_property
    def details(self) -> dict[str, str]:
        columns = self.assessment.rows.columns
        return {
            _label(name): first_of(column.names[:_DETAILS_LISTED], len(column.names))
            for name in DETAILS
            if isinstance(column := columns.get(name), Labels)
        }

    @cached_property
    def counts(self) -> dict[Disposition, int]:
        return {one: int(np.count_nonzero(self.having(one))) for one in Disposition}

    @cached_property
    def rule_counts(self) -> list[RuleSummary]:
        return rule_summaries(self.assessment)

    @cached_property
    def readings(self) -> list[Reading]:
        return readings_of(self.assessment, self.origin.fields)

    @cached_property
    def ratings(self) -> list[Derived]:
        """What the kind wants shown beside each joint's disposition, such as its class."""
        frame = self.assessment.frame
        names = getattr(frame.scope.rulebook.registry.kinds[self.kind], "ratings", ())
        return [derived for derived in map(frame.derive, names) if derived.known.any()]

    def joints(self, *dispositions: Disposition) -> Iterator[JudgedJoint]:
        """In the order of the sheet, made one at a time."""
        return map(self.joint, map(int, np.flatnonzero(self.having(*dispositions or Disposition))))

    def joint(self, row: int) -> JudgedJoint:
        return JudgedJoint(self, row, _DISPOSITIONS[Severity(self._worst.item(row))])

    def nonconforming(self) -> Iterator[JudgedJoint]:
        return chain(self.joints(Disposition.REJECT), self.joints(Disposition.REINSPECT))

    @cached_property
    def is_clean(self) -> Mask:
        """The joints that pass every rule, advice included."""
        worst = reduce(np.maximum, (outcome.severity for outcome in self.assessment.outcomes))
        return np.asarray(worst == Severity.PASS)

    @cached_property
    def _worst(self) -> Severities:
        return self.assessment.worst()

    def having(self, *dispositions: Disposition) -> Mask:
        severity = (
            np.int8(grade) for grade, disposition in _DISPOSITIONS.items() if disposition in dispositions
        )
        return np.asarray(reduce(np.logical_or, (self._worst == grade for grade in severity)))


def _label(name: str) -> str:
    return DETAILS[name].title.capitalize()
