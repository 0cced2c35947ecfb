"""Rows together with everything derived from them, each quantity computed once."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any, TypeVar

import numpy as np

from jointcheck.engine.calls import call
from jointcheck.engine.derivation import Derived, phrase
from jointcheck.engine.providers import FromTable
from jointcheck.engine.scope import Scope
from jointcheck.model.columns import ALL, NONE, Column, Mask, blank, choose, objects, stretch, uniform
from jointcheck.model.declarations import Calculation, Constraint
from jointcheck.model.rows import Fault, Rows
from jointcheck.packs.limits import Bound

_T = TypeVar("_T")


class Frame:
    """`frame["preload"]` is that quantity for every row, blank where it cannot be had."""

    def __init__(self, rows: Rows, scope: Scope) -> None:
        self.rows = rows
        self.scope = scope
        self.assumed: Mapping[str, Column] = {}
        """Values from the ranges of missing inputs, NaN in the other rows."""
        self._done: dict[Hashable, Any] = {}
        self._underway: dict[str, Derived] = {}
        self._borrowed: set[str] = set()

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, name: str) -> Any:
        return stretch(self.derive(name).values, len(self))

    def derive(self, name: str) -> Derived:
        # Quantities may define each other, as wall and bore do. In such a loop a name has its value so far.
        if name in self._underway:
            self._borrowed.add(name)
            return self._underway[name]
        return self.once(name, lambda: self._derive(name))

    def once(self, key: Hashable, compute: Callable[[], _T]) -> _T:
        """Remember a result, unless it rests on a name that is still being derived."""
        if key in self._done:
            return self._done[key]  # type: ignore[no-any-return]
        outer, self._borrowed = self._borrowed, set()
        result = compute()
        if not self._borrowed:
            self._done[key] = result
        self._borrowed |= outer
        return result

    def of_other_kind(self, rows: Rows) -> "Frame":
        return Frame(rows, self.scope.of_kind(rows.kind)).screened()

    def range_ends(self, name: str) -> tuple[Column, Column]:
        """The least and the greatest that the packs take a missing input to be, NaN where they cannot say."""
        found = self.scope.ranges.get(name)
        low, high = found.ends if found else (np.nan, np.nan)
        return self.bound(low), self.bound(high)

    def bound(self, bound: Bound) -> Column:
        """A pack's figure, which is a value or the name of a quantity, as a column."""
        if not isinstance(bound, str):
            return np.array([bound])
        derived = self.derive(bound)
        return np.where(derived.known, derived.values, np.nan)  # type: ignore[arg-type]

    def assuming(self, values: Mapping[str, Column]) -> "Frame":
        """The same rows with these values for missing inputs. What all rows have is not derived again."""
        other = Frame(self.rows, self.scope)
        other.assumed = values
        for name, done in self._done.items():
            if isinstance(done, Derived) and done.known.all():
                other._done[name] = done
        return other

    def meets(self, condition: Calculation) -> Mask:
        """The rows in which a condition is known to hold."""
        test = call(self, condition)
        return uniform(test.mask(test.result) & test.ran) if test.ran.any() else NONE

    def gives(self, name: str) -> Mask:
        """Where the input itself has a value for this field."""
        as_given, _ = self.derive(name).attempts[0]
        return as_given.known

    def declares(self, name: str) -> Mask:
        """Where the input has this field, or one that stands for it, even if it is blank."""
        names = [name, *(other for other, spec in self.scope.fields.items() if spec.stands_for == name)]
        masks = [self.rows.declared.get(given, ALL) for given in names if given in self.rows.columns]
        masks += [fault.rows for fault in self.rows.faults if fault.field in names]
        return reduce(np.logical_or, masks, NONE)

    def screened(self) -> "Frame":
        """With a fault on each row that is impossible, or that names something a closed table lacks."""
        found = self.impossibilities()
        return Frame(replace(self.rows, faults=[*self.rows.faults, *found]), self.scope) if found else self

    def impossibilities(self) -> Sequence[Fault]:
        faults = []
        for table in self.scope.tables.values():
            if table.closed:
                rows, reason = FromTable(table).unlisted(self)
                faults.append(Fault(rows, table.keys[-1], reason))
        for constraint in self.scope.declared(Constraint):
            if not constraint.when and self._has_nothing_for(constraint.calculation):
                continue  # which spares each trial of a remedy half its work
            made = call(self, constraint.calculation, constraint.when)
            if made.ran.any():
                message = constraint.message
                faults.append(
                    Fault(made.ran & ~made.mask(made.result), constraint.field, self._quoting(message))
                )
            faults += [Fault(rows, constraint.field, reason) for rows, reason in made.refusals]
        return [fault for fault in faults if fault.rows.any()]

    def _has_nothing_for(self, calculation: Calculation) -> bool:
        """Whether all that it needs are fields that are not given, and that nothing else can supply."""
        given = {"id", *self.rows.columns}
        lacking = all(
            name not in given and len(self.scope.providers[name]) == 1 for name in calculation.needs
        )
        return lacking and not calculation.optional.issuperset(calculation.needs)

    def _quoting(self, template: str) -> Callable[[int], str]:
        """Filled in from this frame, in which the impossible value is still to be had."""
        return lambda row: phrase(self, template, row)

    def _derive(self, name: str) -> Derived:
        term = self.scope.term(name)
        if name == "id":
            return Derived(term, objects(self.rows.ids), ALL, NONE, ())
        derived = Derived(term, blank(term.form), NONE, NONE, ())
        for provider in self.scope.providers[name]:
            if not (open_rows := uniform(~(derived.known | derived.faulty))).any():
                break
            self._underway[name] = derived
            attempt = provider.attempt(self, term)
            won = uniform(open_rows & attempt.known & ~attempt.faulty)
            derived = Derived(
                term,
                choose(won, attempt.values, derived.values),
                uniform(derived.known | won),
                uniform(derived.faulty | (open_rows & attempt.faulty)),
                (*derived.attempts, (attempt, open_rows)),
            )
        self._underway.pop(name, None)
        self._borrowed.discard(name)
        return derived
