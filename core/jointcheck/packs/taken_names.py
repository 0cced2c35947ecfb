"""The names that jointcheck and its plugins have."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, get_args

from jointcheck.model.declarations import Borrowed, Quantity
from jointcheck.model.subjects import Model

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


def computed_names(rulebook: "Rulebook", kind: str) -> set[str]:
    """The names that a formula, a table or a string gives a value, ahead of any constant."""
    names = {name for name, spec in rulebook.fields(kind).items() if spec.computed}
    for table in rulebook.tables_for(kind):
        if table.keys:
            names.update(table.units.keys() - table.keys)
    for declared in rulebook.declared_for(kind):
        if isinstance(declared, Quantity | Borrowed):
            names.update(declared.outputs)
    return names


def _models_in(annotation: Any, within: tuple[Any, ...] = ()) -> Iterator[type[Model]]:
    parts = list(get_args(annotation))
    if not parts and isinstance(annotation, type) and issubclass(annotation, Model):
        if annotation in within:
            return
        yield annotation
        parts = [info.annotation for info in annotation.model_fields.values()]
    for part in parts:
        yield from _models_in(part, (*within, annotation))
