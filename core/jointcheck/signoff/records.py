"""Recorded findings and packs. Only what every release writes is read, so that old files stay readable."""

from typing import Literal, TypeVar

from pydantic import BaseModel, ValidationError

from jointcheck.files import InputFile
from jointcheck.reports.evidence import STATUS_LETTERS

_R = TypeVar("_R", bound=BaseModel)
STATUS_OF = {letter: grade.name.lower() for grade, letter in STATUS_LETTERS.items() if grade}
"""The status that each letter of an abridged record stands for."""


class Working(BaseModel):
    value: float | str | None
    unit: str


class Citation(BaseModel):
    basis: str


class Finding(BaseModel):
    rule: str
    subject: str
    status: str
    advisory: bool
    value: float | None
    min: float | None
    max: float | None
    unit: str
    utilisation: float | None
    source: Citation
    workings: dict[str, Working]


class Statuses(BaseModel):
    """A letter for each row that one rule looked at."""

    part: int
    rule: str
    rows: str


class Pack(BaseModel):
    pack: str
    edition: str
    files: dict[str, str] = {}


class Limit(BaseModel):
    limit: str
    advisory: bool


class Departure(BaseModel):
    name: str
    pack: str
    change: str
    reason: str


class Waiver(BaseModel):
    rule: str
    subject: str
    approver: str
    expires: str
    state: str


class SheetColumn(BaseModel):
    """How one column of a sheet was read. With no field, it was not."""

    place: str
    field: str | None
    unit: str


class Lot(BaseModel):
    """How a lot's sheet was read."""

    columns: list[SheetColumn]


class Results(BaseModel):
    jointcheck: Literal[1]
    verdict: str
    title: str
    as_of: str
    strict_sources: bool
    plugins: dict[str, str]
    packs: list[Pack]
    counts: dict[str, int]
    findings: list[Finding]
    departures: list[Departure] = []
    waivers: list[Waiver] = []
    lots: list[Lot] = []
    statuses: list[Statuses] = []
    """Given when `findings` has only the worst."""

    def rules(self) -> set[str]:
        return {one.rule for one in self.findings} | {one.rule for one in self.statuses}


class Packs(BaseModel):
    packs: list[Pack]
    limits: dict[str, Limit]


def read_record(model: type[_R], file: InputFile, complaint: str) -> _R:
    try:
        return model.model_validate_json(file.text())
    except ValidationError:
        raise file.error(complaint) from None
