"""A blank cell is named where it stops a rule, and is never filled with a default that gives a pass."""

from functools import partial, reduce

import numpy as np

from jointcheck.columns import ALL, NONE, Mask
from jointcheck.engine.assessment import Assessment
from jointcheck.engine.derivation import Derived
from jointcheck.engine.outcome import Grade
from jointcheck.lots.origin import LotOrigin


def review_blank_cells(part: Assessment, origin: LotOrigin) -> None:
    for name in origin.fields:
        derived = part.frame.derive(name)
        as_given, _ = derived.attempts[0]
        if (filled := as_given.known).all():
            continue
        absent = ~(derived.known | derived.faulty)
        # "H2S" typed once above blanks may be meant for them all, and the default is a mild service.
        defaulted = _defaulted(derived) & _in_filled_table(filled, origin)
        for outcome in (outcome for outcome in part.outcomes if name in outcome.names_behind):
            if not outcome.compared.all():
                stopped = absent & ~outcome.compared & (outcome.grades == Grade.INCOMPLETE)
                outcome.remarks.insert(0, (stopped, partial(_blank_cell, origin, name)))
            if defaulted.any() and not outcome.advisory:
                outcome.withhold(defaulted, partial(_no_default, origin, name))


def _defaulted(derived: Derived) -> Mask:
    """The rows whose value rests on the default of a field."""
    found = NONE
    for attempt, rows in derived.attempts[1:]:  # the first is the input
        if (won := rows & attempt.known).any():
            own = ALL if derived.term.settable and not attempt.inputs else NONE
            found = found | won & reduce(np.logical_or, map(_defaulted, attempt.inputs), own)
    return found


def _in_filled_table(filled: Mask, origin: LotOrigin) -> Mask:
    """The rows of the tables in which a column has any value. An empty column is as good as none."""
    if not filled.any():
        return NONE
    spans = [filled[part.start : part.start + len(part.table)] for part in origin.parts]
    return np.concatenate([np.full(len(span), span.any()) for span in spans])


def _no_default(origin: LotOrigin, name: str, row: int) -> str:
    return f"{_blank_cell(origin, name, row)} Other joints have one, so no default is assumed. Fill it in."


def _blank_cell(origin: LotOrigin, name: str, row: int) -> str:
    part = origin.part_of(row)
    table = part.table
    if name not in part.positions:
        return f"The table at {origin.place(row)} has no column for {name}."
    position = part.positions[name]
    address = table.sheet.address(int(table.rows[row - part.start]), position)
    return f"Cell {address} ({table.header.headings[position].text}) has no value."
