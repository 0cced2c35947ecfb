"""The names that a company's packs and older plugins keep for themselves, though jointcheck has them too.

The two meanings get two names, so that no value can pass from one to the other. The pack's `wear` becomes
`wear_` throughout the packs, and what a case gives as `wear` goes there. A rule's id is the other way round,
since waivers and scripts name it: the pack's rule keeps the id, and ours gets `builtin.` in front.

An older plugin is one that was written for release 1.0.0. Its names change in all such plugins, in the packs
that are installed with them, and in the company's packs.

A name that is kept is listed as a departure, since a value may not reach the rule of ours that would have
judged it.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from jointcheck.model.declarations import Term
from jointcheck.model.fields import Spec
from jointcheck.names import either, fold, title_of
from jointcheck.packs import plugin_names, renaming
from jointcheck.packs.pack import Pack
from jointcheck.packs.plugin_names import Definition
from jointcheck.packs.rulebook import Rulebook
from jointcheck.packs.table_reading import unit_as_written
from jointcheck.registry import BUILTIN, first_names, first_rules
from jointcheck.units import UnitError, parse_unit

_HOW_TO_OVERRIDE = "To override that one, give the entry a `reason`"
_CANNOT_OVERRIDE = "That one is computed or looked up, so a constant cannot override it"
_FIELD_IS_UNSEEN = "No rule but the packs' sees a value given under it"
_HOW_TO_ADD_ROWS = "To add rows to that one, leave out `keys`"


def keep_plugin_names(rulebook: Rulebook, older: Sequence[Definition], built_in: Rulebook) -> Rulebook:
    """The rulebook in which older plugins keep the names and the headings that they had first.

    Args:
        older: All that those plugins define.
        built_in: What would be in force with jointcheck's own plugins and packs alone.
    """
    for found in plugin_names.definitions_to_keep(rulebook, older, built_in):
        names = rulebook.own_names.with_name(found.name, found.kinds)
        rulebook = replace(rulebook, own_names=names, older_names=names)
        if found.what == "field":
            rulebook = _hide_field(rulebook, found.name, found.kinds)
        clashing = plugin_names.clashing_kinds(found, built_in)
        is_in_force = not found.pack or any(pack.name == found.pack for pack in rulebook.packs)
        if clashing and is_in_force and found.what != "quantity":
            text = (
                f"the {found.what} of the plugin {found.plugin} for {either(clashing, 'and')}, and not the "
                "built-in one of the same name. No built-in rule sees its value"
            )
            rulebook = rulebook.with_override(found.name, found.pack or found.plugin, text)
    for found in older:
        if not found.headers:
            continue
        owner = f"the field {found.name} of the plugin {found.plugin}"
        for kind in found.kinds:
            newer = _newer(built_in.fields(kind), plugin_names.first_names_of(rulebook.registry, kind))
            rulebook = _keep_headings(rulebook, found.headers, newer, kind, found.pack or found.plugin, owner)
    return rulebook


def with_plugin_declarations(rulebook: Rulebook) -> Rulebook:
    """The rulebook with what the plugins declare, under names and ids that do not clash."""
    registry = rulebook.registry
    lost_to_plugins, lost_to_packs = _lost_ids(rulebook)
    renamed = {}
    if rulebook.older_names.kinds_of or lost_to_plugins or lost_to_packs:
        older = set(plugin_names.older_declarations(registry))
        for declared in registry.declarations:
            if declared in older:
                changed = renaming.declared_with_names(declared, rulebook.older_names)
            else:
                changed = renaming.declared_with_rule_ids(declared, lost_to_plugins)
            renamed[declared] = renaming.declared_with_rule_ids(changed, lost_to_packs)
    in_force = [renamed.get(declared, declared) for declared in registry.declarations]
    return replace(rulebook, renamed=renamed).with_declarations(*in_force)


def with_own_rule_ids(rulebook: Rulebook, pack: Pack) -> Pack:
    """An installed pack, with the new id of each rule that has lost its own."""
    lost_to_plugins, lost_to_packs = _lost_ids(rulebook)
    pack = renaming.pack_with_rule_ids(pack, lost_to_packs)
    return pack if _is_older(rulebook, pack) else renaming.pack_with_rule_ids(pack, lost_to_plugins)


def with_own_names(rulebook: Rulebook, pack: Pack) -> Pack:
    """The pack, with each name that has been kept so far written as it is held."""
    if not pack.installed:
        return renaming.pack_with_names(pack, rulebook.own_names, rulebook.rules)
    if _is_older(rulebook, pack):
        return renaming.pack_with_names(pack, rulebook.older_names, rulebook.rules)
    return pack


class CompanyNames:
    """Decides which names of a company's packs are their own, and which override a value of ours.

    Args:
        standard: The rulebook that has every installed pack in force, and no other.
        packs: All the packs in force.
        older: All that older plugins define.
    """

    def __init__(self, standard: Rulebook, packs: Sequence[Pack], older: Sequence[Definition]) -> None:
        self._standard, self._older = standard, older
        self._read = {name for pack in packs if not pack.installed for name in renaming.names_read_by(pack)}

    def keep_names(self, rulebook: Rulebook, pack: Pack) -> Rulebook:
        """The rulebook in which a pack keeps the names of its fields, quantities, tables and constants."""
        content = pack.content
        for kind, entries in content.fields.items():
            for name, entry in entries.items():
                with pack.at("fields", kind, name):
                    rulebook = self._keep_field(rulebook, pack, name, kind, entry.headers)
        for name, quantity in content.quantities.items():
            with pack.at("quantities", name):
                rulebook = self._keep(rulebook, pack, name, pack.kinds_of(quantity))
        for name, table in content.tables.items():
            # Rows are added to a table of ours without `keys`, or with a `reason`.
            if table.keys and not (table.reason and name in self._standard.tables):
                with pack.at("tables", name):
                    rulebook = self._keep(rulebook, pack, name, (), _HOW_TO_ADD_ROWS)
        for name, constant in content.constants.items():
            kinds, unit = pack.kinds_of(constant), unit_as_written(constant.value)
            with pack.at("constants", name):
                if self._would_be_lost(rulebook, name, kinds):
                    rulebook = self._keep(rulebook, pack, name, kinds, _CANNOT_OVERRIDE)
                else:
                    rulebook = self.keep_unless_override(rulebook, pack, name, kinds, unit, constant.reason)
        return rulebook

    def keep_unless_override(
        self, rulebook: Rulebook, pack: Pack, name: str, kinds: Sequence[str], unit: str | None, reason: str
    ) -> Rulebook:
        """Keep the name of a constant or a column, unless its value is meant for our rules.

        It is meant for them if it has a reason and fits. If no pack reads it, one of the two is enough.
        """
        ours = self._standard.meanings(name, self._known(kinds))
        fits = all(_fits(term, unit) for term in ours)
        is_override = (fits and reason) if name in self._read else (fits or reason)
        if ours and is_override:
            return rulebook
        return self._keep(rulebook, pack, name, kinds, _HOW_TO_OVERRIDE)

    def _known(self, kinds: Sequence[str]) -> list[str]:
        return [kind for kind in self._standard.concrete(kinds) if kind in self._standard.registry.kinds]

    def _keep(
        self, rulebook: Rulebook, pack: Pack, name: str, named_kinds: Sequence[str], consequence: str = ""
    ) -> Rulebook:
        """Keep a name for the packs, if it is one of ours that release 1.0.0 did not have."""
        kinds = rulebook.concrete(named_kinds)
        clashing = [kind for kind in kinds if name in self._standard.taken_names.get(kind, ())]
        if not clashing or any(name in first_names(kind) for kind in kinds):
            return rulebook
        if f"{name}_" in self._read:
            raise ValueError(f"This is now a built-in name too, and the pack also has {name}_. Rename one.")
        of_plugins = rulebook.older_names.kinds_of.get(name, frozenset())
        plugins = plugin_names.readers(rulebook, name, set(clashing) - of_plugins)
        if plugins:
            raise ValueError(
                f"{name!r} is now a built-in name too, and the plugin {plugins[0]!r} could mean either. "
                "Rename it in the pack, and in the plugin if that means the pack's."
            )
        is_kept_already = set(clashing).issubset(rulebook.own_names.kinds_of.get(name, ()))
        if consequence and not is_kept_already:
            where = f" for {either(clashing, 'and')}" if named_kinds else ""
            text = f"the pack's own{where}, and not the built-in one of the same name. {consequence}"
            rulebook = rulebook.with_override(name, pack.name, text)
        return replace(rulebook, own_names=rulebook.own_names.with_name(name, kinds))

    def _keep_field(
        self, rulebook: Rulebook, pack: Pack, name: str, named_kind: str, headers: Sequence[str]
    ) -> Rulebook:
        """A key or a column that gave the pack's field must not go to a newer field of ours."""
        rulebook = self._keep(rulebook, pack, name, [named_kind], _FIELD_IS_UNSEEN)
        for kind in self._known([named_kind]):
            if name in rulebook.own_names.names_for([kind]):
                rulebook = _hide_field(rulebook, name, [kind])
            newer = _newer(self._standard.fields(kind), first_names(kind))
            rulebook = _keep_headings(rulebook, headers, newer, kind, pack.name, f"the pack's {name}")
        return rulebook

    def _would_be_lost(self, rulebook: Rulebook, name: str, named_kinds: Sequence[str]) -> bool:
        """Whether a rule that was written to read this constant would get a newer, computed value.

        Raises:
            ValueError: If so, and for another of its kinds the constant has always been an override.
        """
        # What was computed in release 1.0.0 came before the constant then too.
        had = [kind for kind in rulebook.concrete(named_kinds) if name in first_names(kind)]
        as_before = {kind for found in self._older if found.name == name for kind in found.kinds}.union(had)
        kinds = [kind for kind in self._known(named_kinds) if kind not in as_before]
        computed = [kind for kind in kinds if self._is_computed(name, kind)]
        if not computed:
            return False
        readers = plugin_names.readers(rulebook, name, computed)
        if name not in self._read and set(readers).isdisjoint(rulebook.registry.older):
            return False
        if had:
            raise ValueError(
                f"jointcheck has always had this name for {either(had, 'and')}, and now computes it for "
                f"{either(computed, 'and')} too. Rename it in the pack, or add `kinds`."
            )
        return True

    def _is_computed(self, name: str, kind: str) -> bool:
        """Whether a formula, a table or a string gives the name a value, ahead of any constant."""
        if name not in self._standard.terms(kind):
            return False
        spec = self._standard.fields(kind).get(name)
        return bool(spec and spec.computed) or name in self._standard.derived(kind)


class ColumnNamer:
    """Names the columns of one table while it is read, since only then are their headings and units known.

    Its `rulebook` is the one that it was given, with the names that the columns have kept so far.
    """

    def __init__(self, rulebook: Rulebook, pack: Pack, table: str, company: CompanyNames | None) -> None:
        self.rulebook, self._pack, self._company = rulebook, pack, company
        self._entry, self._earlier = pack.content.tables[table], rulebook.tables.get(table)

    def name_of(self, kinds: Sequence[str], heading: str, unit: str | None) -> str:
        """The name under which a column is held for these kinds, from its heading and its unit as written."""
        entry, pack = self._entry, self._pack
        if self._company:
            if not self._earlier and heading not in entry.keys:
                self.rulebook = self._company.keep_unless_override(
                    self.rulebook, pack, heading, kinds, unit, entry.reason
                )
            return self.rulebook.own_names.names_for(kinds).get(heading, heading)
        keys = self._earlier.keys if self._earlier else entry.keys
        if keys and _is_older(self.rulebook, pack):
            return self.rulebook.older_names.names_for(kinds).get(heading, heading)
        return heading


def _is_older(rulebook: Rulebook, pack: Pack) -> bool:
    return rulebook.plugin_of(pack) in rulebook.registry.older


def _lost_ids(rulebook: Rulebook) -> tuple[dict[str, str], dict[str, str]]:
    """The new id of each rule that loses its own to an older plugin, and of each that does to a company."""
    registry, packs = rulebook.registry, rulebook.packs
    # The registry has settled the ids of the plugins' own rules. Their packs can make rules too.
    of_plugins = {rule_id for rule_id in registry.rules if BUILTIN + rule_id in registry.rules}
    for rule_id in _rule_ids(pack for pack in packs if _is_older(rulebook, pack)):
        if registry.is_built_in(registry.owners.get(("rule", rule_id), "")):
            of_plugins.add(rule_id)
    ours = {*registry.rules, *_rule_ids(pack for pack in packs if pack.installed)}
    # An id that an older plugin and a pack both have was a mistake in release 1.0.0 too.
    of_company = (ours - of_plugins) & _rule_ids(pack for pack in packs if not pack.installed)
    return _new_ids(of_plugins), _new_ids(of_company)


def _rule_ids(packs: Iterable[Pack]) -> set[str]:
    return {rule.id for pack in packs for rule in pack.content.rules}


def _new_ids(clashing: Iterable[str]) -> dict[str, str]:
    return {rule_id: BUILTIN + rule_id for rule_id in clashing if rule_id not in first_rules()}


def _newer(fields: Mapping[str, Spec], first: Collection[str]) -> dict[str, Spec]:
    return {name: spec for name, spec in fields.items() if name not in first}


def _hide_field(rulebook: Rulebook, name: str, kinds: Iterable[str]) -> Rulebook:
    return replace(rulebook, hidden_fields=rulebook.hidden_fields | {(kind, name) for kind in kinds})


def _keep_headings(
    rulebook: Rulebook, headers: Sequence[str], ours: Mapping[str, Spec], kind: str, pack: str, owner: str
) -> Rulebook:
    """Hide each of our fields that has one of the headings. `owner` says whose headings they are."""
    kept = {fold(header) for header in headers}
    for name, spec in ours.items():
        headings = (name, spec.title or title_of(name), *spec.headers)
        if any(fold(one) in kept for one in headings) and (kind, name) not in rulebook.hidden_fields:
            text = f"cannot be given for {kind}, since {owner} has its heading"
            rulebook = _hide_field(rulebook, name, [kind]).with_override(name, pack, text)
    return rulebook


def _fits(term: Term, unit: str | None) -> bool:
    """Whether a value that is written in this unit, or as text, could be a value of the term."""
    if term.form != "number":
        return term.form == "text" and unit is None
    try:
        return unit is not None and parse_unit(unit).dimension == parse_unit(term.unit).dimension
    except UnitError:
        return False
