"""Writing other names and rule ids into a plugin's declarations. `own_names` decides which."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import wraps
from typing import Any

from jointcheck.model.checks import Partial
from jointcheck.model.declarations import (
    AddedFields,
    Borrowed,
    Calculation,
    Constraint,
    Declaration,
    FailureMode,
    Output,
    PassiveFields,
    Quantity,
    Rule,
)
from jointcheck.model.fields import Spec
from jointcheck.packs.renaming import Names, in_template

# A formula is free text, in which a name may carry a power, as in "od²".
_NAME_IN_FORMULA = re.compile(r"\b[A-Za-z_][A-Za-z0-9_]*")


def declared_with_names(declared: Declaration, names_for: Callable[[Sequence[str]], Names]) -> Declaration:
    """A declaration with other names for fields, tables, constants and quantities, wherever it has them.

    Args:
        names_for: Gives the names that hold for some kinds.
    """
    names = names_for(declared.kinds)
    if isinstance(declared, Borrowed):
        return _borrowed_with(declared, names, names_for([declared.lender]))
    if not names:
        return declared
    if isinstance(declared, AddedFields):
        return replace(declared, specs=_specs_with(declared.specs, names))

    when = _calculation_with(declared.when, names) if declared.when else None
    if isinstance(declared, FailureMode):
        return replace(declared, when=when, raised_by=_each(declared.raised_by, names))
    if isinstance(declared, PassiveFields):
        return replace(declared, when=when, names=_each(declared.names, names))

    declared = replace(declared, when=when, calculation=_calculation_with(declared.calculation, names))
    if isinstance(declared, Quantity):
        return replace(declared, outputs=_outputs_with(declared.outputs, names))
    if isinstance(declared, Constraint):
        field = names.get(declared.field, declared.field)
        return replace(declared, field=field, message=in_template(declared.message, names))
    if isinstance(declared, Rule):
        return _rule_with(declared, names)
    return declared


def declared_with_rule_ids(declared: Declaration, ids: Names) -> Declaration:
    """A declaration with other ids for the rules that it names. One that names none is given back itself."""
    changed = dict(_parts_with_rule_ids(declared, ids))
    return replace(declared, **changed) if changed else declared


def _parts_with_rule_ids(declared: Declaration, ids: Names) -> Iterator[tuple[str, Any]]:
    limits = {
        f"{old}:{side}": f"{new}:{side}" for old, new in ids.items() for side in ("min", "max", "factor")
    }
    for key in (field.name for field in fields(declared)):
        part = getattr(declared, key)
        if key == "id" and part in ids:
            yield key, ids[part]
        elif key == "rules" and ids.keys() & part:
            yield key, tuple(ids.get(rule_id, rule_id) for rule_id in part)
        elif isinstance(part, Calculation) and limits.keys() & part.needs:
            needs = tuple(limits.get(name, name) for name in part.needs)
            optional = frozenset(limits.get(name, name) for name in part.optional)
            yield key, replace(part, needs=needs, optional=optional)


def _each(written: Iterable[str], names: Names) -> tuple[str, ...]:
    return tuple(names.get(name, name) for name in written)


def _pairs_with(pairs: Mapping[str, str], key_names: Names, value_names: Names) -> dict[str, str]:
    return {key_names.get(key, key): value_names.get(value, value) for key, value in pairs.items()}


def _rule_with(rule: Rule, names: Names) -> Rule:
    return replace(
        rule,
        judges=_each(rule.judges, names),
        counts=_each(rule.counts, names),
        shows=_each(rule.shows, names),
        adjust=_each(rule.adjust, names),
        propose=_pairs_with(rule.propose, names, names),
        note=in_template(rule.note, names),
        advice=in_template(rule.advice, names),
    )


def _borrowed_with(borrowed: Borrowed, names: Names, lenders_names: Names) -> Borrowed:
    return replace(
        borrowed,
        outputs=_outputs_with(borrowed.outputs, names),
        quantity=lenders_names.get(borrowed.quantity, borrowed.quantity),
        columns=_pairs_with(borrowed.columns, lenders_names, names),
        fixed={lenders_names.get(name, name): value for name, value in borrowed.fixed.items()},
    )


def _specs_with(specs: Mapping[str, Spec], names: Names) -> dict[str, Spec]:
    renamed = {}
    for name, spec in specs.items():
        known_as = name if name in names else spec.known_as
        stands_for = names.get(spec.stands_for, spec.stands_for)
        renamed[names.get(name, name)] = replace(spec, known_as=known_as, stands_for=stands_for)
    return renamed


def _outputs_with(outputs: Mapping[str, Output], names: Names) -> dict[str, Output]:
    renamed = {}
    for name, output in outputs.items():
        formula = _NAME_IN_FORMULA.sub(lambda word: names.get(word[0], word[0]), output.formula)
        renamed[names.get(name, name)] = replace(output, formula=formula)
    return renamed


def _calculation_with(calculation: Calculation, names: Names) -> Calculation:
    @wraps(calculation.function)
    def function(*columns: Any) -> Any:
        return _result_with(calculation.function(*columns), names)

    return Calculation(
        function, _each(calculation.needs, names), frozenset(_each(calculation.optional, names))
    )


def _result_with(result: Any, names: Names) -> Any:
    """A function names its several outputs, and quotes quantities in its reason to refuse a row."""
    if isinstance(result, Partial):
        reason = in_template(result.reason, names) if isinstance(result.reason, str) else result.reason
        return Partial(result.valid, _result_with(result.result, names), reason)
    if isinstance(result, Mapping):
        return {names.get(name, name): column for name, column in result.items()}
    return result
