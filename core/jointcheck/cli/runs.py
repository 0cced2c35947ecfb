"""The work of `jointcheck check`, for one case and for many. Each gives the exit status."""

import sys
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from rich.text import Text

from jointcheck.cases.result import EXIT_STATUS
from jointcheck.cli.console import complain, console, progress_bar
from jointcheck.cli.jobs import Answer, Job, Settings, certificates
from jointcheck.cli.outputs import (
    PDF_EACH,
    STANDARD_OUTPUT,
    Outputs,
    case_names,
    joined,
    overall_verdict,
    tally,
)
from jointcheck.errors import InputError
from jointcheck.files.output import refuse_clashes, write_files
from jointcheck.reports.terminal import STYLES, plain, show_result
from jointcheck.reports.writing import render

_NOT_ALL_JUDGED = 2


def check_one(path: Path, settings: Settings, outputs: Outputs) -> int:
    case = settings.open(path, settings.registry())
    inputs = {read.resolve() for read in (*case.files.paths(), *settings.plugin_files)}
    targets = outputs.of_case(path.stem)
    folder = targets.pop(PDF_EACH, None)
    refuse_clashes(targets.values(), inputs)
    result = settings.judge(case, progress_bar)
    _deliver({target: render(result, name, units=settings.units) for name, target in targets.items()}, inputs)
    written = [str(target) for target in targets.values()]
    if folder:
        count = 0
        for name, pdf in certificates(result, settings.units, progress_bar):
            write_files({folder / name: pdf}, [*inputs, *targets.values()])
            count += 1
        written.append(f"{count:,} in {folder}")
    if STANDARD_OUTPUT not in targets.values():
        show_result(result, settings.units, console())
        _list_written(written)
    return result.exit_status


def check_many(
    paths: Sequence[Path], settings: Settings, outputs: Outputs, processes: int, scheduler: str | None
) -> int:
    from jointcheck.cli.executors import on_cluster, on_this_machine

    paths = list({path.resolve(): path for path in paths}.values())
    names = case_names(paths)
    shared = outputs.shared() if len(paths) > 1 else {}
    own = {
        path: {f: to for f, to in outputs.of_case(names[path]).items() if f not in shared} for path in paths
    }
    inputs = {path.resolve() for path in (*paths, *settings.plugin_files, *map(Path, settings.standards))}
    files = [target for targets in (shared, *own.values()) for f, target in targets.items() if f != PDF_EACH]
    refuse_clashes(files, _among(files, inputs))

    plugins = settings.registry().versions
    jobs = [Job(path, settings, plugins, outputs.formats, PDF_EACH in outputs.paths) for path in paths]
    coming = on_cluster(jobs, scheduler) if scheduler else on_this_machine(jobs, processes)
    screen = console(stderr=STANDARD_OUTPUT in outputs.paths.values())
    answers: dict[Path, Answer] = {}
    for path, answer in zip(paths, coming, strict=True):
        screen.print(_line(path, answer), soft_wrap=True)
        complain(InputError(answer.problems))
        inputs.update(read.resolve() for read in answer.inputs)
        # A file that exists may yet prove to be a later case's input, so it is replaced only at the end.
        must_wait = any(target.exists() for target in own[path].values())
        answers[path] = answer if must_wait else _saved(answer, own[path], inputs)
    answers = {path: _saved(answer, own[path], inputs) for path, answer in answers.items()}

    verdict = overall_verdict(answers)
    screen.print(
        plain(f"\n{verdict.upper()}", STYLES[verdict]) + plain(f"  {tally(answers)}", "default not bold")
    )
    _deliver({target: joined(format, answers) for format, target in shared.items()}, inputs)
    if STANDARD_OUTPUT not in outputs.paths.values():
        _list_written([str(target) for target in outputs.paths.values()])
    return _NOT_ALL_JUDGED if any(answer.problems for answer in answers.values()) else EXIT_STATUS[verdict]


def _saved(answer: Answer, targets: Mapping[str, Path], inputs: Collection[Path]) -> Answer:
    """The answer, less the reports that are this case's own and have now been written."""
    files = {targets[format]: report for format, report in answer.reports.items() if format in targets}
    files |= {targets[PDF_EACH] / name: pdf for name, pdf in answer.certificates.items()}
    try:
        _deliver(files, inputs)
    except InputError as error:
        complain(error)
        return Answer(problems=error.problems)
    left = {format: report for format, report in answer.reports.items() if format not in targets}
    return replace(answer, reports=left, certificates={})


def _deliver(reports: Mapping[Path, bytes], inputs: Collection[Path]) -> None:
    if files := {path: report for path, report in reports.items() if path != STANDARD_OUTPUT}:
        write_files(files, _among(files, inputs))
    if STANDARD_OUTPUT in reports:
        sys.stdout.buffer.write(reports[STANDARD_OUTPUT])


def _among(targets: Iterable[Path], inputs: Collection[Path]) -> list[Path]:
    """Spares a fleet the comparison of every report with every input. These are resolved."""
    return [target for target in targets if target.resolve() in inputs]


def _line(path: Path, answer: Answer) -> Text:
    headline = plain(f"{answer.headline or 'not judged':<19}", STYLES[answer.verdict or "fail"])
    return headline + plain(f"{path}  {answer.tally}".rstrip(), "default not bold")


def _list_written(names: Sequence[str]) -> None:
    for name in names:
        console().print(plain(f"Wrote {name}"), soft_wrap=True)
