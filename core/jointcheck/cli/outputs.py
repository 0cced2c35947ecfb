"""The files that a run writes: one for each case where the path holds `{case}`, else one for them all."""

import json
import os
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from jointcheck.cases.result import Verdict
from jointcheck.cli.jobs import Answer
from jointcheck.errors import InputError, Problem
from jointcheck.files.documents import FORMAT_VERSION

PLACEHOLDER = "{case}"
STANDARD_OUTPUT = Path("-")
PDF_EACH = "pdf-each"

Answers = Mapping[Path, Answer]


@dataclass(frozen=True)
class Outputs:
    paths: Mapping[str, Path]
    """By format. That of `PDF_EACH` is a folder."""

    def __post_init__(self) -> None:
        if len(piped := [name for name, path in self.paths.items() if path == STANDARD_OUTPUT]) > 1:
            raise InputError(
                Problem("Only one report can go to standard output. Name a file.", field=f"--{piped[1]}")
            )

    @property
    def formats(self) -> list[str]:
        return [name for name in self.paths if name != PDF_EACH]

    def of_case(self, name: str) -> dict[str, Path]:
        return {format: Path(str(path).replace(PLACEHOLDER, name)) for format, path in self.paths.items()}

    def shared(self) -> dict[str, Path]:
        """Those that many cases have in common. Raises InputError if a format cannot hold several."""
        shared = {format: path for format, path in self.paths.items() if PLACEHOLDER not in str(path)}
        if lone := [format for format in shared if format not in _JOINERS]:
            raise InputError(
                Problem(
                    f"Each case needs its own. Put {PLACEHOLDER} in the name, as in 'out/{PLACEHOLDER}"
                    f"{'' if format == PDF_EACH else f'.{format}'}'.",
                    field=f"--{format}",
                )
                for format in lone
            )
        return shared


def case_names(paths: Sequence[Path]) -> dict[Path, str]:
    """What stands for `{case}`: the file's stem, with as much of its path as tells it from the others.

    >>> list(case_names([Path("wells/a/case.yaml"), Path("wells/b/case.yaml")]).values())
    ['a-case', 'b-case']
    """
    parts = [Path(os.path.normpath(path.absolute())).with_suffix("").parts[1:] for path in paths]
    for length in range(1, max(map(len, parts)) + 1):
        names = ["-".join(own[-length:]) for own in parts]
        if len({name.casefold() for name in names}) == len(names):
            return dict(zip(paths, names, strict=True))
    return {path: f"{path.stem}-{number}" for number, path in enumerate(paths, 1)}


def overall_verdict(answers: Answers) -> Verdict:
    """A case that could not be judged counts as incomplete."""
    verdicts = {answer.verdict for answer in answers.values()}
    return "fail" if "fail" in verdicts else "pass" if verdicts == {"pass"} else "incomplete"


def tally(answers: Answers) -> str:
    counts = Counter(answer.headline or "not judged" for answer in answers.values())
    return ", ".join(f"{count:,} {headline}" for headline, count in sorted(counts.items()))


def joined(format: str, answers: Answers) -> bytes:
    return _JOINERS[format](answers)


def _joined_json(answers: Answers) -> bytes:
    """Each case's results are spliced in as they are, since a large lot's are slow to parse."""
    cases = [
        b'{"file": %b, "errors": %b, "results": %b}'
        % (
            json.dumps(path.as_posix()).encode(),
            json.dumps([str(problem) for problem in answer.problems]).encode(),
            answer.reports.get("json", b"null").rstrip(),
        )
        for path, answer in answers.items()
    ]
    head = f'{{"jointcheck": {FORMAT_VERSION}, "verdict": "{overall_verdict(answers)}", "cases": [\n'
    return head.encode() + b",\n".join(cases) + b"\n]}\n"


def _joined_junit(answers: Answers) -> bytes:
    from jointcheck.reports.junit import joined_junit

    return joined_junit(
        {path.as_posix(): answer.reports.get("junit") or answer.problems for path, answer in answers.items()}
    )


_JOINERS: dict[str, Callable[[Answers], bytes]] = {"json": _joined_json, "junit": _joined_junit}
