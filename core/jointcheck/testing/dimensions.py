"""Dimensions, checked by experiment: a true formula gives the same answer in other base units."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from jointcheck.model.checks import Check, Partial
from jointcheck.model.declarations import Term
from jointcheck.units import parse_unit

#: How each change scales length, mass, time and angle. Time goes with length so that gravity keeps its value.
_CHANGES = {"length": (1.0, 0.0, 0.5, 0.0), "mass": (0.0, 1.0, 0.0, 0.0)}
#: Small, so that the inputs stay within a model's range.
_STEPS = (1.01, 1.03)


def misdeclared(
    function: Callable[..., Any], terms: Sequence[Term], arguments: Sequence[Any], units: Mapping[str, str]
) -> Iterator[tuple[str, str]]:
    """Each part of the result that scales as a clean power other than that of its unit, with what was seen.

    A fitted formula scales as no clean power, and so is never accused.
    """
    base = _parts(function(*arguments), units)
    for dimension, change in _CHANGES.items():
        scaled = [_parts(function(*_rescaled(terms, arguments, change, step)), units) for step in _STEPS]
        for part, values in base.items():
            seen = np.array(
                [np.log(one[part] / values) / math.log(s) for one, s in zip(scaled, _STEPS, strict=True)]
            )
            seen, due = seen[np.isfinite(seen)], _power(units[part], change)
            power = round(4 * float(seen[0])) / 4 if seen.size else due
            if power != due and np.allclose(seen, power, rtol=0, atol=1e-6):
                yield part, f"It scales as {dimension}^{power:g}, where {units[part]!r} would give {due:g}."


def unwrapped(result: Any) -> tuple[Any, Any]:
    """A function's result, and the rows for which it stands."""
    valid = np.True_
    while isinstance(result, Partial):
        result, valid = result.result, valid & result.valid
    return result, valid


def _power(unit: str, change: Sequence[float]) -> float:
    return float(np.dot(parse_unit(unit).dimension, change))


def _rescaled(
    terms: Sequence[Term], arguments: Sequence[Any], change: Sequence[float], step: float
) -> list[Any]:
    return [
        argument * step ** _power(term.unit, change) if term.form == "number" else argument
        for term, argument in zip(terms, arguments, strict=True)
    ]


def _parts(given: Any, units: Mapping[str, str]) -> dict[str, Any]:
    result, valid = unwrapped(given)
    named = vars(result) if isinstance(result, Check) else result
    parts = {part: named[part] if isinstance(named, Mapping) else named for part in units}
    return {
        part: np.where(valid, values, np.nan).ravel() for part, values in parts.items() if values is not None
    }
