"""Writing files whole or not at all, and never over an input."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from jointcheck.errors import InputError, Problem


@contextmanager
def needing_room(report: str) -> Iterator[None]:
    """Turn an OSError into an InputError, for a library that makes a report in the temporary folder."""
    try:
        yield
    except OSError as error:
        fix = "Check that the temporary folder can be written to and has room."
        raise InputError(Problem(f"The {report} cannot be made: {error.strerror}. {fix}")) from None


def refuse_clashes(outputs: Iterable[Path], inputs: Iterable[Path] = ()) -> None:
    """Raises InputError if an output is a folder, an input, or another output."""
    read = [path for path in inputs if path.exists()]
    problems, seen = [], set()
    for path in outputs:
        if path.is_dir():
            problems.append(Problem("This is a folder. Name a file to write.", str(path)))
        elif path.exists() and any(path.samefile(other) for other in read):
            message = "This is an input, and would be overwritten. Choose another name."
            problems.append(Problem(message, str(path)))
        elif path.resolve() in seen:
            problems.append(Problem("Two outputs have this name. Give each its own.", str(path)))
        seen.add(path.resolve())
    if problems:
        raise InputError(problems)


def write_files(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Write each file in full beside its place and then move it there, so a failure changes none of them."""
    refuse_clashes(contents, inputs)
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
                path.write_bytes(data)
                continue
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.resolve().with_name(f".{os.urandom(6).hex()}.part")
            with drafts[path].open("xb") as draft:
                draft.write(data)
                draft.flush()
                os.fsync(draft.fileno())
        for path, written in drafts.items():
            written.replace(path.resolve())
    except OSError as error:
        fix = "Check that the folder can be written to and has room, and that no program holds the file open."
        raise InputError(Problem(f"The file cannot be written: {error.strerror}. {fix}", str(path))) from None
    finally:
        for written in drafts.values():
            written.unlink(missing_ok=True)
