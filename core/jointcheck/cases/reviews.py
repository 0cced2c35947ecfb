"""What may change a finding after its rule has run."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from jointcheck.cases.exclusions import apply_exclusions
from jointcheck.cases.result import Result
from jointcheck.cases.waivers import apply_waivers, waiver_uses
from jointcheck.engine.assessment import COVERAGE, Assessment
from jointcheck.engine.coverage import flag_unjudged, flag_unread, rows_resting_on
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.engine.studies import Spread
from jointcheck.lots.reviews import review_inspection
from jointcheck.model.columns import ALL, Mask, entry
from jointcheck.model.rows import Alternative
from jointcheck.model.sources import BASES
from jointcheck.model.subjects import Joint
from jointcheck.names import either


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
    applied = {one.rule.id for one in outcomes if one.severity.any() or (one.idle | one.excluded).any()}
    for rule_id in dict.fromkeys(one.rule.id for one in outcomes if one.rule.when):
        if rule_id not in applied:
            yield f"The rule {rule_id} was not applied: its condition holds for nothing in this case."


def _distrust_unconfirmed(result: Result) -> None:
    reason = "It rests on an unconfirmed figure, and only confirmed sources count here. Confirm it in a pack."
    for part in result.assessments:
        for outcome in part.outcomes:
            passed = outcome.severity == np.int8(Severity.PASS)
            if passed.any():
                outcome.overrule(
                    passed & (outcome.weakness == BASES.index("unconfirmed")), Severity.INCOMPLETE, reason
                )


_ENVIRONMENT = "environment"


def hold_lone_joints_to_the_well(result: Result) -> None:
    """In a sour or corrosive well, a lone joint does not pass on the assumption of a mild fluid."""
    well = result.case.context.wellbore
    if not well or not (well.sour or well.corrosive):
        return
    cause = f"The well is {'sour' if well.sour else 'corrosive'}, and only a string takes its conditions."
    for part in filter(_is_of_lone_joints, result.assessments):
        has_field = _ENVIRONMENT in part.frame.scope.fields
        silent = ~part.frame.gives(_ENVIRONMENT) if has_field else ALL
        fix = (
            "Give this joint's environment."
            if has_field
            else "Put this joint in a string, or in a case of its own."
        )
        if well.sour or not result.case.strings:
            part.own_outcome(COVERAGE).overrule(silent, Severity.INCOMPLETE, f"{cause} {fix}")
        else:
            _withhold_what_assumes_a_fluid(part, silent, f"{cause} {fix}")


def _is_of_lone_joints(part: Assessment) -> bool:
    rows = part.rows
    is_in_a_string = rows.shared_ids and not isinstance(rows.origin, Spread)
    return rows.kind in part.frame.scope.rulebook.registry.kinds_of(Joint) and not is_in_a_string


def _withhold_what_assumes_a_fluid(part: Assessment, silent: Mask, reason: str) -> None:
    for outcome in part.outcomes:
        if outcome.advisory:
            continue
        for derived, rows in rows_resting_on(outcome).items():
            if derived.term.name == _ENVIRONMENT:
                outcome.withhold(rows & silent, reason)


_RowsOf = Mapping[Alternative, Sequence[int]]


def settle_alternatives(part: Assessment) -> None:
    """Where a rule fails in some of a subject's alternatives but not in all, make it incomplete."""
    subjects: dict[str, dict[Alternative, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row, alternative in enumerate(part.rows.alternatives):
        if alternative:
            subjects[part.rows.ids[row]][alternative].append(row)
    for outcome in part.outcomes if subjects else ():
        sentences: dict[int, str] = {}
        for rows_of in subjects.values():
            sentences |= _settle(outcome, rows_of)
        if sentences:
            explained = np.isin(np.arange(len(part.rows)), list(sentences))
            outcome.remarks.append((explained, sentences.__getitem__))


def _settle(outcome: Outcome, rows_of: _RowsOf) -> dict[int, str]:
    """Regrade one subject's rows, and give each the sentences that say what it assumes."""
    worst = {alternative: outcome.severity[rows].max() for alternative, rows in rows_of.items()}
    if not any(worst.values()) or _is_the_same_in_all(outcome, rows_of):
        return {}
    not_failing = [alternative for alternative, grade in worst.items() if grade != Severity.FAIL]
    passing = [alternative.taken for alternative in not_failing if worst[alternative] != Severity.INCOMPLETE]
    sentences = {}
    for alternative, rows in rows_of.items():
        missing = either(alternative.missing, "and")
        for row in rows:
            sentence = f"The case gives no {missing}, so this is with {alternative.taken}"
            sentence += f", the worst of {len(rows_of)} possible." if len(rows_of) > 1 else "."
            if outcome.severity[row] == Severity.FAIL and not_failing:
                outcome.severity[row] = Severity.INCOMPLETE
                if passing:
                    sentence += f" It passes with {passing[0]}."
                sentence += f" Give {missing}."
            sentences[row] = sentence
    return sentences


def _is_the_same_in_all(outcome: Outcome, rows_of: _RowsOf) -> bool:
    """Then the finding does not rest on what is missing, and need not speak of it."""
    if len(rows_of) == 1:
        return False
    rows = [row for own in rows_of.values() for row in own]
    columns = (outcome.severity, outcome.excess, np.nan_to_num(outcome.value))
    answers = {tuple(entry(column, row) for column in columns) for row in rows}
    return len(answers) == 1
