"""Rules that a case leaves out, in the open. A finding that fails is never left out."""

import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import Field, StringConstraints

from jointcheck.engine.context import Context
from jointcheck.engine.outcome import Severity
from jointcheck.model.columns import ALL, Mask, uniform
from jointcheck.model.rows import Rows
from jointcheck.model.subjects import Model

if TYPE_CHECKING:
    from jointcheck.cases.result import Result

_Filled = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
State = Literal["applied", "failing", "unused"]


class Exclusion(Model):
    """Leaves a rule out. It never hides a finding that fails: that needs a waiver."""

    rule: _Filled
    subject: _Filled = Field("*", description="As findings name it. `*` stands for any text.")
    reason: _Filled

    def subjects_in(self, rows: Rows) -> Mask:
        """The rows that it names."""
        if self.subject == "*":
            return ALL
        pattern = re.compile(".*".join(map(re.escape, re.split(r"\*+", self.subject))), re.DOTALL)
        return uniform(np.array([bool(pattern.fullmatch(id)) for id in rows.ids]))

    def hold_to_rule(self, context: Context, required: set[str]) -> None:
        """Raises InputError unless the rule exists and may be left out."""
        if self.rule.startswith("core."):
            raise context.error("This cannot be excluded. Mend what its finding names instead.", "rule")
        if self.rule not in context.rulebook.rules:
            raise context.error(context.rulebook.unknown_rule(self.rule), "rule")
        if self.rule in required:
            message = (
                "The case or a pack requires this rule, so it cannot be excluded. Remove one of the two."
            )
            raise context.error(message, "rule")


@dataclass(frozen=True)
class ExclusionUse:
    """What came of one exclusion. It is "failing" if a finding that it names fails, and so stands."""

    exclusion: Exclusion
    title: str
    """Of its rule."""
    state: State


def apply_exclusions(result: "Result") -> None:
    """Take away the findings that the case excludes, but for those that fail or are waived."""
    for exclusion in result.case.content.exclude:
        for part in result.assessments:
            for outcome in part.outcomes:
                if outcome.rule.id != exclusion.rule:
                    continue
                stands = (outcome.severity == Severity.FAIL) | (outcome.severity == Severity.WAIVED)
                concerned = (outcome.severity != Severity.NONE) | outcome.idle
                rows = uniform(exclusion.subjects_in(part.rows) & concerned & ~stands)
                outcome.leave_out(rows)
                outcome.excluded = uniform(outcome.excluded | rows)


def exclusion_uses(result: "Result") -> list[ExclusionUse]:
    """What came of each exclusion of the case, in its order."""
    rules = result.case.rulebook.rules
    return [
        ExclusionUse(exclusion, rules[exclusion.rule].title, _state(exclusion, result))
        for exclusion in result.case.content.exclude
    ]


def _state(exclusion: Exclusion, result: "Result") -> State:
    state: State = "unused"
    for part in result.assessments:
        for outcome in part.outcomes:
            if outcome.rule.id != exclusion.rule:
                continue
            named = exclusion.subjects_in(part.rows)
            if (named & (outcome.severity != Severity.NONE)).any():
                return "failing"
            if (named & outcome.excluded).any():
                state = "applied"
    return state
