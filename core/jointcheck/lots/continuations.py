"""Joints on a worksheet that has no headings of its own."""

import re
from collections.abc import Sequence

import numpy as np
import polars as pl

from jointcheck.errors import InputError
from jointcheck.lots.headings import Binder
from jointcheck.lots.lot import Part, row_place
from jointcheck.lots.vocabulary import ID
from jointcheck.model.fields import Choice, Number, Spec
from jointcheck.model.plausibility import implausible
from jointcheck.tables import Sheet
from jointcheck.tables.cells import is_numeric
from jointcheck.units import factor_to_si, split_value

_ROWS_SEARCHED = 300


def refuse_joints_without_headings(
    others: Sequence[Sheet], parts: Sequence[Part], ids: pl.Series, binder: Binder
) -> None:
    """Raise InputError if a worksheet that was not read has a row like the joints that were."""
    if not others:
        return
    forms = {_form(name) for name in ids.head(_ROWS_SEARCHED)}
    forms = {form for form in forms if "0" in form and re.search(r"[^\W\d]", form)}
    for sheet in others:
        for row, cells in enumerate(sheet.cells.head(_ROWS_SEARCHED).iter_rows()):
            if _has_new_id(cells, forms, ids) or any(_fits(cells, part, binder) for part in parts):
                message = (
                    "This looks like a joint, but its worksheet has no known headings. "
                    "Copy the headings to the top of the worksheet. If it holds no joints, hide it."
                )
                raise InputError(sheet.file.problem(message, field=row_place(sheet, row)))


def _form(text: str) -> str:
    """What the ids of one series share: "DP-0" for "DP-4401"."""
    return re.sub(r"\d+", "0", text)


def _has_new_id(cells: Sequence[str | None], forms: set[str], ids: pl.Series) -> bool:
    """Whether a row starts with an id of the lot's series that the lot lacks, and goes on with a number."""
    first, *rest = list(filter(None, cells)) or [""]
    return _form(first) in forms and any(map(is_numeric, rest)) and first not in ids


def _fits(cells: Sequence[str | None], part: Part, binder: Binder) -> bool:
    """Whether a row has an id and a reading where a table has them, whatever margin stands to their left."""
    margin = next((position for position, cell in enumerate(cells) if cell), 0)
    for shift in {0, margin - part.table.columns[0].position}:
        found = {
            name: cells[position + shift] if 0 <= position + shift < len(cells) else None
            for name, position in part.positions.items()
        }
        readings = [name for name in binder.judged if name in found]
        fitting = [_is_reading(found[name], binder.fields[name], part.units[name]) for name in readings]
        is_label = not re.search(r"\d", found.get(ID, "0") or "") and part.table.cells[0, part.positions[ID]]
        # Beside a word such as "Total", one number proves nothing.
        if sum(fitting) >= (2 if is_label else 1):
            return True
    return False


def _is_reading(cell: str | None, spec: Spec, unit: str) -> bool:
    try:
        if cell and isinstance(spec, Choice):
            return not cell.isdecimal() and bool(spec.parse(cell))
        if cell and isinstance(spec, Number) and is_numeric(cell):
            number, own_unit = split_value(cell.replace(",", "."))
            value = number * factor_to_si(own_unit or unit, spec.unit)
            return value != 0 and not implausible(np.array([value]), spec).any()
    except ValueError:
        pass
    return False
