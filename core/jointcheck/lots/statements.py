"""What the lines around a table state about its joints: "Weight: 25.60#", or a title like 5" G-105 NC50."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from jointcheck.engine.scope import Scope
from jointcheck.lots.asides import Aside
from jointcheck.lots.defect_words import approves, objects
from jointcheck.lots.headings import Binder
from jointcheck.lots.nominal import ROUNDING, listed_as, size_tables
from jointcheck.lots.rejections import NAMES
from jointcheck.lots.small_print import is_small_print
from jointcheck.lots.vocabulary import takes
from jointcheck.model.fields import Choice, Number, Text
from jointcheck.model.plausibility import COMMON_UNITS, implausible
from jointcheck.names import spellings
from jointcheck.packs.tables import Table
from jointcheck.tables import NO_VALUE, Heading, fraction_behind, read_heading
from jointcheck.tables.cells import is_unit
from jointcheck.tables.glossary import ideas_of
from jointcheck.units import UnitError, factor_to_si, split_value

_FIGURE = re.compile(
    r"(?<![\w.,/-])(?P<number>\d+[ -]\d+/\d+|\d+/\d+|\d* ?[¼-¾⅛-⅞]|\d*[.,]?\d+)"
    r"(?: ?(?P<unit>''|[\"″”#]|[^\W\d][^\s\d,;()]*))?"
)
_TIMES = re.compile(r"(?<=[\d\"″”]) ?[xх×*] ?(?=\d)", re.IGNORECASE)
_SHORTHAND = {"#": "lb/ft", "lb": "lb/ft", "lbs": "lb/ft", "''": "in", "”": "in"}
#: These name no one grade or thread.
_VAGUE = re.compile(
    r"(?i)\W*$|_|api$|see |as |per |level |various|mixed|tb[acd]|8 ?r(?:d|ound)|[lr]h$|см\.|разн|різн"
)
_NAMED = ("grade", "steel", "connection")
"""The fields whose names a title gives without a label."""
_OTHER_PARTS = frozenset({"tooljoint", "coupling", "pin", "hole", "bit", "pump", "plunger", "elevator"})
_LONGEST_LINE, _LONGEST_LABEL, _SHORTEST_NAME = 1000, 4, 3


@dataclass(frozen=True)
class Statement:
    """One line's word on one field."""

    aside: Aside
    field: str
    values: tuple[float | str, ...]
    """All that it may mean, in SI. A number without a unit has several."""


def statements_in(asides: Sequence[Aside], binder: Binder, scope: Scope) -> list[Statement]:
    """In the order of the lines. On another worksheet, only a value with its label counts."""
    if not asides:
        return []
    reader = _Reader(binder, scope)
    statements = []
    for aside in asides:
        if objects(aside.text) and is_small_print(aside.text):
            continue  # a legend's "damaged thread" names no connection
        found: dict[str, list[float | str]] = {}
        for field, value in reader.read(aside):
            found.setdefault(field, []).append(value)
        statements += [Statement(aside, field, tuple(values)) for field, values in found.items()]
    return statements


def name_tables(scope: Scope, field: str) -> list[Table]:
    """The tables that list the names which a text field takes, those of other kinds included."""
    if not isinstance(scope.fields.get(field), Text):
        return []
    own = [table for table in scope.tables.values() if table.keys == (field,)]
    return own or [table for table in scope.rulebook.tables.values() if table.keys == (field,)]


class _Reader:
    def __init__(self, binder: Binder, scope: Scope) -> None:
        self._binder, self._scope = binder, scope
        self._names = {
            field: {one for table in name_tables(scope, field) for one in table.spellings_of(field)}
            for field in binder.fields
        }
        self._sizes: dict[str, list[float]] = {}
        for table in size_tables(scope):
            for field in binder.fields:
                column = listed_as(table, field)
                if column and ideas_of(field) - {"outer"} in ({"diameter"}, {"weight"}, {"wall"}):
                    self._sizes.setdefault(field, []).extend(table[column])

    def read(self, aside: Aside) -> Iterator[tuple[str, float | str]]:
        for label, text in self._labelled(aside):
            heading = read_heading(label, self._binder.field_of)
            field = self._field_of(heading)
            if field:
                yield from ((field, value) for value in self._values(field, text, heading.unit))
            if field in self._sizes:
                yield from self._described(text, is_size=True)
            elif not field and not ideas_of(label) & NAMES and aside.position != "cover":
                yield from self._described(f"{label} {text}", is_size=False)

    def _field_of(self, label: Heading) -> str | None:
        """Of a reading and a nominal figure, a label means the nominal one."""
        fields = self._binder.vocabulary.meanings(label.name, label.unit)
        fields += [field for field in self._sizes if ideas_of(field) == ideas_of(label.name)]
        return min(fields, key=self._binder.judged.__contains__, default=None)

    def _described(self, text: str, is_size: bool) -> list[tuple[str, float | str]]:
        """The sizes and names in a description. A diameter by itself may be that of something else."""
        names = [(field, name) for field in _NAMED for name in self._names_in(text, field, _SHORTEST_NAME)]
        sizes = list(self._sizes_in(text))
        words = {idea for idea in ideas_of(text) if idea.isalpha() and not is_unit(idea)}
        names_the_kind = words & {*ideas_of(self._scope.kind), "dp"}
        is_ours = not words & _OTHER_PARTS and (names or names_the_kind or not words)
        if not (is_size or is_ours or len({field for field, _ in sizes}) > 1):
            sizes = [(field, size) for field, size in sizes if "diameter" not in ideas_of(field)]
        return [*sizes, *names]

    def _labelled(self, aside: Aside) -> Iterator[tuple[str, str]]:
        """Each text of a line with its label, which may be in its cell, to its left or above it."""
        cells = [(index, cell[:_LONGEST_LINE]) for index, cell in enumerate(aside.cells) if cell]
        labels = [self._is_label(cell) for _, cell in cells]
        has_values = any(re.search(r"[\d:]", cell) for _, cell in cells)
        is_tier = aside.position == "title" and len(cells) > 2 and not any(aside.below)
        if not has_values and (is_tier or (True, True) in pairwise(labels)):
            below = dict(enumerate(aside.below))
            yield from ((cell, below.get(index) or "") for index, cell in cells)
            return
        label = ""
        for _, cell in cells:
            if (cell.endswith(":") and cell.count(":") == 1) or self._is_label(cell):
                label = cell.rstrip(": ")
                continue
            for clause in re.split(r"[;\n|]", cell):
                yield from self._split(label, clause)
                label = ""

    def _is_label(self, text: str) -> bool:
        heading = read_heading(text.rstrip(": "), self._binder.field_of)
        is_known = heading.field in self._binder.fields or (
            bool(ideas_of(text)) and ideas_of(text) <= NAMES | {"count", "#"}
        )
        return is_known and not re.search(r"\d|:.", text)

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
        words = last.split()
        for count in () if label else range(min(_LONGEST_LABEL, len(words) - 1), 0, -1):
            if self._is_label(" ".join(words[:count])) and self._is_value(words[count]):
                label, last = " ".join(words[:count]), " ".join(words[count:])
                break
        yield label, last.strip()

    def _is_value(self, word: str) -> bool:
        return bool(re.search(r"\d", word)) or any(self._names_in(word, field, 1) for field in self._names)

    def _values(self, field: str, text: str, unit: str | None) -> list[float] | list[str]:
        """What a text with this field's label may mean."""
        spec = self._binder.fields[field]
        if isinstance(spec, Number):
            text = _TIMES.sub(" x ", fraction_behind(text) or text)
            figures = list(figures_in(text))
            unit = unit if unit and takes(spec, unit) else None  # as in "Wt/ft"
            is_mixed = field in self._sizes and len(figures) > 1 and len({own for _, own in figures}) == 1
            return [
                value
                for number, own in figures[: None if is_mixed else 1]
                if own or unit or field not in self._binder.judged
                for value in _in_si(number, own or unit, spec)
            ]
        if isinstance(spec, Choice):
            try:
                return [spec.parse(text)]
            except ValueError:
                return []
        if not self._names[field] or text.casefold() in NO_VALUE:
            return []
        is_name = not (_VAGUE.match(text) or approves(text))
        return self._names_in(text, field, 1) or ([text] if is_name else [])

    def _names_in(self, text: str, field: str, shortest: int) -> list[str]:
        """The names from a field's tables that stand in a text."""
        words = re.findall(r"[^\s,;()]+", re.sub(r"(?<!\d)/|/(?!\d)", " ", text))
        runs = (" ".join(words[start : start + count]) for start in range(len(words)) for count in (1, 2, 3))
        known = self._names.get(field, set())
        names = [run.rstrip(".") for run in runs if known.intersection(spellings(run.rstrip(".")))]
        # With no label, a number or an everyday word is not taken for a name.
        is_telling = re.compile(r"(?=.*\d)(?=.*[^\W\d])|[A-ZА-Я&]+$").match
        return [name for name in names if shortest == 1 or (len(name) >= shortest and is_telling(name))]

    def _sizes_in(self, text: str) -> Iterator[tuple[str, float]]:
        """The listed sizes in a text: a diameter, and a weight or a wall, as in 5" 19.5# and 127x9.19."""
        figures = list(figures_in(_TIMES.sub(" x ", text)))
        after_diameter = False
        for number, unit in figures:
            found = []
            for field, listed in self._sizes.items():
                is_diameter = "diameter" in ideas_of(field)
                spec = self._binder.fields[field]
                if is_diameter:
                    may_be = bool(unit or _TIMES.search(text))
                else:
                    may_be = after_diameter or bool(unit and "weight" in ideas_of(field))
                if may_be and isinstance(spec, Number):
                    values = _in_si(number, unit, spec)
                    found += [
                        (field, v) for v in values if np.isclose(v, listed, rtol=ROUNDING / 2, atol=0).any()
                    ]
            fields = {field for field, _ in found}
            after_diameter = any("diameter" in ideas_of(field) for field in fields)
            if len(fields) == 1:
                yield from found


def figures_in(text: str) -> Iterator[tuple[float, str | None]]:
    """Each number of a text, with the unit after it."""
    for figure in _FIGURE.finditer(text):
        unit = _SHORTHAND.get((figure["unit"] or "").casefold(), figure["unit"] or "").rstrip(".")
        typed = re.sub(r"(?<=[1-9]),(?=\d00$)|(?<=\d\d),(?=000$)", "", figure["number"])
        try:
            number = split_value(typed.replace(",", ".").strip())[0]
        except UnitError:
            continue
        if is_unit(unit):
            yield number, unit
        else:
            yield number, "in" if re.search("[/¼-¾⅛-⅞]", typed) else None


def _in_si(number: float, unit: str | None, spec: Number) -> list[float]:
    """The credible values of a number in its unit, or without one in each usual unit."""
    units = [unit] if unit else [one for one in COMMON_UNITS if one not in ("m", "ft", "cm", "thou", "um")]
    values = [
        number * factor_to_si(one, spec.unit)
        for one in (units if unit or spec.unit else [""])
        if takes(spec, one)
    ]
    return [value for value in values if not implausible(np.array([value]), spec).any()]
