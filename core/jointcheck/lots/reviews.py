"""What the circumstances of an inspection allow a finding to say."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date
from functools import partial, reduce

import numpy as np

from jointcheck.cases.result import Result
from jointcheck.engine.assessment import INPUT, Assessment
from jointcheck.engine.derivation import Derived
from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.engine.studies import Agreement, corners, judge_over_ranges
from jointcheck.lots.gauges import GaugeInUse, days_meant, naming
from jointcheck.lots.lot import LotOrigin
from jointcheck.model.columns import ALL, NONE, Column, Labels, Mask, entry, present
from jointcheck.model.fields import Number
from jointcheck.model.rows import Reason, Rows
from jointcheck.names import either
from jointcheck.units import parse_unit


def review_blank_cells(part: Assessment, origin: LotOrigin) -> None:
    for name in origin.fields:
        derived = part.frame.derive(name)
        as_given, _ = derived.attempts[0]
        if (filled := as_given.known).all():
            continue
        absent = ~(derived.known | derived.faulty)
        # "H2S" typed once above blanks may be meant for them all, and the default is a mild service.
        defaulted = _defaulted(derived) & _in_filled_table(filled, origin)
        for outcome in (outcome for outcome in part.outcomes if name in outcome.names_behind):
            if not outcome.compared.all():
                stopped = absent & ~outcome.compared & (outcome.severity == Severity.INCOMPLETE)
                outcome.remarks.insert(0, (stopped, partial(_blank_cell, origin, name)))
            if defaulted.any() and not outcome.advisory:
                outcome.withhold(defaulted, partial(_no_default, origin, name))


def _defaulted(derived: Derived) -> Mask:
    """The rows whose value rests on the default of a field."""
    found = NONE
    for attempt, rows in derived.attempts[1:]:  # the first is the input
        if (won := rows & attempt.known).any():
            own = ALL if derived.term.settable and not attempt.inputs else NONE
            found = found | won & reduce(np.logical_or, map(_defaulted, attempt.inputs), own)
    return found


def _in_filled_table(filled: Mask, origin: LotOrigin) -> Mask:
    """The rows of the tables in which a column has any value. An empty column is as good as none."""
    if not filled.any():
        return NONE
    spans = [filled[part.start : part.start + len(part.table)] for part in origin.parts]
    return np.concatenate([np.full(len(span), span.any()) for span in spans])


def _no_default(origin: LotOrigin, name: str, row: int) -> str:
    return f"{_blank_cell(origin, name, row)} Other joints have one, so no default is assumed. Fill it in."


def _blank_cell(origin: LotOrigin, name: str, row: int) -> str:
    part = origin.part_of(row)
    table = part.table
    if name not in part.positions:
        return f"The table at {origin.place(row)} has no column for {name}."
    position = part.positions[name]
    address = table.sheet.address(int(table.rows[row - part.start]), position)
    return f"Cell {address} ({table.header.headings[position].text}) has no value."


def apply_guard_bands(part: Assessment, gauges: Sequence[GaugeInUse]) -> None:
    uncertain = [use for use in gauges if use.uncertainty]
    by_readings: dict[tuple[GaugeInUse, ...], list[Outcome]] = defaultdict(list)
    for outcome in part.outcomes:
        behind = outcome.names_behind
        if not outcome.advisory and (used := tuple(use for use in uncertain if use.field in behind)):
            by_readings[used].append(outcome)
    for used, outcomes in by_readings.items():
        frames = _at_the_corners(part.frame, used)
        for outcome in outcomes:
            trials = [judge_over_ranges(outcome.rule, frame) for frame in frames]
            agreement = Agreement.of([outcome, *trials], allowance=False)
            decided = (outcome.severity == Severity.PASS) | (outcome.severity == Severity.FAIL)
            in_doubt = decided & ~(agreement.all_pass | agreement.none_pass)
            outcome.overrule(in_doubt, Severity.INCOMPLETE, partial(_explanation, used))


def _at_the_corners(frame: Frame, used: Sequence[GaugeInUse]) -> list[Frame]:
    readings: Mapping[str, Column] = frame.rows.columns
    bands: dict[str, Column] = {}
    for use in used:
        bands[use.field] = np.maximum(use.band(readings[use.field]), bands.get(use.field, 0))
    ends = {}
    for name, band in bands.items():
        spec = frame.scope.fields[name]
        ends[name] = (
            _kept_possible(readings[name] - band, spec),
            _kept_possible(readings[name] + band, spec),
        )
    return [
        Frame(replace(frame.rows, columns={**readings, **corner}), frame.scope) for corner in corners(ends)
    ]


def _kept_possible(values: Column, spec: object) -> Column:
    """However uncertain the gauge, wear is not negative."""
    if not isinstance(spec, Number):
        return values
    factor = parse_unit(spec.unit).factor
    low = -np.inf if spec.least is None else spec.least * factor
    return np.clip(values, low, np.inf if spec.most is None else spec.most * factor)


def _explanation(used: Sequence[GaugeInUse], row: int) -> str:
    took = (use.gauge for use in used if entry(use.rows, row))
    gauges = dict.fromkeys(f"{gauge.id} (±{gauge.uncertainty})" for gauge in took)
    return (
        f"That is too near the limit to call, given the uncertainty of gauge {either(gauges, 'and')}. "
        "Measure again with a finer gauge."
    )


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


def review_inspection(result: Result) -> None:
    for part in result.assessments:
        origin = part.rows.origin
        if isinstance(origin, LotOrigin):
            review_blank_cells(part, origin)
        gauges = origin.gauges if isinstance(origin, LotOrigin) else ()
        if gauges or "calibration_due" in part.rows.columns:
            apply_guard_bands(part, gauges)
            check_calibration(part, gauges, result.as_of)
        if isinstance(origin, LotOrigin):
            review_counted_rejects(part, origin.counted_rejects)


def review_counted_rejects(part: Assessment, counted: str) -> None:
    """A lot cannot pass whole if its sheet counts rejects. They may be marked by colour alone."""
    if counted and (part.worst() == Severity.PASS).all():
        reason = f"{counted} But no row shows which joints those are. Write it in their rows."
        part.own_outcome(INPUT).overrule(ALL, Severity.INCOMPLETE, lambda _: reason)
