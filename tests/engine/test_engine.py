"""The engine, through a small plugin whose answers can be worked out by eye."""

from types import ModuleType
from typing import Annotated, Literal

import numpy as np
import pytest

import jointcheck as jc
from support import ROD, check, finding, refusal, without


class Bar(jc.Joint):
    kind: Literal["bar"] = "bar"
    load: Annotated[float | None, jc.Number("kN", "Tension.")] = None
    area: Annotated[float | None, jc.Number("mm^2", "Section.")] = None
    side: Annotated[float | None, jc.Number("mm", "Side of a square section.")] = None
    shape: Annotated[str | None, jc.Choice(("square", "round"), "Section.")] = None


BAR = {"kind": "bar", "load": "10 kN", "area": "100 mm2"}


def plugin(*functions, kinds=(Bar,)):
    module = ModuleType("bars")
    vars(module).update({f"part{number}": function for number, function in enumerate(functions)})
    module.jointcheck_kinds = jc.hookimpl(lambda: kinds)
    module.jointcheck_checkers = jc.hookimpl(lambda: jc.collect(module))
    return module


def with_rules(*functions):
    return jc.load_plugins({"bars": plugin(stress, *functions)})


@jc.quantity(Bar, unit="MPa", formula="load / area")
def stress(load, area):
    """Mean stress."""
    return load / area


def strength_rule(**options):
    @jc.rule("bar.stress", Bar, judges="load", **options)
    def strength(stress):
        """At most 100 MPa."""
        return jc.at_most(stress, 100e6)

    return strength


@pytest.fixture(autouse=True)
def _no_debugging(monkeypatch):
    monkeypatch.delenv("JOINTCHECK_DEBUG", raising=False)


@pytest.mark.parametrize(
    ("load", "status"), [("10 kN", "pass"), ("10.000000005 kN", "pass"), ("10.00000002 kN", "fail")]
)
def test_a_value_on_its_limit_passes_to_one_part_in_a_billion(load, status):
    assert finding("bar.stress", BAR | {"load": load}, plugins=with_rules(strength_rule())).status == status


def test_a_value_just_beyond_its_limit_does_not_print_as_equal():
    found = finding("bar.stress", BAR | {"load": "10.0001 kN"}, plugins=with_rules(strength_rule()))
    assert "100.001 MPa is above the maximum of 100 MPa" in found.message


def test_workings_have_the_numbers_put_in():
    workings = finding("bar.stress", BAR, plugins=with_rules(strength_rule())).workings
    assert {name: (step.value, step.unit) for name, step in workings.items()} == {
        "load": (10, "kN"),
        "area": (100, "mm^2"),
        "stress": (100, "MPa"),
    }
    assert workings["stress"].substituted(workings) == "10 kN / 100 mm²"


@pytest.mark.parametrize(
    "change", [{"area": None}, {"area": "0 mm2"}, {"area": "0 mm2", "load": "0 kN"}, {"load": None}]
)
def test_missing_infinite_and_undefined_values_are_incomplete(change):
    result = check(BAR | change, BAR, plugins=with_rules(strength_rule()))
    assert [result.finding(id, "bar.stress").status for id in "ab"] == ["incomplete", "pass"]
    assert result.exit_status == 3


@pytest.mark.parametrize(
    "answer",
    [
        lambda stress: 1 / 0,
        lambda stress: None,
        lambda stress: stress < 1e9,
        lambda stress: jc.within(stress),
        lambda stress: jc.at_most(stress, np.nan),
        lambda stress: jc.at_most(stress, np.inf),
        lambda stress: jc.at_most(np.zeros(5), 1),
        lambda stress: jc.only_where(stress < 0, jc.at_most(stress, 1e9), "Out of range."),
    ],
)
def test_a_rule_that_misbehaves_never_passes(answer):
    result = check(BAR, BAR, plugins=with_rules(jc.rule("bar.x", Bar, judges="load")(answer)))
    assert [found.status for found in result.findings] == ["incomplete", "incomplete"]
    assert result.findings[0].message


def test_a_rule_with_no_source_is_unconfirmed_and_strict_sources_distrusts_it():
    plugins = with_rules(strength_rule())
    assert finding("bar.stress", BAR, plugins=plugins).source.basis == "unconfirmed"
    assert check(BAR, plugins=plugins, strict_sources=True).verdict == "incomplete"
    assert check(BAR | {"load": "11 kN"}, plugins=plugins, strict_sources=True).verdict == "fail"


def test_each_row_takes_the_weakest_basis_of_its_own_figures():
    result = check(ROD, without(ROD, "yield_strength") | {"grade": "D"})
    assert [result.finding(id, "rod.makeup-torque").source.basis for id in "ab"] == [
        "published",
        "second-hand",
    ]


def test_a_fail_outranks_an_incomplete_and_comes_first():
    result = check(BAR, BAR | {"area": None}, BAR | {"load": "11 kN"}, plugins=with_rules(strength_rule()))
    assert [(found.subject, found.status) for found in result.findings] == [
        ("c", "fail"),
        ("b", "incomplete"),
        ("a", "pass"),
    ]
    assert (result.verdict, result.exit_status) == ("fail", 1)


def test_advice_never_changes_the_verdict():
    advice = jc.rule("bar.slender", Bar, advisory=True)(lambda area: jc.at_least(area, 1.0))
    result = check(BAR, plugins=with_rules(strength_rule(), advice))
    assert (result.finding("a", "bar.slender").status, result.verdict) == ("warn", "pass")
    alone = jc.rule("bar.stout", Bar, advisory=True)(lambda area: jc.at_most(area, 1.0))
    assert check(BAR, plugins=with_rules(alone)).verdict == "incomplete"


def test_a_rule_that_did_not_apply_is_listed_with_what_would_switch_it_on():
    result = check(BAR, without(BAR, "load"), plugins=with_rules(strength_rule()))
    [gap] = [gap for gap in result.not_assessed if gap.rule == "bar.stress"]
    assert (gap.needs, gap.subjects) == (("load",), ("b",))
    assert result.finding("b", "core.coverage").status == "incomplete"


def test_a_required_rule_must_apply():
    assert finding("rod.goodman", ROD, require=["rod.goodman"]).status == "incomplete"
    result = check(ROD, plugins=with_rules(strength_rule()), require=["bar.stress"])
    assert result.finding("case", "bar.stress").status == "incomplete"


def test_a_condition_that_cannot_be_told_is_incomplete():
    plugins = with_rules(strength_rule(when={"shape": "square"}))
    result = check(BAR | {"shape": "square"}, BAR | {"shape": "round"}, BAR, plugins=plugins)
    found = {one.subject: one.status for one in result.findings if one.rule == "bar.stress"}
    assert found == {"a": "pass", "c": "incomplete"}


def test_quantities_may_define_each_other_and_each_is_computed_once():
    calls = []
    area = jc.quantity(Bar, name="area", unit="mm^2")(lambda side: calls.append(1) or side**2)
    side = jc.quantity(Bar, name="side", unit="mm")(lambda area: area**0.5)
    thin = jc.rule("bar.side", Bar)(lambda side: jc.at_least(side, 1e-3))
    result = check(
        BAR, without(BAR, "area") | {"side": "20 mm"}, plugins=with_rules(area, side, strength_rule(), thin)
    )
    assert [result.finding(id, "bar.stress").value for id in "ab"] == pytest.approx([100, 25])
    assert [result.finding(id, "bar.side").value for id in "ab"] == pytest.approx([10, 20])
    assert len(calls) == 1


def test_a_faulty_value_does_not_fall_back_to_another_way():
    ranged = jc.quantity(Bar, name="limit", unit="MPa")(
        lambda side: jc.only_where(side < 0.1, 50e6, "Side {side}.")
    )
    generous = jc.quantity(Bar, name="limit", unit="MPa")(lambda load: 500e6)
    rule = jc.rule("bar.x", Bar)(lambda stress, limit: jc.at_most(stress, limit))
    result = check(
        BAR | {"side": "1 mm"}, BAR | {"side": "1 m"}, BAR, plugins=with_rules(ranged, generous, rule)
    )
    assert [result.finding(id, "bar.x").status for id in "abc"] == ["fail", "incomplete", "pass"]
    assert result.finding("b", "bar.x").message == "Side 1000 mm."


def test_a_quantity_can_be_borrowed_from_another_kind():
    holds = jc.borrow(
        Bar,
        "rod_torque",
        jc.Output("N*m", "Of a rod as thick."),
        lender="sucker-rod",
        quantity="optimum_torque",
        columns={"size": "side"},
        fixed={"grade": "D"},
    )
    rule = jc.rule("bar.x", Bar)(lambda rod_torque: jc.at_least(rod_torque, 1))
    result = check(
        BAR | {"side": "19 mm"}, BAR | {"side": "90 mm"}, plugins=with_rules(holds, rule), standards=["rods"]
    )
    assert result.finding("a", "bar.x").value == pytest.approx(780 * 586 / 700, rel=1e-3)
    assert "not in the table" in result.finding("b", "bar.x").message


def test_a_duplicate_rule_id_names_both_plugins():
    with pytest.raises(jc.PluginError, match=r"rod\.pin-yield.*'rods' and 'bars'"):
        with_rules(jc.rule("rod.pin-yield", Bar)(lambda stress: None))


def test_impossible_input_is_refused_with_its_values():
    square = jc.constraint(Bar, "area", "{area} does not fit in {side}.")(lambda area, side: area <= side**2)
    assert "joints[a].area: 100 mm² does not fit in 5 mm." in refusal(
        BAR | {"side": "5 mm"}, plugins=with_rules(square)
    )


@pytest.mark.parametrize(
    ("adjust", "remedy"),
    [("load", "Change the load to at most 10 kN."), ("area", "Change the area to at least 250 mm².")],
)
def test_remedy_is_the_value_that_passes(adjust, remedy):
    found = finding("bar.stress", BAR | {"load": "25 kN"}, plugins=with_rules(strength_rule(adjust=adjust)))
    assert found.remedy == remedy


@pytest.mark.parametrize(("load", "span"), [("25 kN", "at most 10 kN"), ("-25 kN", "-10 to 10 kN")])
def test_remedy_for_a_load_that_may_reverse(load, span):
    @jc.rule("bar.stress", Bar, judges="load", adjust="load")
    def either_way(stress):
        """At most 100 MPa, of either sign."""
        return jc.at_most(abs(stress), 100e6)

    found = finding("bar.stress", BAR | {"load": load}, plugins=with_rules(either_way))
    assert found.remedy == f"Change the load to {span}."


def test_a_printed_remedy_passes_in_either_system_of_units():
    found = finding("rod.makeup-torque", ROD | {"makeup_torque": "200 N*m"})
    for units in jc.Units:
        span, unit = found.advise(units).removeprefix("Make up to ").removesuffix(".").split()
        for end in span.split("-"):
            assert check(ROD | {"makeup_torque": f"{end} {unit}"}).verdict == "pass"


def test_a_remedy_does_not_trade_one_failure_for_another_unsaid():
    loose = ROD | {"makeup_torque": "200 N*m", "max_tension": "65 kN"}
    assert finding("rod.shoulder-opening", loose).remedy.startswith("Make up to 780-935 N·m.")
    hopeless = finding("rod.shoulder-opening", loose | {"max_tension": "300 kN"}).remedy
    assert "Other rules" in hopeless


def test_a_proposal_is_offered_only_if_it_passes():
    def proposal(margin):
        needed = jc.quantity(Bar, name="needed", unit="mm^2")(lambda load: margin * load / 100e6)
        rules = with_rules(needed, strength_rule(propose={"area": "needed"}, advice="Think again."))
        return finding("bar.stress", BAR | {"load": "25 kN"}, plugins=rules).remedy

    assert proposal(1.2) == "Change the area to 300 mm²."
    assert proposal(0.9) == "Think again."


def test_tolerances_judge_the_worst_corner_and_estimate_the_share_that_fails():
    joint = BAR | {"load": "9.5 ± 1 kN", "area": "100 ± 0.01 mm2"}
    result = check(joint, plugins=with_rules(strength_rule()))
    [found] = result.findings
    assert (found.status, found.value) == ("fail", pytest.approx(10.5e3 / 99.99))
    # A quarter of the loads lie above 10 kN. Three standard errors of 1,000 samples are 0.041.
    assert found.study.failing_share == pytest.approx(0.25, abs=0.041)
    assert found.study.most_influential == "load"
    assert check(joint, plugins=with_rules(strength_rule())).findings[0].study == found.study
