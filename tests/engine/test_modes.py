"""Failure modes and fields, through a small plugin whose answers can be worked out by eye."""

import json
from types import ModuleType
from typing import Annotated, Literal

import numpy as np
import pytest

import jointcheck as jc
from jointcheck.testing import plugin_flaws
from support import check


class Bar(jc.Joint):
    kind: Literal["bar"] = "bar"
    example = {"load": "5 kN", "area": "100 mm2"}
    load: Annotated[float | None, jc.Number("kN", "Tension.")] = None
    area: Annotated[float | None, jc.Number("mm^2", "Section.", above=0)] = None
    twist: Annotated[float | None, jc.Number("N*m", "Torque.")] = None
    colour: Annotated[str | None, jc.Text("Of its paint.")] = None


@jc.quantity(Bar, unit="MPa")
def stress(load, area):
    """Mean stress."""
    return load / area


@jc.rule("bar.stress", Bar, judges="load", adjust="load")
def strength(stress):
    """From 10 to 100 MPa."""
    return jc.within(stress, 10e6, 100e6)


BAR = {"kind": "bar", **Bar.example}
PARTING = jc.failure_mode(Bar, "parting", "bar.stress")
ROLES = (jc.design_fields(Bar, "area"), jc.descriptive_fields(Bar, "colour"))


def plugins(*declared, packs=()):
    module = ModuleType("bars")
    vars(module).update({f"part{number}": one for number, one in enumerate((stress, strength, *declared))})
    module.jointcheck_kinds = jc.hookimpl(lambda: [Bar])
    module.jointcheck_checkers = jc.hookimpl(lambda: jc.collect(module))
    module.jointcheck_packs = jc.hookimpl(lambda: list(packs))
    return jc.load_plugins({"bars": module})


@pytest.fixture
def area_from(tmp_path):
    def packs(low, high):
        ranges = {"area": {"min": f"{low} mm2", "max": f"{high} mm2"}}
        path = tmp_path / "bars.json"
        path.write_text(json.dumps({"jointcheck": 1, "pack": "bars", "kinds": "bar", "ranges": ranges}))
        return [jc.PackFile("bars", path, default_for=("bar",))]

    return packs


def test_a_load_that_no_rule_reads_is_incomplete_and_named():
    result = check(BAR | {"twist": "9 N*m"}, BAR | {"colour": "red"}, plugins=plugins(PARTING, *ROLES))
    assert result.verdict == "incomplete"
    assert "reads the twist (twist)" in result.finding("a", "core.coverage").message
    assert [found.status for found in result.findings if found.subject == "b"] == ["pass"]


def test_a_plugin_without_modes_has_its_unread_fields_recorded():
    result = check(BAR | {"twist": "9 N*m"}, plugins=plugins())
    assert (result.verdict, [one.field for one in result.recorded]) == ("pass", ["twist"])


def test_a_packs_unread_field_is_recorded(pack):
    company = pack(fields={"bar": {"hardness": {}}})
    result = check(BAR | {"hardness": 30}, plugins=plugins(PARTING, *ROLES), standards=[company])
    assert json.loads(jc.render(result, "json"))["recorded"] == [{"kind": "bar", "field": "hardness"}]
    assert result.verdict == "pass"


def twist_rule(**options):
    @jc.rule("bar.twist", Bar, judges="twist", adjust="twist", **options)
    def twisting(twist):
        """At most 100 N·m."""
        return jc.at_most(twist, 100.0)

    return twisting


@pytest.mark.parametrize(
    ("options", "verdict"),
    [({}, "pass"), ({"advisory": True}, "incomplete"), ({"when": lambda area: area > 1}, "pass")],
)
def test_advice_does_not_account_for_a_load_but_a_false_condition_does(options, verdict):
    registry = plugins(PARTING, *ROLES, twist_rule(**options))
    assert check(BAR | {"twist": "9 N*m"}, plugins=registry).verdict == verdict


@pytest.mark.parametrize("change", [{"enabled": False}, {"advisory": True}])
def test_a_rule_that_a_pack_sets_aside_accounts_for_its_load(pack, change):
    company = pack(limits={"bar.twist": change | {"reason": "Checked elsewhere"}})
    registry = plugins(PARTING, *ROLES, twist_rule())
    assert check(BAR | {"twist": "9 N*m"}, plugins=registry, standards=[company]).verdict == "pass"


def test_a_raised_mode_switches_its_rule_on():
    registry = plugins(jc.failure_mode(Bar, "parting", "bar.stress", raised_by="twist"), *ROLES, twist_rule())
    found = check({"kind": "bar", "area": "100 mm2", "twist": "9 N*m"}, plugins=registry).finding(
        "a", "bar.stress"
    )
    assert (found.status, found.message) == ("incomplete", "Missing: load.")


def test_a_mode_without_a_model_is_listed_where_it_is_raised():
    modes = jc.not_covered(Bar, "rust"), jc.not_covered(Bar, "fading", when={"colour": "red"})
    registry = plugins(PARTING, *ROLES, *modes)
    plain, red = (check(bar, plugins=registry) for bar in (BAR, BAR | {"colour": "red"}))
    assert [gap.mode for gap in plain.not_covered] == ["rust"]
    assert json.loads(jc.render(red, "json"))["not_covered"][1] == {"kind": "bar", "mode": "fading"}
    assert red.verdict == "pass"


def test_a_failure_mode_needs_a_rule():
    with pytest.raises(ValueError, match="not_covered"):
        jc.failure_mode(Bar, "rust", ())


@pytest.mark.parametrize(
    ("low", "high", "status"),
    [(60, 400, "pass"), (40, 400, "incomplete"), (20, 40, "fail"), (40, 600, "incomplete")],
)
def test_a_range_passes_or_fails_only_as_a_whole(area_from, low, high, status):
    """5 kN needs 50 to 500 mm². The last range fails at both ends, and passes between them."""
    registry = plugins(PARTING, *ROLES, packs=area_from(low, high))
    found = check({"kind": "bar", "load": "5 kN"}, plugins=registry).finding("a", "bar.stress")
    assert found.status == status


def flaws(registry):
    found = plugin_flaws("bars", plugins=registry)
    return {flaw.key for flaw in found if flaw.topic in ("modes", "ranges", "fields")}


def test_the_kit_asks_nothing_more_of_a_plugin_without_modes():
    assert flaws(plugins(twist_rule())) == set()


def test_the_kit_finds_idle_fields_false_descriptions_and_rules_without_a_mode():
    assert flaws(plugins(PARTING, *ROLES)) == {"fields:twist"}
    registry = plugins(PARTING, jc.descriptive_fields(Bar, "colour", "area"), twist_rule())
    assert flaws(registry) == {"fields:area", "modes:bar.twist"}


def test_the_kit_finds_an_omission_that_helps(area_from):
    @jc.rule("bar.slender", Bar, judges="load", unit="mm^2", adjust="area")
    def slender(area: jc.Maybe[jc.Column]):
        """Takes a missing area as ample."""
        return jc.at_least(np.nan_to_num(area, nan=1.0), 200e-6)

    mode = jc.failure_mode(Bar, "buckling", "bar.slender")
    assert "ranges:bar.slender" in flaws(plugins(PARTING, *ROLES, slender, mode, packs=area_from(60, 400)))


def test_a_condition_on_text_holds_however_the_text_is_typed():
    registry = plugins(twist_rule(when={"colour": "Dark red"}))
    assert check(BAR | {"twist": "200 N*m", "colour": "dark-RED"}, plugins=registry).verdict == "fail"


@jc.fields_for(Bar)
class Guides(jc.Model):
    guided: Annotated[bool | None, jc.Flag("Whether it runs in guides.")] = None


@pytest.mark.parametrize(("guided", "verdict"), [(True, "incomplete"), (False, "pass")])
def test_a_flag_that_raises_a_mode_is_read_either_way(guided, verdict):
    mode = jc.failure_mode(Bar, "twisting off", "bar.twist", when={"guided": True})
    result = check(BAR | {"guided": guided}, plugins=plugins(PARTING, *ROLES, Guides, twist_rule(), mode))
    assert result.verdict == verdict
    assert "core.coverage" not in [found.rule for found in result.findings]
