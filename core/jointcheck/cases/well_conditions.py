"""The well's conditions reach its strings, and never a joint that stands alone."""

from jointcheck.columns import ALL, Mask
from jointcheck.engine.assessment import COVERAGE, Assessment
from jointcheck.engine.outcome import Grade
from jointcheck.engine.reach import rows_resting_on
from jointcheck.engine.tolerances import Spread
from jointcheck.results.result import Result
from jointcheck.schema.subjects import Joint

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
            part.own_outcome(COVERAGE).overrule(silent, Grade.INCOMPLETE, f"{cause} {fix}")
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
