"""Joints of every kind, drawn around a few specimens, and the ways in which they reach the program."""

import csv
import io
import re
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import pytest
from ruamel.yaml import YAML

import jointcheck
from jointcheck.files import FilesInMemory
from jointcheck.packs.building import rulebook_for
from jointcheck.registry import installed
from jointcheck.units import parse_unit, parse_value
from support import check, without

SPECIMENS = YAML(typ="safe").load(Path(__file__).with_name("specimens.yaml").read_text(encoding="utf-8"))
#: What the service puts on a joint, and so varies widely.
LOADS = {
    *("max_tension", "working_torque", "bending_moment", "axial_stress", "bending_stress", "dogleg"),
    *("internal_pressure", "external_pressure", "rotary_speed", "hours_between_inspections", "crack_depth"),
}
#: These name a row of a catalogue, and so do not vary.
_NOMINAL = {"size", "od", "bore", "wall", "weight", "worn_od", "box_major_diameter", "tensile_strength"}


@cache
def fields_of(kind):
    return rulebook_for((), installed()).fields(kind)


@dataclass(frozen=True)
class Joint:
    """Its numbers are floats in SI, and None is a blank."""

    kind: str
    values: dict

    @classmethod
    def specimen(cls, name):
        given = dict(SPECIMENS[name])
        fields = fields_of(kind := given.pop("kind"))
        return cls(
            kind,
            {
                field: parse_value(value, fields[field].unit) if fields[field].form == "number" else value
                for field, value in given.items()
            },
        )

    @property
    def numbers(self):
        return [name for name, value in self.values.items() if isinstance(value, float)]

    def changed(self, **values):
        return replace(self, values=self.values | values)

    def without(self, name):
        return replace(self, values=without(self.values, name))

    def unit(self, name, units=jointcheck.Units.SI):
        spec = fields_of(self.kind)[name]
        return units.unit(spec.unit) if spec.form == "number" else ""

    def cell(self, name, units=jointcheck.Units.SI):
        value = self.values[name]
        return repr(value / parse_unit(self.unit(name, units)).factor) if name in self.numbers else value

    def typed(self, units=jointcheck.Units.SI):
        cells = {name: self.cell(name, units) for name in self.values}
        spelt = {name: cell and f"{cell} {self.unit(name, units)}".strip() for name, cell in cells.items()}
        return {"kind": self.kind, **spelt}


def around(specimen, chance, count):
    """Joints with the specimen's fields: its loads from a quarter to thrice, and the rest within 15 %."""
    joint = Joint.specimen(specimen)

    def share(name):
        return (
            2 ** chance.uniform(-2, 1.6) if name in LOADS else chance.choice([1, chance.uniform(0.85, 1.15)])
        )

    varied = [name for name in joint.numbers if name not in _NOMINAL]
    return [
        joint.changed(**{name: joint.values[name] * share(name) for name in varied}) for _ in range(count)
    ]


def as_typed(joints, units=jointcheck.Units.SI):
    """Each joint's findings by rule, from one case. A joint that is refused has none."""
    typed = {str(row): joint.typed(units) for row, joint in enumerate(joints)}
    while typed:
        try:
            return _by_row(check(*({"id": row, **joint} for row, joint in typed.items())), len(joints))
        except jointcheck.InputError as error:
            for row in {re.match(r"joints\[(\d+)", problem.field)[1] for problem in error.problems}:
                del typed[row]
    return [{} for _ in joints]


def as_lot(joints, units=jointcheck.Units.SI):
    """The same, from a CSV sheet of joints that have the same fields."""
    first, sheet = joints[0], io.StringIO()
    headings = (f"{name} [{unit}]" if (unit := first.unit(name, units)) else name for name in first.values)
    rows = ([row, *(joint.cell(name, units) for name in first.values)] for row, joint in enumerate(joints))
    csv.writer(sheet).writerows([["id", *headings], *rows])
    files = FilesInMemory({"lot.csv": sheet.getvalue().encode()})
    return _by_row(check(folder=files, lots=[{"file": "lot.csv", "kind": first.kind}]), len(joints))


def _by_row(result, count):
    found = [{} for _ in range(count)]
    for finding in result.iter_findings():
        found[int(finding.subject)][finding.rule] = finding
    return found


def passes(findings):
    return {finding.status for finding in findings.values() if not finding.advisory} == {"pass"}


def mended(before, after):
    """The rules that failed before and pass after."""
    failed = {rule for rule, finding in before.items() if finding.status == "fail"}
    return {rule for rule in failed & after.keys() if after[rule].status == "pass"}


def assert_same(one, other, rel=1e-6):
    assert {rule: found.status for rule, found in one.items()} == {
        rule: found.status for rule, found in other.items()
    }
    for rule, found in one.items():
        assert _figures(found) == pytest.approx(_figures(other[rule]), rel=rel), rule


def _figures(finding):
    return {part: value for part in ("value", "min", "max") if (value := getattr(finding, part)) is not None}
