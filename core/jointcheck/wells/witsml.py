"""Trajectories in WITSML. Versions 1.3.1, 1.4.1 and 2.0 differ, for this purpose, only in letter case."""

from __future__ import annotations

import math
import re
from typing import TYPE_CHECKING

import numpy as np

from jointcheck.errors import Problem
from jointcheck.files.inputs import InputFile
from jointcheck.names import either, fold, suggestion
from jointcheck.tables.formats import first_bytes
from jointcheck.units import UnitError, factor_to_si
from jointcheck.wells.columns import settle_depth_unit
from jointcheck.wells.survey import LogOptions, Stations

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element


_MAX_XML_BYTES = 64 * 2**20
_WITSML_TAGS = {"md": "md", "inclination": "incl", "azimuth": "azi", "tvd": "tvd"}


def is_xml(file: InputFile) -> bool:
    """Whether the file starts like XML."""
    return re.match(rb"<[?!\w]", first_bytes(file)) is not None


def read_witsml(file: InputFile, options: LogOptions) -> Stations:
    """The stations of one trajectory, by depth, without those marked as rejected."""
    listed = _children(_trajectory(file, options.select), "trajectorystation")
    kept = [(number, station) for number, station in enumerate(listed, 1) if not _is_rejected(station)]
    units: dict[str, set[str]] = {role: set() for role in _WITSML_TAGS}
    values = np.empty((len(kept), len(_WITSML_TAGS)))
    for row, (number, station) in enumerate(kept):
        for column, (role, tag) in enumerate(_WITSML_TAGS.items()):
            try:
                values[row, column] = _measure(station, role, options.unit, units[role])
            except UnitError as error:
                raise file.error(str(error), field=f"station {number} <{tag}>") from None
    order = np.argsort(values[:, 0], kind="stable")
    md, inclination, azimuth, tvd = values[order].T
    sources = {}
    for role, tag in _WITSML_TAGS.items():
        if units[role]:
            sources[role] = f"element <{tag}>, in {either(sorted(units[role]))}"

    def problem(message: str, index: int | None) -> Problem:
        return file.problem(message, field=None if index is None else f"station {kept[order[index]][0]}")

    rejected = len(listed) - len(kept)
    notes = (f"Stations marked as rejected, and left out: {rejected}.",) if rejected else ()
    return Stations(md, inclination, azimuth, tvd, problem, sources, notes)


def _trajectory(file: InputFile, select: str | None) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import ParseError, fromstring

    if len(file.data) > _MAX_XML_BYTES:
        raise file.error(f"The XML is over {_MAX_XML_BYTES >> 20} MiB. Export the one trajectory alone.")
    try:
        # Once decoded, the text no longer is in the encoding that it declares.
        root = fromstring(re.sub(r"\A\s*<\?xml[^>]*>", "", file.text()).replace("\0", "\x01"))
    except ParseError as error:
        line, _ = error.position
        raise file.error("The XML is damaged or cut short here. Export it again.", line) from None
    except DefusedXmlException:
        raise file.error("The XML defines entities, which are not read. Export it as plain WITSML.") from None
    found = [element for element in root.iter() if _children(element, "trajectorystation")]
    if not found:
        raise file.error("The XML holds no WITSML trajectory stations. Export the well's trajectory.")
    names = [_text(element, "name") or element.get("uid") or str(n) for n, element in enumerate(found, 1)]
    if select is not None:
        named = zip(found, names, strict=True)
        found = [one for one, name in named if fold(select) in (fold(name), fold(one.get("uid", "")))]
        if not found:
            raise file.error(f"No trajectory is named {select!r}. {suggestion(select, names)}")
    if len(found) > 1:
        raise file.error(f"There are several trajectories. Use `select` to name {either(map(repr, names))}.")
    return found[0]


def _children(element: Element, name: str) -> list[Element]:
    return [child for child in element if child.tag.rpartition("}")[2].lower() == name]


def _text(element: Element, name: str) -> str:
    children = _children(element, name)
    return (children[0].text or "").strip() if children else ""


def _is_rejected(station: Element) -> bool:
    return _text(station, "statustrajstation").lower() == "rejected"


def _measure(station: Element, role: str, given_unit: str | None, units: set[str]) -> float:
    text = _text(station, _WITSML_TAGS[role])
    try:
        number = float(text or "nan")
    except ValueError:
        raise UnitError(f"{text[:40]!r} is not a number. Write it like 1234.5.") from None
    if not math.isfinite(number):
        if role in ("azimuth", "tvd"):
            return math.nan
        raise UnitError("The value is missing. Fill it in, or delete the station.")
    unit = _children(station, _WITSML_TAGS[role])[0].get("uom") or None
    is_depth = role in ("md", "tvd")
    if is_depth:
        unit = settle_depth_unit(unit, given_unit if role == "md" or unit is None else None)
    if unit is None:
        raise UnitError(f'The value has no unit. Add one, such as uom="{"m" if is_depth else "dega"}".')
    units.add(unit)
    return number * factor_to_si(unit, "m" if is_depth else "deg")
