"""The format of a results file, and a result in that format."""

import io
import json
from collections.abc import Iterator
from dataclasses import asdict
from datetime import date
from typing import Any, Literal

from pydantic import BaseModel

from jointcheck.cases.account import NotAssessed, NotCovered, Recorded
from jointcheck.cases.result import Result, Verdict
from jointcheck.engine.finding import Finding, Status
from jointcheck.engine.studies import Study
from jointcheck.engine.workings import reported
from jointcheck.files.documents import FORMAT_VERSION
from jointcheck.lots.lot import ColumnUse, PassedOver
from jointcheck.lots.statistics import Reading
from jointcheck.lots.summary import Disposition, LotSummary
from jointcheck.model.sources import Source
from jointcheck.units import Units, reported_unit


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


def render_json(result: Result, units: Units) -> bytes:
    """One finding on each line. The units are always those of the format, whichever were asked for."""
    text = io.StringIO()
    text.write(json.dumps(summary_record(result), indent=1, ensure_ascii=False).removesuffix("\n}"))
    for key, records in _long_lists(result).items():
        text.write(f',\n "{key}": [')
        for index, record in enumerate(records):
            text.write(f"{',' * bool(index)}\n  {json.dumps(record, ensure_ascii=False, allow_nan=False)}")
        text.write("\n ]")
    text.write("\n}\n")
    return text.getvalue().encode(errors="replace")


def _long_lists(result: Result) -> dict[str, Iterator[dict[str, Any]]]:
    return {
        "dispositions": (
            {"lot": index, "subject": joint.id, "place": joint.place, "disposition": joint.disposition.value}
            for index, lot in enumerate(result.lots)
            for joint in lot.joints()
        ),
        "findings": map(finding_record, result.iter_findings()),
    }


def finding_record(finding: Finding) -> dict[str, Any]:
    return {
        "rule": finding.rule,
        "subject": finding.subject,
        "status": finding.status.value,
        "advisory": finding.advisory,
        "value": finding.value,
        "min": finding.min,
        "max": finding.max,
        "unit": finding.unit,
        "utilisation": finding.utilisation,
        "source": vars(finding.source).copy(),
        "message": finding.message,
        "remedy": finding.remedy,
        "workings": _workings_record(finding),
    } | ({"study": asdict(finding.study)} if finding.study else {})


def _workings_record(finding: Finding) -> dict[str, Any]:
    """A pack's name that is also a built-in one stays as the pack wrote it, unless the finding has both."""
    scope = finding.outcome.frame.scope
    as_written = scope.rulebook.own_names.as_written(scope.kind)
    record = {}
    for name, step in finding.workings.items():
        key = as_written.get(name, name)
        record[name if key in finding.workings else key] = {"value": step.value, "unit": step.unit}
    return record


def summary_record(result: Result) -> dict[str, Any]:
    """All but the findings and the dispositions, whose number follows the size of a lot."""
    return {
        "jointcheck": FORMAT_VERSION,
        "verdict": result.verdict,
        "title": result.case.title,
        "as_of": result.as_of.isoformat(),
        "strict_sources": result.strict_sources,
        "plugins": dict(result.case.rulebook.registry.versions),
        "packs": [
            {"pack": pack.name, "title": pack.content.title, "edition": pack.content.edition}
            for pack in result.packs
        ],
        "counts": {status.value: count for status, count in result.counts().items()},
        "unconfirmed": result.unconfirmed,
        "notices": list(result.notices),
        "not_assessed": [
            asdict(gap) | {"needs": list(gap.needs), "subjects": list(gap.subjects)}
            for gap in result.not_assessed
        ],
        "not_covered": [asdict(gap) for gap in result.not_covered],
        "excluded": [use.exclusion.model_dump() | {"state": use.state} for use in result.exclusions],
        "recorded": [asdict(one) for one in result.recorded],
        "assumptions": [
            {
                "kind": one.kind,
                "field": one.working.term.name,
                "value": one.working.value,
                "unit": one.working.unit,
            }
            for one in result.assumptions
        ],
        "departures": [
            {
                "what": step.what,
                "name": step.name,
                "pack": step.pack,
                "change": step.describe(),
                "reason": step.reason,
            }
            for step in result.case.rulebook.departures
        ],
        "waivers": [use.waiver.model_dump(mode="json") | {"state": use.state} for use in result.waivers],
        "lots": [_lot_record(lot) for lot in result.lots],
    }


def _lot_record(lot: LotSummary) -> dict[str, Any]:
    return {
        "file": lot.origin.lot.file,
        "kind": lot.kind,
        "counts": {disposition.value: count for disposition, count in lot.counts.items()},
        "set": {name: str(value) for name, value in lot.origin.lot.set.items()},
        "gauges": [gauge.model_dump(mode="json") for gauge in lot.gauges],
        "columns": [asdict(use) for use in lot.columns],
        "passed_over": [asdict(passed) for passed in lot.passed_over],
        "readings": [_reading_record(reading) for reading in lot.readings],
    }


def _reading_record(reading: Reading) -> dict[str, Any]:
    measures = {
        name: getattr(reading, name) for name in ("mean", "deviation", "lowest", "highest", "min", "max")
    }
    return {
        "rule": reading.rule,
        "group": reading.group,
        "unit": reported_unit(reading.unit),
        "count": reading.count,
        **{
            name: None if value is None else reported(value, reading.unit) for name, value in measures.items()
        },
        "cpk": reading.cpk,
    }
