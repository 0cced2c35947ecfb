"""Checks that a pass accounts for every failure mode and every field. The random trials are seeded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Severity
from jointcheck.engine.studies import judge_over_ranges
from jointcheck.model.columns import Column, Labels, any_of, blank, stretch
from jointcheck.model.declarations import AddedFields, FailureMode, PassiveFields, Rule
from jointcheck.model.fields import Choice, Flag, Number
from jointcheck.model.subjects import Joint, specs_of
from jointcheck.registry import Registry
from jointcheck.testing.behaviour import scalable_columns, with_columns
from jointcheck.testing.flaws import Flaw
from jointcheck.testing.inspectors_word import rejections_overlooked
from jointcheck.units import parse_unit

_SEED = 1
_TRIALS = 200
_ROWS_TRIED = 3
_FACTORS = 16
_NO_CHANGE = 1e-9


def flaws_in_accounting(plugin: str, registry: Registry, samples: Sequence[Assessment]) -> Iterator[Flaw]:
    """The flaws in a plugin's failure modes, ranges, fields and sheets, if it declares a failure mode."""
    own = registry.declared_by[plugin]
    modes = [declared for declared in own if isinstance(declared, FailureMode)]
    if not modes:
        return
    in_a_mode = {rule for mode in modes for rule in mode.rules}
    rules = [declared for declared in own if isinstance(declared, Rule) and not declared.advisory]
    for rule in rules:
        if rule.id not in in_a_mode:
            yield Flaw("modes", rule.id, "It decides, but judges no failure mode. Name it in one.")
    for part in samples:
        yield from _omissions_that_help(part.frame, rules)
    yield from _fields_that_do_nothing(plugin, registry, samples)
    for kind in registry.kinds_of(Joint):
        if registry.owners["kind", kind] == plugin:
            for fault in rejections_overlooked(kind, plugins=registry, seed=_SEED):
                yield Flaw("sheets", kind, fault)


def _omissions_that_help(frame: Frame, rules: Sequence[Rule]) -> Iterator[Flaw]:
    """Scatter the rows widely, give each ranged input a value in its range, and then take it away."""
    scope = frame.scope
    random = np.random.default_rng(_SEED)
    for name in scope.ranges:
        reading = [rule for rule in scope.rules if rule in rules and name in scope.names_read_by(rule)]
        if not reading:
            continue
        picked = Frame(frame.rows.varied(random.integers(len(frame), size=_TRIALS), {}), scope)
        columns = dict(picked.rows.columns)
        for scaled, values in scalable_columns(picked).items():
            columns[scaled] = values * 2 ** random.uniform(-1.5, 1.5, _TRIALS)
        columns.pop(name, None)
        without = Frame(replace(picked.rows, columns=columns), scope)
        low, high = without.range_ends(name)
        given = with_columns(without, {name: low + (high - low) * random.random(_TRIALS)})
        has_no_default = ~without.derive(name).known
        for rule in reading:
            failed = judge_over_ranges(rule, given).having(Severity.FAIL)
            passes = judge_over_ranges(rule, without).having(Severity.PASS)
            if (failed & passes & has_no_default).any():
                yield Flaw("ranges", rule.id, f"A failing row passes once its {name} is left out.")


def _fields_that_do_nothing(plugin: str, registry: Registry, samples: Sequence[Assessment]) -> Iterator[Flaw]:
    """Only the fields of joints are tried, since those of a string also act through its analysis."""
    frames_with: dict[tuple[object, str], list[Frame]] = {}
    for part in samples:
        if part.rows.kind in registry.kinds_of(Joint):
            for owner, name in _own_fields(plugin, registry, part.frame):
                frames_with.setdefault((owner, name), []).append(part.frame)
    for (_, name), frames in frames_with.items():
        descriptive = [frame for frame in frames if _is_descriptive(frame, name)]
        if any(_changes_a_verdict(frame, name) for frame in descriptive):
            yield Flaw("fields", name, "It is declared descriptive, but it changes a verdict.")
        elif not descriptive and not any(_changes_a_verdict(frame, name) for frame in frames):
            fix = "Add a case, or declare it descriptive."
            yield Flaw("fields", name, f"No value of it changes a verdict in these cases. {fix}")


def _own_fields(plugin: str, registry: Registry, frame: Frame) -> Iterator[tuple[object, str]]:
    """Each field that the plugin gives the frame's kind, with the kind or the declaration that holds it."""
    for added in frame.scope.declared(AddedFields):
        if added in registry.declared_by[plugin]:
            yield from ((added, name) for name, spec in added.specs.items() if not spec.computed)
    kind = frame.rows.kind
    if registry.owners["kind", kind] == plugin:
        yield from (
            (kind, name) for name, spec in specs_of(registry.kinds[kind]).items() if not spec.computed
        )


def _is_descriptive(frame: Frame, name: str) -> bool:
    return any(fields.descriptive and name in fields.names for fields in frame.scope.declared(PassiveFields))


def _changes_a_verdict(frame: Frame, name: str) -> bool:
    """Whether two possible values of the field give some row another status or margin in a deciding rule."""
    scope = frame.scope
    rules = [rule for rule in scope.rules if not rule.advisory and name in scope.names_read_by(rule)]
    if not rules:
        return False
    for row in _rows_to_try(frame, name):
        for values in _values_to_try(frame, name, row):
            trials = Frame(frame.rows.varied(np.full(len(values), row), {name: values}), scope).screened()
            if any(_differs_among(trials, rule, name) for rule in rules):
                return True
    return False


def _differs_among(trials: Frame, rule: Rule, name: str) -> bool:
    outcome = judge_over_ranges(rule, trials)
    usable = ~stretch(any_of(fault.rows for fault in trials.rows.faults), len(trials))
    if isinstance(trials.scope.fields[name], Number):  # that a blank stops a rule says nothing of the field
        usable &= trials.gives(name) | outcome.compared
    severity = np.maximum(outcome.severity, Severity.PASS)[usable]
    margins = stretch(outcome.excess, len(trials))[usable & outcome.compared]
    return len(np.unique(severity)) > 1 or (margins.size > 0 and np.ptp(margins) > _NO_CHANGE)


def _rows_to_try(frame: Frame, name: str) -> list[int]:
    """All rows of a short case. Of a long one, some that have the field and some from all over it."""
    having = np.flatnonzero(stretch(frame.derive(name).known, len(frame)))
    anywhere = np.linspace(0, len(frame) - 1, 4 * _ROWS_TRIED).astype(np.intp)
    return list(dict.fromkeys([*having[:_ROWS_TRIED].tolist(), *anywhere.tolist()]))


def _values_to_try(frame: Frame, name: str, row: int) -> list[Any]:
    """Columns of values, each to be tried in one go."""
    spec = frame.scope.fields[name]
    listed = [table[name] for table in frame.scope.tables.values() if name in table.keys]
    if isinstance(spec, Number):
        return _numbers_to_try(spec, frame[name][row], listed)
    if isinstance(spec, Choice):
        return [Labels.of(spec.options)]
    if isinstance(spec, Flag):
        return [Labels.of(["yes", "no"])]
    own = frame[name][np.array([row])]
    if isinstance(own, Labels):
        return [Labels.of([None, *own.tolist(), *(text for labels in listed for text in labels.names)])]
    return [np.concatenate([own, blank("object")])]


def _numbers_to_try(spec: Number, current: float, listed: Sequence[Column]) -> list[Column]:
    """Near values and far ones in two columns, since one absurd value can stop a solver for all its rows."""
    unit = parse_unit(spec.unit).factor
    middle = unit * np.mean(spec.usual) if spec.usual else unit
    scale = current if np.isfinite(current) and current else middle
    scatter = 2 ** np.random.default_rng(_SEED).uniform(-2, 2, _FACTORS)
    factors = np.concatenate([scatter, np.geomspace(1e-3, 1e3, 7), [0, -1]])
    near = scale * np.array([0.999, 1, 1.001])
    far = np.concatenate([scale * factors] + [np.unique(column) for column in listed])
    return [np.append(values[spec.possible(values)], np.nan) for values in (near, far)]
