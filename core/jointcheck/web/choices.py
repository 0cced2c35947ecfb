"""What the user has chosen and typed, and the case that it makes together with the dropped files."""

import posixpath
import re
from collections.abc import Mapping
from datetime import date
from typing import Any, Literal, Self

from pydantic import BaseModel, ValidationError

from jointcheck.cases.case import Case
from jointcheck.cases.loading import load_file, parse
from jointcheck.errors import InputError, Problem
from jointcheck.model.fields import Points
from jointcheck.packs.building import build_rulebook
from jointcheck.packs.pack import default_packs, is_pack_path, named_pack, with_extended
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import Registry
from jointcheck.units import Units
from jointcheck.web.uploads import DroppedFiles, Upload

_BARE_NUMBER = re.compile(r"[-+−\d\s.,/⁄¼-¾⅐-⅞]+([eE][-+]?\d+)?")


class BoxValue(BaseModel, extra="forbid"):
    """The text in a box of the form, and the unit that is chosen beside it."""

    text: str = ""
    unit: str = ""

    @property
    def as_typed(self) -> str:
        """The value as a case would have it. A unit that is typed into the box wins.

        >>> BoxValue(text="780 ± 5 %", unit="N*m").as_typed, BoxValue(text="3/4 in", unit="mm").as_typed
        ('780 N*m ± 5 %', '3/4 in')
        """
        parts = [part.strip() for part in re.split(r"±|\+/?-", self.text)]
        is_bare = [bool(_BARE_NUMBER.fullmatch(part)) for part in parts]
        shares_its_unit = not any(is_bare[1:]) and "%" not in self.text and len(parts) > 1
        if not self.unit or not is_bare[0] or shares_its_unit:
            return self.text.strip()
        return " ± ".join(f"{p} {self.unit}" if bare else p for p, bare in zip(parts, is_bare, strict=True))


class ColumnChoice(BaseModel, extra="forbid"):
    """What a column holds, which is a field, `id` or `ignore`, and in which unit."""

    field: str
    unit: str = ""


class Choices(BaseModel, extra="forbid"):
    """The state of the form. The page sends it as JSON, beside the files."""

    mode: Literal["files", "joint"] = "files"
    source: str = ""
    """The path of the case or the sheet that is to be checked."""
    added: list[str] = []
    """The files that have just been dropped."""
    kind: str = ""
    sheet: str = ""
    columns: dict[str, ColumnChoice] = {}
    id: str = ""
    values: dict[str, BoxValue] = {}
    """The fields of the one joint, or those that hold for every row of a sheet."""
    standards: dict[str, bool] = {}
    """Whether each pack, by its name or path, is added."""
    units: Units = Units.SI
    as_of: date | None = None
    strict_sources: bool = False

    @classmethod
    def read(cls, upload: Upload) -> Self:
        """The choices that came with an upload. Raises InputError."""
        try:
            return cls.model_validate_json(upload.texts.get("choices", "{}"))
        except ValidationError as error:
            problems = []
            for found in error.errors():
                place = ".".join(str(step) for step in found["loc"])
                problems.append(Problem(f"{found['msg']}.", field=place or "choices"))
            raise InputError(problems) from None


class CaseBuilder:
    """Makes the same case of the files and the choices as the command line would."""

    def __init__(self, contents: Mapping[str, bytes], choices: Choices, registry: Registry) -> None:
        self.choices, self.registry = choices, registry
        self.files = DroppedFiles(contents, choices.source)
        self.name = posixpath.basename(choices.source)
        self.is_sheet = choices.mode == "files" and bool(self.name) and not is_pack_path(self.name)
        added = [name for name, is_added in choices.standards.items() if is_added]
        self._standards = [self.files.reference_to(name) if is_pack_path(name) else name for name in added]

    def rulebook(self) -> Rulebook:
        """The rulebook of a sheet or a joint, which its form needs before there is a case."""
        try:
            chosen = [named_pack(name, self.registry, self.files) for name in self._standards]
        except ValueError as error:
            raise InputError(Problem(str(error))) from None
        return build_rulebook(
            self.registry, with_extended([*default_packs(self.registry), *chosen], self.registry)
        )

    def case(self) -> Case:
        """The case of the typed joint, the dropped case or the sheet. Raises InputError."""
        choices = self.choices
        if choices.mode == "joint":
            id = choices.id.strip() or "joint-1"
            return self._parse({"title": id, "joints": [{**self._values(), "id": id, "kind": choices.kind}]})
        if not self.name:
            message = "There is nothing to check yet. Drop a sheet, or a case with its files."
            raise InputError(Problem(message))
        if not self.is_sheet:
            file = self.files.open(self.name)
            return load_file(file, self.files, standards=self._standards, plugins=self.registry)
        if not choices.kind:
            message = "Choose the kind of joint that the sheet holds."
            raise InputError(Problem(message, field="kind", location=("lots", 0, "kind")))
        columns = {}
        for heading, choice in choices.columns.items():
            columns[heading] = f"{choice.field} [{choice.unit}]" if choice.unit else choice.field
        lot = {"file": self.name, "kind": choices.kind, "set": self._values(), "columns": columns}
        if choices.sheet:
            lot["sheet"] = choices.sheet
        return self._parse({"title": self.name, "lots": [lot]})

    def _parse(self, content: Mapping[str, Any]) -> Case:
        return parse(content, folder=self.files, standards=self._standards, plugins=self.registry)

    def _values(self) -> dict[str, Any]:
        """A blank box gives nothing. A curve has a point on each line, with semicolons between its values."""
        fields = build_rulebook(self.registry, []).fields(self.choices.kind)
        values: dict[str, Any] = {}
        for name, value in self.choices.values.items():
            if value.text.strip() and isinstance(fields.get(name), Points):
                values[name] = [line.split(";") for line in value.text.splitlines() if line.strip()]
            elif value.text.strip():
                values[name] = value.as_typed
        return values
