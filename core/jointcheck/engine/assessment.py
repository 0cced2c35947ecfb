"""Every rule of a kind, run over a set of rows."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial, reduce
from typing import Any

import numpy as np

from jointcheck.engine.calls import call
from jointcheck.engine.derivation import phrase
from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Outcome, Severities, Severity
from jointcheck.engine.remedies import Remedy, find_remedies
from jointcheck.engine.studies import judge_over_ranges
from jointcheck.errors import PluginError
from jointcheck.model.columns import ALL, Mask, entry, stretch, uniform
from jointcheck.model.declarations import Calculation, Figure, Rule
from jointcheck.model.rows import Rows
from jointcheck.model.sources import Source

_FEWEST_REMEDIES, _MOST_REMEDIES = 10, 2000
_ROWS_AHEAD = 100_000


def _own_rule(id: str, title: str, doc: str) -> Rule:
    return Rule(id, (), Calculation(lambda: None, ()), title, doc)


INPUT = _own_rule("core.input", "Input is usable", "Every value that is given can be read and is possible.")
COVERAGE = _own_rule(
    "core.coverage",
    "Everything is accounted for",
    "A deciding rule applied to every subject, and read each load, reading, limit and condition given. "
    "Each required rule applied, and every plugin loaded.",
)
OWN_RULES = (INPUT, COVERAGE)


@dataclass(eq=False)
class Assessment:
    frame: Frame
    outcomes: list[Outcome]
    hidden: dict[Outcome, Mask] = field(default_factory=dict)
    """Rows that a worse row of the same subject speaks for."""
    _remedies: dict[Outcome, dict[int, list[Remedy]]] = field(default_factory=dict)

    @classmethod
    def of(cls, frame: Frame, required: Collection[str] = ()) -> "Assessment":
        frame = frame.screened()
        assessment = cls(frame, [])
        rulebook, implied = frame.scope.rulebook, frame.rows.implied
        for rule in frame.scope.rules:
            if rulebook.is_advisory(rule) and not (frame.rows.advised or rule.id in required):
                continue
            outcome = judge_over_ranges(rule, frame, rule.id in required)
            if implied and outcome.names_behind.isdisjoint(implied.loads):
                outcome.leave_out(implied.rows)
            assessment.outcomes.append(outcome)
        if frame.rows.faults:
            unusable = assessment.own_outcome(INPUT)
            for fault in frame.rows.faults:
                unusable.overrule(fault.rows, Severity.INCOMPLETE, fault.reason)
        return assessment

    @property
    def rows(self) -> Rows:
        return self.frame.rows

    def own_outcome(self, rule: Rule) -> Outcome:
        """An empty outcome of one of the engine's own rules, to be filled with `overrule`."""
        source = Source("jointcheck", "Nothing passes by default", "published")
        self.outcomes.append(
            Outcome(rule, self.frame, np.zeros(len(self.frame), dtype=np.int8), sources=[source])
        )
        return self.outcomes[-1]

    def reported(self, outcome: Outcome) -> Severities:
        """The grades of the rows that have a finding."""
        return outcome.severity * ~self.hidden[outcome] if outcome in self.hidden else outcome.severity

    def worst(self) -> Severities:
        """Each row's worst grade among the rules that decide."""
        severity = (outcome.severity for outcome in self.outcomes if not outcome.advisory)
        return reduce(np.maximum, severity, np.zeros(len(self.frame), dtype=np.int8))

    def remedies(self, outcome: Outcome, row: int) -> list[Remedy]:
        """Searched on first request, together with those of the failing rows that follow."""
        known = self._remedies.setdefault(outcome, {})
        if row not in known:
            later = self.reported(outcome)[row + 1 : row + _ROWS_AHEAD]
            following = (
                row
                + 1
                + np.flatnonzero((later == np.int8(Severity.FAIL)) | (later == np.int8(Severity.WARN)))
            )
            # A terminal asks for a few and a register for all, so the batch grows with the demand.
            batch = min(max(_FEWEST_REMEDIES, len(known)), _MOST_REMEDIES)
            known |= find_remedies(outcome, np.r_[row, following[: batch - 1]], self.outcomes)
        return known[row]

    def drawings(self, row: int | None = None) -> Iterator[tuple[Figure, Sequence[Any]]]:
        """The figures that one row, or with None all rows together, has the values for, with those values."""
        for figure in self.frame.scope.declared(Figure) if self.rows.advised else ():
            if figure.whole != (row is None):
                continue
            taken = Calculation(
                lambda *columns: columns, figure.calculation.needs, figure.calculation.optional
            )
            within = ALL if row is None else uniform(np.arange(len(self.frame)) == row)
            made = call(self.frame, taken, figure.when, within)
            if made.refusals:
                cause = phrase(self.frame, made.refusals[0][1], row or 0)
                raise PluginError(f"The condition of the figure {figure.title!r} failed. {cause}")
            if made.ran.any():
                shape = partial(stretch, length=int(stretch(made.ran, len(self.frame)).sum()))
                one = shape if row is None else partial(entry, row=0)
                tables = self.frame.scope.tables
                yield (
                    figure,
                    [
                        tables.get(name) or one(part)
                        for name, part in zip(taken.needs, made.result, strict=True)
                    ],
                )


def keep_worst_of_shared_ids(assessments: Sequence[Assessment]) -> None:
    """Where rows share an id, leave each rule one finding for that subject: its worst."""
    worst: dict[tuple[str, str], tuple[tuple[float, ...], Outcome, int]] = {}
    shared = [assessment for assessment in assessments if assessment.rows.shared_ids]
    for assessment in shared:
        ids = assessment.rows.ids
        for outcome in assessment.outcomes:
            rows = np.flatnonzero(outcome.severity)
            # Against a minimum of zero every value has the same excess, and the lowest is the worst.
            lowness = np.nan_to_num(np.where(outcome.min == 0, -outcome.value, 0.0))
            columns = (outcome.severity, outcome.excess, lowness)
            ranks = zip(*(stretch(column, len(ids))[rows].tolist() for column in columns), strict=True)
            for row, rank in zip(rows.tolist(), ranks, strict=True):
                key = (ids[row], outcome.rule.id)
                if key not in worst or rank > worst[key][0]:
                    worst[key] = (rank, outcome, row)
    hidden = {outcome: np.ones(len(part.frame), dtype=bool) for part in shared for outcome in part.outcomes}
    for _, outcome, row in worst.values():
        hidden[outcome][row] = False
    for assessment in shared:
        assessment.hidden = {outcome: hidden[outcome] for outcome in assessment.outcomes}
