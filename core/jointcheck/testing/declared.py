"""What can be told of a plugin without running it."""

from collections.abc import Iterator
from dataclasses import replace

from jointcheck.model.declarations import (
    PLACEHOLDER,
    Borrowed,
    Declaration,
    Figure,
    Quantity,
    Rule,
    Term,
    term_of,
)
from jointcheck.packs.plugin_checks import name_of, unknown_kinds, unknown_names
from jointcheck.packs.rulebook import Rulebook
from jointcheck.testing.flaw import Flaw
from jointcheck.units import UnitError, parse_unit


def flaws_in_declaring(plugin: str, rulebook: Rulebook) -> Iterator[Flaw]:
    """The flaws in a plugin's names, units and documentation."""
    registry = rulebook.registry
    own = rulebook.declared_by(plugin)
    kinds = {kind for kind in registry.kinds if registry.owners["kind", kind] == plugin}
    for slip in (*unknown_kinds(plugin, own, registry), *unknown_names(own, rulebook)):
        yield Flaw("names", slip.kind or slip.name, slip.message)
    for declared in own:
        kinds |= registry.kinds.keys() & set(rulebook.concrete(declared.kinds))
        if isinstance(declared, Rule):
            yield from _unknown_in_wording(declared, rulebook)
        yield from _undocumented(declared, rulebook)
    for kind in sorted(kinds):
        yield from _clashing_units(kind, rulebook)


def _undocumented(declared: Declaration, rulebook: Rulebook) -> Iterator[Flaw]:
    lacks = []
    if isinstance(declared, Rule):
        limit = rulebook.limits.get(declared.id)
        stated = [entry for pack in rulebook.packs if (entry := pack.content.limits.get(declared.id))]
        has_remedy = declared.advisory or declared.adjust or declared.propose or declared.advice
        lacks += ["a docstring, which is its page"] * (not declared.doc)
        lacks += ["an entry under `limits` in a default pack"] * (limit is None)
        lacks += ["a `reference` and a `basis` in its pack"] * any(
            not (e.reference and e.basis) for e in stated
        )
        lacks += ["`adjust`, `propose` or `advice`, for its remedy"] * (not has_remedy)
    elif isinstance(declared, Quantity | Borrowed):
        lacks += [
            f"a description of {name}" for name, output in declared.outputs.items() if not output.description
        ]
    elif isinstance(declared, Figure) and not declared.caption:
        lacks.append("a docstring, which is its caption")
    if lacks:
        yield Flaw("documentation", name_of(declared), f"It lacks {'; '.join(lacks)}.")


def _unknown_in_wording(rule: Rule, rulebook: Rulebook) -> Iterator[Flaw]:
    """These slips spoil a message or a remedy, and never a verdict."""
    named = [*rule.adjust, *rule.shows, *rule.propose, *rule.propose.values()]
    named += PLACEHOLDER.findall(rule.note + rule.advice)
    quoting = replace(
        rule, calculation=replace(rule.calculation, needs=tuple(named)), when=None, judges=(), counts=()
    )
    for slip in unknown_names([quoting], rulebook):
        yield Flaw("names", slip.name, slip.message)


def _clashing_units(kind: str, rulebook: Rulebook) -> Iterator[Flaw]:
    """Every field, formula, table and constant of one name must measure the same."""
    terms = [term_of(name, spec) for name, spec in rulebook.fields(kind).items()]
    for declared in rulebook.declared_for(kind):
        if isinstance(declared, Quantity | Borrowed):
            terms += [term_of(name, output) for name, output in declared.outputs.items()]
    for table in (table for table in rulebook.tables_for(kind) if table.keys):
        terms += [Term.from_pack(name, unit) for name, unit in table.units.items()]
    terms += [Term.from_pack(name, constant.unit) for name, constant in rulebook.constants_for(kind).items()]
    first: dict[str, Term] = {}
    for term in terms:
        other = first.setdefault(term.name, term)
        try:
            if (term.form, parse_unit(term.unit).dimension) != (other.form, parse_unit(other.unit).dimension):
                both = " and ".join(
                    repr(one.unit) if one.form == "number" else one.form for one in (other, term)
                )
                yield Flaw("units", term.name, f"For the kind {kind} it is declared as both {both}.")
        except UnitError as error:
            yield Flaw("names", term.name, str(error))
