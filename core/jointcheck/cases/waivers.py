"""Waivers: a named person's acceptance of one failure, until a day."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import TYPE_CHECKING, Annotated, Any, Literal

import numpy as np
from pydantic import BeforeValidator, Field, StringConstraints

from jointcheck.engine.context import Context
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.model.checks import ON_THE_LIMIT
from jointcheck.model.columns import Indices, Mask, stretch
from jointcheck.model.subjects import Model
from jointcheck.packs.limits import SIDES, Side
from jointcheck.units import Units, parse_value

if TYPE_CHECKING:
    from jointcheck.cases.result import Result


def _written_in_full(day: Any) -> Any:
    """Pydantic would read a bare number as seconds since 1970."""
    if not (isinstance(day, date) or re.match(r"\d{4}-\d\d-\d\d", str(day))):
        raise ValueError("This is not a date. Write it like 2027-06-30.")
    return day


_Filled = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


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

    def bounds(self, unit: str) -> dict[Side, float]:
        """In SI, for a rule that judges a value in this unit."""
        return {side: parse_value(text, unit) for side in SIDES if (text := getattr(self, side)) is not None}

    def hold_to_rule(self, context: Context) -> None:
        """Raises InputError unless the rule exists and the bounds measure what it judges."""
        rulebook = context.rulebook
        if self.rule.startswith("core."):
            raise context.error("What was not checked cannot be waived. Mend the input instead.", "rule")
        if self.rule not in rulebook.rules:
            raise context.error(rulebook.unknown_rule(self.rule), "rule")
        for side in SIDES:
            try:
                if (text := getattr(self, side)) is not None:
                    parse_value(text, rulebook.unit_of(rulebook.rules[self.rule]))
            except ValueError as error:
                raise context.error(str(error), side) from None


State = Literal["applied", "expired", "exceeded", "unused"]
_Breaches = list[tuple[Outcome, Indices]]
_WHY_NOT = {
    "expired": "expired on {expires}, and waives nothing.",
    "exceeded": "does not cover the result, which is beyond its bound.",
    "unused": "is unused: there is no such failure to waive.",
}


@dataclass(frozen=True)
class WaiverUse:
    waiver: Waiver
    state: State
    unit: str
    """Of the value that its rule judges."""

    @property
    def notice(self) -> str:
        """Why it fell short, if it did."""
        why = _WHY_NOT.get(self.state, "").format(expires=self.waiver.expires)
        return why and f"The waiver of {self.waiver.rule} for {self.waiver.subject} {why}"

    def show_bound(self, units: Units = Units.SI) -> str:
        words = {"min": "at least", "max": "at most"}
        bounds = self.waiver.bounds(self.unit).items()
        return " and ".join(f"{words[side]} {units.show(bound, self.unit)}" for side, bound in bounds)


def waiver_uses(result: "Result") -> list[WaiverUse]:
    """What came of each waiver of the case, in its order."""
    rulebook, breaches = result.case.rulebook, _breaches(result)
    uses = []
    for waiver in result.case.waivers:
        found = breaches.get((waiver.rule, waiver.subject), [])
        state: State = "unused" if not found else "applied"
        if waiver.expires < result.as_of:
            state = "expired"
        elif not all(_covers(waiver, outcome, rows).all() for outcome, rows in found):
            state = "exceeded"
        uses.append(WaiverUse(waiver, state, rulebook.unit_of(rulebook.rules[waiver.rule])))
    return uses


def apply_waivers(result: "Result") -> None:
    """Regrade the rows that the waivers in force cover."""
    breaches = _breaches(result)
    sentences: dict[Outcome, dict[int, str]] = defaultdict(dict)
    for index, waiver in enumerate(result.case.waivers):
        if waiver.expires < result.as_of:
            continue
        found = breaches.get((waiver.rule, waiver.subject), [])
        if _are_of_several_subjects(found):
            message = "Joints in several lots have this id and break the rule. Give each its own id."
            raise result.case.context.at("waivers", index).error(message, "subject")
        sentence = f"Waived by {waiver.approver} until {waiver.expires}: {waiver.reason.removesuffix('.')}."
        for outcome, rows in found:
            sentences[outcome] |= dict.fromkeys(rows[_covers(waiver, outcome, rows)].tolist(), sentence)
    for outcome, by_row in sentences.items():
        waived = np.zeros(len(outcome.severity), dtype=bool)
        waived[list(by_row)] = True
        outcome.overrule(waived, Severity.WAIVED, by_row.__getitem__)


def _are_of_several_subjects(found: _Breaches) -> bool:
    """The places of a string, and the corners of a tolerance study, are one subject."""
    shared = [outcome.frame.rows.shared_ids for outcome, _ in found]
    return shared.count(False) + any(shared) > 1


def _breaches(result: "Result") -> Mapping[tuple[str, str], _Breaches]:
    """For each rule and subject with a waiver, the rows that were found beyond the limit."""
    wanted = {(waiver.rule, waiver.subject) for waiver in result.case.waivers}
    rules = {rule for rule, _ in wanted}
    found: dict[tuple[str, str], _Breaches] = defaultdict(list)
    for part in result.assessments:
        for outcome in (outcome for outcome in part.outcomes if outcome.rule.id in rules):
            rows_of: dict[tuple[str, str], list[int]] = defaultdict(list)
            for row in np.flatnonzero(
                np.isin(outcome.severity, (Severity.FAIL, Severity.WARN, Severity.WAIVED))
            ).tolist():
                if (key := (outcome.rule.id, part.rows.ids[row])) in wanted:
                    rows_of[key].append(row)
            for key, rows in rows_of.items():
                found[key].append((outcome, np.array(rows)))
    return found


def _covers(waiver: Waiver, outcome: Outcome, rows: Indices) -> Mask:
    """A bound moves one side of the limit. On the other side, the rule's own limit still holds."""
    bounds: Mapping[Side, float] = waiver.bounds(outcome.unit)
    if not bounds:
        return np.ones(len(rows), dtype=bool)
    value = stretch(outcome.value, len(outcome.severity))[rows]
    covered: Mask = ~np.isnan(value)
    for side in SIDES:
        bound = bounds.get(side, stretch(getattr(outcome, side), len(outcome.severity))[rows])
        with np.errstate(invalid="ignore"):
            beyond = bound - value if side == "min" else value - bound
            covered &= ~(beyond > ON_THE_LIMIT * np.minimum(np.abs(value), np.abs(bound)))
    return covered
