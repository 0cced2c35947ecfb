"""Kinds of field. One definition validates a case, a sheet's column and an editor's completion."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar, get_args

import numpy as np
from pydantic_core import CoreSchema, core_schema

from jointcheck.files import InputFile, Reader
from jointcheck.model.checks import ON_THE_LIMIT
from jointcheck.model.columns import Column, Form, Mask
from jointcheck.names import spellings, suggestion
from jointcheck.units import Toleranced, parse_toleranced, parse_unit, parse_value


@dataclass(frozen=True, kw_only=True, eq=False)
class Spec:
    """What every field has. Use a subclass inside `Annotated[...]`."""

    form: ClassVar[Form] = "text"
    title: str = ""
    """How a sentence calls it, where its name will not do."""
    headers: tuple[str, ...] = ()
    """Other names that its column has in sheets, in any language."""
    stands_for: str = ""
    """The field that this one replaces, so that giving it switches on the same rules."""
    computed: bool = False
    """Set by the program when a string expands, and never by the user."""
    known_as: str = ""
    """The key that gives it in a case, for a pack's field whose name is also a built-in one."""

    def parse(self, value: object) -> Any:
        """The value as the program holds it. Raises ValueError, saying how to write it."""
        raise NotImplementedError

    def json_schema(self) -> dict[str, Any]:
        """The JSON Schema of the values that it takes."""
        return {"type": ["string", "number"]}

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> CoreSchema:
        def validate(value: object) -> Any:
            if value is not None:
                return self.parse(value)
            if type(None) not in get_args(source):
                raise ValueError("This is blank. Give it a value.")
            return None

        return core_schema.no_info_plain_validator_function(validate)

    def __get_pydantic_json_schema__(self, schema: Any = None, handler: Any = None) -> dict[str, Any]:
        return {"description": getattr(self, "description", ""), **self.json_schema()}


@dataclass(frozen=True, eq=False)
class Number(Spec):
    """A value with a unit. `unit` fixes its dimension and how reports show it, and is that of the bounds."""

    form = "number"
    unit: str
    description: str
    _: KW_ONLY
    above: float | None = None
    least: float | None = None
    most: float | None = None
    usual: tuple[float, float] | None = None
    """The range of real values. One far outside it was probably typed in another unit."""
    verb: str = ""
    """How a remedy starts, such as "Make up to"."""

    def parse(self, value: object) -> float:
        """The SI value of a number with its unit, and perhaps a tolerance. Raises ValueError."""
        number = parse_toleranced(value, self.unit)
        extremes = [number.low, number.high] if isinstance(number, Toleranced) else [number]
        if not self.possible(np.array(extremes)).all():
            raise ValueError(f"{value} is not possible here. It must be {self.bounds_text()}.")
        return number

    @property
    def extremes(self) -> tuple[float, float]:
        """`least` and `most` in SI, or infinite where there is none."""
        factor = parse_unit(self.unit).factor
        least = -np.inf if self.least is None else self.least * factor
        return least, np.inf if self.most is None else self.most * factor

    def possible(self, values: Column) -> Mask:
        """Which SI values keep to the bounds."""
        least, most = self.extremes
        allowed = np.isfinite(values)
        if self.above is not None:
            allowed &= values > self.above * parse_unit(self.unit).factor
        if self.least is not None:
            allowed &= values >= least - ON_THE_LIMIT * abs(least)
        if self.most is not None:
            allowed &= values <= most + ON_THE_LIMIT * abs(most)
        return allowed

    def bounds_text(self) -> str:
        """The bounds in words, such as "above 0 mm"."""
        bounds = (("above", self.above), ("at least", self.least), ("at most", self.most))
        return " and ".join(f"{word} {at:g} {self.unit}".strip() for word, at in bounds if at is not None)

    def json_schema(self) -> dict[str, Any]:
        """Text with a unit, or a plain number where there is no unit."""
        plain = ["number"] if self.unit in ("", "cycles", "turns") else []
        return {"type": ["string", *plain, "object", "null"], "x-unit": self.unit}


@dataclass(frozen=True, eq=False)
class Text(Spec):
    """Free text, or a name that a pack's table looks up."""

    description: str

    def parse(self, value: object) -> str:
        """The text, trimmed. Raises ValueError for a blank, a list or a flag."""
        if isinstance(value, bool | dict | list) or not str(value).strip():
            raise ValueError("Text is needed here. Put it in quotes.")
        return str(value).strip()


@dataclass(frozen=True, eq=False)
class Choice(Spec):
    """One of a few words, in any case or spacing. `synonyms` maps other spellings to them."""

    options: tuple[str, ...]
    description: str
    synonyms: Mapping[str, str] = field(default_factory=dict, kw_only=True)

    def parse(self, value: object) -> str:
        """The option that a value names. Raises ValueError."""
        typed = set(spellings(str(value)))
        meanings = {option: option for option in self.options} | dict(self.synonyms)
        for spelling, option in meanings.items():
            if typed.intersection(spellings(spelling)):
                return option
        raise ValueError(f"{value!r} is not one of the choices. {suggestion(str(value), self.options)}")

    def json_schema(self) -> dict[str, Any]:
        """The options, for an editor to offer. Other spellings are allowed."""
        return {"anyOf": [{"enum": list(self.options)}, {"type": ["string", "number", "null"]}]}


@dataclass(frozen=True, eq=False)
class Flag(Spec):
    """Yes or no. A rule receives it as the labels "yes" and "no"."""

    description: str

    def parse(self, value: object) -> bool:
        """True or False, for a word of yes or no. Raises ValueError for any other."""
        word = str(value).strip().casefold()
        if word in ("yes", "y", "true", "1", "да", "так", "есть"):
            return True
        if word in ("no", "n", "false", "0", "нет", "ні"):
            return False
        raise ValueError(f"{value!r} is neither yes nor no. Write one of the two.")

    def json_schema(self) -> dict[str, Any]:
        """A boolean or a word."""
        return {"type": ["boolean", "string", "null"]}


@dataclass(frozen=True, eq=False)
class Points(Spec):
    """A curve, as a list of points. It is held as a tuple of tuples, in the order of `units`."""

    form = "object"
    units: Mapping[str, str]
    description: str

    def parse(self, value: object) -> tuple[tuple[float, ...], ...]:
        """The points in SI, from a list of lists or of mappings. Raises ValueError."""
        shape = "{" + ", ".join(f"{name}: 12 {unit}".strip() for name, unit in self.units.items()) + "}"
        if not isinstance(value, list) or not value:
            raise ValueError(f"A list of points is needed here, each like {shape}.")
        points = []
        for number, point in enumerate(value, 1):
            if isinstance(point, dict) and point.keys() == self.units.keys():
                point = [point[name] for name in self.units]
            if not isinstance(point, list) or len(point) != len(self.units):
                raise ValueError(f"Point {number} must be written like {shape}.")
            try:
                points.append(tuple(map(parse_value, point, self.units.values())))
            except ValueError as error:
                raise ValueError(f"Point {number}: {error}") from None
        return tuple(points)

    def json_schema(self) -> dict[str, Any]:
        """A list of lists or of mappings."""
        return {"type": "array", "items": {"type": ["object", "array"]}}


@dataclass(frozen=True, eq=False)
class File(Spec):
    """The path of a joint's own file, relative to the case or sheet. A rule receives what `read` returns."""

    form = "object"
    description: str
    read: Callable[[InputFile, Sequence[Reader]], object] = field(kw_only=True)
    """Raises InputError for a file that cannot be used."""

    def parse(self, value: object) -> str:
        """The path, trimmed. Raises ValueError for anything but text."""
        if not isinstance(value, str) or not value.strip() or "\0" in value:
            raise ValueError("The path of a file is needed here.")
        return value.strip()

    def json_schema(self) -> dict[str, Any]:
        """A path."""
        return {"type": ["string", "null"]}


@dataclass(frozen=True, eq=False)
class Attached(Spec):
    """Any object that a string hands to its rows, such as a load spectrum."""

    form = "object"
    description: str
    computed: bool = field(default=True, kw_only=True)

    def parse(self, value: object) -> object:
        """The object, as it is."""
        return value
