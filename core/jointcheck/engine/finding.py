"""One rule's answer for one subject, and the quantities behind it."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.derivation import (
    Derived,
    Origin,
    absences,
    faults_behind,
    known_sentences,
    lineage,
    phrase,
)
from jointcheck.engine.judging import PRINTED_DIGITS, as_tabulated
from jointcheck.engine.outcome import Outcome, Severities, Severity
from jointcheck.engine.studies import Spread, Study
from jointcheck.model.columns import entry
from jointcheck.model.declarations import PLACEHOLDER, Term
from jointcheck.model.sources import BASES, Source, weakest
from jointcheck.packs.limits import Side
from jointcheck.units import Units, reported_unit


def reported(value: float, unit: str) -> float | None:
    """An SI value as results hold it. One that is missing or unbounded is None."""
    return float(f"{Units.SI.convert(value, unit):.15g}") if math.isfinite(value) else None


@dataclass(frozen=True)
class Working:
    term: Term
    in_si: float | str
    """In SI."""
    origin: Origin
    formula: str
    source: Source | None

    @property
    def value(self) -> float | str | None:
        return self.in_si if isinstance(self.in_si, str) else reported(self.in_si, self.term.unit)

    @property
    def unit(self) -> str:
        return reported_unit(self.term.unit)

    def show(self, units: Units = Units.SI) -> str:
        return self.term.show(self.in_si, units)

    def substituted(self, workings: Mapping[str, "Working"], units: Units = Units.SI) -> str:
        """The formula with the numbers put in."""

        def number(name: re.Match[str]) -> str:
            if name[1] not in workings:
                return name[0]
            shown = workings[name[1]].show(units)
            return f"({shown}){name[2]}" if name[2] or shown.startswith("-") else shown

        return re.sub(r"\b([A-Za-z_][A-Za-z0-9_]*)([²³⁴^]|\s*\*\*|)", number, self.formula)


def workings_of(results: Iterable[Derived], row: int) -> dict[str, Working]:
    return {
        derived.term.name: Working(
            derived.term,
            entry(derived.values, row),
            attempt.origin,
            attempt.formula,
            weakest(attempt.sources_at(row)),
        )
        for derived, attempt in lineage(results, row)
        if derived.term.form != "object" and derived.term.name.isidentifier()
    }


class Status(StrEnum):
    """From the worst to the best."""

    FAIL = "fail"
    INCOMPLETE = "incomplete"
    WARN = "warn"
    WAIVED = "waived"
    PASS = "pass"

    @property
    def grade(self) -> Severity:
        return Severity[self.name]


def tally(severity: Severities) -> dict[Status, int]:
    """How many have each status. The counting stops when all are accounted for, as a lot can be long."""
    counts, left = dict.fromkeys(Status, 0), int(np.count_nonzero(severity))
    for status in (Status.PASS, Status.FAIL, Status.INCOMPLETE, Status.WARN, Status.WAIVED):
        if left:
            counts[status] = int(np.count_nonzero(severity == np.int8(status.grade)))
            left -= counts[status]
    return counts


@dataclass(frozen=True, repr=False)
class Finding:
    """`value`, `min` and `max` are in `unit`, and None where there is none."""

    assessment: Assessment
    outcome: Outcome
    row: int

    def __repr__(self) -> str:
        return f"<Finding {self.subject} {self.rule}: {self.status}>"

    @property
    def rule(self) -> str:
        return self.outcome.rule.id

    @property
    def title(self) -> str:
        return self.outcome.rule.title

    @property
    def subject(self) -> str:
        return self.assessment.rows.ids[self.row]

    @property
    def status(self) -> Status:
        return Status[Severity(self.outcome.severity[self.row]).name]

    @property
    def advisory(self) -> bool:
        """Advice never changes the verdict."""
        return self.outcome.advisory

    @property
    def unit(self) -> str:
        return reported_unit(self.outcome.unit)

    @property
    def value(self) -> float | None:
        return reported(self._held("value"), self.outcome.unit)

    @property
    def min(self) -> float | None:
        return reported(self._held("min"), self.outcome.unit)

    @property
    def max(self) -> float | None:
        return reported(self._held("max"), self.outcome.unit)

    @property
    def utilisation(self) -> float | None:
        return reported(self._held("utilisation"), "")

    @property
    def source(self) -> Source:
        """The limit's pack and reference, with the weakest basis of any figure behind the finding."""
        return replace(self.outcome.sources[-1], basis=BASES[entry(self.outcome.weakness, self.row)])

    @property
    def sources(self) -> list[Source]:
        """Of every figure behind the finding."""
        steps = lineage(self.outcome.inputs, self.row)
        behind = [source for _, attempt in steps for source in attempt.sources_at(self.row)]
        return list(dict.fromkeys([*self.outcome.sources, *behind]))

    @cached_property
    def workings(self) -> dict[str, Working]:
        """Each quantity behind the finding, after those from which it is computed."""
        rule = self.outcome.rule
        shown = map(self.outcome.frame.derive, (*rule.shows, *PLACEHOLDER.findall(self._note)))
        workings = workings_of([*self.outcome.inputs, *shown], self.row)
        if self._allowance:
            workings.setdefault(self._allowance.term.name, self._allowance)
        return workings

    @cached_property
    def study(self) -> Study | None:
        """For a joint with tolerances. The finding itself is then the worst case."""
        origin = self.assessment.rows.origin
        return origin.study(self.outcome) if isinstance(origin, Spread) and self.outcome.inputs else None

    @property
    def message(self) -> str:
        return self.describe()

    @property
    def remedy(self) -> str | None:
        return self.advise()

    def show_value(self, units: Units = Units.SI) -> str:
        value = self._held("value")
        return "" if math.isnan(value) else units.show(value, self.outcome.unit, self._digits(units))

    def show_limit(self, units: Units = Units.SI) -> str:
        """Such as "≤ 220.3 kN" or "779.9 to 935.9 N·m"."""
        low, high, unit, digits = self._held("min"), self._held("max"), self.outcome.unit, self._digits(units)
        if math.isfinite(low) and math.isfinite(high):
            return f"{units.number(low, unit, digits)} to {units.show(high, unit, digits)}"
        if math.isfinite(low) or math.isfinite(high):
            return (
                f"≥ {units.show(low, unit, digits)}"
                if math.isfinite(low)
                else f"≤ {units.show(high, unit, digits)}"
            )
        return "" if math.isnan(low) and math.isnan(high) else "unbounded"

    def describe(self, units: Units = Units.SI) -> str:
        """The message, in either system of units."""
        outcome, row = self.outcome, self.row
        reasons = [reason for rows, reason in outcome.remarks if entry(rows, row)]
        if self.status is Status.INCOMPLETE:
            reasons += [*faults_behind(outcome.inputs, row), *absences(outcome.required, row)]
        sentences = [phrase(outcome.frame, reason, row, units) for reason in reasons]
        if self.status is not Status.INCOMPLETE or entry(outcome.compared, row):
            note = known_sentences(outcome.frame, self._note, row, units)
            sentences = [self._comparison(units), note, *sentences]
        return " ".join(filter(None, dict.fromkeys([*sentences, self._scatter()])))

    def advise(self, units: Units = Units.SI) -> str | None:
        """The remedy for a value beyond its limit, in either system of units."""
        if self.status not in (Status.FAIL, Status.WARN):
            return None
        found = [remedy.text[units] for remedy in self.assessment.remedies(self.outcome, self.row)]
        if not found:
            advice = known_sentences(self.outcome.frame, self.outcome.rule.advice, self.row, units)
            return advice or (f"The value must be {limit}." if (limit := self.show_limit(units)) else None)
        others = [f"Or {text[0].lower()}{text[1:]}" for text in found[1:]]
        caveat = ["That is for this worst case: check again with the new tolerances."] if self.study else []
        return " ".join([found[0], *others, *caveat])

    @property
    def _note(self) -> str:
        notes = self.assessment.rows.notes
        on_inputs = (note for name, note in notes.items() if name in self.outcome.names_behind)
        return " ".join([self.outcome.rule.note, *on_inputs]).strip()

    @cached_property
    def _allowance(self) -> Working | None:
        """How far beyond its limit the value may lie, if it passes only so."""
        side = self._crossed()
        if not side or not entry(self.outcome.holds, self.row):
            return None
        term = Term("allowance", "allowance for a printed limit", self.outcome.unit)
        excess = abs(self._held("value") - self._held(side))
        tabulated = abs(entry(as_tabulated(self.outcome, side), self.row) - self._held(side))
        in_pack = self.outcome.frame.scope.limit(self.outcome.rule).allowance
        if in_pack and tabulated >= excess:
            return Working(term, tabulated, "pack", "", in_pack.source)
        return Working(term, excess, "computed", "", None)

    def _held(self, part: str) -> float:
        return float(entry(getattr(self.outcome, part), self.row))

    def _digits(self, units: Units) -> int:
        """Enough that a value just beyond its limit does not print as equal to it."""
        value, unit = self._held("value"), self.outcome.unit
        crossed = self._crossed()
        enough = (
            n
            for n in range(PRINTED_DIGITS, 10)
            if crossed and units.number(value, unit, n) != units.number(self._held(crossed), unit, n)
        )
        return next(enough, PRINTED_DIGITS)

    def _crossed(self) -> Side | None:
        if entry(self.outcome.holds, self.row) and not entry(self.outcome.allowed, self.row):
            return None
        value = self._held("value")
        return "min" if value < self._held("min") else "max" if value > self._held("max") else None

    def _comparison(self, units: Units) -> str:
        value, limit, crossed = self.show_value(units), self.show_limit(units), self._crossed()
        if crossed:
            relation = "below the minimum" if crossed == "min" else "above the maximum"
            bound = units.show(self._held(crossed), self.outcome.unit, self._digits(units))
            beyond = f"{self.title}: {value} is {relation} of {bound}"
            if self._allowance:
                return f"{beyond}, but within the {self._allowance.show(units)} allowed for a printed limit."
            return f"{beyond}."
        if not entry(self.outcome.holds, self.row):
            return f"{self.title}: not met{f', at {value}' if value else ''}."
        return (
            f"{self.title}: {value} meets the limit ({limit})."
            if limit
            else f"{self.title}: {value or 'met'}."
        )

    def _scatter(self) -> str:
        if not self.study:
            return ""
        name = self.study.most_influential
        cause = f"; the {self.outcome.frame.scope.term(name).title} matters most" if name else ""
        joints, failing = f"{self.study.samples} random joints within them", self.study.failing_share
        share = f"{failing:.1%} of {joints} do not pass" if failing else f"All {joints} pass"
        return f"This is the worst case of the tolerances. {share}{cause}."
