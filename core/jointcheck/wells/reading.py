"""Reading a survey or a caliper log from a file: LAS, WITSML, or any format that holds tables."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from jointcheck.errors import Problem
from jointcheck.files.inputs import InputFile, Reader, reader_for
from jointcheck.names import either, fold, suggestion
from jointcheck.tables import Heading, Sheet, Table, find_tables, read_sheets
from jointcheck.tables.grid import check_size, grid, trimmed
from jointcheck.tables.headings import FieldOf, Header
from jointcheck.tables.sheet import TABLE_READERS, first_bytes, is_binary
from jointcheck.units import UnitError, factor_to_si
from jointcheck.wells.caliper import Caliper, caliper_from_tables, caliper_role
from jointcheck.wells.columns import role_of, settle_depth_unit, without_datum
from jointcheck.wells.survey import LogOptions, Stations, Survey, assemble
from jointcheck.wells.survey_table import stations_from_tables

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_LAS_ITEM = re.compile(r"(?P<mnemonic>[^.:]*)\.(?P<unit>[^\s:]*)(?P<value>[^:]*):?(?P<description>.*)")
_LAS_SEPARATORS = {"COMMA": ",", "TAB": "\t"}
#: Fixed-width values run together when one fills its field, as in 12.5-999.25.
_LAS_RUN_ON = re.compile(r"(?<=\d)-(?=\d+\.)")
#: The items of the version and well sections, by their mnemonics.
_LasSettings = dict[str, re.Match[str]]

_MAX_XML_BYTES = 64 * 2**20
_WITSML_TAGS = {"md": "md", "inclination": "incl", "azimuth": "azi", "tvd": "tvd"}


def read_survey(
    file: InputFile, unit: str | None = None, select: str | None = None, readers: Iterable[Reader] = ()
) -> Survey:
    """The survey in a file, by the first reader that accepts it: one of `readers`, or else a built-in one.

    `unit` is that of depth, where the file has none. `select` picks one of several sheets or trajectories.

    >>> survey = read_survey(InputFile("a.csv", b"MD;Inc;Azi\\n0;0;0\\n100;2,5;40"), unit="ft")
    >>> survey.path.md
    array([ 0.  , 30.48])
    """
    reader, options = reader_for(file, "survey", [*readers, *_READERS]), LogOptions(unit, select)
    if reader.gives == "table":
        return assemble(stations_from_tables(file, _tables(reader, file, role_of), options), reader.name)
    return assemble(reader.read(file, options), reader.name)


def read_caliper(
    file: InputFile, unit: str | None = None, select: str | None = None, readers: Iterable[Reader] = ()
) -> Caliper:
    """The caliper log in a file, as for `read_survey`. `select` names the curve, if its name is unusual."""
    reader, options = reader_for(file, "caliper", [*readers, *_READERS]), LogOptions(unit, select)
    if reader.gives == "table":
        return caliper_from_tables(file, _tables(reader, file, partial(caliper_role, select=select)), options)
    caliper: Caliper = reader.read(file, options)
    return caliper


def _tables(reader: Reader, file: InputFile, field_of: FieldOf) -> list[Table]:
    return [table for sheet in read_sheets(file, [reader]) for table in find_tables(sheet, field_of)]


# LAS 1.2, 2.0 and 3.0. The curves become tables, in which each value keeps its line of the file.


def _is_las(file: InputFile) -> bool:
    has_section = re.search(rb"(?:\A|[\r\n])[ \t]*~[vwc]", first_bytes(file)) is not None
    return has_section and not is_binary(file)


def _read_las_survey(file: InputFile, options: LogOptions) -> Stations:
    return stations_from_tables(file, _las_tables(file, role_of), options)


def _read_las_caliper(file: InputFile, options: LogOptions) -> Caliper:
    return caliper_from_tables(file, _las_tables(file, partial(caliper_role, select=options.select)), options)


@dataclass
class _LasSection:
    title: str
    #: Each line with its index in the file.
    lines: list[tuple[int, str]] = field(default_factory=list)

    def items(self) -> list[re.Match[str]]:
        matches = [_LAS_ITEM.match(line) for _, line in self.lines]
        return [item for item in matches if item]


def _las_tables(file: InputFile, field_of: FieldOf) -> list[Table]:
    """A table for each section of data, with the curves that `field_of` knows by name or description."""
    sections = _las_sections(file)
    settings = {}
    for section in sections:
        if section.title.startswith(("V", "W")):
            settings.update({item["mnemonic"].strip().upper(): item for item in section.items()})
    tables, curves = [], None
    for section in sections:
        if "_DATA" in section.title or re.match(r"A(?!\w*_)", section.title):
            if curves is not None:
                tables.append(_las_table(file, curves, section, settings, field_of))
        elif "_DEFINITION" in section.title or section.title.startswith("C"):
            curves = section
    if curves is None:
        raise file.error("The LAS file has no ~Curve section. Export it again.")
    return [table for table in tables if table is not None]


def _las_sections(file: InputFile) -> list[_LasSection]:
    lines = re.split(r"\r*\n|\r", file.text().rstrip("\x1a\0"))
    check_size(file, len(lines), 1)
    sections = [_LasSection("")]
    for index, line in enumerate(map(str.strip, lines)):
        if line.startswith("~"):
            sections.append(_LasSection("".join(line[1:].upper().split()[:1])))
        elif line and not line.startswith("#"):
            sections[-1].lines.append((index, line))
    return sections


def _las_table(
    file: InputFile, curves: _LasSection, data: _LasSection, settings: _LasSettings, field_of: FieldOf
) -> Table | None:
    headings = [_las_heading(item, field_of) for item in curves.items()]
    used = [index for index, heading in enumerate(headings) if heading.field]
    if not used:
        return None
    if headings[0].field == "md" and "STRT" in settings:
        headings[0] = _with_depth_unit(file, headings[0], settings["STRT"]["unit"])
    value = {name: item["value"].strip().upper() for name, item in settings.items()}
    null = _number(value.get("NULL", ""))
    lines: list[int] = []
    rows: list[list[str]] = [[] for _ in range(data.lines[-1][0] + 1 if data.lines else 1)]
    for line, record in _las_records(file, data, len(headings), value):
        lines.append(line)
        # A depth, or an angle of nought, is real even if the header's null happens to equal it.
        rows[line] = ["-999.25" if n and null and _number(record[n]) == null else record[n] for n in used]
    rows[0] = [""] * len(used)
    sheet = Sheet(file, trimmed(grid(file, rows)), separator=" ")
    header = Header(curves.lines[0][0], curves.lines[0][0] + 1, [headings[index] for index in used])
    places = np.array(lines, dtype=np.intp)
    return Table(sheet, header, places, places[:0], np.zeros(len(lines), np.bool_), sheet.cells[places])


def _las_heading(item: re.Match[str], field_of: FieldOf) -> Heading:
    mnemonic = item["mnemonic"].strip()
    description = re.sub(r"^\s*\d+\s|[{|].*", "", item["description"])[:100].strip()
    name = description if field_of(mnemonic[:100]) is None else mnemonic
    return Heading(mnemonic, name, item["unit"].strip(".()[]") or None, field_of(name))


def _with_depth_unit(file: InputFile, heading: Heading, start_unit: str) -> Heading:
    """The unit of depth stands both on its curve and on STRT, and either may be left off."""
    own, start = without_datum(heading.unit or ""), without_datum(start_unit)
    try:
        return replace(heading, unit=settle_depth_unit(own or None, start or None))
    except UnitError:
        message = f"Depth is in {own or 'no unit'} and STRT in {start or 'no unit'}. Give both as M or as FT."
        raise file.error(message) from None


def _number(text: str) -> float | None:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def _las_records(
    file: InputFile, data: _LasSection, width: int, settings: dict[str, str]
) -> Iterator[tuple[int, list[str]]]:
    """The values of each depth, with the line on which they start."""
    separator = _LAS_SEPARATORS.get(settings.get("DLM", ""))
    wrapped = settings.get("WRAP", "").startswith("Y")
    record: list[str] = []
    start = 0
    for index, line in data.lines:
        values = line.split(separator)
        if separator is None and len(values) != width:
            values = re.findall(r'"[^"]*"|\S+', _LAS_RUN_ON.sub(" -", line))
        start = start if record else index
        record += values
        if len(record) == width:
            yield start, record
            record = []
        elif len(record) > width or not wrapped:
            break
    if record:
        message = f"There are {len(record)} values here for {width} curves. Mend the line."
        raise file.error(message, start + 1)


# WITSML. Versions 1.3.1, 1.4.1 and 2.0 differ, for this purpose, only in letter case.


def _is_xml(file: InputFile) -> bool:
    return re.match(rb"<[?!\w]", first_bytes(file)) is not None


def _read_witsml(file: InputFile, options: LogOptions) -> Stations:
    """The stations of one trajectory, by depth, without those marked as rejected."""
    listed = _children(_trajectory(file, options.select), "trajectorystation")
    kept = [(number, station) for number, station in enumerate(listed, 1) if not _is_rejected(station)]
    units: dict[str, set[str]] = {role: set() for role in _WITSML_TAGS}
    values = np.empty((len(kept), len(_WITSML_TAGS)))
    for row, (number, station) in enumerate(kept):
        for column, (role, tag) in enumerate(_WITSML_TAGS.items()):
            try:
                values[row, column] = _measure(station, role, options.unit, units[role])
            except UnitError as error:
                raise file.error(str(error), field=f"station {number} <{tag}>") from None
    order = np.argsort(values[:, 0], kind="stable")
    md, inclination, azimuth, tvd = values[order].T
    sources = {}
    for role, tag in _WITSML_TAGS.items():
        if units[role]:
            sources[role] = f"element <{tag}>, in {either(sorted(units[role]))}"

    def problem(message: str, index: int | None) -> Problem:
        return file.problem(message, field=None if index is None else f"station {kept[order[index]][0]}")

    rejected = len(listed) - len(kept)
    notes = (f"Stations marked as rejected, and left out: {rejected}.",) if rejected else ()
    return Stations(md, inclination, azimuth, tvd, problem, sources, notes)


def _trajectory(file: InputFile, select: str | None) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import ParseError, fromstring

    if len(file.data) > _MAX_XML_BYTES:
        raise file.error(f"The XML is over {_MAX_XML_BYTES >> 20} MiB. Export the one trajectory alone.")
    try:
        # Once decoded, the text no longer is in the encoding that it declares.
        root = fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", file.text()).replace("\0", "\x01"))
    except ParseError as error:
        line, _ = error.position
        raise file.error("The XML is damaged or cut short here. Export it again.", line) from None
    except DefusedXmlException:
        raise file.error("The XML defines entities, which are not read. Export it as plain WITSML.") from None
    found = [element for element in root.iter() if _children(element, "trajectorystation")]
    if not found:
        raise file.error("The XML holds no WITSML trajectory stations. Export the well's trajectory.")
    names = [_text(element, "name") or element.get("uid") or str(n) for n, element in enumerate(found, 1)]
    if select is not None:
        named = zip(found, names, strict=True)
        found = [one for one, name in named if fold(select) in (fold(name), fold(one.get("uid", "")))]
        if not found:
            raise file.error(f"No trajectory is named {select!r}. {suggestion(select, names)}")
    if len(found) > 1:
        raise file.error(f"There are several trajectories. Use `select` to name {either(map(repr, names))}.")
    return found[0]


def _children(element: Element, name: str) -> list[Element]:
    return [child for child in element if child.tag.rpartition("}")[2].lower() == name]


def _text(element: Element, name: str) -> str:
    children = _children(element, name)
    return (children[0].text or "").strip() if children else ""


def _is_rejected(station: Element) -> bool:
    return _text(station, "statustrajstation").lower() == "rejected"


def _measure(station: Element, role: str, given_unit: str | None, units: set[str]) -> float:
    text = _text(station, _WITSML_TAGS[role])
    try:
        number = float(text or "nan")
    except ValueError:
        raise UnitError(f"{text[:40]!r} is not a number. Write it like 1234.5.") from None
    if not math.isfinite(number):
        if role in ("azimuth", "tvd"):
            return math.nan
        raise UnitError("The value is missing. Fill it in, or delete the station.")
    unit = _children(station, _WITSML_TAGS[role])[0].get("uom") or None
    is_depth = role in ("md", "tvd")
    if is_depth:
        unit = settle_depth_unit(unit, given_unit if role == "md" or unit is None else None)
    if unit is None:
        raise UnitError(f'The value has no unit. Add one, such as uom="{"m" if is_depth else "dega"}".')
    units.add(unit)
    return number * factor_to_si(unit, "m" if is_depth else "deg")


#: In the order in which they are tried.
_READERS = (
    Reader("LAS", "survey", _is_las, _read_las_survey, fallback=True),
    Reader("LAS", "caliper", _is_las, _read_las_caliper, fallback=True),
    Reader("WITSML", "survey", _is_xml, _read_witsml, fallback=True),
    *TABLE_READERS,
)
