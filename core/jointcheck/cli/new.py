"""`jointcheck new`: starters that work unchanged."""

import re
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import Annotated

import typer

from jointcheck.cli.console import StandardOption, UnitsOption, say
from jointcheck.engine.scope import Scope
from jointcheck.errors import InputError, Problem
from jointcheck.files.output import write_files
from jointcheck.lots.settings import field_named, joint_kind
from jointcheck.model.subjects import Joint
from jointcheck.packs.building import rulebook_for
from jointcheck.registry import installed
from jointcheck.units import Units
from jointcheck_templates import FOLDER

app = typer.Typer(help="Write a starter that works unchanged.", no_args_is_help=True, rich_markup_mode=None)
_STARTERS = FOLDER / "starters"


@app.command()
def case(path: Annotated[Path, typer.Argument(help="The file to write: .yaml, .json or .toml.")]) -> None:
    """A case with one sucker-rod joint."""
    starter = {".json": "case.json", ".toml": "case.toml"}.get(path.suffix.lower(), "case.yaml")
    _write_starter({path: (_STARTERS / starter).read_bytes()}, f"jointcheck check {path}")


@app.command()
def sheet(
    path: Annotated[Path, typer.Argument(help="The workbook to write: .xlsx.")],
    kind: Annotated[str, typer.Option("--kind", metavar="KIND", help="The kind of joint.")] = "sucker-rod",
    field: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Add a column for this field. Repeatable.")
    ] = None,
    standard: StandardOption = None,
    units: UnitsOption = Units.SI,
) -> None:
    """A workbook for readings, with units, drop-down lists and notes."""
    from jointcheck.reports.workbooks.starter import sheet_fields, starter_workbook

    if path.suffix.lower() != ".xlsx":
        raise InputError(Problem("A sheet to fill in is a workbook. End its name with .xlsx.", str(path)))
    rulebook = rulebook_for(standard or (), installed())
    try:
        scope = Scope(rulebook, joint_kind(kind, rulebook.registry.kinds_of(Joint)))
        extra = [field_named(name, sheet_fields(scope)) for name in field or ()]
    except ValueError as error:
        raise InputError(Problem(str(error))) from None
    packs = "".join(f" --standard {name}" for name in standard or ())
    workbook = starter_workbook(scope, extra, units)
    _write_starter({path: workbook}, f"jointcheck check {path} --kind {scope.kind}{packs}")


@app.command()
def pack(path: Annotated[Path, typer.Argument(help="The file to write: .yaml.")]) -> None:
    """A company's pack with a limit, a field, a rule and examples."""
    if path.suffix.lower() not in (".yaml", ".yml"):
        raise InputError(Problem("The starter is YAML, for its comments. End its name in .yaml.", str(path)))
    _write_starter({path: (_STARTERS / "pack.yaml").read_bytes()}, f"jointcheck test {path}")


@app.command()
def plugin(path: Annotated[Path, typer.Argument(help="The folder to write. It names the plugin.")]) -> None:
    """An installable Python package with a rule, a pack and tests."""
    name = re.sub(r"[^a-z0-9]+", "-", path.resolve().name.lower()).strip("-").removeprefix("jointcheck-")
    registry = installed()
    if not name or name in (*registry.versions, *registry.packs, "standards", "templates"):
        cause = f"The name {name!r} is taken." if name else "A plugin's name needs Latin letters."
        raise InputError(Problem(f"{cause} Choose another folder.", str(path)))
    package, source = f"jointcheck_{name.replace('-', '_')}", _STARTERS / "plugin"
    contents = {}
    for template in sorted(source.rglob("*.in")):
        place = str(template.relative_to(source).with_suffix("")).replace("PACKAGE", package)
        text = Template(template.read_text(encoding="utf-8")).substitute(name=name, package=package)
        contents[path / place] = text.encode()
    _write_starter(contents, f"pip install -e {path} pytest && pytest {path}")


def _write_starter(contents: Mapping[Path, bytes], next_step: str) -> None:
    taken = [path for path in contents if path.exists()]
    if taken:
        raise InputError(Problem("This exists already. Choose another name.", str(path)) for path in taken)
    write_files(contents)
    for path in contents:
        say(f"Wrote {path}")
    say(f"Next: {next_step}")
