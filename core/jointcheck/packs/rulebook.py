"""The plugins' rules together with the packs in force."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import Any

from jointcheck.errors import InputError, PluginError, Problem
from jointcheck.model.declarations import AddedFields, Borrowed, Declaration, Quantity, Rule, Term, term_of
from jointcheck.model.fields import Spec
from jointcheck.model.subjects import ANY_JOINT, Joint, specs_of
from jointcheck.names import suggestion
from jointcheck.packs import additions, figures
from jointcheck.packs.branding import Branding
from jointcheck.packs.departures import Departure
from jointcheck.packs.figures import Constant
from jointcheck.packs.limits import Limit
from jointcheck.packs.own_names import OwnNames
from jointcheck.packs.pack import Pack
from jointcheck.packs.policing import Police
from jointcheck.packs.ranges import Range, add_range
from jointcheck.packs.tables import Table
from jointcheck.registry import BUILTIN, Registry


class Rulebook:
    """What a case is judged by. A later pack overrides an earlier one, and `departures` says where."""

    def __init__(self, registry: Registry, packs: Sequence[Pack]) -> None:
        self.registry = registry
        self.packs = tuple(packs)
        self.departures: list[Departure] = []
        self.own_names = OwnNames(self)
        self.declarations: list[Declaration] = list(map(self.own_names.in_force, registry.declarations))
        self.rules: dict[str, Rule] = {one.id: one for one in self.declarations if isinstance(one, Rule)}
        self.constants: list[Constant] = []
        self.tables: dict[str, Table] = {}
        self.ranges: list[Range] = []
        self.limits: dict[str, Limit] = {}
        self.required: set[str] = set()
        self.branding = Branding()
        self._terms: dict[str, dict[str, Term]] = {}
        police = Police(self)
        first_company_pack = next((pack for pack in packs if not pack.installed), None)
        for index, pack in enumerate(packs):
            if pack is first_company_pack:
                self.own_names.note_ours(self._with_installed(packs[index:]))
            if problems := list(self._add(pack, police)):
                raise InputError(sorted(problems, key=lambda problem: problem.line or 0))
        self.departures[:0] = sorted(police.departures(), key=lambda departure: departure.what != "rule")

    def built_in(self) -> "Rulebook":
        """What would be in force with jointcheck's own plugins and packs alone."""
        ours = [pack for pack in self.packs if self.registry.is_built_in(self.plugin_of(pack))]
        return Rulebook(self.registry.built_in(), ours)

    def plugin_of(self, pack: Pack) -> str:
        """The plugin with which a pack was installed, or "" for a company's pack."""
        return self.registry.owners.get(("pack", pack.installed.name), "") if pack.installed else ""

    def declared_by(self, plugin: str) -> list[Declaration]:
        """A plugin's declarations, with the names and ids under which they are in force."""
        return [self.own_names.in_force(declared) for declared in self.registry.declared_by[plugin]]

    def declared_for(self, kind: str) -> list[Declaration]:
        names = {kind, ANY_JOINT} if kind in self.registry.kinds_of(Joint) else {kind}
        return [declared for declared in self.declarations if not names.isdisjoint(declared.kinds)]

    def constants_for(self, kind: str) -> dict[str, Constant]:
        return {constant.name: constant for constant in self.constants if _covers(constant.kinds, kind)}

    def ranges_for(self, kind: str) -> dict[str, Range]:
        return {one.name: one for one in self.ranges if kind in one.kinds}

    def tables_for(self, kind: str) -> list[Table]:
        """Those of later packs first."""
        return [table for table in reversed(self.tables.values()) if _covers(table.kinds, kind)]

    def fields(self, kind: str) -> dict[str, Spec]:
        """Every field of a kind: its own, and those that plugins and packs add."""
        fields = dict(specs_of(self.registry.kinds[kind])) if kind in self.registry.kinds else {}
        for declared in self.declared_for(kind):
            if isinstance(declared, AddedFields):
                fields = dict(declared.specs) | fields
        for name in self.own_names.hidden_fields(kind) & fields.keys():
            fields[name] = _never_given(fields[name])
        return fields

    def plugin_fields(self, kind: str) -> set[str]:
        """The names under which the fields that plugins give a kind are held."""
        return self.registry.fields(kind) | self.own_names.renamed_plugin_fields(kind)

    def terms(self, kind: str) -> dict[str, Term]:
        """Every name that a rule on this kind can ask for."""
        if kind not in self._terms:
            own = {name: term_of(name, spec) for name, spec in self.fields(kind).items()}
            self._terms[kind] = self.supplied(kind) | own
        return self._terms[kind]

    def supplied(self, kind: str) -> dict[str, Term]:
        """The names to which a constant, a table or a formula can give a value."""
        terms = {}
        for constant in self.constants_for(kind).values():
            terms[constant.name] = Term.from_pack(constant.name, constant.unit, constant.description)
        for table in (table for table in self.tables_for(kind) if table.keys):
            columns = (name for name in table.units if name not in table.keys)
            terms |= {name: Term.from_pack(name, table.units[name]) for name in columns}
        for declared in reversed(self.declared_for(kind)):
            if isinstance(declared, Quantity | Borrowed):
                terms |= {name: term_of(name, output) for name, output in declared.outputs.items()}
        return terms

    def meanings(self, name: str, kinds: Iterable[str]) -> list[Term]:
        return [term for kind in kinds if (term := self.terms(kind).get(name))]

    def concrete(self, kinds: Sequence[str]) -> tuple[str, ...]:
        """The kinds that these names stand for. None at all stand for every kind."""
        named = (self.registry.kinds_of(Joint) if kind == ANY_JOINT else [kind] for kind in kinds)
        return tuple(dict.fromkeys(kind for group in named for kind in group)) or tuple(self.registry.kinds)

    def kinds_named(self, pack: Pack, own: Sequence[str] = ()) -> tuple[str, ...]:
        """The kinds of a pack's entry, or none if it holds for all. Raises ValueError for an unknown one."""
        kinds, known = own or pack.content.kinds, [*self.registry.kinds, ANY_JOINT]
        if not pack.installed and (unknown := [kind for kind in kinds if kind not in known]):
            raise ValueError(f"There is no such kind as {unknown[0]!r}. {suggestion(unknown[0], known)}")
        return self.concrete(kinds) if kinds else ()

    def unit_of(self, rule: Rule) -> str:
        if rule.unit is not None or not rule.calculation.needs:
            return rule.unit or ""
        first = rule.calculation.needs[0]
        if meanings := self.meanings(first, self.concrete(rule.kinds)):
            return meanings[0].unit
        raise PluginError(
            f"The rule {rule.id!r} judges {first!r}, which nothing defines. Give the rule a unit."
        )

    def is_advisory(self, rule: Rule) -> bool:
        stated = self.limits.get(rule.id, Limit()).advisory
        return rule.advisory if stated is None else stated

    def is_standard(self, pack: Pack, what: str, name: str) -> bool:
        """Whether the pack was installed together with this rule or kind, and so speaks for it."""
        registry = self.registry
        supplier = registry.supplier(what, name) or registry.supplier(what, name.removeprefix(BUILTIN))
        return bool(
            pack.installed and supplier and supplier == registry.supplier("pack", pack.installed.name)
        )

    def unknown_rule(self, rule_id: str) -> str:
        return f"There is no rule {rule_id!r}. {suggestion(rule_id, self.rules)}{self.registry.why_broken()}"

    def _with_installed(self, to_come: Sequence[Pack]) -> "Rulebook":
        """The rulebook so far, with the installed packs among those still to come."""
        if not any(pack.installed for pack in to_come):
            return self
        return Rulebook(self.registry, [pack for pack in self.packs if pack.installed])

    def _add(self, pack: Pack, police: Police) -> Iterator[Problem]:
        content = pack.content
        grounds = [
            *self._attempts(pack, "plugins", lambda _, index: self.registry.require(content.plugins[index])),
            *self._attempts(pack, "kinds", lambda _, index: self.kinds_named(pack, [content.kinds[index]])),
        ]
        if grounds:
            yield from grounds
            return
        if not pack.installed:
            self.own_names.claim_names(pack)
        # Each section may use the names that those before it bring.
        sections: dict[str, Callable[[Pack, Any], object]] = {
            "fields": partial(additions.add_fields, self),
            "tables": partial(figures.add_table, self),
            "constants": partial(figures.add_constant, self),
            "formulas": partial(figures.confirm_formula, self),
            "quantities": partial(additions.add_quantity, self),
            "ranges": partial(add_range, self),
            "rules": partial(additions.add_rule, self),
            "limits": police.add_limit,
            "require": lambda pack, index: self._require(pack.content.require[index]),
        }
        for section, add in sections.items():
            problems = list(self._attempts(pack, section, add))
            yield from problems
            if problems and section == "fields":  # each use of a faulty field would be reported too
                return
        try:
            self.branding = self.branding.overlaid(pack)
        except InputError as error:
            yield from error.problems

    def _attempts(self, pack: Pack, section: str, add: Callable[[Pack, Any], object]) -> Iterator[Problem]:
        """Adds each entry of a section, by its key or index, and gives the mistakes found."""
        entries = getattr(self.own_names.rewritten(pack).content, section)
        for key in entries if isinstance(entries, dict) else range(len(entries)):
            try:
                with pack.at(section, key):
                    add(self.own_names.rewritten(pack), key)  # a table's columns can bring more clashes
            except InputError as error:
                yield from error.problems
            if section not in ("limits", "rules", "ranges"):  # the others can bring names
                self._terms.clear()

    def _require(self, rule_id: str) -> None:
        if rule_id not in self.rules:
            raise ValueError(self.unknown_rule(rule_id))
        self.required.add(rule_id)


@cache
def _never_given(spec: Spec) -> Spec:
    """A field of ours whose name or heading a pack's field has, so that no heading or key leads to it."""
    return replace(spec, computed=True)


def _covers(kinds: tuple[str, ...], kind: str) -> bool:
    return not kinds or kind in kinds
