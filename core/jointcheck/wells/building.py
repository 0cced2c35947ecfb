"""From a case's well to its wellbore: read the logs, look up the rocks, and check that all fits."""

from collections.abc import Iterator

import numpy as np

from jointcheck.engine.context import Context
from jointcheck.errors import InputError, Problem
from jointcheck.names import suggestion
from jointcheck.wells.path import DEPTH_TOLERANCE, WellPath
from jointcheck.wells.reading import read_caliper, read_survey
from jointcheck.wells.schema import HoleEntry, LogSource, Well
from jointcheck.wells.survey import Stations, Survey, assemble
from jointcheck.wells.wellbore import HoleSection, Washout, Wellbore

_WORTH_A_NOTICE = 0.5  # m between the ends of the hole and of its survey


def build_wellbore(well: Well, context: Context) -> Wellbore:
    survey = _survey(well.survey, context.at("survey"))
    if problems := [*_hole_problems(well, survey.path, context), *_washout_problems(well, context)]:
        raise InputError(problems)
    context.notices.extend(f"Survey: {warning}" for warning in survey.warnings)
    sections = tuple(_section(entry, context.at("hole", index)) for index, entry in enumerate(well.hole))
    washouts = tuple(Washout(entry.top, entry.to, entry.diameter) for entry in well.washouts)
    if well.caliper is not None:
        washouts += _logged_washouts(well.caliper, sections, context.at("caliper"))
    path = _projected(survey.path, sections[-1].bottom, context) if sections else survey.path
    return Wellbore(path, sections, washouts, well.mud_density, well.corrosive, well.name or "", well.sour)


def _survey(source: LogSource, context: Context) -> Survey:
    if source.file is not None:
        file = context.open(source.file)
        return read_survey(file, source.unit, source.select, context.rulebook.registry.readers)

    def problem(message: str, index: int | None) -> Problem:
        return context.problem(message if index is None else f"Station {index + 1}: {message}")

    md, inclination, azimuth = np.reshape(source.stations, (-1, 3)).T
    return assemble(Stations(md, inclination, azimuth, np.full(len(md), np.nan), problem))


def _hole_problems(well: Well, path: WellPath, context: Context) -> Iterator[Problem]:
    top, surveyed = 0.0, path.md[-1]
    for index, entry in enumerate(well.hole):
        if entry.to <= top:
            message = f"The section above already ends at {top:g} m. List the sections from the top down."
            yield context.problem(message, "hole", index, "to")
        if entry.friction is not None and entry.rock is not None:
            yield context.problem("Give the friction or the rock, not both.", "hole", index, "rock")
        top = entry.to
    if top > surveyed + float(context.rulebook.constants_for("well")["longest_projection"].value):
        message = (
            f"The hole ends at {top:g} m, but its survey at {surveyed:g} m. Add stations, or check the units."
        )
        yield context.problem(message, "hole", len(well.hole) - 1, "to")
    if well.caliper is not None and all(entry.cased for entry in well.hole):
        yield context.problem("A caliper log applies to open hole. Add that section to `hole`.", "caliper")


def _washout_problems(well: Well, context: Context) -> Iterator[Problem]:
    tops = [0.0, *(entry.to for entry in well.hole)]
    for index, washout in enumerate(well.washouts):
        start, end = washout.top + DEPTH_TOLERANCE, washout.to - DEPTH_TOLERANCE
        within = [
            entry for top, entry in zip(tops, well.hole, strict=False) if top < end and entry.to > start
        ]
        if end <= start:
            key, message = "to", "The washout must end deeper than it starts. Swap `from` and `to`."
        elif end > tops[-1]:
            key, message = (
                "to",
                f"The hole ends at {tops[-1]:g} m. Add a section to `hole`, or check this depth.",
            )
        elif any(entry.cased for entry in within):
            key, message = "from", "The washout reaches into cased hole. Give only its part in open hole."
        elif all(washout.diameter <= entry.diameter for entry in within):
            key, message = "diameter", "The washout is no wider than the hole. Give its full diameter."
        else:
            continue
        yield context.problem(message, "washouts", index, key)


def _section(entry: HoleEntry, context: Context) -> HoleSection:
    if entry.rock is None:
        return HoleSection(entry.to, entry.diameter, entry.friction, entry.cased)
    rocks = context.rulebook.tables["well_rocks"]
    row = rocks.find(rock=entry.rock)
    if row is None or "rock_friction" not in row.cells:
        hint = suggestion(entry.rock, rocks["rock"].names)
        raise context.error(f"No pack gives the friction of {entry.rock!r}. {hint}", "rock")
    return HoleSection(entry.to, entry.diameter, float(row.cells["rock_friction"]), entry.cased, row.source)


def _logged_washouts(
    source: LogSource, sections: tuple[HoleSection, ...], context: Context
) -> tuple[Washout, ...]:
    file = context.open(source.file or "")
    caliper = read_caliper(file, source.unit, source.select, context.rulebook.registry.readers)
    covered, open_hole = caliper.coverage(sections)
    if not covered:
        raise context.error("The caliper has no reading in the open hole. Check its depths and their unit.")
    if open_hole - covered >= 1:
        context.notices.append(
            f"The caliper covers {covered:.0f} m of the {open_hole:.0f} m of open hole. "
            "The rest is taken to be in gauge."
        )
    return caliper.washouts(sections)


def _projected(path: WellPath, depth: float, context: Context) -> WellPath:
    beyond = depth - path.md[-1]
    if beyond <= -_WORTH_A_NOTICE:
        context.notices.append(
            f"The survey runs on to {path.md[-1]:g} m, but `hole` ends at {depth:g} m. "
            "Nothing is judged deeper but the doglegs."
        )
    if beyond <= DEPTH_TOLERANCE:
        return path
    if beyond >= _WORTH_A_NOTICE:
        context.notices.append(
            f"The last {beyond:.1f} m of the hole has no survey, and is taken to be straight."
        )
    inclination, azimuth = (np.append(angles, angles[-1]) for angles in (path.inclination, path.azimuth))
    return WellPath(np.append(path.md, depth), inclination, azimuth, path.tvd[0])
