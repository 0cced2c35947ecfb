"""The ranges over which missing inputs are judged."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from jointcheck.model.fields import Number
from jointcheck.model.sources import Source
from jointcheck.names import either, suggestion
from jointcheck.packs.cells import read_bound
from jointcheck.packs.departures import Departure
from jointcheck.packs.limits import Bound
from jointcheck.packs.pack import Pack

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook


@dataclass(frozen=True, eq=False)
class Range:
    """All that one field could reasonably be."""

    name: str
    ends: tuple[Bound, Bound]
    description: str
    """Such as "from zero to the peak load"."""
    kinds: tuple[str, ...]
    source: Source


def add_range(rulebook: "Rulebook", pack: Pack, name: str) -> None:
    """Put a pack's range in force. Raises ValueError for a mistake."""
    entry = pack.content.ranges[name]
    named = rulebook.concrete(rulebook.kinds_named(pack, entry.kinds))
    installed = [kind for kind in named if kind in rulebook.registry.kinds]
    if not installed:
        return
    specs = _numeric_fields(rulebook, name, installed)
    kinds = tuple(specs)
    unit = specs[kinds[0]].unit
    low = read_bound(rulebook, entry.min, unit, kinds)
    high = read_bound(rulebook, entry.max, unit, kinds)
    if isinstance(low, float) and isinstance(high, float) and low > high:
        raise ValueError("The `min` is above the `max`. Swap them.")
    description = entry.description or f"from {entry.min} to {entry.max}"
    rulebook.ranges.append(Range(name, (low, high), description, kinds, pack.source(entry)))

    # A range can turn an incomplete into a pass, so the signer must see one that is not the standard's.
    if pack.installed and all(rulebook.is_standard(pack, "kind", kind) for kind in kinds):
        return
    if not entry.reason:
        raise ValueError("A range can let a subject pass. Add a `reason`, which the certificate prints.")
    text = f"judged {description} where it is not given, for {either(kinds, 'and')}"
    rulebook.departures.append(Departure("figure", name, pack.name, entry.reason, lambda _: text))


def _numeric_fields(rulebook: "Rulebook", name: str, kinds: Sequence[str]) -> dict[str, Number]:
    """The field of this name, for each kind in which it is a number."""
    specs = {}
    known: list[str] = []
    for kind in kinds:
        fields = rulebook.fields(kind)
        known += fields
        spec = fields.get(name)
        if isinstance(spec, Number):
            specs[kind] = spec
    if not specs:
        raise ValueError(f"Only a numeric field can have a range. {suggestion(name, known)}")
    return specs
