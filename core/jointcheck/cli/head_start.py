"""A CSV sheet is parsed on the other cores while one loads the program, which takes about as long."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from jointcheck.files import Files, InputFile
from jointcheck.formats import READERS, TEXT
from jointcheck.readers import Reader, reader_for
from jointcheck.threads import meanwhile

if TYPE_CHECKING:
    from jointcheck.registry import Registry


@dataclass(frozen=True)
class HeadStart:
    sheet: Path
    files: Files
    """Of the sheet's folder. They have read the sheet and nothing else."""
    text_reader: Reader

    def given_to(self, registry: Registry) -> Registry:
        """Only the built-in reader is replaced, so a plugin's own still comes first."""
        return replace(registry, readers=[self.text_reader if r is TEXT else r for r in registry.readers])


@contextmanager
def head_start(arguments: Sequence[str]) -> Iterator[HeadStart | None]:
    """Guesses the sheet, since the parser of arguments is among what has yet to load.

    A wrong guess only wastes the work, and a mistake in the file comes to light where it would have anyway.
    """
    named = [Path(argument) for argument in arguments if argument.lower().endswith((".csv", ".tsv", ".txt"))]
    if len(named) != 1 or arguments[0] != "check" or not any(a.startswith("--kind") for a in arguments):
        yield None
        return
    files = Files(named[0].parent)
    with meanwhile(lambda: _open_text(files, named[0].name)) as opened:
        from jointcheck.tables.delimited import read_text
        from jointcheck.tables.numbers import parsed_in_advance

    if opened.exception() or not (file := opened.result()):
        yield None
        return
    with meanwhile(lambda: [parsed_in_advance(sheet) for sheet in read_text(file)]) as sheets:
        reader = replace(TEXT, read=lambda asked: sheets.result() if asked is file else read_text(asked))
        yield HeadStart(named[0], files, reader)


def _open_text(files: Files, name: str) -> InputFile | None:
    file = files.open(name)
    return file if reader_for(file, "table", READERS) is TEXT else None
