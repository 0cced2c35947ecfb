"""A quantity that another kind's model derives, so that plugins share work without importing each other."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import reduce
from typing import TYPE_CHECKING

import numpy as np

from jointcheck.columns import NONE, blank, choose, entry
from jointcheck.declare.declarations import Borrowed
from jointcheck.engine.derivation import Attempt
from jointcheck.engine.rows import Rows
from jointcheck.engine.tracing import faults_behind, phrase
from jointcheck.sources import BASES, Source
from jointcheck.terms import Term

if TYPE_CHECKING:
    from jointcheck.engine.frame import Frame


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
