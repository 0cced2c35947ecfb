"""A pass must account for the subject, and for everything that is given about it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial, reduce

import numpy as np

from jointcheck.engine.assessment import COVERAGE, Assessment
from jointcheck.engine.derivation import Derived
from jointcheck.engine.frame import Frame
from jointcheck.engine.judging import switched_on
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.engine.scope import Scope
from jointcheck.model.columns import ALL, NONE, Mask, entry, stretch, uniform
from jointcheck.model.declarations import AddedFields, FailureMode, PassiveFields, Rule
from jointcheck.model.subjects import specs_of
from jointcheck.names import either


def rows_resting_on(outcome: Outcome) -> dict[Derived, Mask]:
    """Every field and quantity behind the outcome, with the rows whose finding rests on it."""
    found: dict[Derived, Mask] = defaultdict(lambda: NONE)
    with_finding = uniform(outcome.severity != 0)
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
    if outcome.severity.any():
        with_finding = uniform(outcome.severity != 0)
        yield from ((name, with_finding) for name in names & switches)
        for derived, rows in rows_resting_on(outcome).items():
            if derived.term.name in names:
                yield derived.term.name, rows


def _without_empty(masks: dict[str, Mask]) -> dict[str, Mask]:
    return {name: rows for name, rows in masks.items() if rows.any()}


def flag_unjudged(assessments: Sequence[Assessment]) -> None:
    """A subject to which no deciding rule applied is incomplete."""
    judged_elsewhere = {
        assessment.rows.ids[row]
        for assessment in assessments
        if assessment.rows.shared_ids
        for row in np.flatnonzero(assessment.worst()).tolist()
    }
    for assessment in assessments:
        rows = assessment.rows
        unjudged = NONE if rows.supporting else assessment.worst() == Severity.NONE
        if rows.shared_ids and unjudged.any():
            unjudged &= np.array([id not in judged_elsewhere for id in rows.ids])
        if rows.implied:
            unjudged = unjudged & ~rows.implied.rows
        if unjudged.any():
            reason = partial(_what_would_apply, list(assessment.outcomes))
            assessment.own_outcome(COVERAGE).overrule(unjudged, Severity.INCOMPLETE, reason)


def _what_would_apply(outcomes: Sequence[Outcome], row: int) -> str:
    idle = (outcome for outcome in outcomes if entry(outcome.idle, row) and not outcome.advisory)
    inputs = list(dict.fromkeys(outcome.rule.judges[0] for outcome in idle))
    fix = f" Give something to judge, such as {', '.join(inputs[:4])}." if inputs else ""
    if any(entry(outcome.excluded, row) for outcome in outcomes):
        fix = " The case excludes those that would. Exclude fewer."
    return f"No rule that decides a verdict applied to this subject.{fix}"


def flag_unread(assessments: Sequence[Assessment]) -> None:
    """A subject is incomplete if it gives a load, reading, limit or condition that no deciding rule reads."""
    unread = {part: unread_fields(part) for part in assessments}
    read_elsewhere = _read_in_any_row(unread)
    for part, fields in unread.items():
        must_count = fields_that_must_count(part.frame.scope) if fields else set()
        fields = {name: rows for name, rows in fields.items() if name in must_count}
        if part.rows.shared_ids:
            for name in fields:
                fields[name] = fields[name] & [(id, name) not in read_elsewhere for id in part.rows.ids]
        if not fields:
            continue
        # A subject that fails, or has nothing judged, has been told the worst already.
        rows = reduce(np.logical_or, fields.values()) & (part.worst() != Severity.FAIL) & ~_uncovered(part)
        if part.rows.implied:
            rows &= ~part.rows.implied.rows
        if rows.any():
            reason = partial(_what_is_unread, part, fields)
            part.own_outcome(COVERAGE).overrule(rows, Severity.INCOMPLETE, reason)


def _uncovered(part: Assessment) -> Mask:
    flagged = [outcome.severity != 0 for outcome in part.outcomes if outcome.rule is COVERAGE]
    return reduce(np.logical_or, flagged, NONE)


def _read_in_any_row(unread: Mapping[Assessment, Mapping[str, Mask]]) -> set[tuple[str, str]]:
    """Each subject of several rows, with each field that one of its rows gives to a rule."""
    shared = [part for part in unread if part.rows.shared_ids]
    names = {name for part in shared for name in unread[part]}
    read = set()
    for part in shared:
        for name in names & part.rows.columns.keys() & part.frame.scope.fields.keys():
            rows = stretch(part.frame.gives(name) & ~unread[part].get(name, NONE), len(part.rows))
            read |= {(part.rows.ids[row], name) for row in np.flatnonzero(rows).tolist()}
    return read


def _what_is_unread(part: Assessment, fields: Mapping[str, Mask], row: int) -> str:
    scope = part.frame.scope
    names = [name for name, rows in fields.items() if entry(rows, row)]
    titles = either((f"the {scope.term(name).title} ({name})" for name in names), "or")
    needed = []
    for outcome in part.outcomes:
        would_read = not scope.names_read_by(outcome.rule).isdisjoint(names)
        if would_read and entry(outcome.idle, row) and not outcome.advisory:
            needed.append(outcome.rule.judges[0])
    them = "it" if len(names) == 1 else "them"
    fix = (
        f"Give {either(dict.fromkeys(needed))} too, or leave {them} out." if needed else f"Leave {them} out."
    )
    return f"No rule that decides a verdict reads {titles}, so a pass would not account for {them}. {fix}"
