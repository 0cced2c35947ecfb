"""Reading a case, with all its mistakes reported in one go."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from jointcheck.cases.case import Case, CaseFormat
from jointcheck.engine.context import Context, file_fields, read_named_files
from jointcheck.engine.studies import MAX_TOLERANCED, spread_rows, toleranced
from jointcheck.errors import InputError, Problem, noting
from jointcheck.files import Files, InputFile
from jointcheck.files.documents import FORMAT_VERSION, Document, read_document
from jointcheck.lots.lot import Lot
from jointcheck.model.plausibility import implausible_joints, with_implausible
from jointcheck.model.rows import Rows
from jointcheck.model.subjects import Joint, Model, String, Subject
from jointcheck.model.validation import validate
from jointcheck.names import fold, suggestion
from jointcheck.packs.building import build_rulebook
from jointcheck.packs.pack import default_packs, is_pack_path, named_pack, with_extended
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import Registry, installed
from jointcheck.wells.well import Well

StrPath = str | PathLike[str]
_M = TypeVar("_M", bound=Model)
_S = TypeVar("_S", bound=Subject)


def load(path: StrPath, *, standards: Sequence[StrPath] = (), plugins: Registry | None = None) -> Case:
    """Read a case file. `standards` adds packs, by name or path, after the case's own.

    Raises:
        InputError: With every mistake found.
    """
    files = Files(Path(path).parent)
    return load_file(
        files.open(Path(path).name), files, standards=_as_named_by(files, standards), plugins=plugins
    )


def parse(
    content: Mapping[str, Any],
    *,
    folder: StrPath | Files = ".",
    standards: Sequence[StrPath] = (),
    plugins: Registry | None = None,
) -> Case:
    """Make a case from what a case file would hold. Its paths are relative to `folder`."""
    files = folder if isinstance(folder, Files) else Files(Path(folder))
    text = json.dumps({"jointcheck": FORMAT_VERSION, **content}, indent=1, ensure_ascii=False, default=str)
    file = InputFile("case.json", text.encode(), made_up=True)
    return load_file(file, files, standards=_as_named_by(files, standards), plugins=plugins)


def load_file(
    file: InputFile, files: Files, *, standards: Sequence[str] = (), plugins: Registry | None = None
) -> Case:
    """Read a case whose other files, the packs in `standards` among them, all come from `files`."""
    return _Loader(read_document(file), files, plugins or installed()).load(tuple(standards))


def _as_named_by(files: Files, standards: Sequence[StrPath]) -> list[str]:
    return [files.name_of(Path(name)) if is_pack_path(str(name)) else str(name) for name in standards]


class _Loader:
    def __init__(self, document: Document, files: Files, registry: Registry) -> None:
        self.document, self.files, self.registry = document, files, registry
        self.problems: list[Problem] = []

    def load(self, standards: tuple[str, ...]) -> Case:
        content = self._outline()
        context = Context(self._rulebook(content, standards), self.files, self.document)
        self._hold_to_rules(content, context)
        rows: list[Rows] = []
        if content.well is not None:
            with noting(self.problems):
                well = _validated(Well, content.well, context.at("well"))
                context = replace(context, wellbore=well.build(context.at("well")))
                rows.append(well.rows(context.at("well")))
        strings = self._subjects(String, content.strings, context.at("strings"))
        rows += self._joint_rows(
            self._subjects(Joint, content.joints, context.at("joints")), context.at("joints")
        )
        for index, data in enumerate(content.lots):
            with noting(self.problems):
                rows += _validated(Lot, data, context.at("lots", index)).rows(context.at("lots", index))
        if not (self.problems or rows or strings):
            self.problems.append(
                context.problem("There is nothing to check. Add `joints`, `strings` or `lots`.")
            )
        if self.problems:
            raise self._failure()
        return Case(content, context, standards, rows, strings)

    def _failure(self) -> InputError:
        files = list(dict.fromkeys(problem.file for problem in self.problems))
        return InputError(
            sorted(self.problems, key=lambda problem: (files.index(problem.file), problem.line or 0))
        )

    def _outline(self) -> CaseFormat:
        """As much of it as is valid, so that the rest can still be looked through."""
        data = {key: value for key, value in self.document.data.items() if value is not None}
        with noting(self.problems):
            return validate(CaseFormat, data, self.document)
        usable = {"jointcheck": FORMAT_VERSION}
        for key, value in data.items():
            try:
                validate(CaseFormat, usable | {key: value}, self.document)
            except InputError:
                continue
            usable[key] = value
        return validate(CaseFormat, usable, self.document)

    def _hold_to_rules(self, content: CaseFormat, context: Context) -> None:
        for index, rule_id in enumerate(content.require):
            if rule_id not in context.rulebook.rules:
                self.problems.append(
                    context.problem(context.rulebook.unknown_rule(rule_id), "require", index)
                )
        for index, waiver in enumerate(content.waivers):
            with noting(self.problems):
                waiver.hold_to_rule(context.at("waivers", index))
        required = {*content.require, *context.rulebook.required}
        for index, exclusion in enumerate(content.exclude):
            with noting(self.problems):
                exclusion.hold_to_rule(context.at("exclude", index), required)

    def _rulebook(self, content: CaseFormat, standards: Sequence[str]) -> Rulebook:
        """Mistakes in plugins and packs end the reading, since they decide what the rest may hold."""
        earlier = len(self.problems)
        for index, requirement in enumerate(content.plugins):
            try:
                self.registry.require(requirement)
            except ValueError as error:
                self.problems.append(self.document.problem(("plugins", index), str(error)))
        packs = default_packs(self.registry, None if standards else _kinds_in(content))
        for index, name in enumerate((*content.standards, *standards)):
            in_case = index < len(content.standards)
            with noting(self.problems):
                try:
                    packs.append(
                        named_pack(name, self.registry, self.files, self.document.file if in_case else None)
                    )
                except ValueError as error:
                    place = self.document.problem(("standards", index), str(error))
                    raise InputError(place if in_case else Problem(str(error), field="--standard")) from None
        if len(self.problems) == earlier:
            with noting(self.problems):
                return build_rulebook(self.registry, with_extended(packs, self.registry))
        raise self._failure()

    def _subjects(self, base: type[_S], entries: Sequence[Any], context: Context) -> dict[int, _S]:
        kinds = self.registry.kinds_of(base)
        subjects: dict[int, _S] = {}
        first_use: dict[str, int] = {}
        for index, data in enumerate(entries):
            here = context.at(index)
            with noting(self.problems):
                if not isinstance(data, dict):
                    raise here.error("Keys with values are needed here, starting with `id` and `kind`.")
                first = first_use.setdefault(str(data.get("id", f"#{index}")), index)
                if first != index:
                    line = self.document.line((*context.location, first))
                    self.problems.append(
                        here.problem(f"Line {line} has this id too. Give each its own.", "id")
                    )
                kind = self._kind(data, list(kinds), here)
                subjects[index] = _validated(kinds[kind], data | {"kind": kind}, here)
        return subjects

    def _kind(self, data: Mapping[str, Any], kinds: Sequence[str], context: Context) -> str:
        typed = str(data.get("kind") or "")
        for kind in kinds:
            if fold(kind) == fold(typed):
                return kind
        cause = f"There is no such kind as {typed!r}." if typed else "This is missing."
        raise context.error(f"{cause} {suggestion(typed, kinds)}{self.registry.why_broken()}", "kind")

    def _joint_rows(self, joints: Mapping[int, Joint], context: Context) -> Iterator[Rows]:
        for kind in dict.fromkeys(joint.kind for joint in joints.values()):
            records = {index: joint.given() for index, joint in joints.items() if joint.kind == kind}
            self._open_named_files(kind, joints, records, context)
            together = _rows_of(kind, joints, records)
            self.problems += context.impossibilities(together, [(index,) for index in records])
            written = [self.document.data["joints"][index] for index in records]
            odd = implausible_joints(together, context.rulebook.fields(kind), written)
            exact = {index: record for index, record in records.items() if not toleranced(record)}
            if exact:
                yield with_implausible(_rows_of(kind, joints, exact), odd)
            for index in (index for index in records if index not in exact):
                if len(toleranced(records[index])) > MAX_TOLERANCED:
                    message = f"At most {MAX_TOLERANCED} inputs can have a tolerance. Give the others' worst."
                    self.problems.append(context.problem(message, index))
                else:
                    yield with_implausible(spread_rows(kind, joints[index].id, records[index]), odd)

    def _open_named_files(
        self, kind: str, joints: Mapping[int, Joint], records: Mapping[int, dict[str, Any]], context: Context
    ) -> None:
        """Puts each file's contents in the place of its path."""
        for name, spec in file_fields(context, kind).items():
            naming = [index for index, record in records.items() if record.get(name)]
            paths, ids = [records[index][name] for index in naming], [joints[index].id for index in naming]
            contents, reasons = read_named_files(spec, paths, ids, self.document.file, context)
            self.problems += [context.problem(reason, naming[row], name) for row, reason in reasons.items()]
            for index, content in zip(naming, contents, strict=True):
                records[index][name] = content


def _rows_of(kind: str, joints: Mapping[int, Joint], records: Mapping[int, Mapping[str, Any]]) -> Rows:
    return Rows.of_records(kind, [joints[index].id for index in records], list(records.values()))


def _validated(model: type[_M], data: Any, context: Context) -> _M:
    return validate(model, data, context.document, context.location, context.rulebook.fields)


def _kinds_in(content: CaseFormat) -> set[str] | None:
    """For a case of joints and lots alone, their kinds: reading only their packs keeps a check quick."""
    if content.standards or content.strings or content.well is not None:
        return None
    entries = (*content.joints, *content.lots)
    return {fold(str(entry.get("kind"))) for entry in entries if isinstance(entry, dict)}
