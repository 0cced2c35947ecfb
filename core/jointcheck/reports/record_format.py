"""The format of a results file, from which its JSON Schema is generated. Later releases may add keys."""

from datetime import date
from typing import Literal

from pydantic import BaseModel

from jointcheck.engine.tolerances import Study
from jointcheck.lots.origin import ColumnUse, PassedOver
from jointcheck.lots.summary import Disposition
from jointcheck.results.account import NotCovered, Recorded
from jointcheck.results.finding import Status
from jointcheck.results.result import NotAssessed, Verdict
from jointcheck.sources import Source


class WorkingRecord(BaseModel):
    value: float | str | None
    unit: str


class FindingRecord(BaseModel):
    """One rule's answer for one subject. A value or limit that is missing or unbounded is null."""

    rule: str
    subject: str
    status: Status
    advisory: bool
    value: float | None
    min: float | None
    max: float | None
    unit: str
    utilisation: float | None
    source: Source
    message: str
    remedy: str | None
    workings: dict[str, WorkingRecord]
    study: Study | None = None


class PackRecord(BaseModel):
    pack: str
    title: str
    edition: str


class DepartureRecord(BaseModel):
    """A limit that a pack loosened, a rule that it switched off, or a figure that it overrode."""

    what: Literal["rule", "limit", "figure"]
    name: str
    pack: str
    change: str
    reason: str


class WaiverRecord(BaseModel):
    """A waiver of the case, with its bounds as they were written."""

    rule: str
    subject: str
    reason: str
    approver: str
    expires: date
    min: str | None
    max: str | None
    state: Literal["applied", "expired", "exceeded", "unused"]


class ExclusionRecord(BaseModel):
    """A rule that the case leaves out. It is `failing` if a finding that it names fails, and so stands."""

    rule: str
    subject: str
    reason: str
    state: Literal["applied", "failing", "unused"]


class AssumptionRecord(WorkingRecord):
    """A default on which a deciding finding rests."""

    kind: str
    field: str


class GaugeRecord(BaseModel):
    id: str
    measures: list[str]
    uncertainty: str | None
    calibrated: date | None
    due: date


class ReadingRecord(BaseModel):
    """The spread of the values that one rule judged against one pair of limits."""

    rule: str
    group: str
    unit: str
    count: int
    mean: float
    deviation: float | None
    lowest: float
    highest: float
    min: float | None
    max: float | None
    cpk: float | None


class DispositionRecord(BaseModel):
    """What is to be done with one joint. `lot` is its lot's place in `lots`, from zero."""

    lot: int
    subject: str
    place: str
    disposition: Disposition


class LotRecord(BaseModel):
    """A sheet of readings: how it was understood, and how its joints fared."""

    file: str
    kind: str
    counts: dict[Disposition, int]
    set: dict[str, str]
    gauges: list[GaugeRecord]
    columns: list[ColumnUse]
    passed_over: list[PassedOver]
    readings: list[ReadingRecord]


class ResultsFormat(BaseModel):
    """The results of a jointcheck run."""

    jointcheck: Literal[1]
    verdict: Verdict
    title: str
    as_of: date
    strict_sources: bool
    plugins: dict[str, str]
    packs: list[PackRecord]
    counts: dict[Status, int]
    unconfirmed: int
    notices: list[str]
    not_assessed: list[NotAssessed]
    not_covered: list[NotCovered] = []
    excluded: list[ExclusionRecord] = []
    recorded: list[Recorded] = []
    assumptions: list[AssumptionRecord] = []
    departures: list[DepartureRecord]
    waivers: list[WaiverRecord]
    lots: list[LotRecord]
    dispositions: list[DispositionRecord] = []
    findings: list[FindingRecord]
