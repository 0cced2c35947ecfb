"""The boxes of a form, generated from the fields of a kind."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from jointcheck.engine.scope import Scope
from jointcheck.lots.inspection import DETAILS
from jointcheck.lots.settings import settable
from jointcheck.model.fields import Choice, File, Flag, Number, Points, Spec
from jointcheck.units import Units
from jointcheck.web.choices import Entry

_OPEN_UP_TO = 9


@dataclass(frozen=True)
class Box:
    name: str
    label: str
    hint: str
    entry: Entry
    example: Entry
    units: tuple[str, ...] = ()
    options: tuple[str, ...] = ()
    suggestions: tuple[str, ...] = ()
    """From the catalogues. Other text is allowed too."""
    is_curve: bool = False
    is_file: bool = False


@dataclass(frozen=True)
class Group:
    title: str
    boxes: list[Box]
    is_open: bool


def label_of(name: str, scope: Scope) -> str:
    title = scope.term(name).title
    return title[:1].upper() + title[1:]


def joint_groups(scope: Scope, values: Mapping[str, Entry], units: Units) -> list[Group]:
    usual = _example(scope)
    judged = [name for rule in scope.rules for name in rule.judges if name not in usual]
    judged += [name for name, spec in scope.fields.items() if spec.stands_for in (*judged, *usual)]
    outline = {
        "The joint": (usual, True),
        "Loads and readings": (judged, len(set(judged)) <= _OPEN_UP_TO or not usual),
        "Inspection": (DETAILS, False),
    }
    return _groups(outline, (), scope, values, units)


def lot_groups(
    scope: Scope, values: Mapping[str, Entry], units: Units, in_columns: Collection[str]
) -> list[Group]:
    """What no column gives. A reading differs from joint to joint, so none is suggested."""
    judged = {name for rule in scope.rules for name in rule.judges}
    usual = [name for name in _example(scope) if name not in judged]
    outline = {"The joints": (usual, True), "Inspection": (DETAILS, False)}
    return _groups(outline, in_columns, scope, values, units)


def _groups(
    outline: Mapping[str, tuple[Collection[str], bool]],
    left_out: Collection[str],
    scope: Scope,
    values: Mapping[str, Entry],
    units: Units,
) -> list[Group]:
    """Each field once. A group that holds a value is open, so that nothing counts unseen."""
    unplaced = {name: spec for name, spec in settable(scope).items() if name not in left_out}
    groups = []
    for title, (names, is_open) in {**outline, "Other fields": (list(unplaced), False)}.items():
        boxes = [
            _box(name, unplaced.pop(name), scope, values.get(name), units)
            for name in names
            if name in unplaced
        ]
        if boxes:
            groups.append(Group(title, boxes, is_open or any(box.entry.text for box in boxes)))
    return groups


def _example(scope: Scope) -> Mapping[str, str]:
    return getattr(scope.rulebook.registry.kinds[scope.kind], "example", {})


def _box(name: str, spec: Spec, scope: Scope, entry: Entry | None, units: Units) -> Box:
    hint, example = str(getattr(spec, "description", "")), str(_example(scope).get(name, ""))
    box = Box(name, label_of(name, scope), hint, entry or Entry(), Entry(text=example))
    if isinstance(spec, Number) and spec.unit:
        number, _, unit = example.rpartition(" ")
        offered = (units.unit(spec.unit), *(system.unit(spec.unit) for system in Units), unit, box.entry.unit)
        return replace(
            box, units=tuple(dict.fromkeys(filter(None, offered))), example=Entry(text=number, unit=unit)
        )
    if isinstance(spec, Choice | Flag):
        options = spec.options if isinstance(spec, Choice) else ("yes", "no")
        return replace(box, options=options)
    if isinstance(spec, File):
        return replace(box, hint=f"{hint} Drop the file on this page, then choose it.", is_file=True)
    if isinstance(spec, Points):
        point = "; ".join(f"12 {unit}".strip() for unit in spec.units.values())
        return replace(box, hint=f"{hint} One point on each line, like {point}", is_curve=True)
    tables = (table for table in scope.tables.values() if name in table.keys and table.units[name] is None)
    return replace(
        box, suggestions=tuple(dict.fromkeys(one for table in tables for one in table[name].names))
    )
