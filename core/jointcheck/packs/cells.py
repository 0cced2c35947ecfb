"""One figure of a pack, read as whatever its name already means."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from jointcheck.model.fields import Choice, Flag, Number, Spec
from jointcheck.names import suggestion
from jointcheck.packs.limits import Bound
from jointcheck.units import UnitError, parse_unit, parse_value, split_value

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook


@dataclass(frozen=True)
class Shape:
    unit: str | None
    """None marks text."""
    spec: Spec | None = None
    """The field of the same name, to whose bounds or choices the figure must keep."""

    def read(self, written: object) -> float | str:
        """The SI value or the text. Raises ValueError."""
        if self.unit is not None:
            return self.possible(parse_value(written, self.unit))
        if isinstance(self.spec, Flag):
            return "yes" if self.spec.parse(written) else "no"
        text = f"{written:g}" if isinstance(written, float) else str(written)
        return self.spec.parse(text) if isinstance(self.spec, Choice) else text

    def possible(self, value: float) -> float:
        if isinstance(self.spec, Number) and not self.spec.possible(np.array([value])).all():
            raise ValueError(f"This is not possible. It must be {self.spec.bounds_text()}.")
        return value


def shape_in_force(rulebook: "Rulebook", name: str, kinds: Sequence[str]) -> Shape | None:
    """What the name means for these kinds, if anything. Raises ValueError if they disagree."""
    shapes: dict[object, tuple[str, Shape]] = {}
    for kind in kinds:
        if term := rulebook.terms(kind).get(name):
            if term.form == "object":
                raise ValueError(f"{name!r} is neither a number nor text, so a pack cannot give it.")
            unit = term.unit if term.form == "number" else None
            sort = None if unit is None else parse_unit(unit).dimension
            shapes.setdefault(sort, (kind, Shape(unit, rulebook.fields(kind).get(name))))
    if len(shapes) > 1:
        first, second, *_ = (kind for kind, _ in shapes.values())
        raise ValueError(f"{name!r} means one thing for {first} and another for {second}. Add `kinds`.")
    return next((shape for _, shape in shapes.values()), None)


def read_bound(rulebook: "Rulebook", written: float | str, unit: str, kinds: Sequence[str]) -> Bound:
    """A value in SI, or the name of a quantity that measures the same. Raises ValueError."""
    if not (isinstance(written, str) and written.isidentifier()):
        return parse_value(written, unit)
    meanings = rulebook.meanings(written, kinds)
    if not meanings:
        known = [name for kind in kinds for name in rulebook.terms(kind)]
        raise ValueError(f"There is no quantity {written!r}. {suggestion(written, known)}")
    for term in meanings:
        if term.form != "number" or parse_unit(term.unit).dimension != parse_unit(unit).dimension:
            raise ValueError(f"{written!r} cannot limit a value in {unit or 'no unit'}. Name one that can.")
    return written


def unit_as_written(value: object) -> str | None:
    """The unit of a number, which is "" for a ratio, or None if this is text.

    >>> unit_as_written("600 MPa"), unit_as_written(0.17), unit_as_written("NC50")
    ('MPa', '', None)
    """
    try:
        unit = split_value(str(value))[1]
        parse_unit(unit)
    except UnitError:
        return None
    return unit
