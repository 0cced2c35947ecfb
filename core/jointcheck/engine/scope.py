"""Everything that the rulebook holds for one kind, indexed by name."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import TypeVar

from jointcheck.engine.providers import (
    Fixed,
    FromBounds,
    FromFormula,
    FromInput,
    FromOtherKind,
    FromRange,
    FromTable,
    Provider,
)
from jointcheck.model.declarations import Borrowed, FailureMode, LimitOf, Quantity, Rule, Term
from jointcheck.model.sources import weakest
from jointcheck.model.subjects import specs_of
from jointcheck.packs.limits import Limit
from jointcheck.packs.rulebook import Rulebook

_T = TypeVar("_T")


class Scope:
    """A name's value comes from the row itself, else a table, else a formula, else a constant or default."""

    def __init__(self, rulebook: Rulebook, kind: str) -> None:
        self.rulebook = rulebook
        self.kind = kind
        self._declarations = rulebook.declared_for(kind)
        self.fields = rulebook.fields(kind)
        self.terms = rulebook.terms(kind) | {"id": Term("id", "subject", form="object")}
        self.rules = [rule for rule in self.declared(Rule) if self.limit(rule).enabled]
        self.tables = {table.name: table for table in rulebook.tables_for(kind)}
        self.constants = set(rulebook.constants_for(kind)) - set(self.fields)
        """The names of the packs' figures that no row can give."""
        self.table_keys = {key for table in self.tables.values() for key in table.keys}
        self.providers: dict[str, list[Provider]] = defaultdict(lambda: [FromInput()])
        self._others: dict[str, Scope] = {}
        self.unit_of = cache(rulebook.unit_of)
        self._add_tables()
        for quantity in self.declared(Quantity):
            for name in quantity.outputs:
                self.providers[name].append(FromFormula(quantity))
        for borrowed in self.declared(Borrowed):
            for name in borrowed.outputs:
                self.providers[name].append(FromOtherKind(borrowed))
        self._add_fixed_values()
        self._add_bounds()
        self.ranges = rulebook.ranges_for(kind)
        for name, found in self.ranges.items():
            self.providers[name].append(FromRange(found.source))
        self.modes = self.declared(FailureMode)
        self.names_read_by = cache(self._names_read_by)

    def modes_judged_by(self, rule: Rule) -> list[FailureMode]:
        return [mode for mode in self.modes if rule.id in mode.rules]

    def names_behind(self, names: Iterable[str]) -> set[str]:
        """These names, and all from which they could be derived."""
        found: set[str] = set()
        waiting = list(names)
        while waiting:
            name = waiting.pop()
            if name not in found:
                found.add(name)
                for provider in self.providers[name]:
                    waiting += provider.needs
        return found

    def declared(self, sort: type[_T]) -> list[_T]:
        return [declared for declared in self._declarations if isinstance(declared, sort)]

    def of_kind(self, kind: str) -> "Scope":
        if kind not in self._others:
            self._others[kind] = Scope(self.rulebook, kind)
        return self._others[kind]

    def limit(self, rule: Rule) -> Limit:
        return self.rulebook.limits.get(rule.id, Limit())

    def term(self, name: str) -> Term:
        return self.terms.get(name) or Term.from_pack(name, "")

    def _names_read_by(self, rule: Rule) -> set[str]:
        """Every field and quantity on which the rule could rest, whatever a row gives."""
        bounds = [str(LimitOf(rule.id, side)) for side in self.limit(rule).bounds]
        condition = rule.when.needs if rule.when else ()
        return self.names_behind([*rule.calculation.needs, *condition, *bounds])

    def _add_tables(self) -> None:
        for table in self.tables.values():
            source = weakest(row.source for row in table)
            self.terms[table.name] = Term(table.name, f"table {table.name}", form="object")
            self.providers[table.name].append(Fixed(table, (source,) if source else ()))
            for name in table.units:
                if table.keys and name not in table.keys:
                    self.providers[name].append(FromTable(table))

    def _add_fixed_values(self) -> None:
        for constant in self.rulebook.constants_for(self.kind).values():
            self.providers[constant.name].append(Fixed(constant.value, (constant.source,)))
        if model := self.rulebook.registry.kinds.get(self.kind):
            for name in specs_of(model):
                info = model.model_fields[name]
                if not info.is_required() and info.default is not None:
                    self.providers[name].append(Fixed(info.default))

    def _add_bounds(self) -> None:
        for rule in self.declared(Rule):
            limit = self.limit(rule)
            self.providers[str(LimitOf(rule.id, "factor"))].append(Fixed(limit.factor))
            for side, bounds in limit.bounds.items():
                source = (limit.sources[side],) if side in limit.sources else ()
                self.providers[str(LimitOf(rule.id, side))].append(FromBounds(side, bounds, source))
