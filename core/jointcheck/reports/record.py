"""A result as plain data: the format of `--json`."""

import io
import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from jointcheck.documents import FORMAT_VERSION
from jointcheck.lots.statistics import Reading
from jointcheck.lots.summary import LotSummary, lots_of
from jointcheck.results.exclusions import exclusion_uses
from jointcheck.results.finding import Finding
from jointcheck.results.result import Result
from jointcheck.results.workings import reported
from jointcheck.units import Units, reported_unit
from jointcheck.waivers import waiver_uses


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
            for index, lot in enumerate(lots_of(result))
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
        "excluded": [use.exclusion.model_dump() | {"state": use.state} for use in exclusion_uses(result)],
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
        "waivers": [use.waiver.model_dump(mode="json") | {"state": use.state} for use in waiver_uses(result)],
        "lots": [_lot_record(lot) for lot in lots_of(result)],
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
