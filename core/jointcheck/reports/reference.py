"""A rule's page, in Markdown that also reads well on a terminal."""

from collections.abc import Iterator

from jointcheck.model.declarations import Borrowed, FailureMode, Quantity, Rule
from jointcheck.model.sources import Source
from jointcheck.names import either
from jointcheck.packs.limits import Limit
from jointcheck.packs.rulebook import Rulebook
from jointcheck.units import Units

_WORDS = {"min": "at least", "max": "at most"}


def limit_text(rule: Rule, rulebook: Rulebook, units: Units) -> str:
    """The limit in force, such as "at least 1.5" or "computed by the rule, design factor 1.15"."""
    return ", ".join(text for _, text in _parts(rule, rulebook, units))


def limit_parts(rule: Rule, rulebook: Rulebook, units: Units) -> dict[Source, str]:
    """The same, divided among the sources that set it."""
    sources = rulebook.limits[rule.id].sources
    parts = [*_parts(rule, rulebook, units)]
    if "advisory" in sources:
        parts.append(("advisory", "advises only" if rulebook.is_advisory(rule) else "decides the verdict"))
    texts: dict[Source, list[str]] = {}
    for part, text in parts:
        texts.setdefault(sources.get(part) or next(iter(sources.values())), []).append(text)
    return {source: ", ".join(own) for source, own in texts.items()}


def role_of(rule: Rule, rulebook: Rulebook) -> str:
    if not rulebook.limits.get(rule.id, Limit()).enabled:
        return "switched off"
    return (
        "required" if rule.id in rulebook.required else "advice" if rulebook.is_advisory(rule) else "verdict"
    )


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


def rule_page(rule: Rule, rulebook: Rulebook, units: Units = Units.SI) -> str:
    lines = [f"## {rule.id}", "", f"**{rule.title}.** {rule.doc}".strip()]
    if rule.kinds:
        sources = dict.fromkeys(rulebook.limits.get(rule.id, Limit()).sources.values())
        role = "advises only" if rulebook.is_advisory(rule) else "decides the verdict"
        applies = f"where {either(f'`{name}`' for name in rule.judges)} is given" if rule.judges else "always"
        lines += [
            "",
            f"- Kind: {', '.join(rule.kinds)}. It {role}, and applies {applies}.",
            f"- Limit: {limit_text(rule, rulebook, units)}.",
            *_account(rule, rulebook),
            *(f"- Source: {source.reference} (pack `{source.pack}`, {source.basis})." for source in sources),
            *(
                f"- Loosened by the pack `{step.pack}`: {step.wording(units)}. Reason: {step.reason}"
                for step in rulebook.departures
                if step.name == rule.id
            ),
            *_ingredients(rule, rulebook),
        ]
    return "\n".join(lines)


def _account(rule: Rule, rulebook: Rulebook) -> Iterator[str]:
    """The failure modes that the rule judges, and the allowance for its printed limit."""
    for mode in rulebook.declarations:
        if isinstance(mode, FailureMode) and rule.id in mode.rules:
            kinds = rulebook.concrete(mode.kinds)
            typed = [
                name
                for name in mode.raised_by
                if any(term.settable for term in rulebook.meanings(name, kinds))
            ]
            also = (
                f" It also applies where {either(f'`{name}`' for name in typed)} is given." if typed else ""
            )
            yield f"- Failure mode: {mode.title}.{also}"
    allowance = rulebook.limits.get(rule.id, Limit()).allowance
    if allowance:
        yield f"- Allowance for a tabulated limit: {allowance.describe()}."


def _ingredients(rule: Rule, rulebook: Rulebook) -> Iterator[str]:
    """The formulas behind the rule, and the fields that they can draw on."""
    formulas: dict[str, None] = {}
    fields: dict[str, None] = {}
    bounds = rulebook.limits.get(rule.id, Limit()).bounds.values()
    for kind in rulebook.concrete(rule.kinds):
        terms = rulebook.terms(kind)
        names = [
            *rule.calculation.needs,
            *(bound for side in bounds for bound in side if isinstance(bound, str)),
        ]
        for name in names:  # grows as needs are found
            needs, own_formulas = _ways_to(name, kind, rulebook)
            names += [need for need in dict.fromkeys(needs) if need not in names]
            formulas |= dict.fromkeys(f"  - `{name} = {formula}`" for formula in own_formulas if formula)
            if name in terms and terms[name].settable:
                fields[f"`{name}`"] = None
    if fields:
        yield f"- Inputs: {', '.join(fields)}."
    if formulas:
        yield "- Formulas:"
        yield from formulas


def _ways_to(name: str, kind: str, rulebook: Rulebook) -> tuple[list[str], list[str]]:
    needs = [
        key
        for table in rulebook.tables_for(kind)
        if name in table.units and name not in table.keys
        for key in table.keys
    ]
    formulas = []
    for declared in rulebook.declared_for(kind):
        if isinstance(declared, Quantity | Borrowed) and name in declared.outputs:
            needs += (
                declared.calculation.needs if isinstance(declared, Quantity) else declared.columns.values()
            )
            formulas.append(declared.outputs[name].formula)
    return needs, formulas
