"""A rule's page, in Markdown that also reads well on a terminal, and its limit in words."""

from collections.abc import Iterator
from functools import partial

from jointcheck.engine.scope import Bounds, Scope, needs_of
from jointcheck.model.declarations import Borrowed, FailureMode, Quantity, Rule, dependencies
from jointcheck.model.sources import Source
from jointcheck.names import either
from jointcheck.packs.limits import Limit
from jointcheck.packs.rulebook import Rulebook
from jointcheck.units import Units

_WORDS = {"min": "at least", "max": "at most"}


def rule_page(rule: Rule, rulebook: Rulebook, units: Units = Units.SI) -> str:
    """What a rule checks, when it applies, its limit and sources, and its inputs and formulas."""
    lines = [f"## {rule.id}", "", f"**{rule.title}.** {rule.doc}".strip()]
    if not rule.kinds:
        return "\n".join(lines)
    limit = rulebook.limits.get(rule.id, Limit())
    applies = f"where {either(f'`{name}`' for name in rule.judges)} is given" if rule.judges else "always"
    lines += ["", f"- Kind: {', '.join(rule.kinds)}. It {_effect(rule, rulebook)}, and applies {applies}."]
    lines.append(f"- Limit: {limit_text(rule, rulebook, units)}.")
    lines += _failure_modes(rule, rulebook)
    if limit.allowance:
        lines.append(f"- Allowance for a tabulated limit: {limit.allowance.describe()}.")
    for source in dict.fromkeys(limit.sources.values()):
        lines.append(f"- Source: {source.reference} (pack `{source.pack}`, {source.basis}).")
    for one in rulebook.departures:
        if one.name == rule.id:
            lines.append(f"- Loosened by the pack `{one.pack}`: {one.wording(units)}. Reason: {one.reason}")
    lines += _inputs_and_formulas(rule, rulebook)
    return "\n".join(lines)


def role_of(rule: Rule, rulebook: Rulebook) -> str:
    """The part that a rule plays: "switched off", "required", "advice" or "verdict"."""
    if not rulebook.limits.get(rule.id, Limit()).enabled:
        return "switched off"
    if rule.id in rulebook.required:
        return "required"
    return "advice" if rulebook.is_advisory(rule) else "verdict"


def limit_text(rule: Rule, rulebook: Rulebook, units: Units) -> str:
    """The limit in force, such as "at least 1.5" or "computed by the rule, design factor 1.15"."""
    return ", ".join(text for _, text in _parts(rule, rulebook, units))


def limit_parts(rule: Rule, rulebook: Rulebook, units: Units) -> dict[Source, str]:
    """The words of `limit_text`, divided among the sources that set them."""
    sources = rulebook.limits[rule.id].sources
    parts = list(_parts(rule, rulebook, units))
    if "advisory" in sources:
        parts.append(("advisory", _effect(rule, rulebook)))
    texts: dict[Source, list[str]] = {}
    for part, text in parts:
        texts.setdefault(sources.get(part) or next(iter(sources.values())), []).append(text)
    return {source: ", ".join(own) for source, own in texts.items()}


def _effect(rule: Rule, rulebook: Rulebook) -> str:
    return "advises only" if rulebook.is_advisory(rule) else "decides the verdict"


def _parts(rule: Rule, rulebook: Rulebook, units: Units) -> Iterator[tuple[str, str]]:
    """Each piece of the limit in words, after its key among the limit's sources."""
    limit, unit = rulebook.limits.get(rule.id, Limit()), rulebook.unit_of(rule)
    if not limit.enabled:
        yield "enabled", "switched off"
        return
    if not limit.bounds or limit.narrows:
        yield "method", "computed by the rule"
    for side, bounds in limit.bounds.items():
        for bound in bounds:
            shown = bound if isinstance(bound, str) else units.show(bound, unit, digits=6)
            yield side if bound == bounds[-1] else f"{side} {bound}", f"{_WORDS[side]} {shown}"
    if limit.factor != 1:
        yield "factor", f"design factor {limit.factor:g}"


def _failure_modes(rule: Rule, rulebook: Rulebook) -> Iterator[str]:
    for mode in rulebook.declarations:
        if isinstance(mode, FailureMode) and rule.id in mode.rules:
            kinds, fields = rulebook.concrete(mode.kinds), []
            for name in mode.raised_by:
                if any(term.settable for term in rulebook.meanings(name, kinds)):
                    fields.append(f"`{name}`")
            also = f" It also applies where {either(fields)} is given." if fields else ""
            yield f"- Failure mode: {mode.title}.{also}"


def _inputs_and_formulas(rule: Rule, rulebook: Rulebook) -> Iterator[str]:
    """The fields that the rule can draw on, and the formulas between them and it."""
    bounds = rulebook.limits.get(rule.id, Limit()).bounds.values()
    needs = [*rule.calculation.needs, *(bound for side in bounds for bound in side if isinstance(bound, str))]
    fields, formulas = [], []
    for kind in rulebook.concrete(rule.kinds):
        scope = Scope(rulebook, kind)
        for name in dependencies(needs, partial(_computed_from, scope)):
            if scope.term(name).settable:
                fields.append(f"`{name}`")
            for provider in scope.providers[name]:
                if isinstance(provider, Quantity | Borrowed) and provider.outputs[name].formula:
                    formulas.append(f"  - `{name} = {provider.outputs[name].formula}`")
    if fields:
        yield f"- Inputs: {', '.join(dict.fromkeys(fields))}."
    if formulas:
        yield "- Formulas:"
        yield from dict.fromkeys(formulas)


def _computed_from(scope: Scope, name: str) -> Iterator[str]:
    """The names in a name's formulas and tables, but not in their conditions or in another rule's limit."""
    for provider in scope.providers[name]:
        if isinstance(provider, Quantity):
            yield from provider.calculation.needs
        elif not isinstance(provider, Bounds):
            yield from needs_of(provider)
