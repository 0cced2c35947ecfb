"""A pass must account for the subject, and for everything that is given about it."""

from collections.abc import Mapping, Sequence
from functools import partial, reduce

import numpy as np

from jointcheck.columns import NONE, Mask, entry, stretch
from jointcheck.engine.assessment import COVERAGE, Assessment
from jointcheck.engine.outcome import Grade, Outcome
from jointcheck.engine.reach import fields_that_must_count, unread_fields
from jointcheck.names import either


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
        unjudged = NONE if rows.supporting else assessment.worst() == Grade.NONE
        if rows.shared_ids and unjudged.any():
            unjudged &= np.array([id not in judged_elsewhere for id in rows.ids])
        if rows.implied:
            unjudged = unjudged & ~rows.implied.rows
        if unjudged.any():
            reason = partial(_what_would_apply, list(assessment.outcomes))
            assessment.own_outcome(COVERAGE).overrule(unjudged, Grade.INCOMPLETE, reason)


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
        rows = reduce(np.logical_or, fields.values()) & (part.worst() != Grade.FAIL) & ~_uncovered(part)
        if part.rows.implied:
            rows &= ~part.rows.implied.rows
        if rows.any():
            reason = partial(_what_is_unread, part, fields)
            part.own_outcome(COVERAGE).overrule(rows, Grade.INCOMPLETE, reason)


def _uncovered(part: Assessment) -> Mask:
    flagged = [outcome.grades != 0 for outcome in part.outcomes if outcome.rule is COVERAGE]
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
