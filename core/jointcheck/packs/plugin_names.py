"""The names that plugins define and read, and those of older plugins that have become built-in ones too."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from jointcheck.errors import InputError, PluginError
from jointcheck.model.declarations import AddedFields, Borrowed, Constraint, Declaration, Quantity, Rule
from jointcheck.model.subjects import Joint, String, specs_of
from jointcheck.names import either, title_of
from jointcheck.packs.pack import Pack, read_installed_pack
from jointcheck.packs.table_files import installed_columns
from jointcheck.packs.taken_names import taken_names
from jointcheck.registry import first_names

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook


@dataclass(frozen=True)
class Definition:
    """One place at which a plugin, or a pack that is installed with it, gives a name a meaning."""

    plugin: str
    name: str
    kinds: tuple[str, ...]
    what: Literal["kind's field", "field", "quantity", "constant", "table", "column"]
    pack: str = ""
    """The pack that has it, if any."""
    table: str = ""
    """The table, for a column."""
    headers: tuple[str, ...] = ()
    """The other headings that give it in a sheet, for a field."""


class PluginNames:
    """The names of other people's plugins, set against the built-in ones."""

    def __init__(self, rulebook: "Rulebook") -> None:
        self._rulebook = rulebook
        self._registry = rulebook.registry
        self._definitions: dict[str, list[Definition]] = {}

    @cached_property
    def built_in(self) -> "Rulebook":
        """What would be in force with jointcheck's own plugins and packs alone."""
        return self._rulebook.built_in()

    def of_older_plugins(self) -> list[Definition]:
        """All that the plugins written for release 1.0.0 define."""
        return [found for plugin in self._registry.older for found in self._defined_by(plugin)]

    def to_keep(self) -> list[Definition]:
        """The older plugins' definitions of each name that has become a built-in one too.

        Raises:
            PluginError: If the two meanings of a name cannot be kept apart.
        """
        definitions = self.of_older_plugins()
        clashes = [found for found in definitions if self.clashing_kinds(found)]
        # Where it can, a name changes for its other kinds too, so that one rule can serve them all.
        names = {clash.name for clash in clashes}
        others = [found for found in definitions if found.name in names and found not in clashes]
        kept = clashes + [found for found in others if not self._is_fixed(found, definitions)]
        for found in kept:
            self._refuse_inseparable(found, kept, definitions)
        return kept

    def clashing_kinds(self, found: Definition) -> list[str]:
        """The kinds for which we have this name now, and did not in release 1.0.0."""
        taken = (kind for kind in found.kinds if found.name in self._taken.get(kind, ()))
        return [kind for kind in taken if found.name not in self.first_names(kind)]

    def first_names(self, kind: str) -> set[str]:
        """Our names for a kind in release 1.0.0. Another plugin's joint had those that every joint had."""
        registry = self._registry
        joints = registry.kinds_of(Joint)
        ours = [joint for joint in joints if registry.is_built_in(registry.owners["kind", joint])]
        if kind in ours or kind not in joints or not ours:
            return set(first_names(kind))
        return set.intersection(*(set(first_names(joint)) for joint in ours))

    def readers(self, name: str, kinds: Sequence[str]) -> list[str]:
        """The plugins of others that read a name for any of these kinds, and do not define it."""
        plugins = []
        for plugin, declarations in self._registry.declared_by.items():
            if self._registry.is_built_in(plugin):
                continue
            is_read = any(self._kinds_reading(declared, name) & set(kinds) for declared in declarations)
            if is_read and all(found.name != name for found in self._defined_by(plugin)):
                plugins.append(plugin)
        return plugins

    @cached_property
    def _taken(self) -> dict[str, set[str]]:
        return taken_names(self.built_in)

    def _had(self, found: Definition) -> list[str]:
        """The definition's kinds that had its name in release 1.0.0."""
        return [kind for kind in found.kinds if found.name in first_names(kind)]

    def _is_fixed(self, found: Definition, definitions: Sequence[Definition]) -> bool:
        """Whether one of its kinds has the name as its own field, or had it in release 1.0.0."""
        fields = [other for other in definitions if other.what == "kind's field" and other.name == found.name]
        return bool(self._had(found)) or any(field.kinds[0] in found.kinds for field in fields)

    def _kinds_reading(self, declared: Declaration, name: str) -> set[str]:
        return set(self._rulebook.concrete(declared.kinds)) if name in _names_read(declared) else set()

    def _refuse_inseparable(
        self, found: Definition, kept: Sequence[Definition], definitions: Sequence[Definition]
    ) -> None:
        obstacles = [*self._mixed_kinds(found, kept, definitions), *self._other_uses(found, definitions)]
        if obstacles:
            raise PluginError(
                f"The plugin {found.plugin!r} defines {found.name!r}, and jointcheck now has that name too. "
                f"The two cannot be kept apart, because {obstacles[0]}. Rename it in the plugin."
            )

    def _mixed_kinds(
        self, found: Definition, kept: Sequence[Definition], definitions: Sequence[Definition]
    ) -> Iterator[str]:
        """Each place at which the name would have to change for one kind and stay for another."""
        registry, name = self._registry, found.name
        namesakes = [other for other in definitions if other.name == name]
        own_kinds = {kind for other in namesakes if other in kept for kind in other.kinds}
        if self._had(found):
            yield f"for {either(self._had(found), 'and')} it has always been jointcheck's"
        for other in namesakes:
            if other.what == "kind's field" and other.kinds[0] in own_kinds:
                yield f"it is a field of the kind {other.kinds[0]} itself"
            elif other not in kept and own_kinds.intersection(other.kinds):
                yield f"one {other.what} gives it also for a kind in which it has another meaning"

        other_kinds = {kind for kind in registry.kinds if name in first_names(kind)}
        other_kinds.update(kind for other in namesakes for kind in other.kinds)
        other_kinds -= own_kinds
        for declared in self._older_declarations():
            reading = self._kinds_reading(declared, name)
            if reading & own_kinds and reading & other_kinds:
                others = either(sorted(reading & other_kinds), "and")
                yield f"one function reads it also for {others}, where it has another meaning"

    def _other_uses(self, found: Definition, definitions: Sequence[Definition]) -> Iterator[str]:
        """Each use of the name into which another cannot be written."""
        registry = self._registry
        if any(other.name == f"{found.name}_" for other in definitions):
            yield f"{found.name}_ is taken as well"
        for kind in registry.kinds_of(String):
            if registry.owners["kind", kind] in registry.older:
                yield f"the code that expands the string {kind} may use either"
        for plugin in self.readers(found.name, found.kinds):
            if plugin not in registry.older:
                yield f"the plugin {plugin!r} reads it and could mean either"
        if found.table and any(found.table in _names_read(one) for one in self._older_declarations()):
            yield f"it is a column of the table {found.table}, which a function takes whole"

    def _older_declarations(self) -> Iterator[Declaration]:
        for plugin in self._registry.older:
            yield from self._registry.declared_by[plugin]

    def _defined_by(self, plugin: str) -> list[Definition]:
        if plugin not in self._definitions:
            self._definitions[plugin] = [*self._declared(plugin), *self._in_packs(plugin)]
        return self._definitions[plugin]

    def _declared(self, plugin: str) -> Iterator[Definition]:
        for kind, model in self._registry.kinds.items():
            if self._registry.owners["kind", kind] == plugin:
                yield from (Definition(plugin, name, (kind,), "kind's field") for name in specs_of(model))
        for declared in self._registry.declared_by[plugin]:
            kinds = self._rulebook.concrete(declared.kinds)
            if isinstance(declared, AddedFields):
                for name, spec in declared.specs.items():
                    headers = (*spec.headers, spec.title or title_of(name))
                    yield Definition(plugin, name, kinds, "field", headers=headers)
            elif isinstance(declared, Quantity | Borrowed):
                yield from (Definition(plugin, name, kinds, "quantity") for name in declared.outputs)

    def _in_packs(self, plugin: str) -> Iterator[Definition]:
        """Also in those that are not in force, or a rule would get our figure where it must get none."""
        in_force = {pack.installed: pack for pack in self._rulebook.packs}
        for name, file in self._registry.packs.items():
            if self._registry.owners["pack", name] != plugin:
                continue
            try:
                yield from self._in_pack(plugin, in_force.get(file) or read_installed_pack(file))
            except InputError:
                continue  # a faulty pack is reported where it is chosen

    def _in_pack(self, plugin: str, pack: Pack) -> Iterator[Definition]:
        content, concrete = pack.content, self._rulebook.concrete
        for kind, entries in content.fields.items():
            for name, entry in entries.items():
                headers = tuple(entry.headers)
                yield Definition(plugin, name, concrete([kind]), "field", pack.name, headers=headers)
        for name, quantity in content.quantities.items():
            yield Definition(plugin, name, concrete(quantity.kind or content.kinds), "quantity", pack.name)
        for name, constant in content.constants.items():
            yield Definition(plugin, name, concrete(constant.kinds or content.kinds), "constant", pack.name)
        for name, table in content.tables.items():
            kinds = concrete(table.kinds or content.kinds)
            yield Definition(plugin, name, kinds, "table", pack.name)
            # The columns of a table without keys are not names.
            for column in installed_columns(pack, name) if table.keys else ():
                if column not in table.keys:
                    yield Definition(plugin, column, kinds, "column", pack.name, table=name)


def _names_read(declared: Declaration) -> set[str]:
    if isinstance(declared, Borrowed):
        return set(declared.columns.values())
    if not isinstance(declared, Rule | Quantity | Constraint):
        return set()
    switches = (*declared.judges, *declared.counts) if isinstance(declared, Rule) else ()
    return {*declared.calculation.needs, *(declared.when.needs if declared.when else ()), *switches}
