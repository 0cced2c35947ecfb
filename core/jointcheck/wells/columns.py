"""The columns of surveys and logs: their names in English, Russian and Ukrainian, and their units."""

import math
import re
from dataclasses import replace
from functools import lru_cache

import numpy as np

from jointcheck.errors import Hint, InputError, Message
from jointcheck.files import InputFile
from jointcheck.names import either, fold, suggestion
from jointcheck.tables import Column, HeadingMatcher, Numbers, Table, read_numbers
from jointcheck.tables.cells import Mask
from jointcheck.tables.headings import check_one_unit, with_unit
from jointcheck.units import UnitError, factor_to_si

#: For each role of a column, the words that name it. Of two columns, that with the earlier word is taken.
_NAMES = {
    "md": "md tmd mdepth measdepth measureddepth mdkb mdrkb mdrt mdbrt ahd ahbdf measured meas "
    "depth dept dep глубина глибина глуб глиб",
    "inclination": "inclination incl inc inclin incln inkl sinc зенитный зенітний зенит зеніт зен zenith "
    "zeni zen deviation devi dev sdev hdev drift наклон наклона нахилу angle ang угол кут",
    "azimuth": "azimuth azim azi azm azmth az azimut hazi hazim sazi азимут азим direction dir bearing "
    "дирекционный",
    "tvd": "tvd tvdkb tvdrkb tvdrt tvdbrt vertical vert вертикаль вертикали вертикалі вертикальная "
    "вертикальна",
    "caliper": "caliper calliper cali cal calx caly cals hcal lcal acal ucav hdar hdia hd c1 c2 c13 c24 "
    "diameter ds дс кв каверномер кавернометрия кавернометрія диаметр діаметр",
}
_DATUMS = "rkb kb brt rt bdf df drf gl md ah bkb"
#: The other words that the name of such a column may hold.
_QUALIFIERS = {
    "md": f"{_DATUMS} along driller drillers s по стволу стовбуру конца интервала замера измеренная",
    "inclination": "corrected",
    "azimuth": "true tn grid gn magnetic mag mn north corrected utm angle ang угол кут "
    "истинный ист істинний географический географічний магнитный магн маг магнітний",
    "tvd": f"{_DATUMS} true depth глубина глибина по",
    "caliper": "x y from area average 1 2 3",
}
_ANYWHERE = "of the hole borehole well wellbore survey station svy скважины свердловини ствола стовбура"

_DEPTH_UNIT = re.compile(
    rf"(m|ft|usft|ftus|feet|met(?:re|er)s?|м)[ _.]?(?:below )?(?:{_DATUMS.replace(' ', '|')})*", re.IGNORECASE
)
#: Words that settle an angle's unit whatever stands beside them, as in "decimal degrees".
_DEGREES = frozenset(map(fold, ("deg", "degrees", "град", "гр")))
_STATED_DEPTH_UNIT = re.compile(
    r"^[# ]*(?:(?:all\s+)?(?:measured\s+)?(?:depths?|md|data)\b(?:\s*\([^()]*\))?(?:\s+(?:is|are|given))*"
    r"\s+(?:in\s|units?\s*[:=]?)|units\s*[:=])\s*(m|ft|feet|met(?:re|er)s)\b",
    re.IGNORECASE | re.MULTILINE,
)
_STATED_ANGLE_UNIT = re.compile(r"^[#\s]*angles(?:\s+(?:are|given))*\s+in\s+(degrees|radians)", re.I | re.M)
#: What loggers write for no reading, whatever their header says. No angle or diameter is ever one of these.
_NULL = r"^-?(?:999(?:[.,](?:0*|250*|990*))?|9999+(?:[.,]\d*)?|32767(?:[.,]0*)?|[\d.,]+[eE]\+?3\d)$"


def _words(name: str) -> list[str]:
    """The folded words of a column's name, without any unit of depth."""
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", name.replace("M.D", "MD"))
    return [fold(word) for word in re.findall(r"[^\W_]+|[%/]", spaced) if not _DEPTH_UNIT.fullmatch(word)]


_MATCHER = HeadingMatcher(
    {role: names.split() for role, names in _NAMES.items()},
    _words,
    qualifiers={role: _words(f"{_NAMES[role]} {_QUALIFIERS[role]} {_ANYWHERE}") for role in _NAMES},
    lenient=True,
)


@lru_cache(maxsize=4096)
def role_of(name: str) -> str | None:
    """Which of md, inclination, azimuth, tvd and caliper a column's name means.

    >>> [role_of(name) for name in ("Measured Depth", "AZIM_TN", "Aziuth", "Vertical Section", "TVDSS")]
    ['md', 'azimuth', 'azimuth', None, None]
    """
    return _MATCHER.field_of(name)


def columns_of(table: Table, role: str) -> list[Column]:
    """The columns that play a role, the most plainly named first."""
    playing = (column for column in table.columns if column.heading.field == role)
    return sorted(playing, key=lambda column: _MATCHER.rank_of(column.heading.name))


def choose_table(file: InputFile, tables: list[Table], select: str | None) -> Table:
    """The only table, or that on the sheet which the user named."""
    names = [table.sheet.name for table in tables]
    chosen = [table for table in tables if not table.sheet.hidden] or tables
    if select is not None:
        chosen = [table for table in tables if fold(table.sheet.name) == fold(select)]
        if not chosen:
            hint = suggestion(select, filter(None, names))
            raise file.error(f"No sheet named {select!r} holds such a table. {hint}")
    if len({table.sheet.name for table in chosen}) > 1:
        raise file.error(f"Several sheets could be meant. Use `select` to name {either(map(repr, names))}.")
    if len(chosen) > 1:
        rows = either((str(table.header.start + 1) for table in chosen), "and")
        raise file.error(f"There are tables with different headers in rows {rows}. Keep only one.")
    return chosen[0]


def read_depths(column: Column, given: str | None) -> tuple[Numbers, str | None]:
    """The depths, and the unit of those cells that carry none of their own."""
    own = depth_unit(column) or _stated(column.table, _STATED_DEPTH_UNIT)
    try:
        unit = settle_depth_unit(own, given)
    except UnitError as error:
        raise InputError(column.problem(str(error))) from None
    try:
        return read_numbers(column, "m", unit), unit
    except InputError:
        fix = Message("Give it with ", Hint("give depth unit"), " {file: ..., unit: m}.")
        message = Message("The file does not say what unit its depths are in. ", fix)
        raise InputError(column.problem(message)) from None


def depth_unit(column: Column) -> str | None:
    """The unit of depth within a column's name or after it. Raises InputError if it has two that differ."""
    # A first word is never a unit: it is the M of M.D.
    words = re.findall(r"[^\W_]+", column.heading.name)[1:]
    units = [word for word in words if _DEPTH_UNIT.fullmatch(word)]
    if column.heading.unit is not None:
        units.append(column.heading.unit)
    heading = replace(column.heading, unit=None)
    for unit in units:
        heading = with_unit(heading, without_datum(unit))
    try:
        check_one_unit(heading)
    except UnitError as error:
        raise InputError(column.problem(str(error))) from None
    return heading.unit


def without_datum(unit: str) -> str:
    """A unit of depth without the datum that may follow it.

    >>> without_datum("m RKB"), without_datum("ftKB"), without_datum("F")
    ('m', 'ft', 'ft')
    """
    if unit.lower() == "f":
        return "ft"
    match = _DEPTH_UNIT.fullmatch(unit)
    return match[1] if match else unit


def settle_depth_unit(own: str | None, given: str | None) -> str | None:
    """The file's unit or else the user's. `UnitError` if either is no length, or if they disagree."""
    factors = [factor_to_si(unit, "m") for unit in (own, given) if unit is not None]
    if len(factors) == 2 and not math.isclose(*factors, rel_tol=1e-5):
        fix = "Remove one of them."
        raise UnitError(f"The file gives depths in {own}, but the unit {given} was asked for. {fix}")
    return own or given


def read_angles(column: Column) -> tuple[Numbers, str | None]:
    """The angles, and the unit that the file states. With none, they are read as degrees."""
    unit = column.heading.unit or _stated(column.table, _STATED_ANGLE_UNIT)
    words = [fold(word) for word in re.findall(r"[^\W\d]+", unit or "")]
    is_angle_alone = "/" not in (unit or "") and not {"rad", "radians", fold("рад")}.intersection(words)
    if not (is_angle_alone and _DEGREES.intersection(words)):
        return read_numbers(column, "deg", unit or "deg"), unit
    angles = read_numbers(column, "deg", "deg")
    if words[1:] not in ([fold("мин")], [fold("хв")], ["min"]):
        return angles, unit
    # 12.30 stands for 12°30'.
    degrees, minutes = np.divmod(np.round(np.degrees(angles.values) * 100, 6), 100)
    if np.any(minutes >= 60):
        message = f"The unit is {unit}, but this angle has over 59 minutes. Correct it or the unit."
        raise InputError(column.problem(message, int(np.argmax(minutes >= 60))))
    return replace(angles, values=np.radians(degrees + minutes / 60)), unit


def is_null(column: Column) -> Mask:
    """Which cells hold a number that stands for no reading, such as -999.25."""
    return column.cells.str.contains(_NULL).fill_null(False).to_numpy()


def refuse_faults(numbers: Numbers, among: Mask | bool = True) -> None:
    """Raises InputError for the first ten cells that could not be read, among all rows or these."""
    faults = np.flatnonzero(numbers.faulty & among)[:10]
    if len(faults):
        raise InputError(numbers.column.problem(numbers.reason(index), index) for index in faults.tolist())


def _stated(table: Table, statement: re.Pattern[str]) -> str | None:
    """A unit that a sentence above or below the table states, as `Depths are in feet` does."""
    remarks = [table.sheet.text_of(int(row)) for row in table.skipped[:100]]
    units = {unit.lower() for unit in statement.findall("\n".join(table.titles + remarks))}
    return units.pop() if len(units) == 1 else None
