"""Certificates that release 1.0.0 made. A plugin stands in for the rules of a later release."""

from dataclasses import replace
from pathlib import Path
from types import ModuleType

import pytest

import jointcheck
from jointcheck.signoff import SigningRefusedError, sign, verify
from jointcheck.signoff.document import open_certificate
from jointcheck.web import pages
from signoff.forging import edited, forged, replaced, tampered
from support import ROOT, run

DATA = Path(__file__).parent / "data"
PASSED = (ROOT / "tests/release/frozen/format-1/certificate.pdf").read_bytes()
"""Its joint `rod` is made up to 700 N·m, and its lot to 340 and 470 ft·lbf."""
FAILED = (DATA / "failed-lot.pdf").read_bytes()
"""Its joints r1, r2 and r3 are made up to 810, 950 and 900 N·m, and the window ends at 936."""
CAP = """
from jointcheck import *

@rule("later.cap", "sucker-rod", judges="makeup_torque", advisory={advisory})
def cap(makeup_torque):
    return at_most(makeup_torque, {most})
"""
REFUSAL = """
from jointcheck import *

@constraint("sucker-rod", "makeup_torque", "No tong gives this.")
def can_be_given(makeup_torque):
    return makeup_torque < 690
"""


def later(source):
    module = ModuleType("later")
    exec(source, vars(module))
    return jointcheck.load_plugins({"later": module})


def capped(most, advisory=False):
    return later(CAP.format(most=most, advisory=advisory))


def forged_as_earlier(pdf, contents=(), **claims):
    return forged(pdf, contents, footer="jointcheck 1.0.0", **claims)


def torque_of(record, subject):
    wanted = (subject, "rod.makeup-torque")
    return next(one for one in record["findings"] if (one["subject"], one["rule"]) == wanted)


@pytest.mark.parametrize(
    ("plugins", "told"), [({"most": 2000.0}, "pass"), ({"most": 690.0, "advisory": True}, "warn")]
)
def test_new_findings_are_listed_where_the_verdict_is_no_worse(plugins, told):
    found = verify(PASSED, plugins=capped(**plugins))
    assert (found.holds, found.intact, found.judged_alike) == (True, True, False)
    assert f"rod later.cap: none in the certificate; {told}" in " ".join(found.differences)
    assert "gives the recorded findings" not in " ".join(found.proved)
    assert "intact means only that the parts of the file agree" in " ".join(found.not_proved)


def test_a_moved_limit_and_a_better_verdict_are_listed():
    plugins = jointcheck.load_plugins()
    rule = plugins.rules["rod.makeup-torque"]
    wider = replace(
        rule, calculation=replace(rule.calculation, function=lambda *_: jointcheck.at_most(900.0, 1000.0))
    )
    plugins.rules[rule.id] = plugins.declarations[plugins.declarations.index(rule)] = wider
    found = verify(FAILED, plugins=plugins)
    assert (found.holds, found.verdict, found.rerun_verdict) == (True, "fail", "pass")
    assert "r2 rod.makeup-torque: fail" in " ".join(found.differences)
    assert "records the result: fail" in found.headline
    assert not found.is_signed_off


@pytest.mark.parametrize(("most", "verdict"), [("690.0", "fail"), ("float('nan')", "incomplete")])
def test_a_worse_verdict_is_refused_and_the_file_called_intact(most, verdict):
    found = verify(PASSED, plugins=capped(most))
    assert (found.holds, found.intact, found.rerun_verdict) == (False, True, verdict)
    assert f"rod later.cap: {verdict}." in " ".join(found.problems)
    assert found.headline.startswith("The file is intact, but it would no longer pass.")


def test_a_case_that_is_now_refused_is_intact_and_does_not_hold():
    found = verify(PASSED, plugins=later(REFUSAL))
    assert (found.holds, found.intact, found.rerun_verdict) == (False, True, None)
    assert "No tong gives this." in " ".join(found.problems)


def test_an_approved_pass_that_now_fails_has_sound_signatures():
    found = verify(DATA / "kept.pdf", trust=[DATA / "kept-root.pem"], plugins=capped(1.0))
    assert (found.intact, found.holds, found.is_signed_off) == (True, False, False)


def test_an_accepted_joint_of_a_failed_lot_that_now_fails_is_named():
    found = verify(FAILED, plugins=capped(850.0))
    assert (found.holds, found.no_longer_passing) == (True, ("r3",))
    assert "These would no longer pass: r3." in found.headline


def test_only_what_passed_then_and_passes_now_can_be_approved(keys):
    key = keys["approved"].p12()
    assert verify(sign(PASSED, role="approved", key=key, plugins=capped(2000.0))).holds
    with pytest.raises(SigningRefusedError, match=r"later\.cap"):
        sign(PASSED, role="approved", key=key, plugins=capped(690.0))


@pytest.mark.parametrize(
    ("most", "status", "told"),
    [(2000.0, 0, "Now judged differently"), (690.0, 1, "Why it would no longer pass")],
)
def test_the_command_and_the_page_say_the_same(tmp_path, most, status, told):
    (tmp_path / "c.pdf").write_bytes(PASSED)
    (tmp_path / "later.py").write_text(CAP.format(most=most, advisory=False))
    done = run("verify", "c.pdf", "--plugin", "later.py", cwd=tmp_path)
    page = pages.html("verification", found=verify(PASSED, plugins=capped(most)), name="c.pdf").body.decode()
    assert done.returncode == status
    for text in (done.stdout, page):
        assert told in text
        assert "The file is intact" in text
        assert "rod later.cap" in text


class TestForgeries:
    def told(self, pdf):
        found = verify(pdf)
        assert (found.holds, found.intact, found.proved) == (False, False, ())
        assert "intact" not in found.headline
        return " ".join(found.problems)

    def test_the_forgery_alone_changes_nothing(self):
        found = verify(forged_as_earlier(FAILED))
        assert (found.holds, found.from_earlier_release) == (True, True)

    def test_a_changed_attachment(self):
        assert "does not match its digest" in self.told(
            tampered(FAILED, replaced(FAILED, "lot.csv", b"810", b"811"))
        )

    @pytest.mark.parametrize(
        ("pdf", "name", "old", "new"),
        [(FAILED, "lot.csv", b"950", b"900"), (PASSED, "case.yaml", b"50 kN", b"40 kN")],
        ids=["sheet", "case"],
    )
    def test_a_changed_input_with_mended_digests(self, pdf, name, old, new):
        assert "but its input gives" in self.told(forged_as_earlier(pdf, replaced(pdf, name, old, new)))

    def test_a_changed_verdict(self):
        passed = edited(FAILED, "findings.json", lambda record: record.update(verdict="pass"))
        assert "the record of findings as fail" in self.told(forged_as_earlier(FAILED, verdict="pass"))
        assert "recorded findings give fail" in self.told(forged_as_earlier(FAILED, passed, verdict="pass"))

    def test_a_finding_left_out(self):
        fewer = edited(FAILED, "findings.json", lambda record: record["findings"].pop())
        assert "do not add up" in self.told(forged_as_earlier(FAILED, fewer))

    def test_a_failure_called_a_pass_throughout(self):
        def hide(record):
            torque_of(record, "r2")["status"] = record["verdict"] = "pass"
            record["counts"] = {"pass": len(record["findings"])}

        pdf = forged_as_earlier(FAILED, edited(FAILED, "findings.json", hide), verdict="pass")
        assert "beyond its recorded limit" in self.told(pdf)

    def test_a_rule_that_is_not_installed_never_holds(self):
        renamed = replaced(FAILED, "findings.json", b"rod.pin-yield", b"acme.drift")
        found = verify(forged_as_earlier(FAILED, renamed))
        assert not found.holds
        assert "acme.drift is not installed" in " ".join(found.problems)

    @pytest.mark.parametrize(
        ("claim", "printed"), [("1.0.0", ""), ("1", jointcheck.__version__), ("99.0", "99.0")]
    )
    def test_a_claim_to_be_another_release_excuses_nothing(self, passing, claim, printed):
        moved = edited(passing, "findings.json", lambda record: torque_of(record, "top").update(max=990))
        pdf = forged(passing, moved, version=claim, footer=f"jointcheck {printed}")
        assert "top rod.makeup-torque" in self.told(pdf)


@pytest.mark.parametrize("name", ["passing", "failing", "large"])
def test_a_later_release_will_find_these_certificates_intact(name, request, monkeypatch):
    pdf = request.getfixturevalue(name)
    monkeypatch.setattr("jointcheck.signoff.document.__version__", "99.0.0")
    assert open_certificate(pdf).is_from_earlier_release
    assert verify(pdf).judged_alike
    found = verify(pdf, plugins=capped(2000.0))
    assert found.holds
    assert "later.cap" in " ".join(found.differences)
