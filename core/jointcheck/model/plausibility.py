"""Readings that no real joint gives, and the unit in which they would be real."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jointcheck.model.columns import NONE, Column, Mask, form_of, stretch, uniform
from jointcheck.model.fields import Number, Spec
from jointcheck.model.rows import Fault, Rows
from jointcheck.model.subjects import FieldsOfKind, Model, specs_of
from jointcheck.names import either
from jointcheck.units import Units, parse_unit, split_value

#: How many times beyond the usual range a reading must lie to be implausible.
_FAR = 2
COMMON_UNITS = (
    *("mm", "in", "m", "ft", "cm", "thou", "um", "mm^2", "in^2", "cm^2", "mm/m", "in/ft", "in/in"),
    *("N*m", "ft*lbf", "kN*m", "kgf*m", "kN", "N", "lbf", "kip", "tf", "kgf"),
    *("MPa", "psi", "ksi", "bar", "kPa", "Pa", "kg/m", "lb/ft", "kg/m^3", "ppg", "g/cm^3"),
)


def implausible(values: Column, spec: Number) -> Mask:
    """Which SI values are impossible or far from the usual. Zero is the same in every unit."""
    extremes = np.array([np.fmin.reduce(values), np.fmax.reduce(values)])
    if extremes[0] > 0 and _credible(extremes, spec).all():
        return NONE
    return uniform(~(_credible(values, spec) | np.isnan(values)))


def why_implausible(value: float, typed: float, typical: float, spec: Number) -> str:
    """A sentence on an SI value that was typed as this number. `typical` is that of its column, or NaN."""
    low, high = _usual(spec)
    if spec.possible(np.array([value])).all():
        usual = f"{Units.SI.number(low, spec.unit)} to {Units.SI.show(high, spec.unit)}"
        cause = f"{Units.SI.show(value, spec.unit)} is far outside the usual {usual}."
    else:
        cause = f"{Units.SI.show(value, spec.unit)} is not possible. It must be {spec.bounds_text()}."
    meant = {}
    units = COMMON_UNITS if spec.unit else ("%",)
    for unit in units:
        other = typed * parse_unit(unit).factor
        is_alike = parse_unit(unit).dimension == parse_unit(spec.unit).dimension
        if is_alike and low <= other <= high and spec.possible(np.array([other])).all():
            meant[unit] = other
    if not meant or not (spec.usual or spec.most is not None):
        return f"{cause} Check the number and its unit."
    likeliest = sorted(meant, key=lambda unit: abs(meant[unit] - typical)) if typical > 0 else list(meant)
    return f"{cause} Was {either(f'{typed:g} {unit}' for unit in likeliest[:2])} meant?"


def implausible_joints(
    rows: Rows, fields: Mapping[str, Spec], written: Sequence[Mapping[str, Any]]
) -> dict[str, str]:
    """By id, what is implausible about typed joints. `written` holds each as the case has it."""
    found: dict[str, list[str]] = {}
    for name, column in rows.columns.items():
        spec = fields.get(name)
        if isinstance(spec, Number) and spec.usual and form_of(column) == "number":
            values = stretch(column, len(rows))
            for row in np.flatnonzero(stretch(implausible(values, spec), len(rows))).tolist():
                text = written[row][name]
                typed = split_value(text)[0] if isinstance(text, str) else np.nan
                why = why_implausible(values[row], typed, np.nan, spec)
                found.setdefault(rows.ids[row], []).append(f"{name}: {why}")
    return {id: " ".join(sentences) for id, sentences in found.items()}


def implausible_in(model: Model, fields_of: FieldsOfKind, place: str = "") -> Iterator[str]:
    """A sentence for each implausible value of a string as it was typed, down to its smallest part."""
    specs = {name: spec for kind in model.also_takes for name, spec in fields_of(kind).items()}
    specs |= specs_of(type(model))
    for name, value in model:
        spec = specs.get(name)
        if isinstance(spec, Number) and spec.usual and value and implausible(np.array([value]), spec).any():
            yield f"{place}{name}: {why_implausible(value, np.nan, np.nan, spec)}"
        parts = value if isinstance(value, list) else [value]
        for part in parts:
            if isinstance(part, Model):
                yield from implausible_in(part, fields_of, f"{place}{getattr(part, 'id', name)}.")


def with_implausible(rows: Rows, reasons: Mapping[str, str]) -> Rows:
    """The rows with a fault for each id in `reasons`.

    The fault is on no field: such a joint cannot pass, but its rules still run and a fail stays a fail.
    """
    if not reasons:
        return rows
    odd = np.array([id in reasons for id in rows.ids])
    if not odd.any():
        return rows
    return replace(rows, faults=[*rows.faults, Fault(odd, "", lambda row: reasons[rows.ids[row]])])


def _usual(spec: Number) -> tuple[float, float]:
    low, high = spec.usual or (-np.inf, np.inf)
    factor = parse_unit(spec.unit).factor
    return low * factor, high * factor


def _credible(values: Column, spec: Number) -> Mask:
    low, high = _usual(spec)
    near = (values >= min(low / _FAR, low * _FAR)) & (values <= max(high * _FAR, high / _FAR))
    return np.asarray(spec.possible(values) & (near | (values == 0)))
