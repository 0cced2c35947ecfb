"""The well of a case, as it is written."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import Field

from jointcheck.engine.context import Context
from jointcheck.engine.rows import Rows
from jointcheck.names import suggestion
from jointcheck.schema.fields import Attached, Flag, Number, Spec, Text
from jointcheck.schema.subjects import Model, Subject
from jointcheck.units import factor_to_si, parse_value
from jointcheck.wells.wellbore import Wellbore

_STATION = {"md": "m", "inclination": "deg", "azimuth": "deg"}
_SHORT_NAMES = {"inc": "inclination", "azi": "azimuth"}
_FILE_KEYS = {
    "file": "Its path, from the case's folder.",
    "unit": "The unit of depth, where none is stated.",
    "select": "The sheet, trajectory or curve to take, where there are several.",
}


@dataclass(frozen=True)
class LogSource:
    """A file to read, or else stations in SI."""

    file: str | None = None
    unit: str | None = None
    select: str | None = None
    stations: tuple[tuple[float, ...], ...] = ()


@dataclass(frozen=True, eq=False)
class Log(Spec):
    """A path, or a mapping that says how to read it. A survey may be a list of stations instead."""

    form = "object"
    description: str
    takes_stations: bool = False

    def parse(self, value: object) -> LogSource:
        given = (
            value if isinstance(value, dict) else {"stations" if isinstance(value, list) else "file": value}
        )
        keys = [*_FILE_KEYS, "stations"] if self.takes_stations else list(_FILE_KEYS)
        for key in given.keys() - keys:
            raise ValueError(f"{key!r} has no place here. {suggestion(str(key), keys)}")
        if (given.get("file") is None) == (given.get("stations") is None):
            raise ValueError(f"Give the `file`{' or else the `stations`' * self.takes_stations}.")
        text = {key: Text("").parse(given[key]) for key in _FILE_KEYS if given.get(key) is not None}
        unit = text.get("unit")
        if unit is not None:
            factor_to_si(unit, "m")
        stations = () if "file" in text else _stations(given["stations"], unit)
        return LogSource(text.get("file"), unit, text.get("select"), stations)

    def json_schema(self) -> dict[str, Any]:
        keys: dict[str, Any] = {key: {"description": meaning} for key, meaning in _FILE_KEYS.items()}
        stations = {"type": "array", "items": {"type": ["object", "array"]}}
        keys |= {"stations": stations} if self.takes_stations else {}
        mapping = {"type": "object", "properties": keys, "additionalProperties": False}
        return {"anyOf": [{"type": ["string", "null"]}, mapping, *[stations] * self.takes_stations]}


def _stations(listed: object, unit: str | None) -> tuple[tuple[float, ...], ...]:
    """With a unit of depth given for all, plain numbers are in that unit and in degrees."""
    shape = "{md: 300 m, inclination: 9 deg, azimuth: 45 deg} or [300 m, 9 deg, 45 deg]"
    if not isinstance(listed, list):
        raise ValueError(f"A list of stations is needed here, each like {shape}.")
    stations = []
    for number, station in enumerate(listed, 1):
        if isinstance(station, dict):
            named = {_SHORT_NAMES.get(key, str(key)): value for key, value in station.items()}
            station = [named[key] for key in _STATION] if sorted(named) == sorted(_STATION) else None
        if not isinstance(station, list) or len(station) != len(_STATION):
            raise ValueError(f"Station {number} must be written like {shape}.")
        if unit is not None:
            units = zip(station, (unit, "deg", "deg"), strict=True)
            station = [f"{value} {its}" if isinstance(value, int | float) else value for value, its in units]
        try:
            stations.append(tuple(map(parse_value, station, _STATION.values())))
        except ValueError as error:
            raise ValueError(f"Station {number}: {error}") from None
    return tuple(stations)


class HoleEntry(Model):
    """A section of the hole, from the one above it or from the surface."""

    to: Annotated[float, Number("m", "Measured depth of its bottom.", above=0)]
    diameter: Annotated[float, Number("mm", "The bit's size, or the casing's bore.", least=25, most=2000)]
    cased: Annotated[bool, Flag("A caliper log does not apply in casing.")] = False
    friction: Annotated[float | None, Number("", "Coefficient of friction.", least=0, most=1)] = None
    rock: Annotated[str | None, Text("The rock, to take the friction from a pack.")] = None


class WashoutEntry(Model):
    """A length of open hole that is wider than it was drilled."""

    top: Annotated[float, Number("m", "Measured depth of its top.", least=0)] = Field(alias="from")
    to: Annotated[float, Number("m", "Measured depth of its bottom.", above=0)]
    diameter: Annotated[float, Number("mm", "Its diameter.", above=0, most=5000)]


class Well(Subject):
    """The well that the case's strings run in."""

    id: Literal["well"] = "well"
    kind: Literal["well"] = "well"
    name: Annotated[str | None, Text("The well's name.")] = None
    survey: Annotated[LogSource, Log("The survey: a file, or a list of stations.", takes_stations=True)]
    caliper: Annotated[LogSource | None, Log("A caliper log, which gives washouts in open hole.")] = None
    hole: list[HoleEntry] = Field([], description="The sections of the hole, from the top down.")
    washouts: list[WashoutEntry] = Field([], description="Washouts, beside any that the caliper shows.")
    mud_density: Annotated[
        float | None, Number("kg/m^3", "Density of the fluid in the hole; 0 for air.", least=0, most=3500)
    ] = None
    corrosive: Annotated[bool, Flag("Whether that fluid is corrosive.")] = False
    sour: Annotated[bool | None, Flag("Whether the well holds hydrogen sulphide.")] = None
    wellbore: Annotated[Wellbore | None, Attached("The path and the hole.")] = None

    def build(self, context: Context) -> Wellbore:
        """Read the files that the well names, and check that its parts fit together."""
        from jointcheck.wells.building import build_wellbore

        return build_wellbore(self, context)

    def rows(self, context: Context) -> Rows:
        return Rows("well", ["well"], self.given() | {"wellbore": context.wellbore}, supporting=True)
