"""Which gauge took which reading, on which day, and how far it can be trusted."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from pydantic import Field, field_validator

from jointcheck.engine.context import Context
from jointcheck.errors import InputError, Problem
from jointcheck.model.columns import ALL, NONE, Column, Labels, Mask, uniform
from jointcheck.model.fields import Number, Spec
from jointcheck.model.rows import Rows
from jointcheck.model.subjects import Model
from jointcheck.names import fold, suggestion
from jointcheck.units import parse_value

#: A rule is judged at every corner of its readings' uncertainties, and each reading doubles their number.
_MOST_UNCERTAIN = 10
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()  # noqa: SIM905
#: Three parts, as in "2027-03-04" or "Mar 4, 27". A time may follow, or the letter for "year" in Cyrillic.
_DATE = re.compile(
    r"(\d{1,4}|[a-z]{3,9})([-./ ]) ?(\d\d?|[a-z]{3,9})(?:\2|, )(\d{4}|\d\d?)(?:[ t]\d\d?:.*| ?[гр]\.?)?"
)


class Gauge(Model):
    """An instrument with which the readings were taken."""

    id: str = Field(min_length=1, description="As marked on the gauge.")
    measures: list[str] = Field(min_length=1, description="The fields that were read with it.")
    uncertainty: str | None = Field(
        None, description="Expanded uncertainty, with a unit or as a share of the reading, such as 2 %."
    )
    calibrated: date | None = Field(None, description="The day of its last calibration.")
    due: date = Field(description="The last day on which that calibration holds.")

    @field_validator("measures", mode="before", json_schema_input_type=list[str] | str)
    @classmethod
    def _one_or_many(cls, fields: Any) -> Any:
        return [fields] if isinstance(fields, str) else fields

    @field_validator("uncertainty")
    @classmethod
    def _without_sign(cls, text: str | None) -> str | None:
        return text and text.strip().removeprefix("±").removeprefix("+/-").strip()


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


def gauges_in_use(gauges: Sequence[Gauge], rows: Rows, context: Context) -> list[GaugeInUse]:
    """Each gauge on each field that it measures. Raises InputError for a gauge that cannot be used.

    A gauge took a reading unless the row names another gauge that measures the same field.
    """
    in_use: list[GaugeInUse] = []
    problems: list[Problem] = []
    fields = context.scope(rows.kind).fields
    own_names = context.rulebook.own_names.names_for([rows.kind])
    for index, gauge in enumerate(gauges):
        here = context.at("gauges", index)
        if gauge.calibrated and gauge.calibrated > gauge.due:
            problems.append(here.problem("This is before the day of calibration. Check both dates.", "due"))
        for written in gauge.measures:
            name = own_names.get(written, written)
            if name not in rows.columns:
                cause = f"The lot has no readings of {name!r}. {suggestion(name, rows.columns)}"
                problems.append(here.problem(cause, "measures"))
                continue
            others = [other.id for other in gauges if written in other.measures and other.id != gauge.id]
            took = uniform(~naming(rows, others)) if others else ALL
            try:
                uncertainty, is_share = _uncertainty(gauge, fields[name])
                in_use.append(GaugeInUse(gauge, name, took, uncertainty, is_share))
            except ValueError as error:
                problems.append(here.problem(str(error), "uncertainty"))
    if len({use.field for use in in_use if use.uncertainty}) > _MOST_UNCERTAIN:
        cause = f"At most {_MOST_UNCERTAIN} readings can have an uncertainty. Split the lot's columns."
        problems.append(context.problem(cause, "gauges"))
    if problems:
        raise InputError(problems)
    return in_use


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


def naming(rows: Rows, ids: Sequence[str]) -> Mask:
    """The rows whose `gauge_id` is one of these."""
    named = rows.columns.get("gauge_id")
    if not isinstance(named, Labels):
        return NONE
    wanted = set(map(fold, ids))
    return named.isin(*(name for name in named.names if fold(name) in wanted))


def days_meant(text: str) -> list[date]:
    """Every day that the text can stand for, the earliest first. There is none if it is no date.

    >>> [len(days_meant(text)) for text in ("2027-03-04", "04.03.2027", "4 Mar 27", "3/4/2027", "soon")]
    [1, 1, 1, 2, 0]
    """
    parts = _DATE.fullmatch(text.strip().casefold())
    if not parts:
        return []
    first, mark, second, third = parts.groups()
    if first.isdecimal() and len(first) == 4:
        orders = [(first, second, third)]
    elif mark == ".":
        orders = [(third, second, first)]
    else:
        orders = [(third, second, first), (third, first, second)]
    days = set()
    for year, month, day in orders:
        century = 2000 if len(year) < 4 else 0
        with suppress(ValueError):
            number = int(month) if month.isdecimal() else _MONTHS.index(month[:3]) + 1
            days.add(date(century + int(year), number, int(day)))
    return sorted(days)
