"""The names that jointcheck and its plugins have, and which of them release 1.0.0 had."""

import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING, Any, get_args

from jointcheck.schema.subjects import Model

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook


def taken_names(rulebook: "Rulebook") -> dict[str, set[str]]:
    """For each kind, every name with which one of a pack's could be confused."""
    taken = {kind: {*rulebook.terms(kind), *rulebook.tables} for kind in rulebook.registry.kinds}
    # A part of a string takes its own keys, and the fields of several kinds, side by side.
    for model in {part for kind in rulebook.registry.kinds.values() for part in _models_in(kind)}:
        keys = {*model.model_fields, *(name for kind in model.also_takes for name in rulebook.fields(kind))}
        for kind in taken.keys() & model.also_takes:
            taken[kind] |= keys
    return taken


def first_names(kind: str) -> list[str]:
    """The names that a kind had in release 1.0.0. A pack that uses one has always meant ours."""
    record = _first_release()
    return [*record["tables"], *record["kinds"].get(kind, ())]


def first_rules() -> list[str]:
    """The ids of the rules of release 1.0.0."""
    return list(_first_release()["rules"])


@cache
def _first_release() -> dict[str, Any]:
    """The file records what was released, so it never changes."""
    record: dict[str, Any] = json.loads(Path(__file__).with_name("first_names.json").read_bytes())
    return record


def _models_in(annotation: Any, within: tuple[Any, ...] = ()) -> Iterator[type[Model]]:
    parts = list(get_args(annotation))
    if not parts and isinstance(annotation, type) and issubclass(annotation, Model):
        if annotation in within:
            return
        yield annotation
        parts = [info.annotation for info in annotation.model_fields.values()]
    for part in parts:
        yield from _models_in(part, (*within, annotation))
