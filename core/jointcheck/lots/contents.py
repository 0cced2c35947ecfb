"""Where a heading fits several fields, what the rest of the sheet says about it."""

from collections.abc import Collection, Sequence

from jointcheck.engine.scope import Scope
from jointcheck.model.declarations import Quantity
from jointcheck.model.fields import Text
from jointcheck.names import spellings
from jointcheck.packs.tables import Table
from jointcheck.tables import Column

_SAMPLE_ROWS = 500


def nominal_or_reading(
    scope: Scope, column: Column, nominal: str, reading: str, others: dict[str, Column | None]
) -> str | None:
    """Which of the two a heading like "wall thickness" means, or None if that cannot be told.

    `others` holds the other fields that are given, each with its column if it has one. Without its nominal
    figure a reading cannot be judged. With it, a column that varies among like joints is no nominal one.
    """
    grounds = _grounds(scope, nominal, others.keys(), frozenset())
    if grounds is None:
        return nominal
    rows = column.table.cells.head(_SAMPLE_ROWS)
    keys = [known.cells.name for name in grounds if (known := others[name])]
    own = column.cells.name
    sorts = rows.drop_nulls(own).n_unique(keys) if keys else 1
    return reading if rows.drop_nulls(own).n_unique([*keys, own]) > sorts else None


def _grounds(scope: Scope, name: str, given: Collection[str], underway: frozenset[str]) -> set[str] | None:
    """The given fields from which a name follows. None if it does not."""
    if name in given:
        return {name}
    for provider in () if name in underway else scope.providers[name]:
        needs: Collection[str] = ()
        if isinstance(provider, Table):
            needs = provider.keys
        elif isinstance(provider, Quantity):
            needs = set(provider.calculation.needs) - provider.calculation.optional
        found = [_grounds(scope, need, given, underway | {name}) for need in needs]
        if None not in found:
            return set().union(*filter(None, found))
    return None


def catalogue_field(scope: Scope, column: Column, field: str, free: Sequence[str]) -> str:
    """The field itself, unless its catalogue has none of the column's names and another's has them all.

    So "Grade" over 20Н2М is the steel.
    """
    if not (own := _listed(scope, field)):
        return field
    names = [set(spellings(text)) for text in column.cells.head(_SAMPLE_ROWS).drop_nulls().unique()]
    if not names or any(name & own for name in names):
        return field
    fitting = [
        other for other in free if (listed := _listed(scope, other)) and all(n & listed for n in names)
    ]
    return fitting[0] if len(fitting) == 1 else field


def _listed(scope: Scope, field: str) -> set[str]:
    """Every spelling that a text field may take. Empty if it may take any."""
    if not isinstance(scope.fields.get(field), Text):
        return set()
    tables = (table for table in scope.tables.values() if table.closed and table.keys == (field,))
    return {spelling for table in tables for spelling in table.spellings_of(field)}
