"""A reading too near its limit proves neither conformity nor its lack: the idea of ISO 14253-1.

Each rule is judged again with its readings at every corner of their uncertainties. So the band also reaches
limits on what is computed from a reading, as a pin's stress is from the torque.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from jointcheck.columns import Column, entry
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.corners import Agreement, corners
from jointcheck.engine.frame import Frame
from jointcheck.engine.missing_inputs import judge_over_ranges
from jointcheck.engine.outcome import Grade, Outcome
from jointcheck.lots.gauges import GaugeInUse
from jointcheck.names import either
from jointcheck.schema.fields import Number
from jointcheck.units import parse_unit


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
            decided = (outcome.grades == Grade.PASS) | (outcome.grades == Grade.FAIL)
            in_doubt = decided & ~(agreement.all_pass | agreement.none_pass)
            outcome.overrule(in_doubt, Grade.INCOMPLETE, partial(_explanation, used))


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
