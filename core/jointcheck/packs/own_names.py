"""The names that a company's packs and older plugins keep for themselves, though jointcheck has them too.

The two meanings get two names, so that no value can pass from one to the other. The pack's `wear` becomes
`wear_` throughout the packs, and what a case gives as `wear` goes there. A rule's id is the other way round,
since waivers and scripts name it: the pack's rule keeps the id, and ours gets `builtin.` in front.

An older plugin is one that was written for release 1.0.0. Its names change in all such plugins, in the packs
that are installed with them, and in the company's packs.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from jointcheck.model.declarations import Declaration, Term
from jointcheck.model.fields import Spec
from jointcheck.names import either, fold, title_of
from jointcheck.packs import renaming
from jointcheck.packs.cells import unit_as_written
from jointcheck.packs.departures import Departure
from jointcheck.packs.format import PackFormat
from jointcheck.packs.pack import Pack
from jointcheck.packs.plugin_names import Definition, PluginNames
from jointcheck.packs.renaming_declarations import declared_with_names, declared_with_rule_ids
from jointcheck.packs.taken_names import computed_names, taken_names
from jointcheck.registry import BUILTIN, first_names, first_rules
from jointcheck.units import UnitError, parse_unit

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook

_HOW_TO_OVERRIDE = "To override that one, give the entry a `reason`"
_CANNOT_OVERRIDE = "That one is computed or looked up, so a constant cannot override it"


class OwnNames:
    """Finds the clashes while a rulebook takes in its packs, and gives each pack as it is to be read."""

    def __init__(self, rulebook: "Rulebook") -> None:
        self._rulebook = rulebook
        self._company_packs = [pack for pack in rulebook.packs if not pack.installed]
        self._read = {name for pack in self._company_packs for name in renaming.names_read_by(pack.content)}
        self._taken: dict[str, set[str]] = {}
        self._terms: dict[str, dict[str, Term]] = {}
        self._computed: dict[str, set[str]] = {}
        self._tables: set[str] = set()
        self._fields: dict[str, dict[str, Spec]] = {}
        self._hidden: dict[str, set[str]] = {}
        self._in_force: dict[Declaration, Declaration] = {}
        self._rewritten: dict[Pack, Pack] = {}

        self._plugins = PluginNames(rulebook)
        self._kept_by_plugins = self._plugins.to_keep()
        self._kinds_of_plugins_own: dict[str, set[str]] = {}
        self._claim_for_plugins()
        self._kinds_of_own = {name: set(kinds) for name, kinds in self._kinds_of_plugins_own.items()}

        # Each gives the new id of the rules that have lost theirs.
        self._ids_lost_to_plugins = self._ids_of_older_plugins()
        self._ids_lost_to_packs = self._ids_of_company_packs()

    def names_for(self, kinds: Sequence[str]) -> dict[str, str]:
        """The name under which each own name of a pack or a plugin is held, for these kinds or for all."""
        return self._held(self._kinds_of_own, kinds)

    def plugin_names_for(self, kinds: Sequence[str]) -> dict[str, str]:
        """The same for the older plugins' names alone."""
        return self._held(self._kinds_of_plugins_own, kinds)

    def renamed_plugin_fields(self, kind: str) -> set[str]:
        """The names under which the older plugins' own fields are held, without those of their packs."""
        fields = (found for found in self._kept_by_plugins if found.what == "field" and not found.pack)
        return {f"{found.name}_" for found in fields if kind in found.kinds}

    def as_written(self, kind: str) -> dict[str, str]:
        """The other way round: the name that the pack wrote, for each that is held under another."""
        return {held: name for name, held in self.names_for([kind]).items()}

    def hidden_fields(self, kind: str) -> set[str]:
        """Our fields that can no longer be given, since a pack's field has their name or heading."""
        return self._hidden.get(kind, set())

    def in_force(self, declared: Declaration) -> Declaration:
        """A plugin's declaration with every clash taken out."""
        if not (self._kept_by_plugins or self._ids_lost_to_plugins or self._ids_lost_to_packs):
            return declared
        if declared not in self._in_force:
            registry = self._rulebook.registry
            if any(declared in registry.declared_by[plugin] for plugin in registry.older):
                changed = declared_with_names(declared, self.plugin_names_for)
            else:
                changed = declared_with_rule_ids(declared, self._ids_lost_to_plugins)
            self._in_force[declared] = declared_with_rule_ids(changed, self._ids_lost_to_packs)
        return self._in_force[declared]

    def rewritten(self, pack: Pack) -> Pack:
        """The pack with every clash found so far taken out."""
        if pack not in self._rewritten:
            content = self._content_of(pack)
            self._rewritten[pack] = pack if content is pack.content else replace(pack, content=content)
        return self._rewritten[pack]

    def note_ours(self, standard: "Rulebook") -> None:
        """Learn our names, from a rulebook that has every installed pack in force and no other."""
        self._taken = taken_names(standard)
        self._terms = {kind: standard.terms(kind) for kind in self._taken}
        self._fields = {kind: standard.fields(kind) for kind in self._taken}
        self._computed = {kind: computed_names(standard, kind) for kind in self._taken}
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
            with pack.at("constants", name):
                if self._would_be_lost(name, kinds):
                    self._claim(pack, name, kinds, _CANNOT_OVERRIDE)
                elif not self._is_override(name, unit, kinds, constant.reason):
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

        if pack.installed:
            has_names = self._is_older(pack) and (earlier.keys if earlier else entry.keys)
            names = self.plugin_names_for(kinds) if has_names else {}
            return lambda column, _: names.get(column, column)
        return name_of

    def _held(self, kinds_of: Mapping[str, set[str]], kinds: Sequence[str]) -> dict[str, str]:
        concrete = self._rulebook.concrete(kinds) if kinds_of else ()
        return {name: f"{name}_" for name, own in kinds_of.items() if not own.isdisjoint(concrete)}

    def _is_older(self, pack: Pack) -> bool:
        return self._rulebook.plugin_of(pack) in self._rulebook.registry.older

    def _content_of(self, pack: Pack) -> PackFormat:
        content, rules = pack.content, self._rulebook.rules
        if not pack.installed:
            return renaming.with_names(content, self.names_for, rules) if self._kinds_of_own else content
        if self._ids_lost_to_packs:
            content = renaming.with_rule_ids(content, self._ids_lost_to_packs)
        if self._is_older(pack) and self._kept_by_plugins:
            content = renaming.with_names(content, self.plugin_names_for, rules)
        if not self._is_older(pack) and self._ids_lost_to_plugins:
            content = renaming.with_rule_ids(content, self._ids_lost_to_plugins)
        return content

    def _claim_for_plugins(self) -> None:
        """Keep the names and the headings that older plugins had first."""
        for found in self._kept_by_plugins:
            self._kinds_of_plugins_own.setdefault(found.name, set()).update(found.kinds)
            if found.what == "field":
                for kind in found.kinds:
                    self._hidden.setdefault(kind, set()).add(found.name)
            self._tell_of_plugins_name(found)
        for found in self._plugins.of_older_plugins():
            for kind in found.kinds if found.headers else ():
                fields = _newer(self._plugins.built_in.fields(kind), self._plugins.first_names(kind))
                for ours in self._hide_headings(found.headers, fields, kind):
                    text = _heading_taken(f"the field {found.name} of the plugin {found.plugin}", kind)
                    self._tell(found.pack or found.plugin, ours, text)

    def _tell_of_plugins_name(self, found: Definition) -> None:
        kinds = self._plugins.clashing_kinds(found)
        is_in_force = not found.pack or any(pack.name == found.pack for pack in self._rulebook.packs)
        if not kinds or not is_in_force or found.what == "quantity":
            return
        text = (
            f"the {found.what} of the plugin {found.plugin} for {either(kinds, 'and')}, and not the "
            "built-in one of the same name. No built-in rule sees its value"
        )
        self._tell(found.pack or found.plugin, found.name, text)

    def _hide_fields(self, pack: Pack, name: str, headers: Sequence[str], kind: str) -> None:
        """Keep a key or a column that gave the pack's field from going to a newer field of ours."""
        if name in self.names_for([kind]):
            self._hidden.setdefault(kind, set()).add(name)
        fields = _newer(self._fields.get(kind, {}), first_names(kind))
        for ours in self._hide_headings(headers, fields, kind):
            self._tell(pack.name, ours, _heading_taken(f"the pack's {name}", kind))

    def _hide_headings(self, headers: Sequence[str], fields: Mapping[str, Spec], kind: str) -> list[str]:
        """Hide those of these fields that have one of the headings, and return their names."""
        hidden = self._hidden.setdefault(kind, set())
        headings = set(map(fold, headers))
        newly_hidden = []
        for ours, spec in fields.items():
            shares = headings.intersection(map(fold, (ours, spec.title or title_of(ours), *spec.headers)))
            if shares and ours not in hidden:
                hidden.add(ours)
                newly_hidden.append(ours)
        return newly_hidden

    def _tell(self, pack: str, name: str, text: str) -> None:
        """The signer must see that a value may not reach the rule of ours that would have judged it."""
        self._rulebook.departures.append(Departure("figure", name, pack, "", lambda _: text))

    def _would_be_lost(self, name: str, named_kinds: Sequence[str]) -> bool:
        """Whether a rule that was written to read this constant would get a newer, computed value.

        Raises:
            ValueError: If so, and for another of its kinds the constant has always been an override.
        """
        kinds = self._rulebook.concrete(named_kinds)
        # What was computed in release 1.0.0 came before the constant then too.
        had = [kind for kind in kinds if name in first_names(kind)]
        older = [found for found in self._plugins.of_older_plugins() if found.name == name]
        as_before = {*had, *(kind for found in older for kind in found.kinds)}
        computed = [kind for kind in kinds if name in self._computed.get(kind, ()) and kind not in as_before]
        if not computed:
            return False
        readers = self._plugins.readers(name, computed)
        if name not in self._read and set(readers).isdisjoint(self._rulebook.registry.older):
            return False
        if had:
            raise ValueError(
                f"jointcheck has always had this name for {either(had, 'and')}, and now computes it for "
                f"{either(computed, 'and')} too. Rename it in the pack, or add `kinds`."
            )
        return True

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
        self._refuse_plugins_that_read(name, set(clashing) - self._kinds_of_plugins_own.get(name, set()))
        own = self._kinds_of_own.setdefault(name, set())
        if consequence and not own.issuperset(clashing):
            where = f" for {either(clashing, 'and')}" if named_kinds else ""
            text = f"the pack's own{where}, and not the built-in one of the same name. {consequence}"
            self._tell(pack.name, name, text)
        own.update(kinds)
        self._rewritten.clear()

    def _refuse_plugins_that_read(self, name: str, kinds: Iterable[str]) -> None:
        """Another party's plugin that reads the name and does not define it could mean either."""
        readers = self._plugins.readers(name, list(kinds))
        if readers:
            raise ValueError(
                f"{name!r} is now a built-in name too, and the plugin {readers[0]!r} could mean either. "
                "Rename it in the pack, and in the plugin if that means the pack's."
            )

    def _ids_of_older_plugins(self) -> dict[str, str]:
        """The registry has settled the ids of the plugins' own rules. Their packs can make rules too."""
        registry = self._rulebook.registry
        ids = {rule_id for rule_id in registry.rules if BUILTIN + rule_id in registry.rules}
        for rule_id in _rule_ids(filter(self._is_older, self._rulebook.packs)):
            if registry.is_built_in(registry.owners.get(("rule", rule_id), "")):
                ids.add(rule_id)
        return _new_ids(ids)

    def _ids_of_company_packs(self) -> dict[str, str]:
        rulebook = self._rulebook
        ours = {*rulebook.registry.rules, *_rule_ids(pack for pack in rulebook.packs if pack.installed)}
        # An id that an older plugin and a pack both have was a mistake in release 1.0.0 too.
        return _new_ids((ours - self._ids_lost_to_plugins.keys()) & _rule_ids(self._company_packs))


def _rule_ids(packs: Iterable[Pack]) -> set[str]:
    return {rule.id for pack in packs for rule in pack.content.rules}


def _new_ids(clashing: Iterable[str]) -> dict[str, str]:
    return {rule_id: BUILTIN + rule_id for rule_id in clashing if rule_id not in first_rules()}


def _newer(fields: Mapping[str, Spec], first: Collection[str]) -> dict[str, Spec]:
    return {name: spec for name, spec in fields.items() if name not in first}


def _heading_taken(by: str, kind: str) -> str:
    return f"cannot be given for {kind}, since {by} has its heading"


def _fits(term: Term, unit: str | None) -> bool:
    """Whether a figure that is written in this unit, or as text, could be a value of the term."""
    if term.form != "number":
        return term.form == "text" and unit is None
    try:
        return unit is not None and parse_unit(unit).dimension == parse_unit(term.unit).dimension
    except UnitError:
        return False
