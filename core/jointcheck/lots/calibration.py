"""A gauge that was out of calibration on the day of the inspection cannot give a pass."""

from collections.abc import Callable, Sequence
from datetime import date
from functools import partial

import numpy as np

from jointcheck.columns import Column, Labels, Mask, entry, present
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.rows import Reason, Rows
from jointcheck.lots.days import days_meant
from jointcheck.lots.gauges import GaugeInUse, naming

_NO_DATE = "is not a date, so the gauge's calibration cannot be checked. Write it like 2027-06-30."


def check_calibration(part: Assessment, gauges: Sequence[GaugeInUse], as_of: date) -> None:
    """Where no inspection date is given, `as_of` stands for it. A date like 3/4/2027 must hold either way."""
    rows = part.rows
    earliest, latest = (_days(rows, "inspection_date", pick, as_of.toordinal()) for pick in (min, max))
    lapsed = partial(_lapsed, rows, as_of)
    _withhold(part, np.isnan(latest), f"The inspection date {{inspection_date}} {_NO_DATE}")
    if gauges and "gauge_id" in rows.columns:
        unlisted = present(rows.columns["gauge_id"]) & ~naming(rows, [use.gauge.id for use in gauges])
        _withhold(part, unlisted, "The gauge {gauge_id} is not among the lot's `gauges`. Add it there.")
    for use in gauges:
        gauge = use.gauge
        took = use.rows & present(rows.columns[use.field])
        expired = partial(lapsed, f"gauge {gauge.id}", lambda _, due=gauge.due: f"ended on {due}, before")
        _withhold(part, took & (latest > gauge.due.toordinal()), expired, use.field)
        if gauge.calibrated:
            later = partial(
                lapsed, f"gauge {gauge.id}", lambda _, day=gauge.calibrated: f"is of {day}, after"
            )
            _withhold(part, took & (earliest < gauge.calibrated.toordinal()), later, use.field)
    if "calibration_due" in rows.columns:
        stated = rows.columns["calibration_due"]
        due = _days(rows, "calibration_due", min, np.inf)
        blank = ~present(stated) & part.frame.declares("calibration_due")
        _withhold(part, blank, "The day on which the gauge's calibration is due is blank. Give it.")
        _withhold(part, np.isnan(due), f"The due date {{calibration_due}} {_NO_DATE}")
        _withhold(
            part,
            latest > due,
            partial(lapsed, "the gauge", lambda row: f"ended on {entry(stated, row)}, before"),
        )


def _days(rows: Rows, name: str, pick: Callable[..., float], otherwise: float) -> Column:
    """Each row's day as a number, and NaN where its text is no date."""
    texts = rows.columns.get(name)
    if not isinstance(texts, Labels):
        return np.array([otherwise], dtype=np.float64)
    days = texts.map(lambda text: pick((day.toordinal() for day in days_meant(text)), default=np.nan))
    return np.where(texts.codes < 0, otherwise, days)


def _lapsed(rows: Rows, as_of: date, gauge: str, when: Callable[[int], str], row: int) -> str:
    stated = entry(rows.columns["inspection_date"], row) if "inspection_date" in rows.columns else None
    day = f"the inspection on {stated}" if isinstance(stated, str) else f"this check on {as_of}"
    either_way = " Day and month can be read in either order there: write dates like 2027-06-30."
    return (
        f"The calibration of {gauge} {when(row)} {day}. Measure again with a calibrated gauge."
        + either_way * ("/" in f"{when(row)}{stated}")
    )


def _withhold(part: Assessment, rows: Mask, reason: Reason, field: str | None = None) -> None:
    """Make passed and waived findings incomplete: those that rest on the field, or with none all."""
    if not rows.any():
        return
    for outcome in part.outcomes:
        if not outcome.advisory and (field is None or field in outcome.names_behind):
            outcome.withhold(rows, reason)
