"""Which field each column of a table holds."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from jointcheck.engine.scope import Scope
from jointcheck.errors import Hint, InputError, Message, Problem
from jointcheck.lots.glossary import ideas_of, subject_of
from jointcheck.lots.inspection import DETAILS
from jointcheck.lots.lot import Binding, Part, earlier_marks
from jointcheck.lots.settings import IGNORE, Target, names_of, settable
from jointcheck.lots.vocabulary import ID, Vocabulary, id_rank, key_of
from jointcheck.model.declarations import Quantity
from jointcheck.model.fields import Number, Text
from jointcheck.names import either, spellings
from jointcheck.packs.tables import Table as PackTable
from jointcheck.tables import Column, Table, read_heading
from jointcheck.tables.cells import is_unit

_FIRST_ROWS = 20
_SAMPLE_ROWS = 500


class Binder:
    """Gives the columns of a sheet the fields of one kind of joint.

    Attributes:
        fields: The fields that a sheet can give.
        judged: The fields that switch a rule on.
        fixed: The values that are given for all rows, outside the sheet.
    """

    def __init__(
        self, scope: Scope, targets: Mapping[str, Target], fixed: Mapping[str, Any] | None = None
    ) -> None:
        self.scope, self.fields, self.fixed = scope, settable(scope), dict(fixed or {})
        judged = [name for rule in scope.rules for name in rule.judges if name in scope.fields]
        self.judged = judged + [name for name, spec in scope.fields.items() if spec.stands_for in judged]
        own_fields = {name: spec for name, spec in self.fields.items() if name not in DETAILS}
        self.vocabulary = Vocabulary(own_fields, self.judged, scope.kind)
        self._details = Vocabulary(DETAILS)
        self._expiry = Vocabulary({"calibration_due": DETAILS["calibration_due"]})
        self._targets = {key_of(heading): target for heading, target in targets.items()}

    def field_of(self, name: str) -> str | None:
        """A name's field, to find the header by. The inspection's details have none: titles name them too."""
        target = self._targets.get(key_of(name))
        if target:
            return target.field or IGNORE
        return ID if id_rank(name) is not None else next(iter(self.vocabulary.meanings(name)), None)

    def parts_of(self, tables: Sequence[Table]) -> list[Part]:
        """The tables, with their bindings, as the parts of one lot."""
        parts, start = [], 0
        for table in tables:
            parts.append(Part(table, start, self.bind(table)))
            start += len(table)
        return parts

    def bind(self, table: Table) -> list[Binding]:
        """A binding for each column. Raises InputError where a heading is ambiguous or misspelt."""
        marks = earlier_marks(table)
        bindings = [self._by_heading(column, marks) for column in table.columns]
        bindings = [self._by_contents(binding, bindings) for binding in bindings]
        bindings = [self._by_rank(binding, bindings) for binding in bindings]
        problems = [problem for binding in bindings for problem in self._problems(binding, bindings)]
        if problems:
            raise InputError(problems)
        taken = {binding.field for binding in bindings}
        return [self._with_hint(binding, taken) for binding in bindings]

    def _by_heading(self, column: Column, marks: range) -> Binding:
        if column.position in marks:
            return Binding(column, None, note="an earlier verdict", is_earlier_verdict=True)
        heading = column.heading
        for name in names_of(column):
            target = self._targets.get(key_of(name))
            if target:
                unit = target.unit or heading.unit or read_heading(heading.text).unit
                return Binding(column, target.field, unit, "" if target.field else "as you asked", rank=-1)
        # With a unit, "ID" is an inside diameter.
        if heading.field == ID and not (heading.unit and is_unit(heading.unit)):
            return Binding(column, ID, rank=id_rank(heading.name) or 0)
        fields = self.vocabulary.meanings(heading.name, heading.unit) or self._details.meanings(heading.text)
        return Binding(column, next(iter(fields), None), heading.unit, alternatives=tuple(fields[1:]))

    def _by_contents(self, binding: Binding, bindings: list[Binding]) -> Binding:
        """What the other columns, and its own cells, make of a heading that fits several fields."""
        if binding.field is None or binding.rank < 0:
            return binding
        given: dict[str, Column | None] = dict.fromkeys(self.fixed)
        for other in bindings:
            if other.field and other is not binding and not other.alternatives:
                given[other.field] = other.column
        if not binding.alternatives:
            free = [name for name in self.fields if name not in given]
            return replace(binding, field=_catalogue_field(self.scope, binding.column, binding.field, free))
        meanings = [name for name in (binding.field, *binding.alternatives) if name not in given]
        readings = [name for name in meanings if name in self.judged]
        nominals = [name for name in meanings if name not in self.judged]
        field = meanings[0] if len(meanings) == 1 else None
        if len(nominals) == len(readings) == 1:
            field = _nominal_or_reading(self.scope, binding.column, nominals[0], readings[0], given)
        return replace(binding, field=field, alternatives=()) if field else binding

    def _by_rank(self, binding: Binding, bindings: list[Binding]) -> Binding:
        """A column loses its field to one that has the same field and a lower rank."""
        same_field = [other for other in bindings if binding.field and other.field == binding.field]
        best = min(same_field, key=lambda other: other.rank, default=binding)
        if best is binding or (best.rank == binding.rank and binding.field not in DETAILS):
            return binding
        other_meanings = self.vocabulary.meanings(binding.column.heading.name)
        if binding.field == ID and other_meanings:
            return Binding(binding.column, other_meanings[0])
        return Binding(binding.column, None, note=f"column {best.column.letter} gives the {binding.field}")

    def _problems(self, binding: Binding, bindings: list[Binding]) -> Iterator[Problem]:
        column, name = binding.column, binding.column.heading.name
        if binding.field is None:
            meant = self.vocabulary.slip_of(name) or self._expiry.slip_of(name)
            near = self.vocabulary.completions(name, binding.unit)
            if meant and not binding.note:
                cause = f"This is no known heading, but it is close to one for {meant}. Correct it, "
                fix = Message("or say what it holds", how_to_map(column, meant), ". ", Hint("ignore column"))
                yield column.problem(Message(cause, fix))
            elif len(near) > 1 and not binding.is_ignored:
                yield _which_of(column, near)  # ignoring it would drop a check
            return
        first = next(other for other in bindings if other.field == binding.field)
        if first is not binding:
            cause = f"Column {first.column.letter} holds {binding.field} too. Rename one of the two, "
            yield column.problem(Message(cause, "or leave one out", how_to_map(column, IGNORE), "."))
        elif binding.alternatives:
            yield _which_of(column, (binding.field, *binding.alternatives))

    def _with_hint(self, binding: Binding, taken: set[str | None]) -> Binding:
        """A column without a field gets a note of the free fields that its heading mentions."""
        if binding.field or binding.note:
            return binding
        mentioned = self.vocabulary.mentioned_in(binding.column.heading.name)
        likely = [name for name in mentioned if name not in taken and isinstance(self.fields[name], Number)]
        if not likely:
            return binding
        note = Message(f"if it is {either(likely)}, ", Hint("confirm column"))
        return replace(binding, note=note, alternatives=tuple(likely))


def _which_of(column: Column, fields: Sequence[str]) -> Problem:
    message = Message(f"This could be {either(fields)}. Say which", how_to_map(column, fields[0]), ".")
    return column.problem(message)


def _nominal_or_reading(
    scope: Scope, column: Column, nominal: str, reading: str, others: dict[str, Column | None]
) -> str | None:
    """Which of the two a heading like "wall thickness" means, or None if that cannot be told.

    `others` holds the other fields that are given, each with its column if it has one. Without its nominal
    figure a reading cannot be judged. With it, a column that varies among like joints is no nominal one.
    """
    inputs = _follows_from(scope, nominal, others, set())
    if inputs is None:
        return nominal
    own = column.cells.name
    keys = [other.cells.name for name, other in others.items() if other and name in inputs]
    rows = column.table.cells.head(_SAMPLE_ROWS).drop_nulls(own)
    sorts = rows.n_unique(keys) if keys else 1
    return reading if rows.n_unique([*keys, own]) > sorts else None


def _follows_from(scope: Scope, name: str, given: Collection[str], visited: set[str]) -> set[str] | None:
    """The given fields from which a name follows. None if it does not."""
    if name in given:
        return {name}
    if name in visited:
        return None
    for provider in scope.providers[name]:
        needs: Collection[str] = ()
        if isinstance(provider, PackTable):
            needs = provider.keys
        elif isinstance(provider, Quantity):
            needs = set(provider.calculation.needs) - provider.calculation.optional
        found = [_follows_from(scope, need, given, visited | {name}) for need in needs]
        if None not in found:
            return {field for fields in found if fields for field in fields}
    return None


def _catalogue_field(scope: Scope, column: Column, field: str, free: Sequence[str]) -> str:
    """The field itself, unless its catalogue has none of the column's names and another's has them all.

    So "Grade" over 20Н2М is the steel.
    """
    own = _listed(scope, field)
    if not own:
        return field
    names = [set(spellings(text)) for text in column.cells.head(_SAMPLE_ROWS).drop_nulls().unique()]
    if not names or any(name & own for name in names):
        return field
    catalogues = {other: _listed(scope, other) for other in free}
    fitting = [other for other, listed in catalogues.items() if all(name & listed for name in names)]
    return fitting[0] if len(fitting) == 1 else field


def _listed(scope: Scope, field: str) -> set[str]:
    """Every spelling that a text field may take. Empty if it may take any."""
    if not isinstance(scope.fields.get(field), Text):
        return set()
    tables = (table for table in scope.tables.values() if table.closed and table.keys == (field,))
    return {spelling for table in tables for spelling in table.spellings_of(field)}


def how_to_map(column: Column, field: str) -> Hint:
    """The option that gives a column this field. With a blank or repeated heading, it goes by letter."""
    texts = [heading.text for heading in column.table.header.headings]
    is_named = column.heading.text and texts.count(column.heading.text) == 1
    name = column.heading.text if is_named else f"column {column.letter}"
    return Hint("give column", name, field)


def full_heading(column: Column) -> str:
    """The heading without its unit. One that says only "Pin" or "2", or nothing, takes its group's too."""
    name = read_heading(column.heading.text).name
    return f"{read_heading(column.heading.group).name} {name}".strip() if _needs_group(column) else name


def _needs_group(column: Column) -> bool:
    return not subject_of(ideas_of(read_heading(column.heading.text).name))


def unit_of(column: Column) -> str | None:
    """The unit in a column's heading or its group, or else in its first cell."""
    if "y/n" in column.heading.text.casefold():
        return None  # this N is no newton
    first = next(filter(None, column.cells.head(_FIRST_ROWS)), "")
    in_cell = re.fullmatch(r"[-+]?[\d.,\s]*\d ?(\D.*)", first)
    units = [read_heading(column.heading.text).unit, column.heading.unit, in_cell[1] if in_cell else None]
    if column.heading.text.casefold().endswith((" min", " мин")):
        units = units[2:]  # "UT min" is not in minutes
    if _needs_group(column):
        units.append(read_heading(column.heading.group).unit)
    return next((unit for unit in units if unit and is_unit(unit)), None)
