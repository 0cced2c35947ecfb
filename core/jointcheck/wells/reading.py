"""Reading a survey or a caliper log from a file of any format."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from jointcheck.files import InputFile, Reader
from jointcheck.files.inputs import reader_for
from jointcheck.tables import Table, find_tables, read_sheets
from jointcheck.tables.formats import READERS
from jointcheck.tables.headings import FieldOf
from jointcheck.wells.caliper import Caliper
from jointcheck.wells.caliper_table import caliper_from_tables
from jointcheck.wells.survey import LogOptions, Survey, assemble
from jointcheck.wells.survey_table import stations_from_tables


def read_survey(
    file: InputFile, unit: str | None = None, select: str | None = None, readers: Iterable[Reader] = READERS
) -> Survey:
    """The survey in a file. `unit` is that of depth, where the file has none; `select` picks one of several.

    >>> survey = read_survey(InputFile("a.csv", b"MD;Inc;Azi\\n0;0;0\\n100;2,5;40"), unit="ft")
    >>> survey.path.md
    array([ 0.  , 30.48])
    """
    reader = reader_for(file, "survey", _with_tables(readers))
    return assemble(reader.read(file, LogOptions(unit, select)), reader.name)


def read_caliper(
    file: InputFile, unit: str | None = None, select: str | None = None, readers: Iterable[Reader] = READERS
) -> Caliper:
    """The caliper log in a file. `select` names the curve, if its name is not one of the usual."""
    caliper: Caliper = reader_for(file, "caliper", _with_tables(readers)).read(file, LogOptions(unit, select))
    return caliper


def _with_tables(readers: Iterable[Reader]) -> list[Reader]:
    """Whatever can read a table can read a survey or a log that is one. Special formats go first."""
    readers = list(readers)
    for reader in [reader for reader in readers if reader.gives == "table"]:
        tables_of = partial(_tables, reader)
        readers.append(replace(reader, gives="survey", read=partial(stations_from_tables, tables_of)))
        readers.append(replace(reader, gives="caliper", read=partial(caliper_from_tables, tables_of)))
    return readers


def _tables(reader: Reader, file: InputFile, field_of: FieldOf) -> list[Table]:
    return [table for sheet in read_sheets(file, [reader]) for table in find_tables(sheet, field_of)]
