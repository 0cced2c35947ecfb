"""Caliper logs: the washouts that they show, and reading one from a table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.model.wellbore import Floats, HoleSection, Washout
from jointcheck.names import fold
from jointcheck.tables import Column, Table, read_numbers
from jointcheck.wells.columns import choose_table, columns_of, is_null, read_depths, refuse_faults, role_of
from jointcheck.wells.survey import LogOptions

#: A log is averaged over steps of about this length, which is as fine as a pipe can feel it.
_STEP = 1.0
_SAMPLES_IN_A_STEP = 8
#: Enlargement is rounded to this, so that the scatter of a gauge hole makes no washout.
_RESOLUTION = 0.01
#: No well is typically narrower or wider than this, in metres.
_PLAUSIBLE = (0.04, 1.5)


@dataclass(frozen=True, eq=False)
class Caliper:
    """Hole diameter by increasing depth, in metres, with NaN where the tool read nothing."""

    md: Floats
    diameter: Floats
    #: The curves that were read. Of several, the largest counts at each depth.
    curves: tuple[str, ...] = ()

    def washouts(self, sections: Sequence[HoleSection]) -> tuple[Washout, ...]:
        """Where open hole is wider than it was drilled.

        >>> log = Caliper(np.array([0, 3.99, 4, 6, 6.01, 9]), np.array([0.2, 0.2, 0.3, 0.3, 0.2, 0.2]))
        >>> log.washouts([HoleSection(9, 0.2)])
        (Washout(top=4.0, bottom=6.0, diameter=0.3),)
        """
        found = []
        for top, section in _open_sections(sections):
            edges, readings = self._sample(top, section.bottom)
            excess = np.fmax(readings - section.diameter, 0).mean(axis=1)
            steps = np.round(excess / _RESOLUTION)
            starts = np.flatnonzero(np.diff(steps, prepend=-1))
            for start, stop in zip(starts, [*starts[1:], len(steps)], strict=True):
                if steps[start]:
                    diameter = round(section.diameter + float(steps[start]) * _RESOLUTION, 9)
                    found.append(Washout(float(edges[start]), float(edges[stop]), diameter))
        return tuple(found)

    def coverage(self, sections: Sequence[HoleSection]) -> tuple[float, float]:
        """The length of open hole that the log covers, and the whole length of open hole."""
        covered = whole = 0.0
        for top, section in _open_sections(sections):
            _, readings = self._sample(top, section.bottom)
            covered += (section.bottom - top) * float(np.isfinite(readings).mean())
            whole += section.bottom - top
        return covered, whole

    def _sample(self, top: float, bottom: float) -> tuple[Floats, Floats]:
        """The edges of the steps, and a row of readings for each step."""
        count = max(1, int((bottom - top) / _STEP))
        shares = (np.arange(count * _SAMPLES_IN_A_STEP) + 0.5) / (count * _SAMPLES_IN_A_STEP)
        readings = np.interp(top + (bottom - top) * shares, self.md, self.diameter, left=np.nan, right=np.nan)
        return np.linspace(top, bottom, count + 1), readings.reshape(count, _SAMPLES_IN_A_STEP)


def _open_sections(sections: Sequence[HoleSection]) -> list[tuple[float, HoleSection]]:
    tops = [0.0, *(section.bottom for section in sections)]
    return [(top, section) for top, section in zip(tops, sections, strict=False) if not section.cased]


def caliper_role(name: str, select: str | None) -> str | None:
    """The role of a column in a log. If the user selects a curve, no other counts as the caliper."""
    if not select:
        return role_of(name)
    if fold(name) == fold(select):
        return "caliper"
    return "md" if role_of(name) == "md" else None


def caliper_from_tables(file: InputFile, tables: list[Table], options: LogOptions) -> Caliper:
    """The log in the one table that has a depth and a caliper curve."""
    logs = [table for table in tables if columns_of(table, "md") and columns_of(table, "caliper")]
    if not logs:
        wanted = f"named {options.select!r}" if options.select else "such as CALI, HCAL or HDAR"
        fix = "Name the curve with `select`."
        raise file.error(f"No depth curve with a caliper curve {wanted} was found. {fix}")
    table = choose_table(file, logs, None)
    md, _ = read_depths(columns_of(table, "md")[0], options.unit)
    refuse_faults(md)
    curves = columns_of(table, "caliper")
    diameter = np.fmax.reduce([_diameters(column) for column in curves])
    order = np.argsort(md.values, kind="stable")[: np.count_nonzero(np.isfinite(md.values))]
    if not np.isfinite(diameter[order]).any():
        raise InputError(curves[0].problem("The caliper curve has no readings. Name another with `select`."))
    return Caliper(md.values[order], diameter[order], tuple(column.heading.text for column in curves))


def _diameters(column: Column) -> Floats:
    numbers = read_numbers(column, "in")
    refuse_faults(numbers)
    is_reading = ~is_null(column) & (numbers.values > 0)
    typical = np.median(numbers.values[is_reading]) if is_reading.any() else _PLAUSIBLE[0]
    if not _PLAUSIBLE[0] <= typical <= _PLAUSIBLE[1]:
        message = f"The hole would typically be {typical * 1000:.4g} mm wide. Check the curve and its unit."
        raise InputError(column.problem(message))
    return np.where(is_reading, numbers.values, np.nan)
