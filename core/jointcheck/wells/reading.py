"""Reading a survey or a caliper log from a file: LAS, WITSML, or any format that holds tables."""

from __future__ import annotations

from collections.abc import Iterable
from functools import partial

from jointcheck.files.inputs import InputFile, Reader, reader_for
from jointcheck.tables import Table, find_tables, read_sheets
from jointcheck.tables.formats import TABLE_READERS
from jointcheck.tables.headings import FieldOf
from jointcheck.wells.caliper import Caliper, caliper_from_tables, caliper_role
from jointcheck.wells.columns import role_of
from jointcheck.wells.las import is_las, read_las_caliper, read_las_survey
from jointcheck.wells.survey import LogOptions, Survey, assemble
from jointcheck.wells.survey_table import stations_from_tables
from jointcheck.wells.witsml import is_xml, read_witsml


def read_survey(
    file: InputFile, unit: str | None = None, select: str | None = None, readers: Iterable[Reader] = ()
) -> Survey:
    """The survey in a file, by the first reader that accepts it: one of `readers`, or else a built-in one.

    `unit` is that of depth, where the file has none. `select` picks one of several sheets or trajectories.

    >>> survey = read_survey(InputFile("a.csv", b"MD;Inc;Azi\\n0;0;0\\n100;2,5;40"), unit="ft")
    >>> survey.path.md
    array([ 0.  , 30.48])
    """
    reader, options = reader_for(file, "survey", [*readers, *READERS]), LogOptions(unit, select)
    if reader.gives == "table":
        return assemble(stations_from_tables(file, _tables(reader, file, role_of), options), reader.name)
    return assemble(reader.read(file, options), reader.name)


def read_caliper(
    file: InputFile, unit: str | None = None, select: str | None = None, readers: Iterable[Reader] = ()
) -> Caliper:
    """The caliper log in a file, as for `read_survey`. `select` names the curve, if its name is unusual."""
    reader, options = reader_for(file, "caliper", [*readers, *READERS]), LogOptions(unit, select)
    if reader.gives == "table":
        return caliper_from_tables(file, _tables(reader, file, partial(caliper_role, select=select)), options)
    caliper: Caliper = reader.read(file, options)
    return caliper


def _tables(reader: Reader, file: InputFile, field_of: FieldOf) -> list[Table]:
    return [table for sheet in read_sheets(file, [reader]) for table in find_tables(sheet, field_of)]


#: In the order in which they are tried.
READERS = (
    Reader("LAS", "survey", is_las, read_las_survey, fallback=True),
    Reader("LAS", "caliper", is_las, read_las_caliper, fallback=True),
    Reader("WITSML", "survey", is_xml, read_witsml, fallback=True),
    *TABLE_READERS,
)
