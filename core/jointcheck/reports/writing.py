"""A result in any format that a plugin provides."""

from os import PathLike
from pathlib import Path

from jointcheck.cases.result import Result
from jointcheck.errors import InputError, Problem
from jointcheck.files.output import write_files
from jointcheck.names import suggestion
from jointcheck.units import Units


def render(result: Result, format: str, *, units: Units | str = Units.SI) -> bytes:
    """The report in a format such as "pdf", "html", "json", "xlsx" or "junit"."""
    reporters = result.case.rulebook.registry.reporters
    if format not in reporters:
        raise InputError(Problem(f"There is no report format {format!r}. {suggestion(format, reporters)}"))
    return reporters[format].render(result, Units(units))


def write(
    result: Result, path: str | PathLike[str], *, format: str | None = None, units: Units | str = Units.SI
) -> None:
    """Write a report, whole or not at all. By default the file's ending says which."""
    target = Path(path)
    reporters = result.case.rulebook.registry.reporters.values()
    by_ending = (reporter.name for reporter in reporters if reporter.suffix == target.suffix.lower())
    report = render(result, format or next(by_ending, target.suffix.lstrip(".")), units=units)
    write_files({target: report}, result.case.files.paths())
