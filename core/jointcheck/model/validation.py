"""Validating a document by a model, or by the JSON Schema that is generated from the model."""

from collections.abc import Iterator
from functools import cache
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from jointcheck.errors import InputError
from jointcheck.files.documents import Document, Location
from jointcheck.model.subjects import FieldsOfKind, Model

_M = TypeVar("_M", bound=Model)
_PLAINER = {
    "missing": "This is missing. Add it.",
    "model_type": "Keys with values are needed here, like `{id: a, kind: sucker-rod}`.",
    "dict_type": "Keys with values are needed here, like `{name: value}`.",
    "list_type": "A list is needed here. Write it in square brackets, or start each line with a dash.",
    "string_type": "Text is needed here. Put it in quotes.",
    "string_too_short": "This is blank. Give it a value.",
    "date_from_datetime_parsing": "This is not a date. Write it like 2027-06-30.",
}
_PLAINER["tuple_type"] = _PLAINER["list_type"]


def validate(
    model: type[_M], data: Any, document: Document, at: Location = (), fields_of: FieldsOfKind | None = None
) -> _M:
    """The model of the data at a place in a document. Raises InputError with each mistake at its line."""
    try:
        return model.model_validate(data, context=fields_of)
    except ValidationError as error:
        raise InputError(
            document.problem((*at, *found["loc"]), _explain(found)) for found in error.errors()
        ) from None


def _explain(error: ErrorDetails) -> str:
    if error["type"] == "value_error":
        return str(error["ctx"]["error"])
    if error["type"] == "too_long":
        return f"There may be at most {error['ctx']['max_length']} entries here. Remove or merge some."
    if error["type"] == "too_short":
        return f"There are too few entries here. Give at least {error['ctx']['min_length']}."
    return _PLAINER.get(error["type"], f"{error['msg'].replace('Input', 'This')}.")


DIALECT = {"$schema": "https://json-schema.org/draft/2020-12/schema"}


@cache
def model_schema(model: type[BaseModel]) -> dict[str, Any]:
    """The JSON Schema that is published for a model."""
    return {**DIALECT, **text_or_number(model.model_json_schema())}


def schema_errors(model: type[BaseModel], data: Any) -> Iterator[tuple[tuple[str | int, ...], str]]:
    """Where and how the data departs from the model's published schema."""
    from jsonschema import Draft202012Validator

    for error in Draft202012Validator(model_schema(model)).iter_errors(data):
        yield tuple(error.absolute_path), f"{error.message[:200]}."


def text_or_number(schema: Any) -> Any:
    """The schema with a number allowed wherever free text is, since YAML reads `2027` as a number."""
    if isinstance(schema, list):
        return [text_or_number(part) for part in schema]
    if not isinstance(schema, dict):
        return schema
    widened = {key: text_or_number(part) for key, part in schema.items()}
    is_free_text = schema.get("type") == "string" and not {"enum", "const", "format"} & schema.keys()
    return widened | {"type": ["string", "number"]} if is_free_text else widened
