"""The rod is that of Kopey, Mykhailiuk and Kopey's worked example, whose window is 780 to 936 N·m."""

import shutil

import pytest

import jointcheck
from jointcheck_standards import pack_file
from support import ROD, check

WHY = "Agreed with the maker"


def judged(*standards, **joint):
    return check(ROD | joint, standards=list(standards))


def departures(result):
    return [step.describe() for step in result.case.rulebook.departures]


def test_a_tighter_limit_needs_no_reason_and_is_no_departure(pack):
    result = judged(pack(limits={"rod.pin-yield": {"min": 2.5, "reference": "4.2"}}))
    finding = result.finding("a", "rod.pin-yield")
    assert (finding.status, finding.min, finding.source) == (
        "fail",
        2.5,
        jointcheck.Source("acme", "4.2", "company"),
    )
    assert departures(result) == []


@pytest.mark.parametrize(
    ("entry", "wording"),
    [
        ({"min": 1.3}, "the minimum is 1.3 in place of 1.5"),
        ({"min": 1.49999}, "the minimum is 1.49999 in place of 1.5"),
        ({"factor": 0.9}, "the design factor is 0.9 in place of 1"),
        ({"enabled": False}, "switched off"),
        ({"advisory": True}, "advises only, and does not decide the verdict"),
    ],
)
def test_every_loosening_needs_a_reason_and_is_listed(pack, refused, entry, wording):
    for reason in ({}, {"reason": " "}):
        message = refused(pack(limits={"rod.pin-yield": entry | reason}))
        assert f"acme.yaml:3: limits.rod.pin-yield: This loosens the rule ({wording})" in message
    result = judged(pack(limits={"rod.pin-yield": entry | {"reason": WHY}}))
    assert departures(result) == [f"rod.pin-yield: {wording}."]
    page = jointcheck.render(result, "html").decode()
    assert wording in page
    assert WHY in page


@pytest.mark.parametrize(("bound", "in_force"), [("900 N*m", 900), ("2000 N*m", 936)])
def test_a_number_only_narrows_a_named_limit(pack, bound, in_force):
    result = judged(pack(limits={"rod.makeup-torque": {"max": bound}}))
    assert result.finding("a", "rod.makeup-torque").max == pytest.approx(in_force, abs=0.5)
    assert departures(result) == []


def test_with_a_reason_a_number_replaces_a_named_limit(pack):
    result = judged(pack(limits={"rod.makeup-torque": {"max": "2000 N*m", "reason": WHY}}))
    assert result.finding("a", "rod.makeup-torque").max == 2000
    assert departures(result) == ["rod.makeup-torque: the maximum is 2000 N·m in place of greatest_torque."]


@pytest.mark.parametrize(("reason", "in_force"), [("", 700), (WHY, 900)])
def test_a_limit_that_the_rule_computes_gives_way_only_to_a_reason(pack, reason, in_force):
    result = judged(pack(limits={"rod.shoulder-contact": {"max": "900 MPa", "reason": reason}}))
    assert result.finding("a", "rod.shoulder-contact").max == in_force
    assert len(departures(result)) == bool(reason)


def test_narrowing_keeps_the_weak_basis_of_what_is_narrowed(pack):
    entry = {"max": "900 MPa", "basis": "published", "reference": "Our copy"}
    result = judged(pack(limits={"rod.shoulder-contact": entry}))
    assert result.finding("a", "rod.shoulder-contact").source.basis == "unconfirmed"


def test_a_later_pack_is_held_to_the_earlier_one(pack, refused):
    base = pack(name="base", limits={"rod.makeup-torque": {"max": "900 N*m"}})
    field = pack(extends=["base.yaml"], limits={"rod.makeup-torque": {"max": "920 N*m"}})
    assert "920 N·m in place of 900 N·m" in refused(base, field)
    assert "920 N·m in place of 900 N·m" in refused(field)


def test_going_back_to_the_named_limit_names_what_is_given_up(pack):
    base = pack(name="base", limits={"rod.makeup-torque": {"max": "900 N*m"}})
    back = pack(limits={"rod.makeup-torque": {"max": "greatest_torque", "reason": WHY}})
    assert departures(judged(base, back)) == [
        "rod.makeup-torque: the maximum is greatest_torque in place of 900 N·m."
    ]


def test_a_loosening_is_listed_until_it_is_wholly_made_good(pack):
    loose = pack(name="loose", limits={"rod.pin-yield": {"min": 1.2, "reason": WHY}})
    assert departures(judged(loose, pack(limits={"rod.pin-yield": {"min": 1.4}})))
    assert not departures(judged(loose, pack(limits={"rod.pin-yield": {"min": 1.5}})))


@pytest.mark.parametrize("entry", [{"min": 2.5}, {"min": 1.2, "reason": WHY}])
def test_choosing_a_default_pack_again_undoes_and_hides_nothing(pack, entry):
    company = pack(limits={"rod.pin-yield": entry}, constants={"thread_friction": 0.1})
    once, again = judged(company), judged(company, "rods", company, pack(name="more", extends="rods"))
    assert again.finding("a", "rod.pin-yield").min == entry["min"]
    assert again.finding("a", "rod.pin-yield").value == once.finding("a", "rod.pin-yield").value
    assert departures(again) == departures(once) != []


def test_a_standard_replaces_a_standard_freely_but_not_a_company(pack):
    assert departures(judged("api-11br")) == []
    result = judged(pack(limits={"rod.makeup-torque": {"min": "800 N*m"}}), "api-11br")
    assert result.finding("a", "rod.makeup-torque").min == 474  # Table 2 of the paper
    assert [step.reason for step in result.case.rulebook.departures] == [
        "This standard was chosen after the pack acme."
    ]


@pytest.mark.parametrize("figure", [{}, {"min": 1.5}])
def test_confirming_changes_only_the_basis(pack, figure):
    company = pack(limits={"rod.pin-yield": figure | {"basis": "published", "reference": "Our copy, 3.1"}})
    assert check(ROD, strict_sources=True).finding("a", "rod.pin-yield").status == "incomplete"
    result = check(ROD, standards=[company], strict_sources=True)
    finding = result.finding("a", "rod.pin-yield")
    assert (finding.status, finding.min, finding.source.basis) == ("pass", 1.5, "published")
    assert departures(result) == []


def test_advice_can_be_made_to_decide(pack, tmp_path):
    (tmp_path / "s.csv").write_text("MD (m),Inc (deg),Azi (deg)\n0,0,0\n30,8,0\n")
    case = {"well": {"survey": "s.csv"}, "folder": tmp_path}
    assert check(ROD, **case).verdict == "pass"
    assert check(ROD, standards=[pack(limits={"well.dogleg": {"advisory": False}})], **case).verdict == "fail"


def test_a_required_rule_that_is_switched_off_is_incomplete(pack):
    off = pack(limits={"rod.pin-yield": {"enabled": False, "reason": WHY}})
    result = check(ROD, standards=[pack(name="base", require="rod.pin-yield"), off])
    assert result.verdict == "incomplete"
    assert "switched it off" in result.finding("case", "rod.pin-yield").message


@pytest.mark.parametrize(
    ("text", "fix"),
    [
        ("limits: {rod.pin-yeild: {min: 2}}", "Did you mean 'rod.pin-yield'"),
        ("limits: {rod.pin-yield: {}}", "changes nothing"),
        ("limits: {rod.pin-yield: {basis: published}}", "needs a `reference`"),
        ("limits: {rod.makeup-torque: {max: 900}}", "has no unit"),
        ("limits: {rod.makeup-torque: {max: preload}}", "cannot limit"),
        ("kinds: [suker-rod]", "Did you mean 'sucker-rod'"),
        ("extends: [acme.yaml]", "acme extends acme"),
        ("extends: [gone.yaml]", "no such file"),
        ("extends: [api-11]", "Did you mean 'api-11br'"),
        ("plugins: [absent]", "not installed"),
        ("certificate: {logo: acme.yaml}", "not a PNG"),
        ("certificate: {signatures: [Checked, checked]}", "each of them once"),
    ],
)
def test_a_mistake_gets_its_line_and_a_fix(pack, refused, text, fix):
    message = refused(pack(text))
    assert "acme.yaml:3: " in message
    assert fix in message


def test_a_copy_of_a_built_in_pack_needs_its_own_name(tmp_path, refused):
    copy = shutil.copytree(pack_file("rods").parent, tmp_path / "rods")
    assert "Another pack in force has this name" in refused(str(copy / "pack.yaml"))


def test_standards_shows_which_pack_set_each_part(pack, command):
    limits = {"rod.makeup-torque": {"max": "900 N*m"}, "rod.pin-yield": {"min": 1.3, "reason": WHY}}
    printed = command("standards", "--kind", "sucker-rod", "--standard", pack(limits=limits)).stdout
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    for start in (
        "rod.makeup-torque at least optimum_torque, at most greatest_torque rods published",
        "rod.makeup-torque at most 900 N·m acme company",
        f"rod.pin-yield: the minimum is 1.3 in place of 1.5. acme {WHY}",
    ):
        assert any(line.startswith(start) for line in lines), printed
