"""Everything that the rulebook holds for one kind, indexed by name."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from jointcheck.model.declarations import (
    AddedFields,
    Borrowed,
    FailureMode,
    LimitOf,
    Quantity,
    Rule,
    Term,
    dependencies,
)
from jointcheck.model.sources import Source, weakest
from jointcheck.model.subjects import specs_of
from jointcheck.packs.limits import Bound, Limit, Side
from jointcheck.packs.rulebook import Range, Rulebook
from jointcheck.packs.tables import Table

_T = TypeVar("_T")


@dataclass(frozen=True, eq=False)
class Fixed:
    """The same value in every row: a pack's constant, a whole table, or a field's default."""

    value: object
    sources: tuple[Source, ...] = ()


@dataclass(frozen=True, eq=False)
class Bounds:
    """The packs' bounds on one side of a rule. The tightest holds."""

    side: Side
    bounds: tuple[Bound, ...]
    sources: tuple[Source, ...]


Provider = Table | Quantity | Borrowed | Fixed | Bounds | Range
"""What can give a name its value in a row that does not give it. They are tried in this order."""


def needs_of(provider: Provider) -> Sequence[str]:
    """The names that a provider may read."""
    match provider:
        case Table():
            return provider.keys
        case Quantity():
            return (*provider.calculation.needs, *(provider.when.needs if provider.when else ()))
        case Borrowed():
            return list(provider.columns.values())
        case Bounds():
            return [bound for bound in provider.bounds if isinstance(bound, str)]
    return ()


class Scope:
    """The fields, rules and tables of one kind, and the providers of each name."""

    def __init__(self, rulebook: Rulebook, kind: str) -> None:
        self.rulebook = rulebook
        self.kind = kind
        self._declarations = rulebook.declared_for(kind)
        self.fields = rulebook.fields(kind)
        self.terms = rulebook.terms(kind) | {"id": Term("id", "subject", form="object")}
        self.rules = [rule for rule in self.declared(Rule) if self.limit(rule).enabled]
        self.modes = self.declared(FailureMode)
        self.tables = {table.name: table for table in rulebook.tables_for(kind)}
        self.table_keys = {key for table in self.tables.values() for key in table.keys}
        self.ranges = rulebook.ranges_for(kind)
        self.constants = set(rulebook.constants_for(kind)) - set(self.fields)
        """The names of the packs' constants that no row can give."""
        self.providers: dict[str, list[Provider]] = defaultdict(list)
        self._add_tables()
        self._add_formulas()
        self._add_fixed_values()
        self._add_bounds()
        for name, found in self.ranges.items():
            self.providers[name].append(found)
        self._others: dict[str, Scope] = {}
        self.unit_of = cache(rulebook.unit_of)
        self.names_read_by = cache(self._names_read_by)

    def declared(self, sort: type[_T]) -> list[_T]:
        """The declarations of one sort, such as `Figure`, that hold for this kind."""
        return [declared for declared in self._declarations if isinstance(declared, sort)]

    def of_kind(self, kind: str) -> "Scope":
        """The scope of another kind under the same rulebook."""
        if kind not in self._others:
            self._others[kind] = Scope(self.rulebook, kind)
        return self._others[kind]

    def limit(self, rule: Rule) -> Limit:
        """What the packs in force set for a rule."""
        return self.rulebook.limits.get(rule.id, Limit())

    def term(self, name: str) -> Term:
        """What a name means. An unknown one is taken for a plain number."""
        return self.terms.get(name) or Term.from_pack(name, "")

    def modes_judged_by(self, rule: Rule) -> list[FailureMode]:
        """The failure modes that name this rule."""
        return [mode for mode in self.modes if rule.id in mode.rules]

    def names_behind(self, names: Iterable[str]) -> list[str]:
        """These names, and all from which they could be derived."""
        return dependencies(names, self._needs_of_name)

    def fields_that_must_count(self) -> set[str]:
        """The fields of the plugins that declare failure modes. A pass must account for each one given."""
        registry = self.rulebook.registry
        names: set[str] = set()
        for plugin, declarations in registry.declared_by.items():
            if not any(isinstance(declared, FailureMode) for declared in declarations):
                continue
            if registry.owners.get(("kind", self.kind)) == plugin:
                names.update(specs_of(registry.kinds[self.kind]))
            in_force = self.rulebook.declared_by(plugin)
            for added in self.declared(AddedFields):
                if added in in_force:
                    names.update(added.specs)
        return names

    def _needs_of_name(self, name: str) -> list[str]:
        return [need for provider in self.providers[name] for need in needs_of(provider)]

    def _names_read_by(self, rule: Rule) -> set[str]:
        """Every field and quantity on which the rule could rest, whatever a row gives."""
        bounds = [str(LimitOf(rule.id, side)) for side in self.limit(rule).bounds]
        condition = rule.when.needs if rule.when else ()
        return set(self.names_behind([*rule.calculation.needs, *condition, *bounds]))

    def _add_tables(self) -> None:
        for table in self.tables.values():
            source = weakest(row.source for row in table)
            self.terms[table.name] = Term(table.name, f"table {table.name}", form="object")
            self.providers[table.name].append(Fixed(table, (source,) if source else ()))
            for name in table.units:
                if table.keys and name not in table.keys:
                    self.providers[name].append(table)

    def _add_formulas(self) -> None:
        formulas: list[Quantity | Borrowed] = [*self.declared(Quantity), *self.declared(Borrowed)]
        for formula in formulas:
            for name in formula.outputs:
                self.providers[name].append(formula)

    def _add_fixed_values(self) -> None:
        for constant in self.rulebook.constants_for(self.kind).values():
            self.providers[constant.name].append(Fixed(constant.value, (constant.source,)))
        model = self.rulebook.registry.kinds.get(self.kind)
        if model is None:
            return
        for name in specs_of(model):
            info = model.model_fields[name]
            if not info.is_required() and info.default is not None:
                self.providers[name].append(Fixed(info.default))

    def _add_bounds(self) -> None:
        for rule in self.declared(Rule):
            limit = self.limit(rule)
            self.providers[str(LimitOf(rule.id, "factor"))].append(Fixed(limit.factor))
            for side, bounds in limit.bounds.items():
                sources = (limit.sources[side],) if side in limit.sources else ()
                self.providers[str(LimitOf(rule.id, side))].append(Bounds(side, bounds, sources))
