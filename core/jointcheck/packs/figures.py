"""Laying a pack's constants and tables over those in force. Each figure that it overrides is noted."""

import difflib
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import takewhile
from typing import TYPE_CHECKING

from jointcheck.model.declarations import Quantity
from jointcheck.model.sources import Source
from jointcheck.names import either, suggestion
from jointcheck.packs.cells import Shape, shape_in_force, unit_as_written
from jointcheck.packs.departures import Departure, in_place_of, is_same
from jointcheck.packs.pack import Pack
from jointcheck.packs.table_files import read_table
from jointcheck.packs.tables import Table, TableRow
from jointcheck.units import Units

if TYPE_CHECKING:
    from jointcheck.packs.rulebook import Rulebook

_Wording = Callable[[Units], str]


@dataclass(frozen=True, eq=False)
class Constant:
    name: str
    value: float | str
    unit: str | None
    """None marks text."""
    description: str
    kinds: tuple[str, ...]
    source: Source


def add_constant(rulebook: "Rulebook", pack: Pack, name: str) -> None:
    entry = pack.content.constants[name]
    kinds = rulebook.kinds_named(pack, entry.kinds)
    watched = _watched(rulebook, pack, kinds)
    shape = shape_in_force(rulebook, name, watched)
    if watched and not shape:
        _refuse_misspelling(rulebook, pack, name, watched)
    shape = shape or Shape(unit_as_written(entry.value))
    value = shape.read(entry.value)
    for old, where in _earlier_values(rulebook, name, watched).items():
        if not is_same(value, old):
            wording = partial(_new_constant, value, old, shape.unit or "", where)
            rulebook.departures.append(Departure("figure", name, pack.name, entry.reason, wording))
    described = (term.description for term in rulebook.meanings(name, watched))
    description = entry.description or next(described, "")
    rulebook.constants.append(Constant(name, value, shape.unit, description, kinds, pack.source(entry)))


def add_table(rulebook: "Rulebook", pack: Pack, name: str) -> None:
    entry, earlier = pack.content.tables[name], rulebook.tables.get(name)
    kinds = earlier.kinds if earlier else rulebook.kinds_named(pack, entry.kinds)
    watched = _watched(rulebook, pack, kinds)
    if earlier and not pack.installed:
        _refuse_reshaping(earlier, pack)
    if earlier and watched and not (entry.file or entry.rows):
        rulebook.tables[name] = _confirmed(earlier, pack)
        return
    if watched and not earlier:
        watched = _kinds_with_keys(rulebook, pack, name, watched)
        kinds = kinds if pack.installed else tuple(watched)
    shape_of = partial(shape_in_force, rulebook, kinds=watched)
    table = read_table(
        name, pack, earlier, kinds, shape_of, rulebook.own_names.column_namer(pack, name, kinds)
    )
    if watched and not earlier:
        usual = {
            key: gap for other in rulebook.tables_for(watched[0]) for key, gap in other.tolerance.items()
        }
        table = replace(table, tolerance={**usual, **table.tolerance})
    if watched:
        changes = [*_overridden_names(rulebook, table, earlier, watched)]
        changes += _overridden_rows(rulebook, table, earlier) if earlier else []
        rulebook.departures += [
            Departure("figure", name, pack.name, entry.reason, words) for words in changes
        ]
    rulebook.tables[name] = table


def confirm_formula(rulebook: "Rulebook", pack: Pack, name: str) -> None:
    entry = pack.content.formulas[name]
    kinds = set(rulebook.concrete(pack.content.kinds))
    judgements = {
        index: declared
        for index, declared in enumerate(rulebook.declarations)
        if isinstance(declared, Quantity)
        and declared.source
        and kinds & set(rulebook.concrete(declared.kinds))
    }
    known = [output for quantity in judgements.values() for output in quantity.outputs]
    held = rulebook.own_names.plugin_names_for(pack.content.kinds).get(name)
    if held in known and not rulebook.registry.is_built_in(rulebook.plugin_of(pack)):
        name = held
    if name not in known:
        raise ValueError(f"No formula of this name has a basis to confirm. {suggestion(name, known)}")
    if not entry.reference:
        raise ValueError("Add the `reference` that confirms it.")
    for index, quantity in judgements.items():
        if name in quantity.outputs:
            rulebook.declarations[index] = replace(quantity, source=pack.source(entry))


def _watched(rulebook: "Rulebook", pack: Pack, kinds: Sequence[str]) -> list[str]:
    """The kinds for which this pack is not itself the standard."""
    return [
        kind
        for kind in rulebook.concrete(kinds)
        if kind in rulebook.registry.kinds and not rulebook.is_standard(pack, "kind", kind)
    ]


def _refuse_misspelling(rulebook: "Rulebook", pack: Pack, name: str, kinds: Sequence[str]) -> None:
    """A misspelt override would leave the old figure in force without a word."""
    if not name.isidentifier():
        raise ValueError("A name has only letters, digits and underscores. Write it like high_strength.")
    content = pack.content
    uses = repr([*content.rules, *content.quantities.values(), *content.limits.values()])
    known = {known for kind in kinds for known in rulebook.terms(kind)} - content.constants.keys()
    close = difflib.get_close_matches(name.casefold(), known, n=1, cutoff=0.88)
    is_meant = pack.installed or content.constants[name].description or re.search(rf"\b{name}\b", uses)
    if close and not is_meant:
        raise ValueError(f"Nothing uses this. Did you mean {close[0]!r}? If it is new, add a `description`.")


def _earlier_values(
    rulebook: "Rulebook", name: str, kinds: Sequence[str]
) -> dict[float | str | None, list[str]]:
    """The kinds in which the name has each value. None is for a name that a joint or a formula must give."""
    found: dict[float | str | None, list[str]] = {}
    for kind in kinds:
        if constant := rulebook.constants_for(kind).get(name):
            found.setdefault(constant.value, []).append(kind)
        elif name in rulebook.supplied(kind) or name in rulebook.plugin_fields(kind):
            found.setdefault(None, []).append(kind)
    return found


def _new_constant(
    new: float | str, old: float | str | None, unit: str, kinds: list[str], units: Units
) -> str:
    if old is None:
        shown = units.show(new, unit) if isinstance(new, float) else new
        return f"taken as {shown} where nothing else gives it, for {either(kinds, 'and')}"
    return f"{in_place_of(new, old, unit, units)}, for {either(kinds, 'and')}"


def _refuse_reshaping(table: Table, pack: Pack) -> None:
    entry = pack.content.tables[table.name]
    stated = {
        "keys": entry.keys and tuple(entry.keys) != table.keys,
        "closed": "closed" in entry.model_fields_set and entry.closed != table.closed,
        "kinds": entry.kinds and tuple(entry.kinds) != table.kinds,
        "tolerance": entry.tolerance,
    }
    for key in (key for key, differs in stated.items() if differs):
        raise pack.error(
            ("tables", table.name, key), "The pack that made this table has settled that. Remove it."
        )


def _confirmed(table: Table, pack: Pack) -> Table:
    entry = pack.content.tables[table.name]
    if not entry.reference:
        raise ValueError(
            "This changes nothing. Give `rows`, a `file`, or a `reference` that confirms the table."
        )
    return replace(table, rows=[replace(row, source=pack.source(entry)) for row in table])


def _kinds_with_keys(rulebook: "Rulebook", pack: Pack, name: str, kinds: Sequence[str]) -> list[str]:
    """Where a new table can be looked up. One that nothing could look up is a mistake."""
    keys = pack.content.tables[name].keys
    if rulebook.meanings(name, kinds):
        raise ValueError("A field or quantity has this name. Give the table another.")
    if not keys and not pack.installed:
        raise ValueError(
            f"There is no such table. {suggestion(name, rulebook.tables)} A new one needs `keys`."
        )
    fitting = [kind for kind in kinds if rulebook.terms(kind).keys() >= set(keys)]
    if not fitting and not pack.installed:
        known = [known for kind in kinds for known in rulebook.terms(kind)]
        stray = next((key for key in keys if key not in known), keys[0])
        raise pack.error(
            ("tables", name, "keys"), f"No kind has all these fields. {suggestion(stray, known)}"
        )
    return fitting


def _overridden_names(
    rulebook: "Rulebook", table: Table, earlier: Table | None, kinds: Sequence[str]
) -> Iterator[_Wording]:
    """A new column comes before every formula. That of a field, in an old table, is judged by its rows."""
    fields = {name for kind in kinds for name in rulebook.plugin_fields(kind)}
    supplied = {name for kind in kinds for name in rulebook.supplied(kind)}
    taken = supplied - fields - earlier.units.keys() if earlier else supplied | fields
    if table.keys and (names := [name for name in table.units if name in taken and name not in table.keys]):
        text = f"sets {either(names, 'and')} by {either(table.keys, 'and')}, ahead of any other source"
        yield lambda _: text


def _overridden_rows(rulebook: "Rulebook", table: Table, earlier: Table) -> Iterator[_Wording]:
    added = table.rows[: len(table.rows) - len(earlier.rows)]
    if not table.keys:
        if earlier.rows:
            yield lambda _: f"{len(added)} added to its {len(earlier.rows)} rows"
        return
    kinds = set(rulebook.concrete(table.kinds))
    below = takewhile(lambda other: other is not earlier, rulebook.tables.values())
    outranked = [other for other in below if kinds.intersection(rulebook.concrete(other.kinds))]
    for row in added:
        changes = {
            column: old
            for column in row.cells
            if column not in table.keys
            for old in _displaced(row, column, earlier, outranked)
            if not is_same(row.cells[column], old)
        }
        if changes:
            yield partial(_new_row, table, row, changes)


def _displaced(
    row: TableRow, column: str, table: Table, outranked: Sequence[Table]
) -> Sequence[float | str | None]:
    """The figures that a joint which finds this row would have had without it."""
    rivals = table.rivals(row)
    olds = [rival.cells[column] for rival in rivals if column in rival.cells]
    if olds and not row.aliases and row.cells.keys() >= set(table.keys):
        return olds[:1]
    for other in outranked:
        if column in other.units and any(key in row.cells for key in other.keys):
            olds += [rival.cells[column] for rival in other.rivals(row) if column in rival.cells]
    return olds or ([None] if rivals else [])


def _new_row(table: Table, row: TableRow, olds: dict[str, float | str | None], units: Units) -> str:
    keys = (
        f"{key} {units.show(cell, table.units[key] or '') if isinstance(cell, float) else cell}"
        for key in table.keys
        if (cell := row.cells.get(key)) is not None
    )
    changes = (
        f"{column} is {in_place_of(row.cells[column], old, table.units[column] or '', units)}"
        for column, old in olds.items()
    )
    return f"for {', '.join(keys)}, {either(changes, 'and')}"
