"""Which of the things given reach a rule that decides."""

from collections import defaultdict
from collections.abc import Iterable
from functools import reduce

import numpy as np

from jointcheck.columns import ALL, NONE, Mask, uniform
from jointcheck.declare.declarations import AddedFields, FailureMode, PassiveFields, Rule
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.derivation import Derived
from jointcheck.engine.frame import Frame
from jointcheck.engine.judging import switched_on
from jointcheck.engine.outcome import Outcome
from jointcheck.engine.scope import Scope
from jointcheck.schema.subjects import specs_of


def rows_resting_on(outcome: Outcome) -> dict[Derived, Mask]:
    """Every field and quantity behind the outcome, with the rows whose finding rests on it."""
    found: dict[Derived, Mask] = defaultdict(lambda: NONE)
    with_finding = uniform(outcome.grades != 0)
    waiting = [(derived, with_finding) for derived in outcome.inputs]
    while waiting:
        derived, rows = waiting.pop()
        fresh = uniform(rows & ~found[derived])
        if not fresh.any():
            continue
        found[derived] = uniform(found[derived] | fresh)
        for attempt, open_rows in derived.attempts:
            # A way that gave no value counts only where no later way gave one.
            used = uniform(fresh & open_rows & (attempt.known | ~derived.known))
            waiting += [(needed, used) for needed in attempt.inputs]
    return found


def unread_fields(part: Assessment) -> dict[str, Mask]:
    """The fields that some rows give and that no deciding rule reads there, with those rows."""
    unread = {}
    for name in part.rows.columns:
        spec = part.frame.scope.fields.get(name)
        if spec and not spec.computed:
            unread[name] = uniform(part.frame.gives(name) & ~_passive(part.frame, name))
    unread = _without_empty(unread)

    judged = {outcome.rule: outcome for outcome in part.outcomes}
    for rule in part.frame.scope.declared(Rule):
        if not unread:
            break
        outcome = judged.get(rule)
        if rule.advisory and (outcome is None or outcome.advisory):
            continue
        for name, rows in _read_by(rule, outcome, part.frame, set(unread)):
            unread[name] = uniform(unread[name] & ~rows)
        unread = _without_empty(unread)
    return unread


def fields_that_must_count(scope: Scope) -> set[str]:
    """Those of the plugins that declare failure modes. Those of other plugins, and of packs, need not."""
    registry = scope.rulebook.registry
    for_this_kind = scope.declared(AddedFields)
    names: set[str] = set()
    for plugin, declarations in registry.declared_by.items():
        if not any(isinstance(declared, FailureMode) for declared in declarations):
            continue
        if registry.owners.get(("kind", scope.kind)) == plugin:
            names.update(specs_of(registry.kinds[scope.kind]))
        in_force = scope.rulebook.declared_by(plugin)
        for added in for_this_kind:
            if added in in_force:
                names.update(added.specs)
    return names


def _passive(frame: Frame, name: str) -> Mask:
    declared = [fields for fields in frame.scope.declared(PassiveFields) if name in fields.names]
    masks = [frame.meets(fields.when) if fields.when else ALL for fields in declared]
    return reduce(np.logical_or, masks, NONE)


def _read_by(
    rule: Rule, outcome: Outcome | None, frame: Frame, names: set[str]
) -> Iterable[tuple[str, Mask]]:
    """Each of these names that the rule reads, with the rows. A rule that is switched off has no outcome."""
    scope = frame.scope
    switches = {*rule.judges, *rule.counts}
    for mode in scope.modes_judged_by(rule):
        conditions = mode.when.needs if mode.when else ()
        switches.update(mode.raised_by, conditions)
        # A word or a flag that decides whether a mode is raised is read either way.
        yield from ((name, ALL) for name in names.intersection(conditions) if scope.term(name).form == "text")
    could_read = names & (scope.names_read_by(rule) | switches)
    if not could_read:
        return

    # What is left out in the open, by a pack or by the case, is accounted for on page one.
    if outcome is None or outcome.advisory:
        yield from ((name, ALL) for name in could_read)
        return
    set_aside = outcome.excluded | (outcome.exempt & switched_on(rule, frame))
    yield from ((name, set_aside) for name in could_read)
    if rule.when:
        yield from ((name, outcome.exempt) for name in names & scope.names_behind(rule.when.needs))
    if outcome.grades.any():
        with_finding = uniform(outcome.grades != 0)
        yield from ((name, with_finding) for name in names & switches)
        for derived, rows in rows_resting_on(outcome).items():
            if derived.term.name in names:
                yield derived.term.name, rows


def _without_empty(masks: dict[str, Mask]) -> dict[str, Mask]:
    return {name: rows for name, rows in masks.items() if rows.any()}
