"""Whether a pass is an account, for a plugin that declares its failure modes. The trials are seeded."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from jointcheck.engine.assessment import Assessment
from jointcheck.engine.frame import Frame
from jointcheck.engine.outcome import Severity
from jointcheck.engine.studies import judge_over_ranges
from jointcheck.model.columns import Column, Labels, blank, form_of, stretch
from jointcheck.model.declarations import AddedFields, Declaration, FailureMode, PassiveFields, Rule
from jointcheck.model.fields import Choice, Flag, Number, Spec
from jointcheck.model.subjects import Joint, specs_of
from jointcheck.registry import Registry
from jointcheck.testing.flaw import Flaw
from jointcheck.testing.inspectors_word import rejections_overlooked
from jointcheck.units import parse_unit

_SEED = 1
_TRIALS = 200
_ROWS_TRIED = 3
_FACTORS = 16
_NO_CHANGE = 1e-9


def flaws_in_accounting(plugin: str, registry: Registry, samples: Sequence[Assessment]) -> Iterator[Flaw]:
    """A plugin that declares no failure mode has none of these."""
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
    random = np.random.default_rng(_SEED)
    for name in frame.scope.ranges:
        reading = [
            rule for rule in frame.scope.rules if rule in rules and name in frame.scope.names_read_by(rule)
        ]
        if not reading:
            continue
        without = _scattered_without(frame, name, random)
        low, high = without.range_ends(name)
        value = low + (high - low) * random.random(_TRIALS)
        given = Frame(replace(without.rows, columns={**without.rows.columns, name: value}), frame.scope)
        has_no_default = ~without.derive(name).known
        for rule in reading:
            failed = judge_over_ranges(rule, given).severity == Severity.FAIL
            passes = judge_over_ranges(rule, without).severity == Severity.PASS
            if (failed & passes & has_no_default).any():
                yield Flaw("ranges", rule.id, f"A failing row passes once its {name} is left out.")


def _scattered_without(frame: Frame, left_out: str, random: np.random.Generator) -> Frame:
    rows = frame.rows.varied(random.integers(len(frame), size=_TRIALS), {})
    columns = {}
    for name, values in rows.columns.items():
        if form_of(values) == "number" and name not in frame.scope.table_keys:
            columns[name] = values * 2 ** random.uniform(-1.5, 1.5, _TRIALS)
        else:
            columns[name] = values
    columns.pop(left_out, None)
    return Frame(replace(rows, columns=columns), frame.scope)


def _fields_that_do_nothing(plugin: str, registry: Registry, samples: Sequence[Assessment]) -> Iterator[Flaw]:
    """Of joints only, since a string's fields also act through its analysis."""
    joints = [part.frame for part in samples if part.rows.kind in registry.kinds_of(Joint)]
    frames_with: dict[tuple[object, str], list[Frame]] = {}
    for frame in joints:
        for owner, name in _own_fields(plugin, registry, frame):
            frames_with.setdefault((owner, name), []).append(frame)
    for (_, name), frames in frames_with.items():
        descriptive = [frame for frame in frames if _is_descriptive(frame, name)]
        if any(_changes_a_verdict(frame, name) for frame in descriptive):
            yield Flaw("fields", name, "It is declared descriptive, but it changes a verdict.")
        elif not descriptive and not any(_changes_a_verdict(frame, name) for frame in frames):
            message = (
                "No value of it changes a verdict in these cases. Add a case, or declare it descriptive."
            )
            yield Flaw("fields", name, message)


def _own_fields(plugin: str, registry: Registry, frame: Frame) -> Iterator[tuple[object, str]]:
    """Each field that the plugin gives the frame's kind, with the kind or the declaration that holds it."""
    own: Sequence[Declaration] = registry.declared_by[plugin]
    groups: dict[object, dict[str, Spec]] = {
        added: dict(added.specs) for added in frame.scope.declared(AddedFields) if added in own
    }
    if registry.owners["kind", frame.rows.kind] == plugin:
        groups[frame.rows.kind] = specs_of(registry.kinds[frame.rows.kind])
    for owner, specs in groups.items():
        yield from ((owner, name) for name, spec in specs.items() if not spec.computed)


def _is_descriptive(frame: Frame, name: str) -> bool:
    return any(fields.descriptive and name in fields.names for fields in frame.scope.declared(PassiveFields))


def _changes_a_verdict(frame: Frame, name: str) -> bool:
    """Whether two possible values of the field give some row another status or margin in a deciding rule."""
    scope = frame.scope
    rules = [rule for rule in scope.rules if not rule.advisory and name in scope.names_read_by(rule)]
    for row in _rows_to_try(frame, name) if rules else ():
        for values in _values_to_try(frame, name, row):
            trials = Frame(frame.rows.varied(np.full(len(values), row), {name: values}), scope).screened()
            if any(_differs_among(trials, rule, name) for rule in rules):
                return True
    return False


def _differs_among(trials: Frame, rule: Rule, name: str) -> bool:
    outcome = judge_over_ranges(rule, trials)
    counts = np.ones(len(trials), dtype=bool)
    for fault in trials.rows.faults:
        counts &= ~fault.rows
    if isinstance(trials.scope.fields[name], Number):  # that a blank stops a rule says nothing of the field
        counts &= trials.gives(name) | outcome.compared
    severity = np.maximum(outcome.severity, Severity.PASS)[counts]
    margins = stretch(outcome.excess, len(trials))[counts & outcome.compared]
    return len(np.unique(severity)) > 1 or (margins.size > 0 and np.ptp(margins) > _NO_CHANGE)


def _rows_to_try(frame: Frame, name: str) -> list[int]:
    """A short case is tried whole. Of a long one, some rows that have the field and some at large."""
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
    """Near ones apart from far ones, since one absurd value can stop a solver for all its rows."""
    unit = parse_unit(spec.unit).factor
    middle = unit * np.mean(spec.usual) if spec.usual else unit
    scale = current if np.isfinite(current) and current else middle
    factors = [
        *2 ** np.random.default_rng(_SEED).uniform(-2, 2, _FACTORS),
        *np.geomspace(1e-3, 1e3, 7),
        0,
        -1,
    ]
    near = scale * np.array([0.999, 1, 1.001])
    far = np.concatenate([scale * np.array(factors), *map(np.unique, listed)])
    return [np.append(values[spec.possible(values)], np.nan) for values in (near, far)]
