"""What the circumstances of an inspection allow a finding to say."""

from jointcheck.columns import ALL
from jointcheck.engine.assessment import INPUT, Assessment
from jointcheck.engine.outcome import Grade
from jointcheck.lots.blanks import review_blank_cells
from jointcheck.lots.origin import LotOrigin
from jointcheck.results.result import Result


def review_inspection(result: Result) -> None:
    for part in result.assessments:
        origin = part.rows.origin
        if isinstance(origin, LotOrigin):
            review_blank_cells(part, origin)
        gauges = origin.gauges if isinstance(origin, LotOrigin) else ()
        if gauges or "calibration_due" in part.rows.columns:
            from jointcheck.lots.calibration import check_calibration
            from jointcheck.lots.guard_bands import apply_guard_bands

            apply_guard_bands(part, gauges)
            check_calibration(part, gauges, result.as_of)
        if isinstance(origin, LotOrigin):
            review_counted_rejects(part, origin.counted_rejects)


def review_counted_rejects(part: Assessment, counted: str) -> None:
    """A lot cannot pass whole if its sheet counts rejects. They may be marked by colour alone."""
    if counted and (part.worst() == Grade.PASS).all():
        reason = f"{counted} But no row shows which joints those are. Write it in their rows."
        part.own_outcome(INPUT).overrule(ALL, Grade.INCOMPLETE, lambda _: reason)
