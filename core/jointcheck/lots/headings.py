"""Which field each column of a table holds."""

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from jointcheck.engine.scope import Scope
from jointcheck.errors import Hint, InputError, Message, Problem
from jointcheck.lots.contents import catalogue_field, nominal_or_reading
from jointcheck.lots.inspection import DETAILS
from jointcheck.lots.lot import earlier_marks
from jointcheck.lots.settings import IGNORE, Target, judged_fields, names_of, settable
from jointcheck.lots.vocabulary import ID, Vocabulary, id_rank, key_of
from jointcheck.model.fields import Number
from jointcheck.names import either
from jointcheck.tables import Column, Table, read_heading
from jointcheck.tables.cells import is_unit
from jointcheck.tables.glossary import ideas_of, subject_of

_FIRST_ROWS = 20
_EARLIER_VERDICT = "an earlier verdict"


@dataclass(frozen=True)
class Binding:
    column: Column
    field: str | None
    unit: str | None = None
    note: str = ""
    rank: int = 0
    """Of two columns for one field, the one of lower rank is read. What the user says has the lowest."""
    alternatives: tuple[str, ...] = ()
    """The other fields that its heading could mean."""

    @property
    def is_ignored(self) -> bool:
        """Whether the user has left the column out."""
        return self.field is None and self.rank < 0

    @property
    def is_earlier_verdict(self) -> bool:
        """Whether an earlier run added the column."""
        return self.note == _EARLIER_VERDICT

    @property
    def is_recorded(self) -> bool:
        """Whether the column is kept with the lot, and not judged."""
        return not (self.field or self.is_ignored or self.is_earlier_verdict)


class Binder:
    def __init__(self, scope: Scope, targets: Mapping[str, Target], preset: Collection[str] = ()) -> None:
        """The `preset` fields are given for all rows, outside the sheet."""
        self.fields, self.judged = settable(scope), judged_fields(scope)
        self._scope, self._preset = scope, preset
        self._targets = {key_of(heading): target for heading, target in targets.items()}
        self.vocabulary = Vocabulary(
            {name: spec for name, spec in self.fields.items() if name not in DETAILS}, self.judged, scope.kind
        )
        self._details = Vocabulary(DETAILS)
        self._expiry = Vocabulary({"calibration_due": DETAILS["calibration_due"]})

    def field_of(self, name: str) -> str | None:
        """For finding the header. The inspection's details do not count, since titles name them too."""
        if target := self._targets.get(key_of(name)):
            return target.field or IGNORE
        return ID if id_rank(name) is not None else next(iter(self.vocabulary.meanings(name)), None)

    def bind(self, table: Table) -> list[Binding]:
        """Raises InputError where a heading leaves room for doubt."""
        marks = earlier_marks(table)
        bindings = [
            Binding(column, None, note=_EARLIER_VERDICT)
            if column.position in marks
            else self._binding(column)
            for column in table.columns
        ]
        bindings = [self._settled(binding, bindings) for binding in bindings]
        bindings = [self._against_rivals(binding, bindings) for binding in bindings]
        taken = {binding.field for binding in bindings}
        if problems := [problem for binding in bindings for problem in self._doubts(binding, bindings)]:
            raise InputError(problems)
        return [self._with_hint(binding, taken) for binding in bindings]

    def _binding(self, column: Column) -> Binding:
        heading = column.heading
        plain = read_heading(heading.text)
        for name in names_of(column):
            if target := self._targets.get(key_of(name)):
                unit = target.unit or heading.unit or plain.unit
                return Binding(column, target.field, unit, "" if target.field else "as you asked", rank=-1)
        if heading.field == ID and not (heading.unit and is_unit(heading.unit)):
            return Binding(column, ID, rank=id_rank(heading.name) or 0)
        # With a unit, "ID" is an inside diameter.
        meanings = self.vocabulary.meanings(heading.name, heading.unit) or self._details.meanings(
            heading.text
        )
        return Binding(column, next(iter(meanings), None), heading.unit, alternatives=tuple(meanings[1:]))

    def _settled(self, binding: Binding, bindings: list[Binding]) -> Binding:
        """What the other columns, and its own cells, make of a heading that leaves room for doubt."""
        if binding.field is None or binding.rank < 0:
            return binding
        given = dict[str, Column | None].fromkeys(self._preset) | {
            other.field: other.column
            for other in bindings
            if other.field and other is not binding and not other.alternatives
        }
        field: str | None
        if not binding.alternatives:
            free = [name for name in self.fields if name not in given]
            field = catalogue_field(self._scope, binding.column, binding.field, free)
            return binding if field == binding.field else replace(binding, field=field)
        meanings = [name for name in (binding.field, *binding.alternatives) if name not in given]
        meanings.sort(key=self.judged.__contains__)
        field = meanings[0] if len(meanings) == 1 else None
        if [name in self.judged for name in meanings] == [False, True]:
            field = nominal_or_reading(self._scope, binding.column, meanings[0], meanings[1], given)
        return replace(binding, field=field, alternatives=()) if field else binding

    def _against_rivals(self, binding: Binding, bindings: list[Binding]) -> Binding:
        rivals = [other for other in bindings if binding.field and other.field == binding.field]
        best = min(rivals, key=lambda other: other.rank, default=binding)
        if best is binding or (best.rank == binding.rank and binding.field not in DETAILS):
            return binding
        if binding.field == ID and (others := self.vocabulary.meanings(binding.column.heading.name)):
            return Binding(binding.column, others[0])
        return Binding(binding.column, None, note=f"column {best.column.letter} gives the {binding.field}")

    def _doubts(self, binding: Binding, bindings: list[Binding]) -> Iterator[Problem]:
        column, name = binding.column, binding.column.heading.name
        if binding.field is None:
            if not binding.note and (meant := self.vocabulary.slip_of(name) or self._expiry.slip_of(name)):
                yield column.problem(
                    Message(
                        f"This is no known heading, but it is close to one for {meant}. Correct it, "
                        "or say what it holds",
                        how_to_map(column, meant),
                        ". ",
                        Hint("ignore column"),
                    )
                )
            elif binding.rank >= 0 and len(near := self.vocabulary.completions(name, binding.unit)) > 1:
                yield _which_of(column, near)  # ignoring it would drop a check
            return
        first = next(other for other in bindings if other.field == binding.field)
        if first is not binding:
            yield column.problem(
                Message(
                    f"Column {first.column.letter} holds {binding.field} too. Rename one of the two, "
                    "or leave one out",
                    how_to_map(column, IGNORE),
                    ".",
                )
            )
        elif binding.alternatives:
            yield _which_of(column, (binding.field, *binding.alternatives))

    def _with_hint(self, binding: Binding, taken: set[str | None]) -> Binding:
        if binding.field or binding.note:
            return binding
        heading = binding.column.heading
        likely = [
            name
            for name in self.vocabulary.mentioned_in(heading.name)
            if name not in taken and isinstance(self.fields[name], Number)
        ]
        if not likely:
            return binding
        return replace(
            binding,
            note=Message(f"if it is {either(likely)}, ", Hint("confirm column")),
            alternatives=tuple(likely),
        )


def _which_of(column: Column, fields: Sequence[str]) -> Problem:
    return column.problem(
        Message(f"This could be {either(fields)}. Say which", how_to_map(column, fields[0]), ".")
    )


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
