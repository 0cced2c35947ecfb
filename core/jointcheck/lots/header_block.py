"""What the lines around a table state about its joints, and the rows that disagree with them.

Such a line is "Weight: 25.60#", or a title like 5" G-105 NC50.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np

from jointcheck.engine.context import Context
from jointcheck.engine.frame import Frame
from jointcheck.engine.scope import Scope
from jointcheck.lots.cells import is_plausible
from jointcheck.lots.defect_words import NAMES, approves, is_small_print, objects
from jointcheck.lots.glossary import ideas_of
from jointcheck.lots.headings import Binder
from jointcheck.lots.remarked_readings import figures_in
from jointcheck.lots.remarks import FirstReasons, TextLine, word_runs
from jointcheck.lots.unjudged_readings import ROUNDING, departs, is_nominal_figure, listed_as, size_tables
from jointcheck.lots.vocabulary import takes
from jointcheck.model.columns import ALL, NONE, Labels, Mask, all_of, entry, present, stretch
from jointcheck.model.fields import Choice, Number, Text
from jointcheck.model.plausibility import COMMON_UNITS
from jointcheck.model.rows import Fault, Rows
from jointcheck.names import spellings
from jointcheck.packs.tables import Table
from jointcheck.tables import NO_VALUE, Heading, fraction_behind, read_heading
from jointcheck.tables.cells import is_unit
from jointcheck.units import Units, factor_to_si

#: The sign between two sizes, as in 127x9.19.
_TIMES = re.compile(r"(?<=[\d\"″”]) ?[xх×*] ?(?=\d)", re.IGNORECASE)
#: These name no one grade or thread.
_VAGUE = re.compile(
    r"(?i)\W*$|_|api$|see |as |per |level |various|mixed|tb[acd]|8 ?r(?:d|ound)|[lr]h$|см\.|разн|різн"
)
#: With no label, a name needs three characters: letters with a digit ("G-105"), or capitals ("LTC").
_LIKE_A_NAME = re.compile(r"(?=.{3})(?:(?=.*\d)(?=.*[^\W\d])|[A-ZА-Я&]+$)")
_NAMED = ("grade", "steel", "connection")
"""The fields whose names a title gives without a label."""
_OTHER_PARTS = frozenset({"tooljoint", "coupling", "pin", "hole", "bit", "pump", "plunger", "elevator"})
_LONGEST_LINE, _LONGEST_LABEL = 1000, 4
_LOADS = frozenset({"load", "pressure", "bending", "working", "dogleg"})
_USUAL_UNITS = [unit for unit in COMMON_UNITS if unit not in ("m", "ft", "cm", "thou", "um")]
"""The units that a number without one may be in."""


@dataclass(frozen=True)
class Statement:
    """What one line says of one field."""

    line: TextLine
    field: str
    values: tuple[float | str, ...]
    """All that it may mean, in SI. A number without a unit has several."""
    joints: range
    """The rows of the lot for which it holds."""


def statements_in(lines: Sequence[TextLine], binder: Binder) -> list[Statement]:
    """What the lines state, in their order. On a cover, only a value with its label counts.

    A statement holds until the next one on its field. Those of the covers are alternatives to each other.
    """
    if not lines:
        return []
    reader = _StatementReader(binder)
    statements: list[Statement] = []
    on_covers: dict[str, Statement] = {}
    starts: dict[str, list[int]] = {}
    for line in lines:
        if objects(line.text) and is_small_print(line.text):
            continue  # a legend's "damaged thread" names no connection
        found: dict[str, list[float | str]] = {}
        for field, value in reader.read(line):
            found.setdefault(field, []).append(value)
        for field, values in found.items():
            if line.position == "cover":
                first = on_covers.get(field, Statement(line, field, (), line.joints))
                on_covers[field] = replace(first, values=(*first.values, *values))
            else:
                statements.append(Statement(line, field, tuple(values), line.joints))
            if line.position == "between":
                starts.setdefault(field, []).append(line.joints.start)
    return [*(_until_next(one, starts.get(one.field, [])) for one in statements), *on_covers.values()]


def _until_next(statement: Statement, starts: Sequence[int]) -> Statement:
    joints = statement.joints
    stop = next((start for start in starts if start > joints.start), joints.stop)
    return replace(statement, joints=range(joints.start, min(stop, joints.stop)))


def with_stated_choices(
    rows: Rows, statements: Sequence[Statement], binder: Binder, context: Context
) -> Rows:
    """The rows with each choice that only the header block gives, such as the class required.

    Its default would otherwise decide, and may be the milder one.
    """
    chosen: dict[str, Labels] = {}
    for statement in statements:
        name, spec, joints = statement.field, binder.fields[statement.field], statement.joints
        if isinstance(spec, Choice) and name not in rows.columns and name not in binder.judged:
            labels = chosen.setdefault(name, Labels(np.full(len(rows), -1, np.int32), spec.options))
            labels.codes[joints.start : joints.stop] = spec.options.index(str(statement.values[0]))
            context.notices.append(f"The {name} is {statement.values[0]}, as {statement.line.place} says.")
    declared = {name: labels.codes >= 0 for name, labels in chosen.items()}
    return replace(rows, columns={**rows.columns, **chosen}, declared={**rows.declared, **declared})


def contradictions(statements: Sequence[Statement], frame: Frame, binder: Binder) -> list[Fault]:
    """The rows that are judged as another joint than the one that the lines around them describe."""
    reasons, fixed = FirstReasons(len(frame)), binder.fixed
    for statement in statements:
        name, joints, says = statement.field, statement.joints, statement.line.says
        is_given = present(frame[name]).any()
        if name in binder.judged and name not in fixed:
            # Of a reading, such a line gives the target or the size when new. A load must be judged.
            if ideas_of(name) & _LOADS and not is_given:
                reasons.add(joints, f"{says}, which gives a {name} that was not judged. Give it with --set.")
            continue
        setting = None if is_given else _contradicted_setting(statement, frame, fixed)
        rows = ALL if setting else _disagrees(statement, frame[name], frame.scope)
        rows = stretch(rows, len(frame))[joints.start : joints.stop]
        if not rows.any():
            continue
        name = setting or name
        given = f"this joint has another {name}"
        if name in fixed:
            value = entry(frame[name], joints[int(rows.argmax())])
            given = f"`set` gives the {name} as {frame.scope.term(name).show(value, Units.SI)}"
        fix = "Correct one of the two. Check a worksheet of other joints by itself, with --sheet."
        reasons.add(joints, f"{says}, but {given}. {fix}", rows)
    return reasons.faults()


def _disagrees(statement: Statement, used: Any, scope: Scope) -> Mask:
    """Where the value in use is none of those that a statement may mean."""
    name = statement.field
    if isinstance(used, Labels):
        stated = {one for value in statement.values for one in _aliases(str(value), name, scope)}
        return used.isin(*(one for one in used.names if not stated & _aliases(one, name, scope)))
    if not isinstance(scope.fields[name], Number):
        return NONE
    return all_of(departs(np.array([value]), used, name) for value in statement.values)


def _aliases(text: str, field: str, scope: Scope) -> set[str]:
    """Every spelling of a name, so that 4-1/2 IF agrees with NC50."""
    found = set(spellings(text))
    for table in _name_tables(scope, field):
        row = table.find(**{field: text})
        if row:
            found |= table.spellings_in(row, field)
    return found


def _name_tables(scope: Scope, field: str) -> list[Table]:
    """The tables that list the names which a text field takes, those of other kinds included."""
    if not isinstance(scope.fields.get(field), Text):
        return []
    own = [table for table in scope.tables.values() if table.keys == (field,)]
    return own or [table for table in scope.rulebook.tables.values() if table.keys == (field,)]


def _contradicted_setting(statement: Statement, frame: Frame, fixed: Mapping[str, Any]) -> str | None:
    """A setting that would follow otherwise from the statement, as the wall does from the weight."""
    for name, value in fixed.items():
        if isinstance(value, float) and is_nominal_figure(name):
            others = {field: given for field, given in fixed.items() if field != name}
            ids = [""] * len(statement.values)
            rows = Rows(frame.rows.kind, ids, others | {statement.field: list(statement.values)})
            following = Frame(rows, frame.scope)[name]
            known = following[~np.isnan(following)]
            if len(known) and departs(known, np.array([value]), name).all():
                return name
    return None


class _StatementReader:
    """Finds the fields and their values in a line."""

    def __init__(self, binder: Binder) -> None:
        self._binder = binder
        self._names = {
            field: {one for table in _name_tables(binder.scope, field) for one in table.spellings_of(field)}
            for field in binder.fields
        }
        self._sizes: dict[str, list[float]] = {}
        for table in size_tables(binder.scope):
            for field in binder.fields:
                column = listed_as(table, field)
                if column and ideas_of(field) - {"outer"} in ({"diameter"}, {"weight"}, {"wall"}):
                    self._sizes.setdefault(field, []).extend(table[column])

    def read(self, line: TextLine) -> Iterator[tuple[str, float | str]]:
        """Each field that the line speaks of, once for each value that it may mean."""
        for label, text in self._labelled(line):
            heading = read_heading(label, self._binder.field_of)
            field = self._field_of(heading)
            if field:
                for value in self._values(field, text, heading.unit):
                    yield field, value
            if field in self._sizes:
                yield from self._described(text, is_size=True)
            elif not field and not ideas_of(label) & NAMES and line.position != "cover":
                yield from self._described(f"{label} {text}", is_size=False)

    def _labelled(self, line: TextLine) -> Iterator[tuple[str, str]]:
        """Each text of a line with its label, which may be in its cell, to its left or above it."""
        cells = {index: cell[:_LONGEST_LINE] for index, cell in enumerate(line.cells) if cell}
        labels = [self._is_label(cell) for cell in cells.values()]
        has_values = any(re.search(r"[\d:]", cell) for cell in cells.values())
        is_over_header = line.position == "title" and len(cells) > 2 and not any(line.below)
        if not has_values and (is_over_header or (True, True) in pairwise(labels)):
            below = dict(enumerate(line.below))
            for index, cell in cells.items():
                yield cell, below.get(index) or ""
            return
        label = ""
        for cell in cells.values():
            if (cell.endswith(":") and cell.count(":") == 1) or self._is_label(cell):
                label = cell.rstrip(": ")
                continue
            for clause in re.split(r"[;\n|]", cell):
                yield from self._split(label, clause)
                label = ""

    def _is_label(self, text: str) -> bool:
        is_field = read_heading(text.rstrip(": "), self._binder.field_of).field in self._binder.fields
        is_name = bool(ideas_of(text)) and ideas_of(text) <= NAMES | {"count", "#"}
        return (is_field or is_name) and not re.search(r"\d|:.", text)

    def _split(self, label: str, clause: str) -> Iterator[tuple[str, str]]:
        """Part "Size: 5 in Weight: 25.6" at its labels. One that starts the clause needs no colon."""
        *pieces, last = re.split("[:=]", clause)
        for piece in pieces:
            words = piece.split()
            count = len(words)
            if label or re.search(r"\d", piece):  # the value of the label before stands first
                counts = range(min(_LONGEST_LABEL, len(words)), 0, -1)
                count = next((n for n in counts if self._is_label(" ".join(words[-n:]))), 1)
            yield label, " ".join(words[:-count])
            label = " ".join(words[-count:])
        yield (label, last.strip()) if label else self._split_without_colon(last)

    def _split_without_colon(self, text: str) -> tuple[str, str]:
        words = text.split()
        for count in range(min(_LONGEST_LABEL, len(words) - 1), 0, -1):
            if self._is_label(" ".join(words[:count])) and self._is_value(words[count]):
                return " ".join(words[:count]), " ".join(words[count:])
        return "", text.strip()

    def _is_value(self, word: str) -> bool:
        return bool(re.search(r"\d", word)) or any(self._names_in(word, field) for field in self._names)

    def _field_of(self, label: Heading) -> str | None:
        """Of a reading and a nominal figure, a label means the nominal one."""
        fields = self._binder.vocabulary.meanings(label.name, label.unit)
        fields += [field for field in self._sizes if ideas_of(field) == ideas_of(label.name)]
        return min(fields, key=lambda field: field in self._binder.judged, default=None)

    def _values(self, field: str, text: str, unit: str | None) -> list[float] | list[str]:
        """What a text with this field's label may mean."""
        spec = self._binder.fields[field]
        if isinstance(spec, Number):
            figures = list(figures_in(_TIMES.sub(" x ", fraction_behind(text) or text)))
            unit = unit if unit and takes(spec, unit) else None  # as in "Wt/ft"
            lists_sizes = field in self._sizes and len({own for _, own in figures}) == 1
            if not lists_sizes:
                figures = figures[:1]
            if not unit and field in self._binder.judged:
                figures = [(number, own) for number, own in figures if own]
            return [value for number, own in figures for value in _in_si(number, own or unit, spec)]
        if isinstance(spec, Choice):
            try:
                return [spec.parse(text)]
            except ValueError:
                return []
        if not self._names[field] or text.casefold() in NO_VALUE:
            return []
        is_name = not (_VAGUE.match(text) or approves(text))
        return self._names_in(text, field) or ([text] if is_name else [])

    def _described(self, text: str, is_size: bool) -> list[tuple[str, float | str]]:
        """The sizes and names in a description. A diameter by itself may be that of something else."""
        known = [(field, name) for field in _NAMED for name in self._names_in(text, field)]
        names = [(field, name) for field, name in known if _LIKE_A_NAME.match(name)]
        sizes = list(self._sizes_in(text))
        words = {idea for idea in ideas_of(text) if idea.isalpha() and not is_unit(idea)}
        names_the_kind = words & {*ideas_of(self._binder.scope.kind), "dp"}
        is_ours = not words & _OTHER_PARTS and (names or names_the_kind or not words)
        if not (is_size or is_ours or len({field for field, _ in sizes}) > 1):
            sizes = [(field, size) for field, size in sizes if not _is_diameter(field)]
        return [*sizes, *names]

    def _names_in(self, text: str, field: str) -> list[str]:
        """The names from a field's tables that stand in a text."""
        words = re.findall(r"[^\s,;()]+", re.sub(r"(?<!\d)/|/(?!\d)", " ", text))
        runs = [run.rstrip(".") for run in word_runs(words)]
        known = self._names.get(field, set())
        return [run for run in runs if known.intersection(spellings(run))]

    def _sizes_in(self, text: str) -> Iterator[tuple[str, float]]:
        """The listed sizes in a text: a diameter, and a weight or a wall, as in 5" 19.5# and 127x9.19."""
        after_diameter = False
        for number, unit in figures_in(_TIMES.sub(" x ", text)):
            found = []
            for field in self._sizes:
                if _is_diameter(field):
                    may_be = bool(unit or _TIMES.search(text))
                else:
                    may_be = after_diameter or bool(unit and "weight" in ideas_of(field))
                if may_be:
                    found += [(field, size) for size in self._listed_sizes(field, number, unit)]
            fields = {field for field, _ in found}
            after_diameter = any(_is_diameter(field) for field in fields)
            if len(fields) == 1:
                yield from found

    def _listed_sizes(self, field: str, number: float, unit: str | None) -> list[float]:
        spec, listed = self._binder.fields[field], self._sizes[field]
        values = _in_si(number, unit, spec) if isinstance(spec, Number) else []
        return [value for value in values if np.isclose(value, listed, rtol=ROUNDING / 2, atol=0).any()]


def _is_diameter(field: str) -> bool:
    return "diameter" in ideas_of(field)


def _in_si(number: float, unit: str | None, spec: Number) -> list[float]:
    """The plausible values of a number in its unit, or without one in each usual unit."""
    units = _USUAL_UNITS if spec.unit and not unit else [unit or ""]
    values = [number * factor_to_si(one, spec.unit) for one in units if takes(spec, one)]
    return [value for value in values if is_plausible(value, spec)]
