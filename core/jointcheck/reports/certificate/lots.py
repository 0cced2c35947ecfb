"""A lot's pages. Their number does not follow its size: the register holds every joint."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from jointcheck.engine.derivation import Derived
from jointcheck.engine.finding import RuleSummary
from jointcheck.lots.statistics import Reading
from jointcheck.lots.summary import Disposition, JudgedJoint, LotSummary
from jointcheck.model.columns import Indices, Labels, entry, stretch
from jointcheck.model.plot import Plot
from jointcheck.model.sources import Source
from jointcheck.names import first_of
from jointcheck.reports.certificate.figures import Drawing, FigureRenderer
from jointcheck.reports.text import counted
from jointcheck.units import Units
from jointcheck.units.display import format_number

_IDS_LISTED = 12


@dataclass(frozen=True)
class RatingGroup:
    """Joints with one disposition, whose ratings have the same words."""

    lot: LotSummary
    rows: Indices

    @property
    def ids(self) -> str:
        ids = self.lot.assessment.rows.ids
        return first_of((ids[row] for row in self.rows[:_IDS_LISTED].tolist()), len(self.rows))

    def show(self, rating: Derived, units: Units) -> str:
        """A number is given from the group's lowest to its highest."""
        known = self.rows[stretch(rating.known, len(self.lot))[self.rows]]
        if not len(known):
            return ""
        if isinstance(rating.values, Labels):
            return str(entry(rating.values, known[0]))
        values = stretch(rating.values, len(self.lot))[known]
        ends = (units.number(float(end), rating.term.unit) for end in (values.min(), values.max()))
        return " to ".join(dict.fromkeys(ends))


def rating_groups(lot: LotSummary) -> list[RatingGroup]:
    """The accepted come first. Empty for a kind that has no ratings."""
    if not lot.ratings:
        return []
    keys = np.zeros(len(lot), dtype=np.int64)
    for rank, disposition in enumerate(reversed(lot.counts)):
        keys[lot.having(disposition)] = rank
    for rating in lot.ratings:
        if isinstance(words := rating.values, Labels):
            keys = keys * (len(words.names) + 1) + np.where(rating.known, words.codes, len(words.names))
    return [RatingGroup(lot, np.flatnonzero(keys == key)) for key in np.unique(keys)]


MAX_JOINTS = 60
MAX_READINGS = 60
MAX_HISTOGRAMS = 12
MAX_JOINT_FIGURES = 4
_JOINTS_TRIED = 20


@dataclass(frozen=True)
class LotPages:
    summary: LotSummary
    nonconforming: list[JudgedJoint]
    readings: list[Reading]
    histograms: list[Drawing]
    drawings: list[Drawing]

    @property
    def rules(self) -> Iterator[tuple[RuleSummary, list[Source], int]]:
        """Each with its limit's source and any unconfirmed ones, and how many findings rest on those."""
        for rule in self.summary.rule_counts:
            rows = rule.unconfirmed_rows
            sources = [source for row in rows[:_JOINTS_TRIED] for source in rule.finding(row).sources]
            unconfirmed = [source for source in sources if source.basis == "unconfirmed"]
            yield rule, list(dict.fromkeys([rule.limit_source, *unconfirmed])), len(rows)

    @property
    def rating_groups(self) -> list[RatingGroup]:
        return rating_groups(self.summary)

    @property
    def joints_left_out(self) -> int:
        return len(self.summary) - self.summary.counts[Disposition.ACCEPT] - len(self.nonconforming)


def lot_pages(lot: LotSummary, renderer: FigureRenderer) -> LotPages:
    """Of too many readings, those with the lowest Cpk come first."""
    readings = lot.readings
    if len(readings) > MAX_HISTOGRAMS:
        readings = sorted(readings, key=lambda reading: np.inf if reading.cpk is None else reading.cpk)
    histograms = [
        renderer.draw(_title(reading), _caption(reading), _histogram, reading)
        for reading in readings[:MAX_HISTOGRAMS]
        if reading.lowest < reading.highest  # a bar's width would show a scatter that is not there
    ]
    joints = islice(chain(lot.nonconforming(), lot.joints(Disposition.ACCEPT)), _JOINTS_TRIED)
    of_lot = ((figure.title, figure, values) for figure, values in lot.assessment.drawings())
    of_joints = (
        (f"{figure.title}: {joint.id} ({joint.disposition})", figure, values)
        for joint in joints
        for figure, values in lot.assessment.drawings(joint.row)
    )
    drawings = [
        renderer.draw(title, figure.caption, figure.calculation.function, *values)
        for title, figure, values in chain(of_lot, islice(of_joints, MAX_JOINT_FIGURES))
    ]
    nonconforming = list(islice(lot.nonconforming(), MAX_JOINTS))
    return LotPages(lot, nonconforming, readings[:MAX_READINGS], histograms, drawings)


def _title(reading: Reading) -> str:
    return f"{reading.title}, {reading.group}" if reading.group else reading.title


def _caption(reading: Reading) -> str:
    capability = "no Cpk" if reading.cpk is None else f"Cpk {reading.cpk:.2f}"
    limits = " The limits differ from joint to joint." if reading.min is reading.max is None else ""
    return f"{counted(reading.count, 'joint')}, {capability}.{limits}"


def _histogram(plot: Plot, reading: Reading) -> None:
    axes = plot.axes
    plot.figure.set_figheight(1.7)
    axes.stairs(reading.frequencies, plot.scale(reading.edges, reading.unit), fill=True, color="#8fa6c1")
    for limit in (limit for limit in (reading.min, reading.max) if limit is not None):
        at = float(plot.scale(limit, reading.unit))
        axes.axvline(at, color=plot.BAD, linestyle="--")
        axes.text(
            at, 1.02, format_number(at), color=plot.BAD, ha="center", transform=axes.get_xaxis_transform()
        )
    axes.set(xlabel=plot.label(reading.title, reading.unit), ylabel="Joints")
    axes.locator_params(axis="y", integer=True, nbins=4)
    axes.grid(False, axis="x")
