"""Writing other names into packs. `own_names` decides which."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from jointcheck.model.declarations import PLACEHOLDER, Rule
from jointcheck.packs.format import PackFormat, RuleEntry

Names = Mapping[str, str]
"""The new name for each old one."""

# Text in quotes, a number with its unit and a function's name are matched too, so as to pass over them.
_WORD = re.compile(r""""[^"]*"|'[^']*'|(?:\d+\.?\d*|\.\d+)\s*(?:[^\W\d]\w*)?|\w+\s*\(|(?P<name>[^\W\d]\w*)""")


def in_expression(text: str, names: Names) -> str:
    """The expression with these names replaced.

    >>> in_expression('turns / max(5 turns, wear) > 1 and mill == "wear"', {"turns": "t", "wear": "w"})
    't / max(5 turns, w) > 1 and mill == "wear"'
    """
    return _WORD.sub(lambda word: names.get(word["name"], word[0]), text)


def in_template(text: str, names: Names) -> str:
    """The sentence with these names replaced where it quotes them.

    >>> in_template("The wear is {wear}.", {"wear": "w"})
    'The wear is {w}.'
    """
    return PLACEHOLDER.sub(lambda quoted: in_expression(quoted[0], names), text)


def names_read_by(content: PackFormat) -> set[str]:
    """The names that a pack's own rules, quantities, limits and tables ask for."""
    texts = [quantity.value for quantity in content.quantities.values()]
    texts += [key for table in content.tables.values() for key in table.keys]
    for rule in content.rules:
        texts += _texts(rule, "when", "value", "min", "max").values()
        texts += PLACEHOLDER.findall(rule.advice)
    for entry in (*content.limits.values(), *content.ranges.values()):
        texts += _texts(entry, "min", "max").values()
    return {word["name"] for text in texts for word in _WORD.finditer(text) if word["name"]}


def with_names(
    content: PackFormat, names_for: Callable[[Sequence[str]], Names], rules: Mapping[str, Rule]
) -> PackFormat:
    """A pack with other names for fields, tables, constants and quantities, wherever it has them.

    Args:
        names_for: Gives the names that hold for an entry's kinds.
        rules: Those in force, for the kinds of the pack's limits.
    """
    changed: dict[str, Any] = {
        section: {} for section in ("fields", "tables", "constants", "quantities", "ranges", "limits")
    }
    for kind, entries in content.fields.items():
        names = names_for([kind])
        changed["fields"][kind] = {names.get(name, name): entry for name, entry in entries.items()}
    for name, table in content.tables.items():
        names = names_for(table.kinds or content.kinds)
        keys = [names.get(key, key) for key in table.keys]
        tolerance = {names.get(key, key): gap for key, gap in table.tolerance.items()}
        changed["tables"][names.get(name, name)] = table.model_copy(
            update={"keys": keys, "tolerance": tolerance}
        )
    for name, constant in content.constants.items():
        new = names_for(constant.kinds or content.kinds).get(name, name)
        # Without a description, a constant that nothing reads would be taken for a misspelling of ours.
        description = constant.description or ("" if new == name else f"The pack's own {name}.")
        changed["constants"][new] = constant.model_copy(update={"description": description})
    for name, quantity in content.quantities.items():
        names = names_for(quantity.kind or content.kinds)
        changed["quantities"][names.get(name, name)] = _with_expressions(quantity, names, "value")
    for name, span in content.ranges.items():
        names = names_for(span.kinds or content.kinds)
        changed["ranges"][names.get(name, name)] = _with_expressions(span, names, "min", "max")
    for rule_id, limit in content.limits.items():
        names = names_for(rules[rule_id].kinds if rule_id in rules else ())
        changed["limits"][rule_id] = _with_expressions(limit, names, "min", "max")
    changed["rules"] = [_rule_with(rule, names_for(rule.kind or content.kinds)) for rule in content.rules]
    return content.model_copy(update=changed)


def with_rule_ids(content: PackFormat, ids: Names) -> PackFormat:
    """A pack with other ids for the rules that it makes, limits or requires."""
    changed = {
        "rules": [rule.model_copy(update={"id": ids.get(rule.id, rule.id)}) for rule in content.rules],
        "limits": {ids.get(rule_id, rule_id): limit for rule_id, limit in content.limits.items()},
        "require": [ids.get(rule_id, rule_id) for rule_id in content.require],
    }
    return content.model_copy(update=changed)


def _rule_with(rule: RuleEntry, names: Names) -> RuleEntry:
    changed = {
        "judges": rule.judges and [names.get(name, name) for name in rule.judges],
        "adjust": [names.get(name, name) for name in rule.adjust],
        "advice": in_template(rule.advice, names),
    }
    renamed: RuleEntry = _with_expressions(rule, names, "when", "value", "min", "max")
    return renamed.model_copy(update=changed)


def _with_expressions(entry: Any, names: Names, *keys: str) -> Any:
    texts = _texts(entry, *keys)
    return entry.model_copy(update={key: in_expression(text, names) for key, text in texts.items()})


def _texts(entry: object, *keys: str) -> dict[str, str]:
    return {key: getattr(entry, key) for key in keys if isinstance(getattr(entry, key), str)}
