"""What may change a grade after its rule has run."""

from collections.abc import Iterator

import numpy as np

from jointcheck.cases.well_conditions import hold_lone_joints_to_the_well
from jointcheck.engine.alternatives import settle_alternatives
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
    hold_lone_joints_to_the_well(result)
    review_inspection(result)
    result.notices.extend(filter(None, (use.notice for use in waiver_uses(result))))
    result.notices.extend(_conditions_never_met(result))
    if result.strict_sources:
        _distrust_unconfirmed(result)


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
