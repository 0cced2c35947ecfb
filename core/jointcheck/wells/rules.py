"""The rule for a well's own path, and the views of a well for its certificate."""

from typing import TYPE_CHECKING, Annotated

import numpy as np

from jointcheck.model.checks import Check, within
from jointcheck.model.columns import Column, Objects
from jointcheck.model.declarations import LimitOf, Output
from jointcheck.model.decorators import figure, quantity, rule
from jointcheck.model.plot import Plot
from jointcheck.model.wellbore import Wellbore
from jointcheck.wells.well import Well

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_DOGLEGS = {
    "max_dogleg": Output("deg/30m", "The sharpest turn between two stations, by minimum curvature."),
    "dogleg_top": Output("m", "Measured depth of the station above that turn."),
    "dogleg_bottom": Output("m", "Measured depth of the station below it."),
    "survey_spacing": Output("m", "The distance between those two stations."),
    "widest_spacing": Output("m", "The longest distance between two stations."),
}


@quantity(Well, gives=_DOGLEGS)
def doglegs(wellbore: Objects) -> dict[str, Column]:
    """The sharpest course of the survey, and how closely the hole was surveyed."""
    return dict(zip(_DOGLEGS, np.array([_sharpest(hole) for hole in wellbore]).T, strict=True))


def _sharpest(hole: Wellbore) -> tuple[float, ...]:
    path = hole.path
    drilled = np.flatnonzero(path.spacing > 0)
    worst = drilled[path.curvature[drilled].argmax()]
    top, bottom = path.md[worst : worst + 2]
    return path.curvature[worst], top, bottom, path.spacing[worst], path.spacing[drilled].max()


@rule(
    "well.dogleg",
    Well,
    title="Dogleg severity",
    advisory=True,
    note="It lies between {dogleg_top} and {dogleg_bottom}, where the survey spacing is {survey_spacing}. "
    "Stations are up to {widest_spacing} apart, and a sharper bend can hide between them.",
    advice="Ream the dogleg, or check that the string's bending rules pass through it.",
)
def dogleg(max_dogleg: Column) -> Check:
    """The hole should not turn more sharply than the limit.

    This only advises: the string's own rules decide what a dogleg does to the pipe. Minimum curvature spreads
    each turn evenly from one station to the next, so a wide spacing makes a short, sharp bend look mild.
    """
    return within(max_dogleg)


_POINTS = 600
#: In inches: the full width of a page.
_SIZE = (7.1, 3.0)


@figure(Well, "Section and plan")
def section_and_plan(plot: Plot, wellbore: Wellbore, dogleg_top: float, dogleg_bottom: float) -> None:
    """The path to scale. The section is unrolled along the path, so a turn does not fold it back."""
    bottoms = [section.bottom for section in wellbore.sections]
    md = np.union1d(np.linspace(0, wellbore.depth, _POINTS), bottoms)
    points = wellbore.path.at(md)
    along = np.append(0, np.cumsum(np.hypot(np.diff(points.north), np.diff(points.east))))
    plot.figure.set_size_inches(_SIZE)
    section, plan = plot.figure.subplots(1, 2)
    sharpest = (dogleg_top + dogleg_bottom) / 2
    _view(plot, section, wellbore, md, (along, points.tvd), sharpest)
    _view(plot, plan, wellbore, md, (points.east, points.north), sharpest)
    section.set(xlabel=plot.label("Horizontal length", "m"), ylabel=plot.label("True vertical depth", "m"))
    section.invert_yaxis()
    plot.figure.legend(*section.get_legend_handles_labels(), loc="outside upper center", ncols=4)
    plan.set(xlabel=plot.label("East", "m"), ylabel=plot.label("North", "m"))


def _view(
    plot: Plot, axes: "Axes", wellbore: Wellbore, md: Column, view: tuple[Column, Column], sharpest: float
) -> None:
    def at(depths: Column | list[float]) -> list[Column]:
        return [plot.scale(np.interp(depths, md, values), "m") for values in view]

    if any(section.cased for section in wellbore.sections):
        cased = np.where(wellbore.cased(md), md, np.nan)
        axes.plot(*at(cased), color=plot.MUTED, alpha=0.35, linewidth=5, solid_capstyle="butt", label="Cased")
    axes.plot(*at(md), color=plot.INK)
    if wellbore.washouts:
        middles = np.unique([(washout.top + washout.bottom) // 20 * 10 + 5 for washout in wellbore.washouts])
        axes.plot(*at(middles), "s", color=plot.CAUTION, markersize=3, label="Washout")
    axes.plot(*at([0.0]), "^", color=plot.INK, label="Wellhead")
    if wellbore.path.curvature.any():
        axes.plot(*at([sharpest]), "o", color=plot.BAD, fillstyle="none", label="Sharpest dogleg")
    axes.set_aspect("equal", adjustable="datalim")
    axes.locator_params(nbins=5)


@figure(Well, "Inclination, dogleg and hole size")
def tracks(plot: Plot, wellbore: Wellbore, limit: Annotated[float, LimitOf("well.dogleg", "max")]) -> None:
    """Each step of the dogleg track spans two stations, and shows the mean over that length."""
    path = wellbore.path
    plot.figure.set_size_inches(_SIZE)
    inclination, dogleg, *size = plot.figure.subplots(1, 3 if wellbore.sections else 2, sharey=True)
    md = np.linspace(0, wellbore.depth, _POINTS)
    inclination.plot(plot.scale(path.at(md).inclination, "deg"), plot.scale(md, "m"), color=plot.INK)
    inclination.set(xlabel=plot.label("Inclination", "deg"), ylabel=plot.label("Measured depth", "m"))
    inclination.set_ylim(float(plot.scale(wellbore.depth, "m")), 0)
    _steps(plot, dogleg, path.md, path.curvature, "Dogleg", "deg/30m")
    dogleg.axvline(float(plot.scale(limit, "deg/30m")), color=plot.CAUTION, linestyle="--", label="Limit")
    dogleg.set_xlim(0, 1.1 * float(plot.scale(max(limit, path.curvature.max()), "deg/30m")))
    dogleg.legend()
    for axes in size:
        edges = wellbore.edges
        _steps(plot, axes, edges, wellbore.diameter((edges[:-1] + edges[1:]) / 2), "Hole diameter", "mm")
        axes.set_xlim(0, 1.1 * axes.get_xlim()[1])


def _steps(plot: Plot, axes: "Axes", edges: Column, values: Column, title: str, unit: str) -> None:
    depths = plot.scale(np.repeat(edges, 2)[1:-1], "m")
    axes.plot(plot.scale(np.repeat(values, 2), unit), depths, color=plot.INK, linewidth=0.9)
    axes.set_xlabel(plot.label(title, unit))
