"""The files and the choices together, as the case that the command line would make of them."""

import posixpath
from collections.abc import Mapping
from functools import cached_property
from typing import Any

from jointcheck.cases.case import Case
from jointcheck.cases.loading import load_file, parse
from jointcheck.errors import InputError, Problem
from jointcheck.model.fields import Points
from jointcheck.packs.building import build_rulebook
from jointcheck.packs.pack import default_packs, is_pack_path, named_pack, with_extended
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import Registry
from jointcheck.web.choices import Choices
from jointcheck.web.uploads import DroppedFiles

DEFAULT_ID = "joint-1"


class Draft:
    def __init__(self, contents: Mapping[str, bytes], choices: Choices, registry: Registry) -> None:
        self.choices, self.registry = choices, registry
        self.files = DroppedFiles(contents, choices.source)
        self.name = posixpath.basename(choices.source)

    @property
    def is_sheet(self) -> bool:
        return self.choices.mode == "files" and bool(self.name) and not is_pack_path(self.name)

    @cached_property
    def rulebook(self) -> Rulebook:
        """Of a sheet or a joint, whose form is needed before it can be a case."""
        try:
            chosen = [named_pack(name, self.registry, self.files) for name in self._standards]
        except ValueError as error:
            raise InputError(Problem(str(error))) from None
        return build_rulebook(
            self.registry, with_extended([*default_packs(self.registry), *chosen], self.registry)
        )

    def case(self) -> Case:
        choices = self.choices
        if choices.mode == "joint":
            id = choices.id.strip() or DEFAULT_ID
            return self._made_of(
                {"title": id, "joints": [{**self._values(), "id": id, "kind": choices.kind}]}
            )
        if not self.name:
            raise InputError(
                Problem("There is nothing to check yet. Drop a sheet, or a case with its files.")
            )
        if not self.is_sheet:
            file = self.files.open(self.name)
            return load_file(file, self.files, standards=self._standards, plugins=self.registry)
        if not choices.kind:
            raise InputError(Problem("Choose the kind of joint that the sheet holds.", field="kind"))
        columns = {heading: choice.as_typed for heading, choice in choices.columns.items()}
        lot = {"file": self.name, "kind": choices.kind, "set": self._values(), "columns": columns}
        return self._made_of(
            {"title": self.name, "lots": [lot | ({"sheet": choices.sheet} if choices.sheet else {})]}
        )

    @property
    def _standards(self) -> list[str]:
        chosen = (name for name, is_added in self.choices.standards.items() if is_added)
        return [self.files.reference_to(name) if is_pack_path(name) else name for name in chosen]

    def _made_of(self, content: Mapping[str, Any]) -> Case:
        return parse(content, folder=self.files, standards=self._standards, plugins=self.registry)

    def _values(self) -> dict[str, Any]:
        """A blank box gives nothing. A curve has a point on each line, with semicolons between its values."""
        fields = build_rulebook(self.registry, []).fields(self.choices.kind)
        return {
            name: [line.split(";") for line in entry.text.splitlines() if line.strip()]
            if isinstance(fields.get(name), Points)
            else entry.as_typed
            for name, entry in self.choices.values.items()
            if entry.text.strip()
        }
