"""Reading a pack's table, from its file and its own rows, on top of those of earlier packs."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from jointcheck.errors import InputError, Problem
from jointcheck.files import InputFile
from jointcheck.model.sources import BASES, Source
from jointcheck.names import suggestion
from jointcheck.packs.cells import Shape, unit_as_written
from jointcheck.packs.pack import Pack
from jointcheck.packs.tables import Table, TableRow
from jointcheck.units import parse_value

ABOUT_THE_ROW = ("aliases", "reference", "basis", "note")
_HEADER = re.compile(r"\s*(.*?)\s*(?:\[(.*)\])?\s*", re.DOTALL)


@dataclass(frozen=True)
class InSI:
    """A cell that has been read as a number already."""

    value: float


Line = tuple[Mapping[str, Any], Callable[[str], Problem]]
"""The cells of a row as they are written, and how to point at it."""
Namer = Callable[[str, str | None], str]
"""Gives the name under which a column is held, from its heading and its unit as written."""


class Columns:
    """The shape of each column: as in the earlier table, else as its name is known, else as it is written."""

    def __init__(
        self, earlier: Table | None, shape_of: Callable[[str], Shape | None], name_of: Namer
    ) -> None:
        self.earlier, self.shape_of, self.name_of = earlier, shape_of, name_of
        self.admitted: dict[str, Shape] = {}
        self.shapes = {
            name: replace(shape_of(name) or Shape(unit), unit=unit)
            for name, unit in (earlier.units if earlier else {}).items()
        }

    def admit(self, heading: str, unit: str | None) -> Shape:
        column = self.name_of(heading, unit)
        if column not in self.shapes:
            if self.earlier and not self.shape_of(column):
                raise ValueError(f"The table has no column {column!r}. {suggestion(column, self.shapes)}")
            self.shapes[column] = self.shape_of(column) or Shape(unit)
        self.admitted[heading] = self.shapes[column]
        return self.shapes[column]


def read_table(
    name: str,
    pack: Pack,
    earlier: Table | None,
    kinds: tuple[str, ...],
    shape_of: Callable[[str], Shape | None],
    name_of: Namer,
) -> Table:
    entry, columns = pack.content.tables[name], Columns(earlier, shape_of, name_of)
    keys = earlier.keys if earlier else tuple(entry.keys)
    layer = 1 + max((row.layer for row in earlier or ()), default=-1)
    rows: list[TableRow] = []
    problems = []
    for cells, problem in (*_file_lines(name, pack, columns, keys), *_own_lines(name, pack)):
        try:
            row = _row(cells, columns, pack.source(entry), layer)
            if keys and not pack.installed:
                _refuse_unfindable(row, keys, rows)
            rows.append(row)
        except ValueError as error:
            problems.append(problem(str(error)))
    if problems:
        raise InputError(problems)
    units = {column: shape.unit for column, shape in columns.shapes.items()}
    if earlier:
        return replace(earlier, units=units, rows=[*rows, *earlier.rows])
    if stray := [key for key in (*keys, *entry.tolerance) if key not in units]:
        raise pack.error(
            ("tables", name, "keys"), f"There is no column {stray[0]!r}. {suggestion(stray[0], units)}"
        )
    with pack.at("tables", name, "tolerance"):
        tolerance = {key: parse_value(text, units[key] or "") for key, text in entry.tolerance.items()}
    return Table(name, units, rows, keys, tolerance, entry.closed, kinds)


def installed_columns(pack: Pack, name: str) -> list[str]:
    """The columns of a table of an installed pack, without reading its figures."""
    entry = pack.content.tables[name]
    columns = [column for row in entry.rows for column in row]
    if entry.file:
        text = pack.open(entry.file, ("tables", name, "file")).text()
        headers = next(csv.reader(io.StringIO(text, newline="")), [])
        columns += [found[1] for found in map(_HEADER.fullmatch, headers) if found]
    return [column for column in dict.fromkeys(columns) if column and column not in ABOUT_THE_ROW]


def _file_lines(name: str, pack: Pack, columns: Columns, keys: tuple[str, ...]) -> Iterator[Line]:
    if not (reference := pack.content.tables[name].file):
        return iter(())
    file = pack.open(reference, ("tables", name, "file"))
    if pack.installed:
        return _plain_lines(file, columns)
    from jointcheck.packs.table_sheets import sheet_lines

    return sheet_lines(file, columns, keys)


def _plain_lines(file: InputFile, columns: Columns) -> Iterator[Line]:
    """An installed pack's file is strict CSV, which reads without the libraries that slow a start."""
    lines = csv.reader(io.StringIO(file.text(), newline=""))
    headers = [found.groups() for header in next(lines, []) if (found := _HEADER.fullmatch(header))]
    for column, unit in headers:
        if column and column not in ABOUT_THE_ROW:
            columns.admit(column, unit)
    for line in lines:
        if any(cell.strip() for cell in line[len(headers) :]):
            raise file.error(
                "This row has more cells than the header. Quote any that holds a comma.", lines.line_num
            )
        cells = {
            column: f"{cell} {unit or ''}".strip()
            for (column, unit), cell in zip(headers, line, strict=False)
            if column and cell.strip()
        }
        if cells:
            yield cells, partial(file.problem, line=lines.line_num)


def _own_lines(name: str, pack: Pack) -> Iterator[Line]:
    for index, row in enumerate(pack.content.tables[name].rows):
        yield row, partial(pack.document.problem, ("tables", name, "rows", index))


def _row(cells: Mapping[str, Any], columns: Columns, source: Source, layer: int) -> TableRow:
    filled = {column: cell for column, cell in cells.items() if cell not in (None, "")}
    about = {column: filled.pop(column) for column in ABOUT_THE_ROW if column in filled}
    values: dict[str, float | str] = {}
    for column, cell in filled.items():
        shape = columns.admitted.get(column) or columns.admit(column, unit_as_written(cell))
        name = columns.name_of(column, shape.unit)
        try:
            values[name] = shape.possible(cell.value) if isinstance(cell, InSI) else shape.read(cell)
        except ValueError as error:
            raise ValueError(f"{column}: {error}") from None
    basis = about.get("basis", source.basis)
    if basis not in BASES:
        raise ValueError(f"{basis!r} is not a basis. {suggestion(str(basis), BASES)}")
    aliases = about.get("aliases", [])
    aliases = aliases if isinstance(aliases, list) else str(aliases).split("|")
    source = Source(source.pack, str(about.get("reference", source.reference)), basis)
    return TableRow(values, source, tuple(str(alias).strip() for alias in aliases), layer)


def _refuse_unfindable(row: TableRow, keys: tuple[str, ...], above: list[TableRow]) -> None:
    if not any(key in row.cells for key in keys):
        raise ValueError(f"This row needs its key: {', '.join(keys)}.")
    own = [row.cells.get(key) for key in keys]
    for other in (other for other in above if [other.cells.get(key) for key in keys] == own):
        if any(row.cells.get(column, cell) != cell for column, cell in other.cells.items()):
            raise ValueError(f"A row above has the same {', '.join(keys)} and other figures. Keep one.")
