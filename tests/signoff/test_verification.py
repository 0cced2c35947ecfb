import json
from pathlib import Path

import pytest

import jointcheck
from jointcheck.cases.result import Selection
from jointcheck.signoff import verify
from signoff.cases import result_in
from signoff.forging import attachments, edited, forged, named, replaced, rewritten, tampered
from support import run


def problems(pdf):
    found = verify(pdf)
    assert not found.holds
    assert not found.proved
    return "\n".join(found.problems)


def torque_of(record, subject="top"):
    wanted = (subject, "rod.makeup-torque")
    return next(one for one in record["findings"] if (one["subject"], one["rule"]) == wanted)


def with_torque(pdf, **changes):
    return edited(pdf, "findings.json", lambda record: torque_of(record).update(changes))


def with_rods_pack_changed(pdf):
    return replaced(pdf, "packs.json", b"value: 0.17", b"value: 0.19")


def test_a_certificate_verifies_in_a_clean_folder(passing, tmp_path):
    (tmp_path / "c.pdf").write_bytes(passing)
    done = run("verify", "c.pdf", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (0, "")
    assert "anyone could have produced this file or edited its pages" in done.stdout
    assert [path.name for path in tmp_path.iterdir()] == ["c.pdf"]


def test_a_failed_result_verifies_as_failed(failing):
    found = verify(failing)
    assert (found.holds, found.verdict, found.rerun_verdict) == (True, "fail", "fail")
    assert found.headline.endswith("The result is: fail.")


def test_one_joints_certificate_verifies_even_if_the_parts_move(tmp_path):
    from jointcheck.reports.certificate.pdf import render_pdf

    pdf = render_pdf(result_in(tmp_path, readings=(950, 810)), jointcheck.Units.FIELD, Selection("r2", 1, 1))
    found = verify(pdf)
    assert (found.problems, found.rerun_verdict) == ((), "pass")
    assert found.headline.endswith("pass, for the joint r2 only.")
    assert verify(forged(pdf, selection={"subject": "r2", "part": 0, "row": 1})).holds
    assert "no joint 'r9'" in problems(forged(pdf, selection={"subject": "r9", "part": 1, "row": 1}))


@pytest.mark.parametrize(
    ("ending", "old", "new", "told"),
    [
        ("case.yaml", b"Rack 17", b"Rack 18", "The case case.yaml has been changed"),
        ("rods.csv", b"810", b"811", "The input ../yard/rods.csv has been changed"),
        ("company.yaml", b"1.55", b"1.51", "The input company.yaml has been changed"),
        ("packs.json", b"value: 0.17", b"value: 0.19", "packs.json has been changed"),
        ("findings.json", b"meets", b"beats", "findings.json has been changed"),
        ("manifest.json", b"Rack 17", b"Rack 18", "not the id printed on page one"),
    ],
)
def test_any_changed_attachment_is_caught(passing, ending, old, new, told):
    assert told in problems(tampered(passing, replaced(passing, ending, old, new)))


def test_a_removed_input_is_not_looked_for_on_disk(passing, tmp_path, monkeypatch):
    result_in(tmp_path)
    monkeypatch.chdir(tmp_path / "review")
    told = problems(tampered(passing, {named(passing, "rods.csv"): None}))
    assert "rods.csv has been removed" in told
    assert "could not be run again" in told


def test_a_second_attachment_of_one_name_is_caught(passing):
    same = attachments(passing)["case.yaml"]
    doubled = rewritten(passing, lambda writer: writer.add_attachment("case.yaml", same))
    assert "2 attachments are named case.yaml" in problems(doubled)


def test_an_attachment_outside_the_evidence_is_named(passing):
    assert "photo.jpg" in " ".join(verify(tampered(passing, {"photo.jpg": b"x"})).notes)


def test_passing_evidence_in_a_failed_report_is_caught(failing, passing):
    assert "not the id printed" in problems(tampered(failing, attachments(passing)))


def test_a_failed_report_retitled_as_a_pass_is_caught(failing):
    assert "not titled 'Report of nonconformity'" in problems(
        forged(failing, heading="Certificate of conformity")
    )


def test_a_swapped_or_removed_register_is_caught(failing, passing):
    for register in (attachments(passing)["register.xlsx"], None):
        assert "register has been changed or removed" in problems(
            tampered(failing, {"register.xlsx": register})
        )


class TestWithDigestsAndIdMended:
    def test_the_forgery_alone_changes_nothing(self, passing):
        assert verify(forged(passing)).holds

    def test_a_changed_input(self, passing):
        told = problems(forged(passing, replaced(passing, "rods.csv", b"810", b"950")))
        assert (
            "r1 rod.makeup-torque: pass, value 810 N*m in the certificate; fail, value 950 N*m here" in told
        )

    def test_a_changed_company_pack(self, passing):
        told = problems(forged(passing, replaced(passing, "company.yaml", b"1.55", b"1.51")))
        assert "top rod.pin-yield: pass, min 1.55 in the certificate; pass, min 1.51 here" in told

    def test_a_changed_installed_pack(self, passing):
        told = problems(forged(passing, with_rods_pack_changed(passing)))
        assert "constants.thread_friction.value: 0.19 in the certificate; 0.17 here" in told

    @pytest.mark.parametrize("version", [jointcheck.__version__, "0.9.0"])
    @pytest.mark.parametrize(
        "change",
        [{"status": "warn"}, {"advisory": True}, {"value": 800.002}, {"min": None}, {"unit": "ft*lbf"}],
    )
    def test_a_changed_finding(self, passing, change, version):
        pdf = forged(passing, with_torque(passing, **change), version=version)
        assert "top rod.makeup-torque" in problems(pdf)

    def test_a_changed_basis(self, passing):
        pdf = forged(passing, replaced(passing, "findings.json", b'"unconfirmed"\n', b'"published"\n'))
        assert "basis: published in the certificate; unconfirmed here" in problems(pdf)

    def test_a_failure_left_out(self, failing):
        def hide(record):
            record["verdict"] = "pass"
            record["findings"] = [one for one in record["findings"] if one["status"] == "pass"]

        told = problems(
            forged(failing, edited(failing, "findings.json", hide), verdict="pass", version="0.9")
        )
        assert "verdict: pass in the certificate; fail here" in told
        assert "top rod.makeup-torque: none in the certificate; fail" in told

    def test_findings_that_are_no_record(self, passing):
        assert "not a record of findings" in problems(forged(passing, {"findings.json": b"[]"}))

    def test_a_status_beyond_those_held_in_full(self, large):
        def change(record):
            last = record["statuses"][-1]
            last["rows"] = last["rows"][:-1] + "F"

        assert verify(large).holds
        told = problems(forged(large, edited(large, "findings.json", change)))
        assert "r400" in told
        assert "fail in the certificate; pass here" in told

    def test_a_number_in_an_abridged_record(self, large):
        assert "value 801 N*m" in problems(forged(large, with_torque(large, value=801)))


class TestYearsLater:
    def test_a_certificate_kept_from_an_earlier_release(self):
        """Never make this file again: every release must go on verifying it."""
        data = Path(__file__).parent / "data"
        found = verify(data / "kept.pdf", trust=[data / "kept-root.pem"])
        assert found.problems == ()
        assert [(one.role, one.trusted) for one in found.signatures] == [("approved", True)]
        assert "1.0.0.dev0 in the certificate" in found.notes[0]

    def test_rounding_wording_and_order_do_not_matter(self, passing):
        def reword(record):
            record["findings"].reverse()
            for one in record["findings"]:
                one.update(message="Other words.", remedy="Others.", value=one["value"] * (1 + 5e-7), new=1)
            del record["notices"]

        assert verify(forged(passing, edited(passing, "findings.json", reword))).holds

    def test_another_release_and_its_packs_are_told(self, passing):
        plugins = dict.fromkeys(json.loads(attachments(passing)["manifest.json"])["plugins"], "0.9.0")
        found = verify(
            forged(passing, with_rods_pack_changed(passing), version="0.9.0", plugins=plugins | {"acme": "2"})
        )
        assert found.holds
        assert found.notes[:3] == (
            f"Version of jointcheck: 0.9.0 in the certificate; {jointcheck.__version__} here.",
            "Version of plugin acme: 2 in the certificate; none here.",
            "Record of rods/pack.yaml: constants.thread_friction.value: 0.19 in the certificate; 0.17 here.",
        )

    def test_only_another_release_may_add_a_rule_that_passes(self, passing):
        fewer = edited(passing, "findings.json", lambda record: record["findings"].remove(torque_of(record)))
        found = verify(forged(passing, fewer, version="0.9.0"))
        assert found.holds
        assert "top rod.makeup-torque: none in the certificate; pass" in " ".join(found.notes)
        assert "top rod.makeup-torque" in problems(forged(passing, fewer))

    def test_a_finding_that_no_rule_here_gives_is_not_verified(self, passing):
        def add(record):
            record["findings"].append(torque_of(record) | {"rule": "acme.drift"})

        pdf = forged(passing, edited(passing, "findings.json", add), version="0.9.0")
        assert "top acme.drift" in problems(pdf)


def test_embedded_code_does_not_run(passing, tmp_path):
    manifest = json.loads(attachments(passing)["manifest.json"])
    entry = {"attachment": "acme.py", "role": "input", "name": "acme.py"}
    contents = {
        "acme.py": f"open({str(tmp_path / 'ran')!r}, 'w').close()".encode(),
        "case.yaml": attachments(passing)["case.yaml"] + b"plugins: [acme, acme.py]\n",
    }
    assert "'acme' is not installed" in problems(forged(passing, contents, files=[*manifest["files"], entry]))
    assert not (tmp_path / "ran").exists()
