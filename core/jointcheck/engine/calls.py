"""Calling a plugin's function on just the rows that are fit for it."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import TYPE_CHECKING, Any

import numpy as np

from jointcheck.engine.derivation import Derived
from jointcheck.model.checks import Partial
from jointcheck.model.columns import (
    ALL,
    NONE,
    Indices,
    Mask,
    Values,
    as_values,
    scatter,
    stretch,
    take,
    uniform,
)
from jointcheck.model.declarations import Calculation
from jointcheck.model.rows import Reason

if TYPE_CHECKING:
    from jointcheck.engine.frame import Frame


@dataclass
class Call:
    """What came of a call. `result` is for the rows in `ran` only; `column` and `mask` put it in place."""

    length: int
    inputs: list[Derived] = field(default_factory=list)
    required: list[Derived] = field(default_factory=list)
    eligible: Mask = field(default_factory=lambda: ALL)
    ran: Mask = field(default_factory=lambda: NONE)
    refusals: list[tuple[Mask, Reason]] = field(default_factory=list)
    result: Any = None
    _rows: Indices | None = None

    def column(self, part: Any) -> Values:
        values = as_values(part)
        expected = self.length if self._rows is None else len(self._rows)
        if len(values) not in (1, expected) or getattr(values, "ndim", 1) != 1:
            raise ValueError(f"a column of {expected} rows was expected")
        return values if self._rows is None else scatter(values, self._rows, self.length)

    def mask(self, part: Any) -> Mask:
        """False in the rows that did not run."""
        truth = np.atleast_1d(np.asarray(part, dtype=bool))
        if self._rows is None:
            return uniform(stretch(truth, self.length) if len(truth) > 1 else truth)
        full = np.zeros(self.length, dtype=bool)
        full[self._rows] = truth
        return full

    def refuse(self, rows: Mask, reason: Reason) -> None:
        if (rows := uniform(rows & self.ran)).any():
            self.refusals.append((rows, reason))
            self.ran = uniform(self.ran & ~rows)

    def crashed(self, error: Exception) -> None:
        if os.environ.get("JOINTCHECK_DEBUG"):
            raise error
        self.refuse(
            ALL, lambda _: f"The calculation stopped with an error ({type(error).__name__}: {error})."
        )


def call(
    frame: "Frame", calculation: Calculation, when: Calculation | None = None, within: Mask = ALL
) -> Call:
    """Run the function on the rows within reach that meet the condition and have all that it needs."""
    made = Call(len(frame))
    if when:
        test = call(frame, when, within=within)
        holds = test.mask(test.result) & test.ran if test.ran.any() else NONE
        made = Call(
            len(frame), test.inputs, test.required, uniform(holds | ~test.ran), refusals=test.refusals
        )
        within = within & holds
    if within.any():
        inputs = [frame.derive(name) for name in calculation.needs]
        required = [derived for derived in inputs if derived.term.name not in calculation.optional]
        made.inputs, made.required = made.inputs + inputs, made.required + required
        fit = [derived.known for derived in required] + [~derived.faulty for derived in inputs]
        made.ran = uniform(reduce(np.logical_and, fit, within))
        if made.ran.any():
            _run(made, calculation, inputs, frame)
    return made


def _run(made: Call, calculation: Calculation, inputs: Sequence[Derived], frame: "Frame") -> None:
    made._rows = None if len(made.ran) == 1 else np.flatnonzero(made.ran)
    columns = [
        derived.values if made._rows is None else take(derived.values, made._rows) for derived in inputs
    ]
    # Where every input is the same in all rows, one row's work serves them all.
    length = max(map(len, columns), default=1)
    arguments = [
        frame.scope.tables.get(derived.term.name) or stretch(column, length)
        for derived, column in zip(inputs, columns, strict=True)
    ]
    try:
        with np.errstate(all="ignore"):
            made.result = calculation.function(*arguments)
        while isinstance(made.result, Partial):
            made.refuse(~made.mask(made.result.valid), made.result.reason)
            made.result = made.result.result
    except Exception as error:
        made.crashed(error)
