"""The fields, quantities and rules that a pack declares, as the declarations that a plugin would make."""

import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from jointcheck.model.checks import Check, Partial, only_where
from jointcheck.model.declarations import PLACEHOLDER, AddedFields, Calculation, Output, Quantity, Rule
from jointcheck.model.fields import Choice, Flag, Number, Spec, Text
from jointcheck.names import either, suggestion
from jointcheck.packs.departures import Departure
from jointcheck.packs.format import FieldEntry, RuleEntry
from jointcheck.packs.limits import SIDES, Limit, Side
from jointcheck.packs.pack import Pack
from jointcheck.units import UnitError, parse_unit, parse_value, split_value

if TYPE_CHECKING:
    from jointcheck.packs.expressions import Expression
    from jointcheck.packs.rulebook import Rulebook

MAX_QUANTITY_STEPS = 30
"""How many of the packs' own quantities may stand behind one, counting each use."""


def add_fields(rulebook: "Rulebook", pack: Pack, named_kind: str) -> None:
    kinds = rulebook.kinds_named(pack, [named_kind])
    for name, entry in pack.content.fields[named_kind].items():
        with pack.at("fields", named_kind, name):
            spec = _spec(entry, _is_held_to_words(pack, name))
            spec = replace(spec, known_as=rulebook.own_names.as_written(named_kind).get(name, ""))
            for kind in kinds:
                _admit_field(rulebook, pack, kind, name, spec)
            rulebook.declarations.append(AddedFields(kinds, {name: spec}))


def _is_held_to_words(pack: Pack, name: str) -> bool:
    allowed = (item for rule in pack.content.rules if rule.value == name for item in rule.allowed)
    return any(item[:1].isalpha() for item in allowed)


def _spec(entry: FieldEntry, is_held_to_words: bool) -> Spec:
    sort = entry.type or ("text" if entry.choices or (is_held_to_words and not entry.unit) else "number")
    if (entry.unit and sort != "number") or (entry.choices and sort != "text"):
        raise ValueError("Only a number has a `unit`, and only text has `choices`. Drop one.")
    headers = tuple(entry.headers)
    if entry.choices:
        return Choice(tuple(entry.choices), entry.description, headers=headers)
    if sort == "number":
        try:
            parse_unit(entry.unit)
        except UnitError as error:
            raise ValueError(
                f"{error} For a count, or a scale such as HRC or °C, leave `unit` out."
            ) from None
        return Number(entry.unit, entry.description, headers=headers)
    return (
        Text(entry.description, headers=headers)
        if sort == "text"
        else Flag(entry.description, headers=headers)
    )


def _admit_field(rulebook: "Rulebook", pack: Pack, kind: str, name: str, spec: Spec) -> None:
    _refuse_bad_name(rulebook, name, kind)
    if name in rulebook.plugin_fields(kind):
        raise ValueError(f"The kind {kind} has this field already. Use it as it is, or choose another name.")
    if not (term := rulebook.terms(kind).get(name)):
        return
    unit = getattr(spec, "unit", "")
    if term.form != spec.form or parse_unit(term.unit).dimension != parse_unit(unit).dimension:
        raise ValueError(f"This name is taken by {term.form} in {term.unit or 'no unit'}. Choose another.")
    if name not in rulebook.fields(kind) and not rulebook.is_standard(pack, "kind", kind):
        text = f"a {kind} may give it, in place of the figure that is computed or looked up"
        rulebook.departures.append(Departure("figure", name, pack.name, "", lambda _: text))


def _refuse_bad_name(rulebook: "Rulebook", name: str, kind: str) -> None:
    if not name.isidentifier() or name.startswith("_"):
        raise ValueError("A name has only letters, digits and underscores. Write it like makeup_count.")
    model = rulebook.registry.kinds[kind]
    is_structure = name in model.model_fields and name not in rulebook.fields(kind)
    if is_structure or name in rulebook.tables or name in ("pi", "π", "and", "or", "not", "in"):
        raise ValueError("This name is reserved. Choose another.")


class _Entry:
    """A quantity or rule of a pack, while its expressions are read for each of its kinds."""

    def __init__(self, rulebook: "Rulebook", pack: Pack, kinds: Sequence[str], *location: str | int) -> None:
        from jointcheck.packs.vocabulary import Vocabulary

        self.pack, self.location = pack, location
        with self.at("kind"):
            if not (named := rulebook.kinds_named(pack, kinds)):
                raise ValueError(f"This is missing. Add one of: {', '.join(rulebook.registry.kinds)}.")
        self.kinds = named
        self.vocabularies = [Vocabulary(rulebook, kind) for kind in named if kind in rulebook.registry.kinds]

    def at(self, key: str) -> Any:
        return self.pack.at(*self.location, key)

    def compile(self, key: str, text: str, fit: Callable[["Expression"], "Expression"]) -> "Expression":
        from jointcheck.packs.expressions import compile_expression

        with self.at(key):
            first, *others = (fit(compile_expression(text, known.word)) for known in self.vocabularies)
            if any(other.sort != first.sort or not other.measures(first.measure) for other in others):
                raise ValueError("This means different things for these kinds. Write one entry for each.")
        return first

    def unit(self, value: "Expression", stated: str | None) -> str:
        with self.at("unit"):
            if (unit := value.unit if stated is None else stated) is None:
                raise ValueError(f"The value is {value.in_words()}. Add the `unit` in which to report it.")
            value.as_number_in(unit)
        return unit

    def fields(self, key: str, names: Sequence[str]) -> tuple[str, ...]:
        for known in self.vocabularies:
            if stray := [name for name in names if name not in known.fields]:
                message = (
                    f"The kind {known.kind} has no field {stray[0]!r}. {suggestion(stray[0], known.fields)}"
                )
                raise self.pack.error((*self.location, key), message)
        return tuple(names)


def add_quantity(rulebook: "Rulebook", pack: Pack, name: str) -> None:
    written = pack.content.quantities[name]
    entry = _Entry(rulebook, pack, written.kind, "quantities", name)
    for known in entry.vocabularies:
        _refuse_bad_name(rulebook, name, known.kind)
        if name in known.terms:
            raise ValueError(f"The kind {known.kind} has this name already. Choose another.")
    value = entry.compile("value", written.value, lambda found: found.as_sort("number"))
    steps = 1 + sum(
        getattr(declared.calculation.function, "steps", 0)
        for declared in rulebook.declared_for(entry.kinds[0])
        if isinstance(declared, Quantity) and not declared.outputs.keys().isdisjoint(value.names)
    )
    if steps > MAX_QUANTITY_STEPS:
        raise ValueError(f"Over {MAX_QUANTITY_STEPS} quantities stand behind this one. Write it as a plugin.")
    output = Output(entry.unit(value, written.unit), written.description, formula=written.value)
    calculation = Calculation(_Formula(value, steps), value.names)
    rulebook.declarations.append(Quantity(entry.kinds, calculation, {name: output}))


class _Formula:
    def __init__(self, value: "Expression", steps: int) -> None:
        self.value, self.steps = value, steps

    def __call__(self, *columns: Any) -> Any:
        return self.value.evaluate(dict(zip(self.value.names, columns, strict=True)))


def add_rule(rulebook: "Rulebook", pack: Pack, index: int) -> None:
    written = pack.content.rules[index]
    entry = _Entry(rulebook, pack, written.kind, "rules", index)
    with entry.at("id"):
        if written.id in rulebook.rules or written.id.startswith("core."):
            raise ValueError(
                "A rule has this id already. Change that rule under `limits`, or choose another id."
            )
    when = None if written.when is None else entry.compile("when", written.when, lambda e: e.as_sort("truth"))
    value = entry.compile("value", written.value, lambda found: found)
    has_limits = written.min is not None or written.max is not None
    calculation, unit, fixed = (_measurement if has_limits else _condition)(entry, written, value)
    with entry.at("advice"):
        for name in PLACEHOLDER.findall(written.advice):
            entry.vocabularies[0].word(name)
    rule = Rule(
        written.id,
        entry.kinds,
        calculation,
        written.title or written.id,
        "\n\n".join(filter(None, (written.description, _wording(written)))),
        judges=_judges(entry, written, value),
        when=Calculation(_verdict_of(when, lambda holds: holds), when.names) if when else None,
        unit=unit,
        advisory=written.advisory,
        unbounded=True,
        note="" if has_limits else _note(written, value),
        adjust=entry.fields("adjust", written.adjust),
        advice=written.advice or (f"Use {either(written.allowed)}." if written.allowed else ""),
    )
    is_all_fixed = fixed.keys() == {side for side in SIDES if getattr(written, side) is not None}
    limit = Limit(sources={} if fixed and is_all_fixed else {"method": pack.source(written)})
    for side, bound in fixed.items():
        limit = limit.with_bound(side, bound, pack.source(written))
    rulebook.rules[rule.id], rulebook.limits[rule.id] = rule, limit
    rulebook.declarations.append(rule)


_Made = tuple[Calculation, str, dict[Side, float]]
"""A rule's function, its unit, and those of its limits that are plain values."""


def _measurement(entry: _Entry, written: RuleEntry, value: "Expression") -> _Made:
    with entry.at("value"):
        value.as_sort("number")
        if written.allowed:
            raise ValueError("Give either `allowed`, or `min` and `max`.")
    unit = entry.unit(value, written.unit)
    fixed: dict[Side, float] = {}
    computed: dict[Side, Expression] = {}
    for side in SIDES:
        if (text := getattr(written, side)) is None:
            continue
        if _is_one_value(text, entry.vocabularies[0].terms):
            with entry.at(side):
                fixed[side] = 0.0 if text == "0" else parse_value(text, unit)
        else:
            computed[side] = entry.compile(side, text, lambda found: found.as_number_in(unit))
    if fixed.get("min", -np.inf) > fixed.get("max", np.inf):
        raise ValueError("The `min` is above the `max`, so nothing could pass. Swap them.")
    needs = tuple(dict.fromkeys(name for part in (value, *computed.values()) for name in part.names))

    def judge(*columns: Any) -> Check:
        named = dict(zip(needs, columns, strict=True))
        least, most = (computed[side].evaluate(named) if side in computed else None for side in SIDES)
        return Check(value.evaluate(named), least, most)

    return Calculation(judge, needs), unit, fixed


def _is_one_value(text: str, names: Collection[str]) -> bool:
    try:
        unit = split_value(text)[1]
        parse_unit(unit)
    except UnitError:
        return False
    is_arithmetic = " - " in text or unit.startswith(("*", "/", "-", "·", "×"))
    return not is_arithmetic and not any(word in names for word in re.findall(r"\w+", unit)[1:])


def _condition(entry: _Entry, written: RuleEntry, value: "Expression") -> _Made:
    from jointcheck.packs.expressions import compile_membership

    if written.allowed:
        allowed = written.allowed
        entry.compile("allowed", written.value, lambda found: compile_membership(found, allowed))
        value = compile_membership(value, allowed)
    elif value.sort != "truth" and not (value.word and value.word.is_flag):
        raise ValueError("This rule has no limit. Add `min`, `max` or `allowed`.")
    return (
        Calculation(_verdict_of(value.as_sort("truth"), lambda holds: Check(None, holds=holds)), value.names),
        "",
        {},
    )


def _verdict_of(condition: "Expression", wrap: Callable[[Any], Any]) -> Callable[..., Partial[Any]]:
    def decide(*columns: Any) -> Partial[Any]:
        truth = np.atleast_1d(condition.evaluate(dict(zip(condition.names, columns, strict=True))))
        return only_where(
            ~np.isnan(truth), wrap(truth == 1), "The condition cannot be computed from these inputs."
        )

    return decide


def _judges(entry: _Entry, written: RuleEntry, value: "Expression") -> tuple[str, ...]:
    if written.judges is not None:
        return entry.fields("judges", written.judges)
    first, *others = (known.switches(value.names) for known in entry.vocabularies)
    return tuple(first) if all(other == first for other in others) else ()


def _note(written: RuleEntry, value: "Expression") -> str:
    found = either((f"{name} is {{{name}}}" for name in value.names), "and")
    return f"Here {found}." if found else ""


def _wording(written: RuleEntry) -> str:
    needs = [
        f"at {word} `{bound}`" for word, bound in (("least", written.min), ("most", written.max)) if bound
    ]
    demand = (
        f"be {either(written.allowed)}"
        if written.allowed
        else f"be {' and '.join(needs)}"
        if needs
        else "hold"
    )
    return f"{f'Where `{written.when}`, ' if written.when else ''}`{written.value}` must {demand}."
