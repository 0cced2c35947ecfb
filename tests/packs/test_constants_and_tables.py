"""Constants and catalogues. A rod's limit on contact stress shows which yield strength was read."""

import openpyxl
import pytest

import jointcheck
from support import ROD, check, without

BY_STEEL = without(ROD, "yield_strength")
PUBLISHED = {"basis": "published", "reference": "Our copy"}


def departures(company):
    return [step.describe() for step in check(ROD, standards=[company]).case.rulebook.departures]


def yield_of(steel, company):
    return check(BY_STEEL | {"steel": steel}, standards=[company]).finding("a", "rod.shoulder-contact").max


def steels(*rows):
    return {"tables": {"rod_steels": {"rows": list(rows)}}}


def test_a_new_steel_is_no_departure(pack):
    company = pack(**steels({"steel": "A95", "yield_strength": "655 MPa", "tensile_strength": "800 MPa"}))
    assert yield_of("a-95", company) == 655
    assert departures(company) == []


@pytest.mark.parametrize(
    ("keys", "wording"),
    [
        ({"constants": {"overtorque_ratio": 1.4}}, "1.4 in place of 1.2, for sucker-rod"),
        ({"constants": {"max_tension": "1 kN"}, "kinds": "sucker-rod"}, "taken as 1 kN where nothing else"),
        (steels({"steel": "S200h", "yield_strength": "800 MPa"}), "800 MPa in place of 700 MPa"),
        (steels({"steel": "20N2M", "yield_strength": "800 MPa"}), "800 MPa in place of 382 MPa"),
        (steels({"steel": "X", "aliases": ["ARD3"], "yield_strength": "800 MPa"}), "in place of 600 MPa"),
        (steels({"steel": "X", "safety_factor": 9}), "sets safety_factor by steel"),
        ({"tables": {"rod_sizes": {"rows": [{"size": "19 mm", "pin_area": "999 mm^2"}]}}}, "pin_area is 999"),
        (
            {"tables": {"rod_mild_service": {"rows": [{"environment": "sour", "service_factor": 1}]}}},
            "service_factor is 1 in place of 0.",
        ),
        (
            {"tables": {"ours": {"keys": "size", "rows": [{"size": "3/4 in", "pin_area": "999 mm^2"}]}}},
            "sets pin_area by size, ahead of any other source",
        ),
        ({"fields": {"sucker-rod": {"safety_factor": {}}}}, "may give it, in place of the figure"),
    ],
)
def test_every_way_to_override_a_figure_is_listed(pack, keys, wording):
    [departure] = departures(pack(**keys))
    assert wording in departure


def test_a_new_table_finds_nominal_sizes_as_ours_do(pack):
    table = {"keys": "size", "rows": [{"size": "3/4 in", "our_torque": "700 N*m"}]}
    company = pack(tables={"ours": table}, limits={"rod.makeup-torque": {"max": "our_torque"}})
    assert check(ROD | {"size": "19 mm"}, standards=[company]).finding("a", "rod.makeup-torque").max == 700
    assert (
        check(ROD | {"size": "1 in"}, standards=[company]).finding("a", "rod.makeup-torque").status
        == "incomplete"
    )


def test_confirming_a_constant_and_tables_changes_only_the_basis(pack):
    joint = BY_STEEL | {"grade": "D", "max_tension": "50 kN", "min_tension": "10 kN"}
    row = {"grade": "D", "yield_strength": "586 MPa", "tensile_strength": "0.793 GPa"}
    constants = {"environment": "non-corrosive", "goodman_divisor": 4, "goodman_slope": 0.5625}
    company = pack(
        kinds="sucker-rod",
        limits={"rod.goodman": PUBLISHED},
        constants={name: {"value": value, **PUBLISHED} for name, value in constants.items()},
        tables={
            "rod_grades": {"rows": [row], **PUBLISHED},
            "rod_mild_service": PUBLISHED,
            "rod_bodies": PUBLISHED,
        },
    )
    before, after = (check(joint, standards=packs).finding("a", "rod.goodman") for packs in ([], [company]))
    assert (before.source.basis, after.source.basis) == ("unconfirmed", "published")
    assert after.max == pytest.approx(before.max)
    assert departures(company) == []


def test_a_formula_can_be_confirmed(pack):
    class Plugin:
        @jointcheck.hookimpl
        def jointcheck_checkers(self):
            @jointcheck.quantity("sucker-rod", basis="unconfirmed", reference="A guess")
            def guess(thread_friction):
                return 2 * thread_friction

            return guess.__jointcheck__

    rules = [{"id": "acme.guess", "kind": "sucker-rod", "value": "guess", "max": 1}]
    plugins = jointcheck.load_plugins({"guess": Plugin()})
    for formulas, basis in (({}, "unconfirmed"), ({"guess": PUBLISHED}, "company")):
        result = check(ROD, standards=[pack(rules=rules, formulas=formulas)], plugins=plugins)
        assert result.finding("a", "acme.guess").source.basis == basis


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("steel,yield_strength [MPa]\nСт 9,655.5\nB,700\n", "utf-8"),
        ("Steel,Yield strength (MPa),,\r\nСт 9,655.5,,\r\n,,,\r\n", "utf-8-sig"),
        ("steel,yield_strength [MPa],Mill / remarks\nСт 9,655.5,see letter\n", "utf-8"),
        ("steel;yield_strength [МПа]\r\nСт 9;655,5\r\n", "cp1251"),
        ("sep=;\r\nOur steels;\r\n\r\nSTEEL;Yield strength, MPa\r\nСт 9;655,5\r\n", "utf-8"),
        ("steel\tyield_strength\r\nСт 9\t655.5 MPa\r\n", "utf-16"),
        ('"steel","yield_strength [kPa]"\r"Ст 9","655,500.0"\r', "utf-8"),
    ],
)
def test_a_table_reads_however_it_was_saved(pack, tmp_path, text, encoding):
    (tmp_path / "steels.csv").write_bytes(text.encode(encoding))
    assert yield_of("Ст 9", pack(tables={"rod_steels": {"file": "steels.csv"}})) == pytest.approx(655.5)


def test_a_table_can_be_a_workbook(pack, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Steel", "Yield strength (MPa)"], [45, 355.125]):
        book.active.append(row)
    book.save(tmp_path / "steels.xlsx")
    assert yield_of("45", pack(tables={"rod_steels": {"file": "steels.xlsx"}})) == pytest.approx(355.125)


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("steel,yield_strength\nA,655\n", "has no unit"),
        ("steel,yield_strength [kN]\nA,655\n", "is a force"),
        ("steel,yeild_strength [MPa]\nA,655\n", "Did you mean 'yield_strength'"),
        ("steel,yield_strength [MPa]\nA,655\nB,high\n", "cell B3"),
        ("steel,yield_strength [MPa]\nA,655\nB,655,5\nC,655\n", "steels.csv:3"),
        ("steel,yield_strength [MPa]\nA,655\nA,700\n", "steels.csv:3: A row above"),
        ("steel,yield_strength [MPa]\nA,-655\n", "must be above 0"),
        ("steel,yield_strength [MPa]\nA,655\n,700\n", "needs its key"),
        ("name,strength\nA,655\n", "a header that names steel"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(pack, refused, tmp_path, text, fix):
    (tmp_path / "steels.csv").write_text(text)
    assert fix in refused(pack(tables={"rod_steels": {"file": "steels.csv"}}))


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("constants: {overtorque_ratoi: 1.1}", "Did you mean 'overtorque_ratio'"),
        ("constants: {overtorque_ratio: 1.1 mm}", "a plain number is needed"),
        ("constants: {environment: {value: wet, kinds: sucker-rod}}", "not one of the choices"),
        ("tables: {rod_steel: {rows: [{steel: A}]}}", "Did you mean 'rod_steels'"),
        ("tables: {rod_steels: {closed: false, rows: [{steel: A}]}}", "has settled that"),
        ("tables: {ours: {keys: sise, rows: [{sise: 1 in}]}}", "No kind has all these fields"),
        ("tables: {preload: {keys: size, rows: [{size: 1 in}]}}", "has this name"),
        ("formulas: {preload: {reference: Ours}}", "No formula of this name"),
    ],
)
def test_an_entry_that_would_do_nothing_is_refused(pack, refused, text, fix):
    message = refused(pack(text))
    assert "acme.yaml:3: " in message
    assert fix in message


@pytest.mark.parametrize(
    "keys",
    [
        {"quantities": {"ours": {"value": "2 *\novertorque_ratios"}}},
        {"rules": [{"id": "acme.ratio", "value": "overtorque_ratios", "max": "2"}]},
        {"limits": {"rod.makeup-torque": {"factor": 1.1, "reason": "See overtorque_ratios"}}},
    ],
)
def test_a_constant_that_the_pack_mentions_is_not_taken_for_a_misspelling(pack, keys):
    assert departures(pack(kinds="sucker-rod", constants={"overtorque_ratios": 1.1}, **keys)) == []
