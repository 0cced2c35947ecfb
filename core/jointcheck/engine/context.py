"""What a well, a string or a lot can draw on while it turns itself into rows."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Self, TypeVar

import numpy as np

from jointcheck.engine.derivation import phrase
from jointcheck.engine.frame import Frame
from jointcheck.engine.scope import Scope
from jointcheck.errors import InputError, Problem
from jointcheck.files import Files, InputFile
from jointcheck.files.documents import Document, Location
from jointcheck.model.columns import Labels, entry, objects, stretch
from jointcheck.model.fields import File
from jointcheck.model.rows import Fault, Rows
from jointcheck.packs.rulebook import Rulebook

if TYPE_CHECKING:
    from jointcheck.model.wellbore import Wellbore

_T = TypeVar("_T")
Progress = Callable[[Sequence[Any], str], Iterable[Any]]
"""Yields the items, while it shows how far the work with this title has come."""


def quietly(items: Sequence[_T], title: str) -> Iterable[_T]:
    return items


@dataclass(frozen=True)
class Context:
    rulebook: Rulebook
    files: Files
    document: Document
    location: Location = ()
    """Of the thing being expanded, within the case."""
    wellbore: "Wellbore | None" = None
    progress: Progress = quietly
    notices: list[str] = field(default_factory=list)
    """What a reader should know, though it changes no finding. The certificate prints them."""
    _scopes: dict[str, Scope] = field(default_factory=dict)

    def at(self, *location: str | int) -> Self:
        return replace(self, location=(*self.location, *location))

    def problem(self, message: str, *location: str | int) -> Problem:
        return self.document.problem((*self.location, *location), message)

    def error(self, message: str, *location: str | int) -> InputError:
        """Bad input, as in `context.error("Too deep. …", "operations", 0, "bit_depth")`."""
        return InputError(self.problem(message, *location))

    def open(self, reference: str, *location: str | int) -> InputFile:
        """A file that the case names at this place."""
        try:
            return self.files.open(reference, beside=self.document.file)
        except InputError as error:
            raise self.error(str(error), *location) from None

    def scope(self, kind: str) -> Scope:
        if kind not in self._scopes:
            self._scopes[kind] = Scope(self.rulebook, kind)
        return self._scopes[kind]

    def frame(self, rows: Rows) -> Frame:
        """For looking up and deriving quantities of these rows, as a rule would."""
        return Frame(rows, self.scope(rows.kind))

    def impossibilities(self, rows: Rows, locations: Sequence[Location]) -> Iterator[Problem]:
        """Bad input in rows that the user typed, each at its own place below this one."""
        frame = self.frame(rows)
        for fault in frame.impossibilities():
            for row, location in enumerate(locations):
                if entry(fault.rows, row):
                    yield self.problem(phrase(frame, fault.reason, row), *location, fault.field)


def read_named_files(
    spec: File, references: Sequence[str | None], ids: Sequence[str], beside: InputFile, context: Context
) -> tuple[list[Any], dict[int, str]]:
    """What each joint's file holds, and for each that cannot be used, why. No two joints may share one."""
    contents: list[Any] = [None] * len(references)
    reasons: dict[int, str] = {}
    first_use: dict[bytes, int] = {}
    for row, reference in enumerate(references):
        if reference is None:
            continue
        try:
            file, contents[row] = _read(spec, reference, beside, context)
        except ValueError as error:
            reasons[row] = str(error)
            continue
        if (first := first_use.setdefault(file.data, row)) != row:
            for one, other in ((row, first), (first, row)):
                reasons[one] = (
                    f"The file {references[one]} holds the same as that of joint {ids[other]}. "
                    "Give each joint its own."
                )
    return contents, reasons


def with_named_files(rows: Rows, sheet: InputFile, context: Context) -> Rows:
    """A sheet's rows with contents in place of paths. A file that cannot be used is a fault of its row."""
    columns, faults = dict(rows.columns), list(rows.faults)
    for name, spec in file_fields(context, rows.kind).items():
        if isinstance(paths := columns.get(name), Labels):
            references = stretch(paths, len(rows)).tolist()
            contents, reasons = read_named_files(spec, references, rows.ids, sheet, context)
            columns[name] = objects(contents)
            if reasons:
                faults.append(Fault(np.isin(np.arange(len(rows)), list(reasons)), name, reasons.__getitem__))
    return replace(rows, columns=columns, faults=faults)


def file_fields(context: Context, kind: str) -> Mapping[str, File]:
    return {name: spec for name, spec in context.scope(kind).fields.items() if isinstance(spec, File)}


def _read(spec: File, reference: str, beside: InputFile, context: Context) -> tuple[InputFile, Any]:
    files, count = context.files, len(context.files.read)
    try:
        file = files.open(reference, beside)
        return file, spec.read(file, context.rulebook.registry.readers)
    except InputError as error:
        # Someone else's sheet can name any file on this machine, and a certificate embeds all that is kept.
        if len(files.read) > count:
            files.read.popitem()
        problem = error.problems[0]
        raise ValueError(str(replace(problem, file=f"File {reference}"))) from None
