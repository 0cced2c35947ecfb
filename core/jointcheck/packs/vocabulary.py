"""The names that a pack's expressions can use for one kind."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from jointcheck.model.declarations import Quantity, Rule
from jointcheck.model.fields import Choice, Flag
from jointcheck.model.subjects import String
from jointcheck.names import either, nearest, spellings, suggestion
from jointcheck.packs.cells import Shape
from jointcheck.packs.expressions import Word
from jointcheck.packs.tables import Table

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook


class Vocabulary:
    def __init__(self, rulebook: "Rulebook", kind: str) -> None:
        self.rulebook, self.kind = rulebook, kind
        self.terms, self.fields = rulebook.terms(kind), rulebook.fields(kind)

    def word(self, name: str) -> Word:
        """Raises ValueError for a name that the kind lacks."""
        if name not in self.terms:
            raise ValueError(f"The kind {self.kind} has no {name!r}. {self._instead_of(name)}")
        term, spec = self.terms[name], self.fields.get(name)
        if term.form == "object":
            raise ValueError(f"{name!r} is neither a number nor text, so an expression cannot use it.")
        tables = [table for table in self.rulebook.tables_for(self.kind) if name in table.keys]
        if term.form == "number":
            nominal = (table.tolerance.get(name, 0.0) for table in tables if table.closed)
            return Word(term.unit, slack=max(nominal, default=0.0))
        if isinstance(spec, Choice | Flag):
            shape = Shape(None, spec)
            return Word(None, spellings=lambda text: {str(shape.read(text))}, is_flag=isinstance(spec, Flag))
        return Word(None, spellings=partial(_catalogue_spellings, name, tables))

    def _instead_of(self, name: str) -> str:
        registry = self.rulebook.registry
        if self.kind in registry.kinds_of(String):
            return "Loads are judged on a string's parts: use the kind string-component, or casing."
        others = [kind for kind in registry.kinds if name in self.rulebook.terms(kind)]
        akin = [known for known in self.terms if name in known.split("_")]
        hints = [
            f"Did you mean {either(map(repr, close))}?"
            if (close := akin[:5] or nearest(name, self.terms))
            else "",
            f"It belongs to the kind {either(others)}." if others else "",
            f"`jointcheck names {self.kind}` lists its names. Text goes in quotes.",
        ]
        return " ".join(filter(None, hints))

    def switches(self, names: Sequence[str]) -> list[str]:
        """The fields whose absence means that a subject has nothing for a rule on these names to judge.

        These are the named fields that only the user can give, or else those that other rules judge and
        without which the names cannot be computed.
        """
        stood_for = {spec.stands_for for spec in self.fields.values()}
        supplied = self.rulebook.supplied(self.kind).keys() - stood_for
        model = self.rulebook.registry.kinds[self.kind].model_fields
        supplied |= {name for name, info in model.items() if info.default is not None}
        own = [name for name in self.fields if name not in supplied]
        rules = (rule for rule in self.rulebook.declared_for(self.kind) if isinstance(rule, Rule))
        judged = {name for rule in rules for name in rule.judges}
        needed = self._indispensable(names, frozenset())
        return [name for name in names if name in own] or [name for name in own if name in needed & judged]

    def _indispensable(self, names: Iterable[str], underway: frozenset[str]) -> set[str]:
        """The names, and what every formula for each needs. Anything that can be given ends the search."""
        found = set(names)
        tabled = {column for table in self.rulebook.tables_for(self.kind) for column in table.units}
        ends = underway | self.fields.keys() | tabled | self.rulebook.constants_for(self.kind).keys()
        for name in found - ends:
            ways = [
                self._indispensable(
                    set(declared.calculation.needs) - declared.calculation.optional, underway | {name}
                )
                for declared in self.rulebook.declared_for(self.kind)
                if isinstance(declared, Quantity) and name in declared.outputs
            ]
            found |= set.intersection(*ways) if ways else set()
        return found


def _catalogue_spellings(name: str, tables: Sequence[Table], text: str) -> set[str]:
    """A catalogue's entry goes by all its aliases."""
    own = set(spellings(text))
    found = set(own)
    for table in tables:
        entries = [known for row in table if own & (known := table.spellings_in(row, name))]
        if table.closed and not entries:
            raise ValueError(
                f"{text!r} is not in the table {table.name}. {suggestion(text, table.names(name))}"
            )
        found = found.union(*entries)
    return found
