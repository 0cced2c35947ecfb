"""The values of an input that would pass, found by running the rule itself and verified by it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import numpy as np

from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Outcome, Severity
from jointcheck.engine.studies import judge_over_ranges
from jointcheck.model.columns import Column, Indices, Mask, entry, stretch
from jointcheck.model.fields import Number
from jointcheck.names import either
from jointcheck.units import Units, parse_unit

_SPREAD = np.geomspace(1e-3, 1e3, 49)
_ZOOMS, _ZOOM_POINTS = 3, 13
_REFINEMENTS, _SECTIONS = 4, 8
_DIGITS = (3, 4, 5, 6)


@dataclass(frozen=True)
class Remedy:
    """One sentence, in each system of units, since each has its own round numbers."""

    text: Mapping[Units, str]
    partial: bool = False
    """It mends this rule, and leaves others failing."""


@np.errstate(all="ignore")  # trials around a huge input overflow, and then simply do not pass
def find_remedies(outcome: Outcome, rows: Indices, others: Sequence[Outcome]) -> dict[int, list[Remedy]]:
    """For each of these rows, every remedy found. One that leaves no other rule failing is preferred."""
    found: dict[int, list[Remedy]] = {int(row): [] for row in rows}
    deciding = [other for other in others if other is not outcome and not other.advisory and other.inputs]
    for name in outcome.rule.adjust:
        spec = outcome.frame.scope.fields.get(name)
        if not isinstance(spec, Number) or name not in outcome.frame.rows.columns:
            continue
        open_rows = rows[np.isfinite(stretch(outcome.frame.rows.columns[name], len(outcome.frame))[rows])]
        affected = [other for other in deciding if name in other.names_behind]
        for rivals in [affected, []] if affected else [[]]:
            caveat = "" if rivals or not affected else " Other rules would still fail."
            windows = (
                _Search(outcome, open_rows, name, spec, rivals).windows(caveat) if len(open_rows) else {}
            )
            for row, remedy in windows.items():
                found[row].append(remedy)
            open_rows = np.array([row for row in open_rows if row not in windows], dtype=np.intp)
    for row, remedy in _proposals(outcome, rows).items():
        found[row].append(remedy)
    return {row: sorted(remedies, key=lambda remedy: remedy.partial) for row, remedies in found.items()}


class _Search:
    """Tries many values on many rows at once. Arrays have a line for each row and a column for each trial."""

    def __init__(
        self, outcome: Outcome, rows: Indices, name: str, spec: Number, rivals: Sequence[Outcome]
    ) -> None:
        self.outcome, self.rows, self.name, self.spec, self.rivals = outcome, rows, name, spec, rivals
        self.current: Column = stretch(outcome.frame.rows.columns[name], len(outcome.frame))[rows]

    def windows(self, caveat: str) -> dict[int, Remedy]:
        trials, passes = self._locate()
        if not (hit := passes.any(axis=1)).any():
            return {}
        self.rows, self.current = self.rows[hit], self.current[hit]
        low, high = self._edges(trials[hit], passes[hit])
        texts = {units: self._sentences(low, high, units) for units in Units}
        return {
            int(row): Remedy({units: texts[units][line] + caveat for units in Units}, bool(caveat))
            for line, row in enumerate(self.rows)
            if all(texts[units][line] for units in Units)
        }

    def _try(self, trials: Column) -> tuple[Mask, Column]:
        """Which trials pass, and how far each is from passing."""
        possible = self.spec.possible(trials.ravel())
        column = np.where(possible, trials.ravel(), np.nan)
        frame = _varied(self.outcome, np.repeat(self.rows, trials.shape[1]), {self.name: column})
        own = judge_over_ranges(self.outcome.rule, frame)
        passes = own.inside & possible  # a remedy leaves the allowance for a printed limit unused
        excess = np.where(own.severity == Severity.INCOMPLETE, np.inf, own.excess)
        for rival in self.rivals:
            tried = judge_over_ranges(rival.rule, frame)
            was_open = np.repeat(rival.severity[self.rows] == Severity.INCOMPLETE, trials.shape[1])
            passes &= (tried.severity < Severity.INCOMPLETE) | (
                was_open & (tried.severity == Severity.INCOMPLETE)
            )
            passes &= ~tried.allowed
            beyond = (tried.severity == Severity.FAIL) | tried.allowed
            excess = np.maximum(excess, np.where(beyond, tried.excess, -1))
        for fault in frame.rows.faults[len(self.outcome.frame.rows.faults) :]:
            passes &= ~fault.rows
        return passes.reshape(trials.shape), excess.reshape(trials.shape)

    def _locate(self) -> tuple[Column, Mask]:
        """A wide sweep, then closer looks around the nearest miss, since a window can be narrow."""
        scale = np.where(self.current == 0, parse_unit(self.spec.unit).factor, np.abs(self.current))
        signed = self.spec.above is None and (self.spec.least is None or self.spec.least < 0)
        trials = scale[:, None] * np.concatenate([-_SPREAD[::-1] if signed else [], [0.0], _SPREAD])
        passes, excess = self._try(trials)
        lines = np.arange(len(trials))
        for _ in range(_ZOOMS):
            if passes.any(axis=1).all():
                break
            best = excess.argmin(axis=1)
            around = (trials[lines, np.clip(best + step, 0, trials.shape[1] - 1)] for step in (-1, 1))
            closer = np.linspace(*around, _ZOOM_POINTS + 1, endpoint=False, axis=1)[:, 1:]  # type: ignore[call-overload]
            joined = [
                np.hstack(pair)
                for pair in zip((trials, passes, excess), (closer, *self._try(closer)), strict=True)
            ]
            order = joined[0].argsort(axis=1)
            trials, passes, excess = (np.take_along_axis(array, order, axis=1) for array in joined)
        return trials, passes

    def _edges(self, trials: Column, passes: Mask) -> tuple[Column, Column]:
        """The ends of the passing stretch nearest to the present value, of its sign if there is one."""
        lines, places = np.arange(len(trials)), np.arange(trials.shape[1])
        current = self.current[:, None]
        distance = np.abs(trials - current) + np.where(
            trials * current < 0, 2 * _SPREAD[-1] * np.abs(current), 0
        )
        start = np.where(passes, distance, np.inf).argmin(axis=1)[:, None]
        below = np.where(~passes & (places < start), places, -1).max(axis=1)
        above = np.where(~passes & (places > start), places, len(places)).min(axis=1)
        good = np.stack([trials[lines, below + 1], trials[lines, above - 1]], axis=1)
        bad = np.stack(
            [trials[lines, np.maximum(below, 0)], trials[lines, np.minimum(above, places[-1])]], axis=1
        )
        for _ in range(_REFINEMENTS):
            steps = np.linspace(good, bad, _SECTIONS + 2, axis=2)
            inner = steps[:, :, 1:-1]
            holds = self._try(inner.reshape(len(lines), -1))[0].reshape(inner.shape)
            reach = np.logical_and.accumulate(holds, axis=2).sum(axis=2, keepdims=True)
            good, bad = (np.take_along_axis(steps, reach + step, axis=2)[:, :, 0] for step in (0, 1))
        # The search stops just short of an edge. If the edge is a round number, that is the one to print.
        edge = np.vectorize(lambda value: float(f"{value:.3g}"))(good)
        good = np.where(self._try(edge)[0] & (np.abs(edge - good) <= np.abs(bad - good)), edge, good)
        bottomless = (below < 0) | ((good[:, 0] > 0) & (trials[lines, np.maximum(below, 0)] == 0))
        # A load that is too high has only to fall: how far it could reverse is beside the point.
        bottomless |= (good[:, 0] < 0) & (good[:, 1] > 0) & (self.current > good[:, 1])
        return np.where(bottomless, -np.inf, good[:, 0]), np.where(above == len(places), np.inf, good[:, 1])

    def _sentences(self, low: Column, high: Column, units: Units) -> list[str]:
        """The window rounded inward, or "" if its printed ends do not pass."""
        factor = parse_unit(units.unit(self.spec.unit)).factor
        ends = np.array([_rounded(a / factor, b / factor) for a, b in zip(low, high, strict=True)]) * factor
        tried = np.where(np.isfinite(ends), ends, ends[:, ::-1])
        verified = self._try(np.nan_to_num(tried))[0].all(axis=1) & np.isfinite(tried).all(axis=1)
        verb = self.spec.verb or f"Change the {self.outcome.frame.scope.term(self.name).title} to"
        span = cache(partial(_span, unit=self.spec.unit, units=units))  # most rows share their window
        return [
            f"{verb} {span(a, b)}." if holds else ""
            for (a, b), holds in zip(ends.tolist(), verified, strict=True)
        ]


def _proposals(outcome: Outcome, rows: Indices) -> dict[int, Remedy]:
    """The rule's own suggestion, as printed, for the rows in which it then passes."""
    if not outcome.rule.propose:
        return {}
    frame, scope = _varied(outcome, rows, {}), outcome.frame.scope
    proposed = {name: frame[source] for name, source in outcome.rule.propose.items()}
    texts: dict[int, dict[Units, str]] = {int(row): {} for row in rows}
    for units in Units:
        for digits in reversed(_DIGITS[1:]):
            shown = {
                name: _as_printed(values, scope.term(name).unit, units, digits)
                for name, values in proposed.items()
            }
            tried = judge_over_ranges(outcome.rule, _varied(outcome, rows, shown))
            for line in np.flatnonzero(tried.inside).tolist():
                changes = (
                    f"the {term.title} to {units.show(entry(values, line), term.unit, digits)}"
                    for term, values in zip(map(scope.term, shown), shown.values(), strict=True)
                    if math.isfinite(entry(values, line))
                )
                texts[int(rows[line])][units] = f"Change {either(changes, 'and')}."
    return {row: Remedy(text) for row, text in texts.items() if len(text) == len(Units)}


def _varied(outcome: Outcome, rows: Indices, columns: Mapping[str, Any]) -> Frame:
    return Frame(outcome.frame.rows.varied(rows, columns), outcome.frame.scope).screened()


def _as_printed(values: Column, unit: str, units: Units, digits: int) -> Column:
    factor = parse_unit(units.unit(unit)).factor
    return np.array([_round(value, digits, round) * factor for value in (values / factor).tolist()])


def _rounded(low: float, high: float) -> tuple[float, float]:
    """With as few digits as leave most of the window."""
    for digits in _DIGITS:
        a, b = _round(low, digits, math.ceil), _round(high, digits, math.floor)
        if b - a >= 0.8 * (high - low):
            break
    return a, b


def _round(value: float, digits: int, direction: Any) -> float:
    if value == 0 or not math.isfinite(value):
        return value
    step = 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)
    return float(direction(round(value / step, 8)) * step)


def _span(low: float, high: float, unit: str, units: Units) -> str:
    digits = _DIGITS[-1]
    if math.isinf(low):
        return f"at most {units.show(high, unit, digits)}"
    if math.isinf(high):
        return f"at least {units.show(low, unit, digits)}"
    return f"{units.number(low, unit, digits)}{' to ' if low < 0 else '-'}{units.show(high, unit, digits)}"
