"""What a verdict does not rest on, and what it assumes. The signer must see both."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.coverage import fields_that_must_count, rows_resting_on, unread_fields
from jointcheck.engine.finding import Working, workings_of
from jointcheck.engine.judging import raised
from jointcheck.model.columns import ALL, Mask, uniform


@dataclass(frozen=True)
class NotCovered:
    """A way in which a kind in the case can fail, and for which there is no model."""

    kind: str
    mode: str


@dataclass(frozen=True)
class Assumption:
    """A default that stands in for a field, and on which a deciding finding rests."""

    kind: str
    working: Working


@dataclass(frozen=True)
class Recorded:
    """A field that is given and that no rule reads. It belongs to a pack, or to a plugin without modes."""

    kind: str
    field: str


def modes_not_covered(assessments: Sequence[Assessment]) -> list[NotCovered]:
    """Those that the subjects raise, each once."""
    found = []
    for part in assessments:
        for mode in part.frame.scope.modes:
            if mode.rules:
                continue
            rows = raised(mode, part.frame) if mode.raised_by or mode.when else ALL
            if (rows & _reported_rows(part)).any():
                found.append(NotCovered(part.rows.kind, mode.title))
    return list(dict.fromkeys(found))


def defaults_assumed(assessments: Sequence[Assessment]) -> list[Assumption]:
    """Each once for each kind."""
    found = {}
    for part in assessments:
        for working in _defaults_in(part):
            found[part.rows.kind, working.term.name, working.in_si] = Assumption(part.rows.kind, working)
    return list(found.values())


def fields_recorded(assessments: Sequence[Assessment]) -> list[Recorded]:
    """Each once for each kind. The well's are left out, since they reach the rules through its strings."""
    found = []
    for part in assessments:
        if part.rows.kind == "well":
            continue
        must_count = fields_that_must_count(part.frame.scope)
        for name, rows in unread_fields(part).items():
            if name not in must_count and (rows & _reported_rows(part)).any():
                found.append(Recorded(part.rows.kind, name))
    return list(dict.fromkeys(found))


def _defaults_in(part: Assessment) -> Iterator[Working]:
    for outcome in part.outcomes:
        if outcome.advisory:
            continue
        for derived, rows in rows_resting_on(outcome).items():
            for attempt, open_rows in derived.attempts:
                if not attempt.is_default or derived.term.form == "object":
                    continue
                assumed = rows & open_rows & attempt.known & outcome.compared
                if assumed.any():
                    yield workings_of([derived], int(assumed.argmax()))[derived.term.name]


def _reported_rows(part: Assessment) -> Mask:
    """A certificate of one joint keeps the other rows of its lot, without their findings."""
    return ALL if part.rows.supporting else uniform(part.worst() != 0)
