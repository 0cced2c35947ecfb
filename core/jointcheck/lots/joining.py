"""Several tables as one lot. Each is judged as it would be alone."""

from collections.abc import Mapping, Sequence

import numpy as np

from jointcheck.model.columns import Labels, Mask, Values, blank, form_of, present, stretch, uniform
from jointcheck.model.rows import Fault


def joined_columns(
    tables: Sequence[Mapping[str, Values]], lengths: Sequence[int]
) -> tuple[dict[str, Values], dict[str, Mask]]:
    """The tables' columns one after another, and the rows in which each counts as given."""
    if len(tables) == 1:
        return dict(tables[0]), {}
    names = dict.fromkeys(name for table in tables for name in table)
    columns = {name: _joined([table.get(name) for table in tables], lengths) for name in names}
    return columns, {name: uniform(np.repeat([name in table for table in tables], lengths)) for name in names}


def shifted(fault: Fault, start: int, length: int) -> Fault:
    """A table's fault among the rows of its lot, in which the table begins at `start`."""
    rows = np.zeros(length, dtype=bool)
    rows[start : start + len(fault.rows)] = fault.rows
    reason = fault.reason
    return Fault(
        uniform(rows), fault.field, (lambda row: reason(row - start)) if callable(reason) else reason
    )


def _joined(pieces: Sequence[Values | None], lengths: Sequence[int]) -> Values:
    filled = [piece if piece is not None and present(piece).any() else None for piece in pieces]
    empty = blank(next((form_of(piece) for piece in filled if piece is not None), "number"))
    whole = [stretch(empty if piece is None else piece, n) for piece, n in zip(filled, lengths, strict=True)]
    if not isinstance(empty, Labels):
        return np.concatenate(whole)
    codes: dict[str, int] = {}
    recoded = [
        np.array([*(codes.setdefault(name, len(codes)) for name in piece.names), -1], np.int32)[piece.codes]
        for piece in whole
    ]
    return Labels(np.concatenate(recoded), tuple(codes))
