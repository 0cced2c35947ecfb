"""Waivers and exclusions: how a case narrows its account in the open, and what came of each."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field, StringConstraints

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.context import Context
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.model.checks import ON_THE_LIMIT
from jointcheck.model.columns import ALL, Indices, Mask, stretch, uniform
from jointcheck.model.rows import Rows
from jointcheck.model.subjects import Model
from jointcheck.packs.limits import SIDES, Side
from jointcheck.units import Units, parse_value

WaiverState = Literal["applied", "expired", "exceeded", "unused"]
ExclusionState = Literal["applied", "failing", "unused"]
Breaches = Mapping[Outcome, Indices]
"""The rows of one subject that are beyond one rule's limit."""

_Filled = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
_WHY_NOT_WAIVED = {
    "expired": "expired on {expires}, and waives nothing.",
    "exceeded": "does not cover the result, which is beyond its bound.",
    "unused": "is unused: there is no such failure to waive.",
}


def _written_in_full(day: Any) -> Any:
    """Pydantic would read a bare number as seconds since 1970."""
    if not (isinstance(day, date) or re.match(r"\d{4}-\d\d-\d\d", str(day))):
        raise ValueError("This is not a date. Write it like 2027-06-30.")
    return day


class Waiver(Model):
    """Accepts one rule's failure for one subject. It never covers a finding that is incomplete."""

    rule: _Filled
    subject: _Filled = Field(description="As findings name it.")
    reason: _Filled
    approver: _Filled
    expires: Annotated[date, BeforeValidator(_written_in_full)] = Field(
        description="The last day that it holds."
    )
    min: str | None = Field(None, description="It covers a value that is too low, down to this.")
    max: str | None = Field(None, description="It covers a value that is too high, up to this.")

    def check_rule(self, context: Context) -> None:
        """Raise InputError unless the rule exists and the bounds measure what it judges."""
        rulebook = context.rulebook
        if self.rule.startswith("core."):
            raise context.error("What was not checked cannot be waived. Mend the input instead.", "rule")
        if self.rule not in rulebook.rules:
            raise context.error(rulebook.unknown_rule(self.rule), "rule")
        for side, text in self._written_bounds().items():
            try:
                parse_value(text, rulebook.unit_of(rulebook.rules[self.rule]))
            except ValueError as error:
                raise context.error(str(error), side) from None

    def bounds(self, unit: str) -> dict[Side, float]:
        """Its bounds in SI, for a rule that judges a value in this unit."""
        return {side: parse_value(text, unit) for side, text in self._written_bounds().items()}

    def covers(self, outcome: Outcome, rows: Indices) -> Mask:
        """Which of these rows it covers. A bound moves one side of the limit, and the other still holds."""
        bounds, length = self.bounds(outcome.unit), len(outcome.severity)
        if not bounds:
            return np.ones(len(rows), dtype=bool)
        value = stretch(outcome.value, length)[rows]
        covered: Mask = ~np.isnan(value)
        for side in SIDES:
            bound = bounds.get(side, stretch(getattr(outcome, side), length)[rows])
            with np.errstate(invalid="ignore"):
                beyond = bound - value if side == "min" else value - bound
                covered &= ~(beyond > ON_THE_LIMIT * np.minimum(np.abs(value), np.abs(bound)))
        return covered

    def state(self, breaches: Breaches, as_of: date) -> WaiverState:
        """What it does to the breaches of its rule by its subject, on a day."""
        if self.expires < as_of:
            return "expired"
        if not all(self.covers(outcome, rows).all() for outcome, rows in breaches.items()):
            return "exceeded"
        return "applied" if breaches else "unused"

    def _written_bounds(self) -> dict[Side, str]:
        return {side: getattr(self, side) for side in SIDES if getattr(self, side) is not None}


def breaches_of(waivers: Sequence[Waiver], assessments: Sequence[Assessment]) -> list[Breaches]:
    """For each waiver, the rows of its subject that were found beyond its rule's limit."""
    wanted = {(waiver.rule, waiver.subject) for waiver in waivers}
    found: dict[tuple[str, str], dict[Outcome, list[int]]] = {key: defaultdict(list) for key in wanted}
    for rule in {waiver.rule for waiver in waivers}:
        for outcome in outcomes_of(rule, assessments):
            ids = outcome.frame.rows.ids
            for row in np.flatnonzero(outcome.having(Severity.FAIL, Severity.WARN, Severity.WAIVED)).tolist():
                if (rule, ids[row]) in wanted:
                    found[rule, ids[row]][outcome].append(row)
    return [
        {outcome: np.array(rows) for outcome, rows in found[waiver.rule, waiver.subject].items()}
        for waiver in waivers
    ]


@dataclass(frozen=True)
class WaiverUse:
    """What came of one waiver."""

    waiver: Waiver
    state: WaiverState
    unit: str
    """Of the value that its rule judges."""

    @property
    def notice(self) -> str:
        """Why it fell short, or "" if it did not."""
        if self.state == "applied":
            return ""
        why = _WHY_NOT_WAIVED[self.state].format(expires=self.waiver.expires)
        return f"The waiver of {self.waiver.rule} for {self.waiver.subject} {why}"

    def show_bound(self, units: Units = Units.SI) -> str:
        """Its bounds in words, or "" if it has none."""
        words = {"min": "at least", "max": "at most"}
        bounds = self.waiver.bounds(self.unit).items()
        return " and ".join(f"{words[side]} {units.show(bound, self.unit)}" for side, bound in bounds)


class Exclusion(Model):
    """Leaves a rule out. It never hides a finding that fails: that needs a waiver."""

    rule: _Filled
    subject: _Filled = Field("*", description="As findings name it. `*` stands for any text.")
    reason: _Filled

    def check_rule(self, context: Context, required: set[str]) -> None:
        """Raise InputError unless the rule exists and is not among the `required`."""
        if self.rule.startswith("core."):
            raise context.error("This cannot be excluded. Mend what its finding names instead.", "rule")
        if self.rule not in context.rulebook.rules:
            raise context.error(context.rulebook.unknown_rule(self.rule), "rule")
        if self.rule in required:
            cause = "The case or a pack requires this rule, so it cannot be excluded."
            raise context.error(f"{cause} Remove one of the two.", "rule")

    def subjects_in(self, rows: Rows) -> Mask:
        """The rows that it names."""
        if self.subject == "*":
            return ALL
        pattern = re.compile(".*".join(map(re.escape, re.split(r"\*+", self.subject))), re.DOTALL)
        return uniform(np.array([bool(pattern.fullmatch(id)) for id in rows.ids]))

    def state(self, assessments: Sequence[Assessment]) -> ExclusionState:
        """What it did to assessments that have been reviewed."""
        state: ExclusionState = "unused"
        for outcome in outcomes_of(self.rule, assessments):
            named = self.subjects_in(outcome.frame.rows)
            if (named & (outcome.severity != Severity.NONE)).any():
                return "failing"
            if (named & outcome.excluded).any():
                state = "applied"
        return state


@dataclass(frozen=True)
class ExclusionUse:
    """What came of one exclusion. It is "failing" if a finding that it names fails, and so stands."""

    exclusion: Exclusion
    title: str
    """Of its rule."""
    state: ExclusionState


def outcomes_of(rule: str, assessments: Sequence[Assessment]) -> list[Outcome]:
    """The outcomes of the rule with this id."""
    return [outcome for one in assessments for outcome in one.outcomes if outcome.rule.id == rule]
