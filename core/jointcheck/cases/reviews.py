"""What may change a grade after its rule has run."""

from collections.abc import Iterator

import numpy as np

from jointcheck.columns import ALL
from jointcheck.engine.alternatives import settle_alternatives
from jointcheck.engine.assessment import COVERAGE
from jointcheck.engine.coverage import flag_unjudged, flag_unread
from jointcheck.engine.outcome import Grade
from jointcheck.lots.reviews import review_inspection
from jointcheck.results.exclusions import apply_exclusions
from jointcheck.results.result import Result
from jointcheck.sources import BASES
from jointcheck.waivers import apply_waivers, waiver_uses


def review(result: Result) -> None:
    """Each step sees the grades that those before it leave."""
    apply_waivers(result)  # first, since a gauge that could not give a pass cannot give a waived one
    for part in result.assessments:
        settle_alternatives(part)
    apply_exclusions(result)  # before the gauges, which can turn a failure into an incomplete
    flag_unjudged(result.assessments)
    flag_unread(result.assessments)
    _flag_conditions_without_a_string(result)
    review_inspection(result)
    result.notices.extend(filter(None, (use.notice for use in waiver_uses(result))))
    result.notices.extend(_conditions_never_met(result))
    if result.strict_sources:
        _distrust_unconfirmed(result)


def _flag_conditions_without_a_string(result: Result) -> None:
    """The well's conditions reach its strings, and never a joint that stands alone."""
    well = result.case.context.wellbore
    if result.case.strings or not well or not (well.corrosive or well.sour):
        return
    name = "sour" if well.sour else "corrosive"
    reason = (
        f"The well is {name}, but only a string is judged in the well's conditions, and the case has none. "
        f"Give each joint its own environment, and leave {name} out."
    )
    for part in result.assessments:
        if part.rows.kind == "well":
            part.own_outcome(COVERAGE).overrule(ALL, Grade.INCOMPLETE, reason)


def _conditions_never_met(result: Result) -> Iterator[str]:
    """A slip in a pack's `when` would otherwise switch its rule off unseen."""
    built_in = result.case.rulebook.registry.rules
    outcomes = [one for part in result.assessments for one in part.outcomes if one.rule.id not in built_in]
    applied = {one.rule.id for one in outcomes if one.grades.any() or (one.idle | one.excluded).any()}
    for rule_id in dict.fromkeys(one.rule.id for one in outcomes if one.rule.when):
        if rule_id not in applied:
            yield f"The rule {rule_id} was not applied: its condition holds for nothing in this case."


def _distrust_unconfirmed(result: Result) -> None:
    reason = "It rests on an unconfirmed figure, and only confirmed sources count here. Confirm it in a pack."
    for part in result.assessments:
        for outcome in part.outcomes:
            passed = outcome.grades == np.int8(Grade.PASS)
            if passed.any():
                outcome.overrule(
                    passed & (outcome.weakness == BASES.index("unconfirmed")), Grade.INCOMPLETE, reason
                )
