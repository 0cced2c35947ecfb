"""What can be told of a plugin without running it."""

from collections.abc import Iterator

from jointcheck.declare.declarations import (
    AddedFields,
    Borrowed,
    Constraint,
    Declaration,
    FailureMode,
    Figure,
    PassiveFields,
    Quantity,
    Rule,
)
from jointcheck.declare.recipes import PLACEHOLDER
from jointcheck.names import suggestion
from jointcheck.packs.rulebook import Rulebook
from jointcheck.terms import Term, term_of
from jointcheck.testing.flaw import Flaw
from jointcheck.units import UnitError, parse_unit


def flaws_in_declaring(plugin: str, rulebook: Rulebook) -> Iterator[Flaw]:
    registry = rulebook.registry
    kinds = {kind for kind in registry.kinds if registry.owners["kind", kind] == plugin}
    for declared in registry.declared_by[plugin]:
        for kind in rulebook.concrete(declared.kinds):
            if kind in registry.kinds:
                kinds.add(kind)
                yield from _unknown_names(declared, kind, rulebook)
            else:
                yield Flaw("names", kind, f"No plugin has this kind. {suggestion(kind, registry.kinds)}")
        yield from _undocumented(declared, rulebook)
    for kind in sorted(kinds):
        yield from _clashing_units(kind, rulebook)


def name_of(declared: Declaration) -> str:
    match declared:
        case Rule():
            return declared.id
        case Quantity() | Borrowed():
            return next(iter(declared.outputs))
        case AddedFields():
            return ", ".join(declared.specs)
        case FailureMode():
            return declared.title
        case PassiveFields():
            return ", ".join(declared.names)
        case _:
            return declared.recipe.function.__name__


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


def _unknown_names(declared: Declaration, kind: str, rulebook: Rulebook) -> Iterator[Flaw]:
    """A misspelt name is merely absent, and so leaves a rule incomplete or, in `judges`, switched off."""
    if not isinstance(declared, Rule | Quantity | Constraint | Figure):
        return
    known = {*rulebook.terms(kind), *(table.name for table in rulebook.tables_for(kind)), "id"}
    anywhere = {name for other in rulebook.concrete(declared.kinds) for name in rulebook.terms(other)}
    recipes = filter(None, (declared.recipe, declared.when))
    needed = [name for recipe in recipes for name in recipe.needs if name.isidentifier()]
    if isinstance(declared, Rule):
        needed += [
            *declared.judges,
            *declared.adjust,
            *declared.shows,
            *declared.propose,
            *declared.propose.values(),
        ]
        needed += PLACEHOLDER.findall(declared.note + declared.advice)
    for name in (name for name in dict.fromkeys(needed) if name not in known | anywhere):
        yield Flaw("names", name_of(declared), f"The kind {kind} has no {name!r}. {suggestion(name, known)}")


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
