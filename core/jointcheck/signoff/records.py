"""Reading the findings and packs that any release has recorded.

The types are those of the format. But only the keys that are compared are read, and any text will do for a
choice such as a status, so that the files of earlier and later releases stay readable.
"""

from functools import cache
from typing import Any, Literal, TypeVar, cast, get_args, get_origin, get_type_hints

from pydantic import ValidationError, create_model

from jointcheck.engine.finding import Status
from jointcheck.files import InputFile
from jointcheck.lots.lot import ColumnUse
from jointcheck.model.sources import Source
from jointcheck.reports import evidence, record

_R = TypeVar("_R")
_KEYS_READ: dict[type, str] = {
    record.ResultsFormat: "jointcheck verdict title as_of strict_sources plugins packs counts findings "
    "departures waivers lots statuses",
    record.FindingRecord: "rule subject status advisory value min max unit utilisation source workings",
    record.WorkingRecord: "value unit",
    record.StatusesRecord: "part rule rows",
    record.PackRecord: "pack edition",
    record.DepartureRecord: "name pack change reason",
    record.WaiverRecord: "rule subject approver expires state",
    record.LotRecord: "columns",
    ColumnUse: "place field unit",
    Source: "basis",
    evidence.PacksRecord: "packs limits",
    evidence.PackCopy: "pack edition files",
    evidence.LimitRecord: "limit advisory",
}
"""A record that has been read has these attributes and no others."""
_IF_MISSING: dict[str, object] = {"departures": [], "waivers": [], "lots": [], "statuses": [], "files": {}}


def read_record(kind: type[_R], file: InputFile, complaint: str) -> _R:
    """The record of this kind in a JSON file. Raises InputError with the complaint if it holds none."""
    try:
        return cast(_R, _lenient(cast(type, kind)).model_validate_json(file.text()))
    except ValidationError:
        raise file.error(complaint) from None


def as_read(new: _R) -> _R:
    """A new record as it would be read from a file, so that it can be compared with one that was."""
    return cast(_R, _lenient(cast(type, type(new))).model_validate(new, from_attributes=True))


def rules_in(results: record.ResultsFormat) -> set[str]:
    """The ids of the rules that have findings, in full or as letters."""
    return {one.rule for one in results.findings} | {one.rule for one in results.statuses}


@cache
def _lenient(kind: Any) -> Any:
    """The type by which pydantic reads a type of the format."""
    origin, arguments = get_origin(kind), get_args(kind)
    if kind in _KEYS_READ:
        types = get_type_hints(kind)
        fields: dict[str, Any] = {}
        for key in _KEYS_READ[kind].split():
            fields[key] = (_lenient(types[key]), _IF_MISSING.get(key, ...))
        return create_model(kind.__name__, **fields)
    if origin in (list, dict):
        return origin[tuple(_lenient(argument) for argument in arguments)]
    if kind is Status or (origin is Literal and isinstance(arguments[0], str)):
        return str
    return kind
