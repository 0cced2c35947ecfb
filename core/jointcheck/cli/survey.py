"""`jointcheck survey`."""

import json as json_format
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
import typer

from jointcheck.cli.console import console
from jointcheck.cli.options import UnitsOption
from jointcheck.files import Files
from jointcheck.files.output import refuse_clashes, write_files
from jointcheck.registry import installed
from jointcheck.reports.terminal import plain
from jointcheck.units import Units

if TYPE_CHECKING:
    from jointcheck.wells.survey import Survey

app = typer.Typer()
#: Stations shown at each end of a survey, unless all are asked for.
_ENDS = 5


@app.command()
def survey(
    file: Annotated[Path, typer.Argument(help="A table, LAS, Petrel .dev or WITSML file.")],
    unit: Annotated[str | None, typer.Option(help="The unit of depth, where the file has none.")] = None,
    select: Annotated[str | None, typer.Option(help="The sheet or trajectory, of several.")] = None,
    json: Annotated[Path | None, typer.Option(help="Write what was read; - is standard output.")] = None,
    every: Annotated[bool, typer.Option("--all", help="List every station.")] = False,
    units: UnitsOption = Units.SI,
) -> None:
    """Show how a survey is read."""
    from jointcheck.wells.reading import read_survey

    files = Files()
    source = files.open(files.name_of(file))
    refuse_clashes([json] if json else [], files.paths())
    read = read_survey(source, unit, select, installed().readers)
    if json != Path("-"):
        _show(read, units, every)
    for warning in read.warnings:
        console(stderr=True).print(
            plain("warning: ", "bold yellow") + plain(warning, "default not bold"), soft_wrap=True
        )
    if json is not None:
        record = (json_format.dumps(_record(read), ensure_ascii=False, allow_nan=False) + "\n").encode()
        if json == Path("-"):
            sys.stdout.buffer.write(record)
        else:
            write_files({json: record}, files.paths())


def _columns(read: "Survey") -> dict[str, tuple[str, str, Any]]:
    """For each quantity of a station: its title, its unit, and its values in SI."""
    path = read.path
    return {
        "md": ("MD", "m", path.md),
        "inclination": ("Inclination", "deg", path.inclination),
        "azimuth": ("Azimuth", "deg", path.azimuth % (2 * np.pi)),
        "tvd": ("TVD", "m", path.tvd),
        "north": ("North", "m", path.north),
        "east": ("East", "m", path.east),
        "dogleg": ("Dogleg", "deg/30m", np.append(0, path.curvature)),
    }


def _record(read: "Survey") -> dict[str, Any]:
    path = {
        key: Units.SI.convert(values, unit).round(9).tolist()
        for key, (_, unit, values) in _columns(read).items()
    }
    return {
        "jointcheck": 1,
        "stations": len(read.path),
        "last_md": path["md"][-1],
        "last_tvd": path["tvd"][-1],
        "max_dogleg": max(path["dogleg"]),
        "widest_spacing": round(float(read.path.spacing.max()), 9),
        "format": read.format,
        "columns": read.columns,
        "notes": read.notes,
        "warnings": read.warnings,
        "path": path,
    }


def _show(read: "Survey", units: Units, every: bool) -> None:
    from rich.table import Column, Table

    path, columns, out = read.path, _columns(read), console()
    worst = int(path.curvature.argmax())
    top, bottom, last_md, last_tvd, spacing = (
        units.show(depth, "m", 6)
        for depth in (*path.md[worst : worst + 2], path.md[-1], path.tvd[-1], path.spacing.max())
    )
    lines = [
        f"Format: {read.format}",
        *(f"{columns[role][0]}: {column}" for role, column in read.columns.items()),
        *read.notes,
    ]
    out.print(*map(plain, lines), sep="\n", soft_wrap=True)

    headings = (Column(units.label(title, unit), justify="right") for title, unit, _ in columns.values())
    table = Table(*headings, box=None, pad_edge=False)
    values = np.column_stack([units.convert(values, unit) for _, unit, values in columns.values()])
    count = len(path)
    shown = [n for n in range(count) if every or min(n, count - 1 - n) < _ENDS or n in (worst, worst + 1)]
    for before, index in zip([-1, *shown], shown, strict=False):
        if index > before + 1:
            table.add_row("…")
        table.add_row(*(f"{value:z.2f}" for value in values[index]))
    out.line()
    out.print(table)
    out.line()
    out.print(plain(f"{count} stations, up to {spacing} apart, down to MD {last_md} and TVD {last_tvd}."))
    out.print(
        plain(f"Sharpest dogleg: {units.show(path.curvature[worst], 'deg/30m')}, from {top} to {bottom}.")
    )
