"""The ways in which a name gets its value."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from typing import TYPE_CHECKING, Protocol

import numpy as np

from jointcheck.engine.calls import Call, call
from jointcheck.engine.derivation import Attempt, Derived, faults_behind, phrase
from jointcheck.model.columns import (
    ALL,
    NONE,
    Labels,
    Mask,
    Values,
    as_values,
    blank,
    choose,
    entry,
    finite,
    form_of,
    objects,
    present,
    uniform,
)
from jointcheck.model.declarations import Borrowed, Output, Quantity, Term
from jointcheck.model.rows import Reason, Rows
from jointcheck.model.sources import BASES, Source
from jointcheck.names import either, suggestion
from jointcheck.packs.limits import Side
from jointcheck.packs.tables import Match, Table
from jointcheck.units import Units

if TYPE_CHECKING:
    from jointcheck.engine.frame import Frame


class Provider(Protocol):
    @property
    def needs(self) -> Sequence[str]:
        """The names that it may read."""

    def attempt(self, frame: "Frame", term: Term) -> Attempt: ...


class FromInput:
    needs = ()

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        is_given = term.name in frame.rows.columns
        values = frame.rows.columns.get(term.name, blank(term.form))
        all_finite = is_given and form_of(values) == "number" and finite(values).all()
        known = ALL if all_finite else present(values) if is_given else NONE
        refusals: list[tuple[Mask, Reason]] = [
            (fault.rows, fault.reason) for fault in frame.rows.faults if fault.field == term.name
        ]
        if not known.any():
            values = blank(term.form)
        elif form_of(values) == "number" and not all_finite and (infinite := np.isinf(values)).any():
            refusals.append((infinite, f"The {term.title} is infinite."))
        sources = frame.rows.sources.get(term.name, ())
        origin = "input" if term.settable and not sources else "computed"
        return Attempt(origin=origin, values=values, known=known, refusals=refusals, sources=sources)  # type: ignore[arg-type]


@dataclass(frozen=True, eq=False)
class Fixed:
    """The same value in every row: a pack's constant, a whole table, or a field's default."""

    value: object
    sources: tuple[Source, ...] = ()
    needs = ()

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        values = objects([self.value]) if isinstance(self.value, Table) else as_values(self.value)
        return Attempt(
            origin="pack" if self.sources else "input",
            values=values,
            known=ALL,
            sources=self.sources,
            is_default=term.settable,
        )


@dataclass(frozen=True, eq=False)
class FromRange:
    """The end of a missing input's range at which the frame is being judged."""

    source: Source
    needs = ()

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        values = frame.assumed.get(term.name, blank(term.form))
        return Attempt(origin="pack", values=values, known=present(values), sources=[self.source])


@dataclass(frozen=True, eq=False)
class FromTable:
    table: Table

    @property
    def needs(self) -> Sequence[str]:
        return self.table.keys

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        keys, keyed = self._keys(frame)
        attempt = Attempt(origin="pack", values=blank(term.form), known=NONE, inputs=keys, required=keys)
        if not keyed.any():
            return attempt
        match = self._match(frame, keys)
        rows = match.rows(term.name)
        known = uniform(keyed & (rows >= 0))
        listed = match.rows() >= 0
        gaps = [
            (keyed & ~known & where, f"The table {self.table.name} has no {what} for {_quoted(self.table)}.")
            for where, what in ((~listed, "row"), (listed, term.title))
        ]
        return replace(
            attempt,
            values=self.table[term.name][rows],
            known=known,
            gaps=gaps,
            sources=[row.source for row in self.table],
            source_of_row=rows,
        )

    def unlisted(self, frame: "Frame") -> tuple[Mask, Reason]:
        """The rows whose keys name nothing in the table."""
        keys, keyed = self._keys(frame)
        if not keyed.any():
            return NONE, ""
        match = self._match(frame, keys)
        return uniform(keyed & (match.rows() < 0)), lambda row: self._not_listed(keys, row)

    def _keys(self, frame: "Frame") -> tuple[list[Derived], Mask]:
        """The key columns, and the rows that have them all."""
        keys = [frame.derive(key) for key in self.table.keys]
        return keys, uniform(reduce(np.logical_and, (key.known for key in keys)))

    def _match(self, frame: "Frame", keys: list[Derived]) -> Match:
        return frame.once(self.table, lambda: self.table.match([key.values for key in keys]))

    def _not_listed(self, keys: list[Derived], row: int) -> str:
        given = either((key.term.show(entry(key.values, row), Units.SI) for key in keys), "with")
        last = keys[-1]
        if isinstance(last.values, Labels):
            hint = suggestion(entry(last.values, row), self.table.names(last.term.name))
        else:
            listed = sorted(
                set(self.table[last.term.name]), key=lambda value: abs(value - entry(last.values, row))
            )
            hint = (
                f"The nearest are {either((last.term.show(value, Units.SI) for value in listed[:3]), 'and')}."
            )
        return f"'{given}' is not in the table {self.table.name}. {hint} A pack can add rows."


@dataclass(frozen=True, eq=False)
class FromFormula:
    quantity: Quantity

    @property
    def needs(self) -> Sequence[str]:
        when = self.quantity.when
        return (*self.quantity.calculation.needs, *(when.needs if when else ()))

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        made = frame.once(self.quantity, lambda: call(frame, self.quantity.calculation, self.quantity.when))
        # One result of several may be missing while the others are good.
        made = replace(made, refusals=list(made.refusals))
        output = self.quantity.outputs[term.name]
        values = _output(made, term, output) if made.ran.any() else blank(term.form)
        return Attempt(
            origin="computed",
            values=values,
            known=made.ran,
            inputs=made.inputs,
            required=made.required,
            eligible=made.eligible,
            refusals=made.refusals,
            formula=output.formula,
            sources=[self.quantity.source] if self.quantity.source else [],
            is_default=term.settable and frame.scope.constants.issuperset(self.quantity.calculation.needs),
        )


@dataclass(frozen=True, eq=False)
class FromBounds:
    """The tightest of the packs' bounds on one side of a rule."""

    side: Side
    bounds: tuple[float | str, ...]
    sources: tuple[Source, ...]

    @property
    def needs(self) -> Sequence[str]:
        return [bound for bound in self.bounds if isinstance(bound, str)]

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        named = [frame.derive(name) for name in self.needs]
        numbers = [np.array([bound]) for bound in self.bounds if not isinstance(bound, str)]
        values = reduce(tighter(self.side), numbers + [derived.values for derived in named])
        known = reduce(np.logical_and, (derived.known for derived in named), ALL)
        return Attempt(
            origin="pack", values=values, known=known, inputs=named, required=named, sources=self.sources
        )


def tighter(side: Side) -> np.ufunc:
    return np.maximum if side == "min" else np.minimum


def _output(made: Call, term: Term, output: Output) -> Values:
    try:
        values = made.column(made.result[term.name] if isinstance(made.result, Mapping) else made.result)
        if form_of(values) != term.form and present(values).any():
            raise TypeError(f"{term.name} is declared as {term.form}, but {form_of(values)} came back")
    except Exception as error:
        made.crashed(error)
        return blank(term.form)
    usable = finite(values) if term.form == "number" and not output.unbounded else present(values)
    made.refuse(~usable, f"The {term.title} cannot be computed from these inputs.")
    return values


def _quoted(table: Table) -> str:
    return either((f"{key} {{{key}}}" for key in table.keys), "and")


@dataclass(frozen=True, eq=False)
class FromOtherKind:
    borrowed: Borrowed

    @property
    def needs(self) -> Sequence[str]:
        return list(self.borrowed.columns.values())

    def attempt(self, frame: "Frame", term: Term) -> Attempt:
        ours = {theirs: frame.derive(name) for theirs, name in self.borrowed.columns.items()}
        columns = {
            theirs: choose(own.known, own.values, blank(own.term.form)) for theirs, own in ours.items()
        }
        lender = frame.of_other_kind(
            Rows(self.borrowed.lender, frame.rows.ids, {**self.borrowed.fixed, **columns})
        )
        lent = lender.derive(self.borrowed.quantity)
        impossible = reduce(np.logical_or, (fault.rows for fault in lender.rows.faults), NONE)

        def why(row: int) -> str:
            own = [fault.reason for fault in lender.rows.faults if entry(fault.rows, row)]
            return " ".join(
                dict.fromkeys(phrase(lender, reason, row) for reason in (*own, *faults_behind([lent], row)))
            )

        return Attempt(
            origin="computed",
            values=lent.values,
            known=lent.known,
            inputs=list(ours.values()),
            required=list(ours.values()),
            refusals=[(lent.faulty | impossible, why)],
            sources=[
                Source("", f"The figures of the {self.borrowed.lender} model", basis) for basis in BASES
            ],
            source_of_row=lent.weakness.astype(np.intp),
        )
