"""A plugin or a pack for release 1.0.0 keeps its own meaning of a name that is now built in."""

import json
from types import ModuleType

import pytest

import jointcheck
from jointcheck.testing import plugin_flaws
from support import check, refusal

HEAD = "from pathlib import Path\nfrom typing import Annotated, Literal\nfrom jointcheck import *\n"
COLLAR = {
    "kind": "rotary-shouldered",
    "service": "drill-collar",
    "connection": "NC46",
    "od": "6.5 in",
    "bore": "2.8125 in",
    "makeup_torque": "22500 ft-lbf",
    "bending_moment": "11 kN*m",
    "yield_strength": "110 ksi",
    "rotary_speed": "100 rpm",
}
BENDING = """
@rule("acme.bending", "rotary-shouldered", judges="bending_moment", advice="Keep to {endurance_moment}.")
def bending(bending_moment: Column, endurance_moment: Column) -> Check:
    return at_most(bending_moment, endurance_moment)
"""
QUANTITY = """
@quantity("rotary-shouldered", unit="N*m", formula="8 kN*m")
def endurance_moment(od: Column) -> Column:
    return od * 0 + 8000
"""
SEVERAL = """
@quantity("rotary-shouldered", gives={"endurance_moment": Output("N*m", "Tested."), "spare": Output("", "")})
def tested(od: Column):
    return only_where(od > 0, {"endurance_moment": od * 0 + 8000, "spare": od * 0}, "Never.")
"""
FIELD = """
@fields_for("rotary-shouldered")
class Tested(Model):
    endurance_moment: Annotated[float | None, Number("N*m", "Tested.", headers=("Rating",))] = None
"""
STUD = """
class Stud(Joint):
    kind: Literal["stud"] = "stud"
    {name}: Annotated[float | None, Number("N*m", "Tested.")] = None

@hookimpl
def jointcheck_kinds():
    return [Stud]
"""
OVERLOADED = ("fail", pytest.approx(11000), pytest.approx(8000))
"""The collar's 11 kN·m against the 8 kN·m that each plugin or pack here allows."""
PACKS_RULE = [{"id": "acme.own", "value": "bending_moment", "max": "endurance_moment"}]
TABLE = {"keys": ["connection"], "rows": [{"connection": "NC46", "endurance_moment": "8 kN*m"}]}


def plugins_of(**sources):
    modules = {name: ModuleType(name) for name in sources}
    for name, source in sources.items():
        exec(HEAD + source, vars(modules[name]))
    plugins = jointcheck.load_plugins(modules)
    assert not plugins.broken
    return plugins


def installing(path, default_for=("rotary-shouldered",)):
    pack_file = f"PackFile('acme', Path({path!r}), {default_for})"
    return f"\n@hookimpl\ndef jointcheck_packs():\n    return [{pack_file}]\n"


def outcome(result, rule, subject="a"):
    found = result.finding(subject, rule)
    return found.status, found.value, found.max


def departures(result):
    return " ".join(step.describe() for step in result.case.rulebook.departures)


def assert_ours_is_untouched(result):
    assert outcome(result, "shouldered.endurance") == outcome(check(COLLAR), "shouldered.endurance")


@pytest.mark.parametrize(("source", "given"), [(QUANTITY, None), (SEVERAL, None), (FIELD, "8 kN*m")])
def test_a_plugins_quantity_or_field_is_its_own(source, given):
    joint = COLLAR | ({"endurance_moment": given} if given else {})
    result = check(joint, plugins=plugins_of(acme=source + BENDING))
    assert outcome(result, "acme.bending") == OVERLOADED
    assert result.finding("a", "acme.bending").remedy == "Keep to 8000 N·m."
    assert_ours_is_untouched(result)
    findings = json.loads(jointcheck.render(result, "json"))["findings"]
    workings = next(one["workings"] for one in findings if one["rule"] == "acme.bending")
    assert workings["endurance_moment"]["value"] == 8000
    assert ("endurance_moment: the field of the plugin acme" in departures(result)) == bool(given)


def test_a_plugins_field_that_is_not_given_does_not_take_our_value():
    result = check(COLLAR, plugins=plugins_of(acme=FIELD + BENDING))
    assert result.finding("a", "acme.bending").status == "incomplete"


@pytest.mark.parametrize("heading", ["Endurance moment", "endurance_moment", "Rating"])
def test_a_sheet_gives_the_plugins_field(tmp_path, heading):
    (tmp_path / "lot.csv").write_text(f"id,{heading} [N*m]\na,8000\n")
    fixed = {name: value for name, value in COLLAR.items() if name != "kind"}
    lots = [{"file": "lot.csv", "kind": "rotary-shouldered", "set": fixed}]
    result = check(lots=lots, plugins=plugins_of(acme=FIELD + BENDING), folder=tmp_path)
    assert outcome(result, "acme.bending") == OVERLOADED


@pytest.mark.parametrize(
    "keys",
    [
        {"constants": {"endurance_moment": "8 kN*m"}},
        {"quantities": {"endurance_moment": {"value": "8 kN*m"}}},
        {"tables": {"tested": TABLE}},
        {"tables": {"rotary_thread_fits": TABLE}},
        {"tables": {"tested": {"keys": ["connection"], "file": "tested.csv"}}},
    ],
)
def test_a_figure_of_a_plugins_pack_is_its_own(pack, tmp_path, keys):
    (tmp_path / "tested.csv").write_text("connection,endurance_moment [kN*m]\nNC46,8\n")
    path = pack(kinds=["rotary-shouldered"], rules=PACKS_RULE, **keys)
    result = check(COLLAR, plugins=plugins_of(acme=BENDING + installing(path)))
    assert outcome(result, "acme.bending") == outcome(result, "acme.own") == OVERLOADED
    assert_ours_is_untouched(result)
    jointcheck.render(result, "html")


def test_a_plugins_constant_does_not_override_ours(pack):
    path = pack(constants={"endurance_stress": "1 MPa"})
    result = check(COLLAR, plugins=plugins_of(acme=installing(path)))
    assert_ours_is_untouched(result)
    assert "endurance_stress: the constant of the plugin acme" in departures(result)


def test_a_pack_that_is_not_chosen_does_not_leave_its_name_to_us(pack):
    path = pack(kinds=["rotary-shouldered"], constants={"endurance_moment": "8 kN*m"})
    plugins = plugins_of(acme=BENDING + installing(path, ()))
    assert check(COLLAR, plugins=plugins).finding("a", "acme.bending").status == "incomplete"
    assert outcome(check(COLLAR, plugins=plugins, standards=["acme"]), "acme.bending") == OVERLOADED


def test_other_older_plugins_and_the_companys_packs_see_the_plugins_meaning(pack):
    company = pack(kinds=["rotary-shouldered"], rules=PACKS_RULE)
    result = check(COLLAR, standards=[company], plugins=plugins_of(first=QUANTITY, second=BENDING))
    assert outcome(result, "acme.bending") == outcome(result, "acme.own") == OVERLOADED


def test_a_company_overrides_the_plugins_constant(pack):
    path = pack(kinds=["rotary-shouldered"], constants={"endurance_moment": "20 kN*m"})
    company = pack(name="field", kinds=["rotary-shouldered"], constants={"endurance_moment": "8 kN*m"})
    result = check(COLLAR, standards=[company], plugins=plugins_of(acme=BENDING + installing(path)))
    assert outcome(result, "acme.bending") == OVERLOADED
    assert_ours_is_untouched(result)


def test_a_borrowed_quantity_is_the_plugins_own():
    source = """
lent = borrow("tube", "rating", Output("N*m", "Of a collar."), lender="rotary-shouldered",
              quantity="endurance_moment", columns={"od": "od"})

@rule("acme.rating", "tube")
def rated(rating: Column) -> Check:
    return at_most(rating, 9000.0)
"""
    tube = {"kind": "tube", "od": "5 in", "bore": "4 in"}
    result = check(tube, plugins=plugins_of(acme=QUANTITY + source))
    assert outcome(result, "acme.rating") == ("pass", 8000, 9000)


def test_a_plugins_own_kind_may_have_a_name_that_we_have_for_another():
    source = STUD.format(name="endurance_moment") + QUANTITY + BENDING
    source += (
        "@rule('stud.rated', 'stud')\ndef rated(endurance_moment): return at_most(endurance_moment, 5.0)"
    )
    result = check(COLLAR, {"kind": "stud", "endurance_moment": "6 N*m"}, plugins=plugins_of(acme=source))
    assert outcome(result, "acme.bending") == OVERLOADED
    assert outcome(result, "stud.rated", "b") == ("fail", 6, 5)


def test_the_test_kit_runs_the_plugins_own_functions():
    wrong = QUANTITY.replace("od * 0 + 8000", "od * 50000")  # a length, not a moment
    cases = [{"joints": [{"id": "a", **COLLAR}]}]
    flaws = plugin_flaws("acme", cases, plugins=plugins_of(acme=wrong + BENDING))
    assert {flaw.topic for flaw in flaws} == {"documentation", "units"}


@pytest.mark.parametrize(
    ("sources", "cause"),
    [
        ({"acme": STUD.format(name="torque_for_window")}, "a field of the kind stud itself"),
        ({"acme": QUANTITY, "new": "JOINTCHECK_API = 2" + BENDING}, "'new' reads it"),
        ({"acme": QUANTITY + QUANTITY.replace("moment", "moment_")}, "endurance_moment_ is taken"),
        (
            {"acme": "@quantity(Joint, unit='N*m')\ndef lowest_torque(makeup_torque): return makeup_torque"},
            "for rotary-shouldered it has always been jointcheck's",
        ),
        (
            {
                "acme": "@quantity('double-shoulder', unit='N*m')\ndef lowest_torque(od): return od\n"
                "@rule('acme.low', Joint)\ndef low(lowest_torque): return at_most(lowest_torque, 1.0)"
            },
            "reads it also for rotary-shouldered",
        ),
        (
            {
                "acme": QUANTITY + "class Riser(String):\n    kind: Literal['riser'] = 'riser'\n"
                "@hookimpl\ndef jointcheck_kinds(): return [Riser]"
            },
            "the string riser",
        ),
    ],
)
def test_a_clash_that_cannot_be_kept_apart_names_both_and_the_fix(sources, cause):
    with pytest.raises(jointcheck.PluginError, match=r"'acme' defines .* jointcheck now has") as raised:
        check(COLLAR, plugins=plugins_of(**sources))
    assert cause in str(raised.value)
    assert "Rename it in the plugin" in str(raised.value)


def test_a_column_of_a_table_that_is_taken_whole_is_refused(pack):
    path = pack(kinds=["rotary-shouldered"], tables={"tested": TABLE})
    source = "@quantity('rotary-shouldered')\ndef least(tested): return min(tested['endurance_moment'])"
    with pytest.raises(jointcheck.PluginError, match="table tested, which a function takes whole"):
        check(COLLAR, plugins=plugins_of(acme=source + installing(path)))


def clashing_rule(rule_id):
    return f"@rule({rule_id!r}, 'rotary-shouldered')\ndef own(bending_moment): return within(bending_moment)"


@pytest.mark.parametrize("made_by", ["plugin", "pack"])
def test_a_plugins_rule_keeps_its_id_and_ours_still_decides(pack, made_by):
    rule_id = "shouldered.endurance"
    if made_by == "plugin":
        source = clashing_rule(rule_id) + installing(pack(limits={rule_id: {"max": "80 kN*m"}}))
    else:
        rules = [{"id": rule_id, "value": "bending_moment", "max": "80 kN*m"}]
        source = installing(pack(kinds=["rotary-shouldered"], rules=rules))
    company = pack(name="field", limits={rule_id: {"max": "70 kN*m"}})
    bent = COLLAR | {"bending_moment": "60 kN*m"}
    result = check(bent, standards=[company], plugins=plugins_of(acme=source))
    assert outcome(result, rule_id) == ("pass", 60000, 70000)
    ours, alone = result.finding("a", f"builtin.{rule_id}"), check(bent).finding("a", rule_id)
    assert (ours.status, ours.max, ours.source) == ("fail", alone.max, alone.source)
    assert (result.verdict, departures(result)) == ("fail", "")


@pytest.mark.parametrize(
    "sources",
    [
        {"acme": clashing_rule("shouldered.torsion")},
        {"acme": "JOINTCHECK_API = 2\n" + clashing_rule("casing.fit")},
        {"first": clashing_rule("casing.fit"), "acme": clashing_rule("casing.fit")},
    ],
)
def test_an_id_that_the_plugin_did_not_have_first_is_refused(sources):
    with pytest.raises(jointcheck.PluginError, match=r"defined twice, by the plugins '\w+' and 'acme'"):
        plugins_of(**sources)


def test_a_packs_constant_with_a_reason_is_not_lost_to_our_formula(pack):
    constants = {"endurance_moment": {"value": "8 kN*m", "reason": "Our fatigue tests"}}
    result = check(
        COLLAR, standards=[pack(kinds=["rotary-shouldered"], constants=constants, rules=PACKS_RULE)]
    )
    assert outcome(result, "acme.own") == OVERLOADED
    assert_ours_is_untouched(result)
    assert "a constant cannot override it" in departures(result)


def test_a_packs_constant_with_a_reason_is_not_lost_to_our_table(pack):
    company = pack(
        kinds=["casing"],
        constants={"greatest_sour_yield": {"value": "500 MPa", "reason": "Our tests"}},
        rules=[{"id": "acme.own", "value": "yield_strength", "max": "greatest_sour_yield"}],
    )
    casing = {"kind": "casing", "od": "7 in", "weight": "26 lb/ft", "grade": "L80", "connection": "LTC"}
    assert outcome(check(casing, standards=[company]), "acme.own") == (
        "fail",
        pytest.approx(80 * 6.894757),
        500,
    )


def test_a_packs_constant_that_only_a_plugin_reads_is_never_lost_in_silence(pack):
    company = pack(kinds=["rotary-shouldered"], constants={"endurance_moment": "8 kN*m"})
    assert "'acme' could mean either" in refusal(
        COLLAR, standards=[company], plugins=plugins_of(acme=BENDING)
    )


def test_a_packs_constant_that_is_ours_for_another_kind_is_never_lost_in_silence(pack):
    rules = [{"id": "acme.own", "kind": "double-shoulder", "value": "makeup_torque", "min": "lowest_torque"}]
    company = pack(constants={"lowest_torque": {"value": "8 kN*m", "reason": "Tested"}}, rules=rules)
    assert "or add `kinds`" in refusal(COLLAR, standards=[company])


def test_a_packs_constant_still_stands_behind_an_older_plugins_formula(pack):
    company = pack(
        kinds=["rotary-shouldered"],
        constants={"rating": {"value": "20 kN*m", "reason": "Where the OD is not known"}},
        rules=[{"id": "acme.own", "value": "bending_moment", "max": "rating"}],
    )
    plugins = plugins_of(acme=QUANTITY.replace("endurance_moment", "rating"))
    assert outcome(check(COLLAR, standards=[company], plugins=plugins), "acme.own") == OVERLOADED
