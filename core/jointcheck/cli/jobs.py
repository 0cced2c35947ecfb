"""One case to check, and what came of it. Both can be sent to another process."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path
from typing import Any, Self

from jointcheck.cases.case import Case
from jointcheck.cases.checking import check
from jointcheck.cases.loading import load, parse
from jointcheck.cases.result import Result, Verdict
from jointcheck.engine.context import Progress, quietly
from jointcheck.errors import InputError, PluginError, Problem
from jointcheck.model.subjects import Joint
from jointcheck.names import either
from jointcheck.packs.pack import is_pack_path
from jointcheck.registry import Registry, installed, load_plugins
from jointcheck.reports.writing import render
from jointcheck.units import Units

_SHEET_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".parquet")


@dataclass(frozen=True)
class Settings:
    """What all the cases of a run share."""

    as_of: date
    standards: Sequence[str] = ()
    plugin_files: Sequence[Path] = ()
    lot: Mapping[str, Any] | None = None
    """The keys of a lot, if the files are sheets."""
    strict_sources: bool = False
    units: Units = Units.SI

    def registry(self) -> Registry:
        return load_plugins(files=self.plugin_files) if self.plugin_files else installed()

    def open(self, path: Path, registry: Registry) -> Case:
        """The case in a file, or the one that is made of a sheet."""
        if self.lot:
            content = {"title": path.name, "lots": [{"file": path.name, **self.lot}]}
            return parse(content, folder=path.parent, standards=self.standards, plugins=registry)
        if path.suffix.lower() in _SHEET_ENDINGS:
            kinds = either(registry.kinds_of(Joint))
            raise InputError(Problem(f"This is a sheet. Say what it holds with --kind: {kinds}.", str(path)))
        return load(path, standards=self.standards, plugins=registry)

    def judge(self, case: Case, progress: Progress = quietly) -> Result:
        return check(case, as_of=self.as_of, strict_sources=self.strict_sources, progress=progress)


@dataclass(frozen=True)
class Job:
    path: Path
    settings: Settings
    plugins: Mapping[str, str]
    """The versions where the run began. A worker that lacks one would pass what it should not."""
    formats: Sequence[str] = ()
    pdf_each: bool = False

    def portable(self) -> Self:
        """With paths that mean the same in any working folder."""
        settings = replace(
            self.settings,
            standards=[
                str(Path(name).absolute()) if is_pack_path(name) else name for name in self.settings.standards
            ],
            plugin_files=[path.absolute() for path in self.settings.plugin_files],
        )
        return replace(self, path=self.path.absolute(), settings=settings)


@dataclass(frozen=True)
class Answer:
    """A verdict with its reports, or the problems that kept the case from being judged."""

    verdict: Verdict | None = None
    headline: str = ""
    tally: str = ""
    problems: Sequence[Problem] = ()
    reports: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    certificates: Mapping[str, bytes] = field(default_factory=dict, repr=False)
    inputs: Sequence[Path] = ()

    @classmethod
    def of_fault(cls, job: Job, error: BaseException) -> Self:
        if isinstance(error, InputError):
            return cls(problems=error.problems, inputs=[Path(one.file) for one in error.problems if one.file])
        cause = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
        return cls(problems=[Problem(f"The check stopped ({cause}).", str(job.path))])


def run(job: Job) -> Answer:
    """Never raises, so that one bad case does not stop the others."""
    try:
        return _answer(job)
    except Exception as error:
        if os.environ.get("JOINTCHECK_DEBUG") and not isinstance(error, InputError | PluginError):
            raise
        return Answer.of_fault(job, error)


def certificates(result: Result, units: Units, progress: Progress = quietly) -> Iterator[tuple[str, bytes]]:
    from jointcheck.reports.certificate.pdf import certificates_of_joints

    return certificates_of_joints(result, units, progress)


def _answer(job: Job) -> Answer:
    settings = job.settings
    registry = settings.registry()
    if differing := sorted({name for name, _ in job.plugins.items() ^ registry.versions.items()}):
        raise PluginError(
            f"the worker does not have the same {either(differing, 'and')}; install the same plugins there"
        )
    result = settings.judge(settings.open(job.path, registry))
    counts = [f"{count:,} {status}" for status, count in result.counts().items() if count]
    remarks = {"loosened or overridden": len(result.case.rulebook.departures), "noted": len(result.notices)}
    return Answer(
        result.verdict,
        result.headline,
        ", ".join([*counts, *(f"{count} {what}" for what, count in remarks.items() if count)]),
        reports={name: render(result, name, units=settings.units) for name in job.formats},
        certificates=dict(certificates(result, settings.units)) if job.pdf_each else {},
        inputs=result.case.files.paths(),
    )
