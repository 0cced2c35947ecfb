"""The headings that name a kind's fields, and those that nearly do."""

import re
from collections.abc import Collection, Mapping
from functools import cached_property
from itertools import product

from jointcheck.model.fields import Number, Spec, Text
from jointcheck.names import fold, title_of
from jointcheck.tables.cells import is_unit
from jointcheck.tables.glossary import ideas_of
from jointcheck.units import UnitError, factor_to_si

ID = "id"

_THINGS = "joint jt pipe rod collar tube casing connection coupling serial tag part item"
_THINGS_CYRILLIC = "штанги трубы труби соединения з'єднання изделия виробу муфты муфти замка убт обт"
#: From the surest to the least sure: a bare "No." often only counts the rows.
_ID_HEADINGS = (
    [
        *map("".join, product(_THINGS.split(), ("id", "no", "nr", "number", "#", "serial"))),
        *map("".join, product(("№", "номер"), _THINGS_CYRILLIC.split())),
        *map(
            "".join,
            product(("заводской", "серийный", "зав", "заводський", "серійний", "инв", "інв"), ("номер", "№")),
        ),
        *("serial", "s/n", "identifier", "идентификатор", "ідентифікатор", "маркировка", "маркування"),
        *("штанга №", "труба №", "joint name"),
    ],
    [ID],
    ["joint", "jt", "tag", "pipe", "rod", "collar", "номер", "штанга", "труба"],
    ["no", "nr", "number", "#", "item", "№ п/п", "№ з/п", "номер п/п", "порядковый номер"],
)
#: Headings in their own right, though one letter parts each from a field's.
_EVERYDAY = (
    "well site side lead road trade state date data note name mark rack yard tone height calibration-date "
    "длина стаж"
)
#: Ideas that add nothing to a heading, as in "steel grade" and "axial load".
_IDLE = frozenset({"steel", "axial"})
_SHORTEST_SLIP = 4
_LONG_ENOUGH_FOR_TWO = 14


def key_of(heading: str) -> str:
    """A heading without its case, spacing, punctuation and alphabet.

    >>> key_of("Joint No.") == key_of("JОINT_NO")
    True
    """
    return re.sub(r"[^\w#%]", "", fold(heading))


_ID_RANKS = {key_of(name): rank for rank, names in enumerate(_ID_HEADINGS) for name in names}
_EVERYDAY_KEYS = set(map(key_of, _EVERYDAY.split()))


def id_rank(heading: str) -> int | None:
    """How surely a heading names the joints, 0 being the surest. None if it does not."""
    return _ID_RANKS.get(key_of(heading))


class Vocabulary:
    def __init__(self, fields: Mapping[str, Spec], judged: Collection[str] = (), kind: str = "") -> None:
        """The `judged` fields also answer to "actual torque" and the like, the others to "nominal size"."""
        self._fields, self._judged = fields, judged
        self._idle = _IDLE | ideas_of(
            kind
        )  # "rod size" is the size in a sheet of rods, and "tubing size" is not
        self._headings = {
            name: (name, spec.title or title_of(name), *spec.headers) for name, spec in fields.items()
        }
        self._meanings: dict[str, list[str]] = {}
        for name, headings in self._headings.items():
            for key in dict.fromkeys(map(key_of, headings)):
                self._meanings.setdefault(key, []).append(name)

    def meanings(self, heading: str, unit: str | None = None) -> list[str]:
        """The fields that go by this heading. Of several, the unit decides, and then a field's own name."""
        key = key_of(heading)
        if not (names := self._meanings.get(key)):
            return [
                name for name in self._reworded(heading) if not unit or _may_take(self._fields[name], unit)
            ]
        if unit and len(names) > 1:
            names = [name for name in names if takes(self._fields[name], unit)] or names
        return [name for name in names if key_of(name) == key] or names

    def _reworded(self, heading: str) -> list[str]:
        """The fields with a heading that says the same in other words. The fullest match wins."""
        said, fullness = ideas_of(heading), dict[str, int]()
        for name, ideas in self.heading_ideas:
            plain = "measured" if name in self._judged else "nominal"
            sort = ["type"] if isinstance(self._fields[name], Text) else []
            if ideas <= said and said - ideas <= {*self._idle, plain, *sort}:
                fullness[name] = max(fullness.get(name, 0), len(ideas))
        return [name for name, count in fullness.items() if count == max(fullness.values())]

    def completions(self, heading: str, unit: str | None) -> list[str]:
        """The readings that a heading would name with one more word, as "taper" would with "pin"."""
        said = ideas_of(heading) - {"measured"}
        near = (
            name for name, ideas in self.heading_ideas if said and said < ideas and len(ideas - said) == 1
        )
        return [n for n in dict.fromkeys(near) if n in self._judged and unit and takes(self._fields[n], unit)]

    @cached_property
    def heading_ideas(self) -> list[tuple[str, frozenset[str]]]:
        """Each field with the ideas of each of its headings."""
        return [
            (name, ideas)
            for name, headings in self._headings.items()
            for heading in headings
            if (ideas := ideas_of(heading) - ({"measured"} if name in self._judged else set()))
        ]

    def slip_of(self, heading: str) -> str | None:
        """The field whose heading this would be, but for a slip of the finger."""
        typed = key_of(heading)
        if typed in _EVERYDAY_KEYS or typed.endswith("#"):  # "Drift #" names the tool
            return None
        for key, fields in self._meanings.items():
            allowed = (len(key) >= _SHORTEST_SLIP) + (len(key) >= _LONG_ENOUGH_FOR_TWO)
            if allowed and _within_slips(typed, key, allowed):
                return fields[0]
        return None

    def mentioned_in(self, heading: str) -> list[str]:
        """The fields whose heading is a part of this one, as "torque" is of "torque at stop"."""
        said = ideas_of(heading)
        parts = (name for name, ideas in self.heading_ideas if ideas <= said and "inner" not in said - ideas)
        return list(dict.fromkeys(parts))


def _may_take(spec: Spec, unit: str) -> bool:
    """A unit that is not known passes, so that it comes to light."""
    return takes(spec, unit) or not is_unit(unit)


def takes(spec: Spec, unit: str) -> bool:
    """Whether a field can be given in this unit."""
    try:
        return isinstance(spec, Number) and factor_to_si(unit, spec.unit) > 0
    except UnitError:
        return False


def _within_slips(typed: str, meant: str, slips: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped with a neighbour turn one into the other.

    >>> _within_slips("troque", "torque", 1), _within_slips("tongue", "torque", 1)
    (True, False)
    """
    if abs(len(typed) - len(meant)) > slips:
        return False
    same = next((n for n, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b), None)
    if same is None or not slips:
        return same is None
    typed, meant = typed[same:], meant[same:]
    rests = [(typed[1:], meant), (typed, meant[1:]), (typed[1:], meant[1:])]
    if typed[:2] == meant[1::-1]:
        rests.append((typed[2:], meant[2:]))
    return any(_within_slips(*rest, slips - 1) for rest in rests)
