"""The names that a company's packs keep for themselves, though jointcheck or a plugin has them too.

The two meanings get two names, so that no value can pass from one to the other. The pack's `wear` becomes
`wear_` throughout the packs, and what a case gives as `wear` goes there. A rule's id is the other way round,
since waivers and scripts name it: the pack's rule keeps the id, and ours gets `builtin.` in front.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from jointcheck.declare.declarations import AddedFields, Borrowed, Constraint, Declaration, Quantity, Rule
from jointcheck.declare.decorators import title_of
from jointcheck.names import either, fold
from jointcheck.packs import renaming
from jointcheck.packs.cells import unit_as_written
from jointcheck.packs.departures import Departure
from jointcheck.packs.pack import Pack
from jointcheck.packs.taken_names import first_names, first_rules, taken_names
from jointcheck.schema.fields import Spec
from jointcheck.schema.subjects import specs_of
from jointcheck.terms import Term
from jointcheck.units import UnitError, parse_unit

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook

BUILTIN = "builtin."
_HOW_TO_OVERRIDE = "To override that one, give the entry a `reason`"


class OwnNames:
    """Finds the clashes while a rulebook takes in its packs, and gives each pack as it is to be read."""

    def __init__(self, rulebook: "Rulebook") -> None:
        self._rulebook = rulebook
        self._company_packs = [pack for pack in rulebook.packs if not pack.installed]
        self._read = {name for pack in self._company_packs for name in renaming.names_read_by(pack.content)}
        self._taken: dict[str, set[str]] = {}
        self._terms: dict[str, dict[str, Term]] = {}
        self._tables: set[str] = set()
        self._kinds_of_own: dict[str, set[str]] = {}
        self._fields: dict[str, dict[str, Spec]] = {}
        self._hidden: dict[str, set[str]] = {}
        self._in_force: dict[Declaration, Declaration] = {}
        self._rewritten: dict[Pack, Pack] = {}
        self.rule_ids = self._clashing_rule_ids()
        """The new id of each of our rules whose id a pack has."""

    def names_for(self, kinds: Sequence[str]) -> dict[str, str]:
        """The name under which each of the packs' own is held, for these kinds or for all."""
        concrete = self._rulebook.concrete(kinds) if self._kinds_of_own else ()
        return {name: f"{name}_" for name, own in self._kinds_of_own.items() if not own.isdisjoint(concrete)}

    def as_written(self, kind: str) -> dict[str, str]:
        """The other way round: the name that the pack wrote, for each that is held under another."""
        return {held: name for name, held in self.names_for([kind]).items()}

    def hidden_fields(self, kind: str) -> set[str]:
        """Our fields that can no longer be given, since a pack's field has their name or heading."""
        return self._hidden.get(kind, set())

    def in_force(self, declared: Declaration) -> Declaration:
        """A plugin's declaration, with the new id of each rule whose id a pack has."""
        if not self.rule_ids:
            return declared
        if declared not in self._in_force:
            self._in_force[declared] = renaming.declared_with_rule_ids(declared, self.rule_ids)
        return self._in_force[declared]

    def rewritten(self, pack: Pack) -> Pack:
        """The pack with every clash found so far taken out."""
        if not (self.rule_ids if pack.installed else self._kinds_of_own):
            return pack
        if pack not in self._rewritten:
            if pack.installed:
                content = renaming.with_rule_ids(pack.content, self.rule_ids)
            else:
                content = renaming.with_names(pack.content, self.names_for, self._rulebook.rules)
            self._rewritten[pack] = replace(pack, content=content)
        return self._rewritten[pack]

    def note_ours(self, standard: "Rulebook") -> None:
        """Learn our names, from a rulebook that has every installed pack in force and no other."""
        self._taken = taken_names(standard)
        self._terms = {kind: standard.terms(kind) for kind in self._taken}
        self._fields = {kind: standard.fields(kind) for kind in self._taken}
        self._tables = set(standard.tables)

    def claim_names(self, pack: Pack) -> None:
        """Keep the fields, tables, constants and quantities that a company's pack declares as its own."""
        content = pack.content
        for kind, entries in content.fields.items():
            for name, entry in entries.items():
                with pack.at("fields", kind, name):
                    self._claim(pack, name, [kind], "No rule but the packs' sees a value given under it")
                    for concrete in self._rulebook.concrete([kind]):
                        self._hide_fields(pack, name, entry.headers, concrete)
        for name, quantity in content.quantities.items():
            with pack.at("quantities", name):
                self._claim(pack, name, quantity.kind or content.kinds)
        for name, table in content.tables.items():
            # Rows are added to a table of ours without `keys`, or with a `reason`.
            if table.keys and not (table.reason and name in self._tables):
                with pack.at("tables", name):
                    self._claim(pack, name, (), "To add rows to that one, leave out `keys`")
        for name, constant in content.constants.items():
            kinds, unit = constant.kinds or content.kinds, unit_as_written(constant.value)
            if not self._is_override(name, unit, kinds, constant.reason):
                with pack.at("constants", name):
                    self._claim(pack, name, kinds, _HOW_TO_OVERRIDE)

    def column_namer(self, pack: Pack, table: str, kinds: Sequence[str]) -> Callable[[str, str | None], str]:
        """A function that names a column of a table, from its heading and the unit in which it is written."""
        entry, earlier = pack.content.tables[table], self._rulebook.tables.get(table)
        named: dict[str, str] = {}

        def name_of(column: str, unit: str | None) -> str:
            if column not in named:
                is_new = not earlier and column not in entry.keys
                if is_new and not self._is_override(column, unit, kinds, entry.reason):
                    self._claim(pack, column, kinds, _HOW_TO_OVERRIDE)
                named[column] = self.names_for(kinds).get(column, column)
            return named[column]

        return (lambda column, _: column) if pack.installed else name_of

    def _hide_fields(self, pack: Pack, name: str, headers: Sequence[str], kind: str) -> None:
        """Keep a key or a column that gave the pack's field from going to a newer field of ours."""
        hidden = self._hidden.setdefault(kind, set())
        if name in self.names_for([kind]):
            hidden.add(name)
        headings = set(map(fold, headers))
        for ours, spec in self._fields.get(kind, {}).items() if headings else ():
            shares = headings.intersection(map(fold, (ours, spec.title or title_of(ours), *spec.headers)))
            if shares and ours not in hidden and ours not in first_names(kind):
                hidden.add(ours)
                self._tell(pack, ours, f"cannot be given for {kind}, since the pack's {name} has its heading")

    def _tell(self, pack: Pack, name: str, text: str) -> None:
        """The signer must see that a value may not reach the rule of ours that would have judged it."""
        self._rulebook.departures.append(Departure("figure", name, pack.name, "", lambda _: text))

    def _is_override(self, name: str, unit: str | None, kinds: Sequence[str], reason: str) -> bool:
        """Whether a figure is meant for our rules: it has a reason, or no pack reads it."""
        terms = (self._terms.get(kind, {}).get(name) for kind in self._rulebook.concrete(kinds))
        ours = [term for term in terms if term]
        fits = bool(ours) and all(_fits(term, unit) for term in ours)
        if name in self._read:
            return fits and bool(reason)
        return fits or (bool(ours) and bool(reason))

    def _claim(self, pack: Pack, name: str, named_kinds: Sequence[str], consequence: str = "") -> None:
        """Keep a name for the packs, if it is one of ours that release 1.0.0 did not have."""
        kinds = self._rulebook.concrete(named_kinds)
        clashing = [kind for kind in kinds if name in self._taken.get(kind, ())]
        if not clashing or any(name in first_names(kind) for kind in kinds):
            return
        if f"{name}_" in self._read:
            raise ValueError(f"This is now a built-in name too, and the pack also has {name}_. Rename one.")
        self._refuse_plugins_that_read(name, clashing)
        own = self._kinds_of_own.setdefault(name, set())
        if consequence and not own.issuperset(clashing):
            where = f" for {either(clashing, 'and')}" if named_kinds else ""
            text = f"the pack's own{where}, and not the built-in one of the same name. {consequence}"
            self._tell(pack, name, text)
        own.update(kinds)
        self._rewritten.clear()

    def _refuse_plugins_that_read(self, name: str, kinds: Sequence[str]) -> None:
        """Another party's plugin that reads the name and does not define it could mean either."""
        rulebook = self._rulebook
        registry = rulebook.registry
        for plugin, declarations in registry.declared_by.items():
            if registry.packages[plugin] == "jointcheck" or name in self._defined_by(plugin):
                continue
            for declared in declarations:
                if name in _names_read(declared) and set(kinds).intersection(
                    rulebook.concrete(declared.kinds)
                ):
                    raise ValueError(
                        f"{name!r} is now a built-in name too, and the plugin {plugin!r} could mean either. "
                        "Rename it in the pack, and in the plugin if that means the pack's."
                    )

    def _defined_by(self, plugin: str) -> set[str]:
        rulebook = self._rulebook
        registry = rulebook.registry
        owned = {claim for claim, owner in registry.owners.items() if owner == plugin}
        names = {name for what, kind in owned if what == "kind" for name in specs_of(registry.kinds[kind])}
        for declared in registry.declared_by[plugin]:
            if isinstance(declared, AddedFields):
                names.update(declared.specs)
            elif isinstance(declared, Quantity | Borrowed):
                names.update(declared.outputs)
        for pack in rulebook.packs:
            if pack.installed and ("pack", pack.installed.name) in owned:
                content = pack.content
                names.update(content.constants, content.tables, content.quantities, *content.fields.values())
                names.update(
                    *(table.units for table in rulebook.tables.values() if table.name in content.tables)
                )
        return names

    def _clashing_rule_ids(self) -> dict[str, str]:
        rulebook = self._rulebook
        ours = {*rulebook.registry.rules, *_rule_ids(pack for pack in rulebook.packs if pack.installed)}
        clashing = ours & _rule_ids(self._company_packs)
        return {rule_id: BUILTIN + rule_id for rule_id in clashing if rule_id not in first_rules()}


def _rule_ids(packs: Iterable[Pack]) -> set[str]:
    return {rule.id for pack in packs for rule in pack.content.rules}


def _names_read(declared: Declaration) -> set[str]:
    if not isinstance(declared, Rule | Quantity | Constraint):
        return set()
    switches = (*declared.judges, *declared.counts) if isinstance(declared, Rule) else ()
    return {*declared.recipe.needs, *(declared.when.needs if declared.when else ()), *switches}


def _fits(term: Term, unit: str | None) -> bool:
    """Whether a figure that is written in this unit, or as text, could be a value of the term."""
    if term.form != "number":
        return term.form == "text" and unit is None
    try:
        return unit is not None and parse_unit(unit).dimension == parse_unit(term.unit).dimension
    except UnitError:
        return False
