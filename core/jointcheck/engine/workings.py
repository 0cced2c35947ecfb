"""The quantities behind a finding."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from jointcheck.engine.derivation import Derived, Origin, lineage
from jointcheck.model.columns import entry
from jointcheck.model.declarations import Term
from jointcheck.model.sources import Source, weakest
from jointcheck.units import Units, reported_unit

_NAME_AND_POWER = re.compile(r"\b([A-Za-z_][A-Za-z0-9_]*)([²³⁴^]|\s*\*\*|)")


@dataclass(frozen=True)
class Working:
    """One field or quantity in one row, and where its value came from."""

    term: Term
    in_si: float | str
    origin: Origin
    formula: str
    source: Source | None

    @property
    def value(self) -> float | str | None:
        """The value in `unit`, or the text. It is None if it is unbounded."""
        return self.in_si if isinstance(self.in_si, str) else reported(self.in_si, self.term.unit)

    @property
    def held(self) -> float | str:
        """`in_si`, by its name in release 1.0.0."""
        return self.in_si

    @property
    def unit(self) -> str:
        """The unit that results have for it."""
        return reported_unit(self.term.unit)

    def show(self, units: Units = Units.SI) -> str:
        """The value with its unit, as it is printed."""
        return self.term.show(self.in_si, units)

    def substituted(self, workings: Mapping[str, "Working"], units: Units = Units.SI) -> str:
        """The formula with the numbers of these workings put in."""

        def number(found: re.Match[str]) -> str:
            name, power = found.groups()
            if name not in workings:
                return found[0]
            shown = workings[name].show(units)
            return f"({shown}){power}" if power or shown.startswith("-") else shown

        return _NAME_AND_POWER.sub(number, self.formula)


def workings_of(results: Iterable[Derived], row: int) -> dict[str, Working]:
    """By name, every number and text behind one row of these results, each after its own inputs."""
    workings = {}
    for derived, attempt in lineage(results, row):
        term = derived.term
        if term.form != "object" and term.name.isidentifier():
            source = weakest(attempt.sources_at(row))
            value = entry(derived.values, row)
            workings[term.name] = Working(term, value, attempt.origin, attempt.formula, source)
    return workings


def reported(value: float, unit: str) -> float | None:
    """An SI value as results hold it. One that is missing or unbounded is None."""
    return float(f"{Units.SI.convert(value, unit):.15g}") if math.isfinite(value) else None
