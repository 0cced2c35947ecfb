"""Surveys and caliper logs in LAS 1.2, 2.0 and 3.0. Each value keeps its line of the file."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from jointcheck.files.inputs import InputFile
from jointcheck.tables import Heading, Sheet, Table
from jointcheck.tables.formats import first_bytes, is_binary
from jointcheck.tables.headings import FieldOf, Header
from jointcheck.tables.sheet import check_size, grid, trimmed
from jointcheck.units import UnitError
from jointcheck.wells.caliper import Caliper, caliper_from_tables, caliper_role
from jointcheck.wells.columns import role_of, settle_depth_unit, without_datum
from jointcheck.wells.survey import LogOptions, Stations
from jointcheck.wells.survey_table import stations_from_tables

_ITEM = re.compile(r"(?P<mnemonic>[^.:]*)\.(?P<unit>[^\s:]*)(?P<value>[^:]*):?(?P<description>.*)")
_SEPARATORS = {"COMMA": ",", "TAB": "\t"}
#: Fixed-width values run together when one fills its field, as in 12.5-999.25.
_RUN_ON = re.compile(r"(?<=\d)-(?=\d+\.)")
#: The items of the version and well sections, by their mnemonics.
_Settings = dict[str, re.Match[str]]


def is_las(file: InputFile) -> bool:
    """Whether the file has the sections of a LAS file."""
    has_section = re.search(rb"(?:\A|[\r\n])[ \t]*~[vwc]", first_bytes(file)) is not None
    return has_section and not is_binary(file)


def read_las_survey(file: InputFile, options: LogOptions) -> Stations:
    """The stations in the curves of depth, inclination and azimuth."""
    return stations_from_tables(file, _tables(file, role_of), options)


def read_las_caliper(file: InputFile, options: LogOptions) -> Caliper:
    """The log in the curves of depth and hole diameter."""
    return caliper_from_tables(file, _tables(file, partial(caliper_role, select=options.select)), options)


@dataclass
class _Section:
    title: str
    #: Each line with its index in the file.
    lines: list[tuple[int, str]] = field(default_factory=list)

    def items(self) -> list[re.Match[str]]:
        matches = [_ITEM.match(line) for _, line in self.lines]
        return [item for item in matches if item]


def _tables(file: InputFile, field_of: FieldOf) -> list[Table]:
    """A table for each section of data, with the curves that `field_of` knows by name or description."""
    sections = _sections(file)
    settings = {}
    for section in sections:
        if section.title.startswith(("V", "W")):
            settings.update({item["mnemonic"].strip().upper(): item for item in section.items()})
    tables, curves = [], None
    for section in sections:
        if "_DATA" in section.title or re.match(r"A(?!\w*_)", section.title):
            if curves is not None:
                tables.append(_table(file, curves, section, settings, field_of))
        elif "_DEFINITION" in section.title or section.title.startswith("C"):
            curves = section
    if curves is None:
        raise file.error("The LAS file has no ~Curve section. Export it again.")
    return [table for table in tables if table is not None]


def _sections(file: InputFile) -> list[_Section]:
    lines = re.split(r"\r*\n|\r", file.text().rstrip("\x1a\0"))
    check_size(file, len(lines), 1)
    sections = [_Section("")]
    for index, line in enumerate(map(str.strip, lines)):
        if line.startswith("~"):
            sections.append(_Section("".join(line[1:].upper().split()[:1])))
        elif line and not line.startswith("#"):
            sections[-1].lines.append((index, line))
    return sections


def _table(
    file: InputFile, curves: _Section, data: _Section, settings: _Settings, field_of: FieldOf
) -> Table | None:
    headings = [_heading(item, field_of) for item in curves.items()]
    used = [index for index, heading in enumerate(headings) if heading.field]
    if not used:
        return None
    if headings[0].field == "md" and "STRT" in settings:
        headings[0] = _with_depth_unit(file, headings[0], settings["STRT"]["unit"])
    value = {name: item["value"].strip().upper() for name, item in settings.items()}
    null = _number(value.get("NULL", ""))
    lines: list[int] = []
    rows: list[list[str]] = [[] for _ in range(data.lines[-1][0] + 1 if data.lines else 1)]
    for line, record in _records(file, data, len(headings), value):
        lines.append(line)
        # A depth, or an angle of nought, is real even if the header's null happens to equal it.
        rows[line] = ["-999.25" if n and null and _number(record[n]) == null else record[n] for n in used]
    rows[0] = [""] * len(used)
    sheet = Sheet(file, trimmed(grid(file, rows)), separator=" ")
    header = Header(curves.lines[0][0], curves.lines[0][0] + 1, [headings[index] for index in used])
    places = np.array(lines, dtype=np.intp)
    return Table(sheet, header, places, places[:0], np.zeros(len(lines), np.bool_), sheet.cells[places])


def _heading(item: re.Match[str], field_of: FieldOf) -> Heading:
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


def _records(
    file: InputFile, data: _Section, width: int, settings: dict[str, str]
) -> Iterator[tuple[int, list[str]]]:
    """The values of each depth, with the line on which they start."""
    separator = _SEPARATORS.get(settings.get("DLM", ""))
    wrapped = settings.get("WRAP", "").startswith("Y")
    record: list[str] = []
    start = 0
    for index, line in data.lines:
        values = line.split(separator)
        if separator is None and len(values) != width:
            values = re.findall(r'"[^"]*"|\S+', _RUN_ON.sub(" -", line))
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
