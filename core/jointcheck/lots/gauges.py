"""Which gauge took which reading, on which day, and how far it can be trusted."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

import numpy as np

from jointcheck.engine.context import Context
from jointcheck.errors import InputError, Problem
from jointcheck.lots.lot import Gauge, Lot
from jointcheck.model.columns import ALL, NONE, Column, Labels, Mask, uniform
from jointcheck.model.fields import Number, Spec
from jointcheck.model.rows import Rows
from jointcheck.names import fold, suggestion
from jointcheck.units import parse_value

#: A rule is judged at every corner of its readings' uncertainties, and each reading doubles their number.
MOST_UNCERTAIN_READINGS = 10


@dataclass(frozen=True, eq=False)
class GaugeInUse:
    """One gauge on one field."""

    gauge: Gauge
    field: str
    rows: Mask
    uncertainty: float
    """In SI, or a share of the reading."""
    is_share: bool

    def band(self, readings: Column) -> Column:
        """How far each reading may be from the truth."""
        return np.asarray(self.rows * self.uncertainty * (np.abs(readings) if self.is_share else 1))


def gauges_in_use(lot: Lot, rows: Rows, fields: Mapping[str, Spec], context: Context) -> list[GaugeInUse]:
    """A gauge took a reading unless the row names another gauge that measures the same field."""
    in_use: list[GaugeInUse] = []
    problems: list[Problem] = []
    held_as = context.rulebook.own_names.names_for([rows.kind])
    for index, gauge in enumerate(lot.gauges):
        here = context.at("gauges", index)
        if gauge.calibrated and gauge.calibrated > gauge.due:
            problems.append(here.problem("This is before the day of calibration. Check both dates.", "due"))
        for written in gauge.measures:
            name = held_as.get(written, written)
            if name not in rows.columns:
                cause = f"The lot has no readings of {name!r}. {suggestion(name, rows.columns)}"
                problems.append(here.problem(cause, "measures"))
                continue
            rivals = [other.id for other in lot.gauges if written in other.measures and other.id != gauge.id]
            try:
                took = uniform(~naming(rows, rivals)) if rivals else ALL
                in_use.append(GaugeInUse(gauge, name, took, *_uncertainty(gauge, fields[name])))
            except ValueError as error:
                problems.append(here.problem(str(error), "uncertainty"))
    if len({use.field for use in in_use if use.uncertainty}) > MOST_UNCERTAIN_READINGS:
        cause = (
            f"At most {MOST_UNCERTAIN_READINGS} readings can have an uncertainty. Split the lot's columns."
        )
        problems.append(context.problem(cause, "gauges"))
    if problems:
        raise InputError(problems)
    return in_use


def naming(rows: Rows, ids: Sequence[str]) -> Mask:
    """The rows whose `gauge_id` is one of these."""
    named = rows.columns.get("gauge_id")
    if not isinstance(named, Labels):
        return NONE
    wanted = set(map(fold, ids))
    return named.isin(*(name for name in named.names if fold(name) in wanted))


def _uncertainty(gauge: Gauge, spec: Spec) -> tuple[float, bool]:
    if gauge.uncertainty is None:
        return 0.0, False
    if not isinstance(spec, Number):
        raise ValueError("This gauge measures a field that is not a number. Give it no uncertainty.")
    is_share = gauge.uncertainty.endswith("%") and spec.unit != "%"
    size = parse_value(gauge.uncertainty, "" if is_share else spec.unit)
    if size < 0:
        raise ValueError("An uncertainty cannot be negative. Leave out the sign.")
    return size, is_share


_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
_DATE = re.compile(
    r"(\d{1,4}|[a-z]{3,9})([-./ ]) ?(\d\d?|[a-z]{3,9})(?:\2|, )(\d{4}|\d\d?)(?:[ t]\d\d?:.*| ?[гр]\.?)?"
)


def days_meant(text: str) -> list[date]:
    """Every day that the text can stand for, the earliest first. There is none if it is no date.

    >>> [len(days_meant(text)) for text in ("2027-03-04", "04.03.2027", "4 Mar 27", "3/4/2027", "soon")]
    [1, 1, 1, 2, 0]
    """
    if not (parts := _DATE.fullmatch(text.strip().casefold())):
        return []
    first, mark, second, third = parts.groups()
    if first.isdecimal() and len(first) == 4:
        orders = [(first, second, third)]
    else:
        orders = [(third, second, first)] + [(third, first, second)] * (mark != ".")
    days = set()
    for year, month, day in orders:
        with suppress(ValueError):
            number = int(month) if month.isdecimal() else _MONTHS.index(month[:3]) + 1
            days.add(date(int(year) + 2000 * (len(year) < 4), number, int(day)))
    return sorted(days)
