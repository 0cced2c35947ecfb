import hashlib
import json
import shutil
from datetime import date

import pytest

import jointcheck
from jointcheck.cases.loading import load_file
from jointcheck.cases.result import Selection
from jointcheck.files import FilesInMemory, InputFile
from jointcheck.reports.evidence import Manifest, bundle_of
from support import AS_OF, ROD, check

FILES = {
    "job/case.yaml": "jointcheck: 1\nlots: [{file: ../yard/штанги.csv, kind: sucker-rod, set: {size: 19mm}}]",
    "yard/штанги.csv": "id,grade,makeup_torque [N*m]\n1,D,700\n2,D,400\n3,D,oops\n",
    "private/rules/acme.yaml": "{jointcheck: 1, pack: acme, extends: [../base/group.yaml]}",
    "private/base/group.yaml": "{jointcheck: 1, pack: group, limits: {rod.pin-yield: {min: 1.6}}}",
}


@pytest.fixture
def folder(tmp_path):
    for name, text in FILES.items():
        (tmp_path / "a" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "a" / name).write_text(text, encoding="utf-8")
    return tmp_path / "a"


def checked(folder, pack=None, **options):
    case = jointcheck.load(folder / "job/case.yaml", standards=[pack or folder / "private/rules/acme.yaml"])
    return jointcheck.check(case, **{"as_of": AS_OF, **options})


def run_again(attachments):
    manifest = Manifest.model_validate_json(attachments["manifest.json"])
    inputs = {entry.name: attachments[entry.attachment] for entry in manifest.files if entry.role == "input"}
    file = next(
        InputFile(one.name, attachments[one.attachment]) for one in manifest.files if one.role == "case"
    )
    case = load_file(file, FilesInMemory(inputs), standards=manifest.standards)
    result = jointcheck.check(case, as_of=manifest.as_of, strict_sources=manifest.strict_sources)
    return bundle_of(
        result.narrowed(manifest.selection) if manifest.selection else result, manifest.selection
    )


def test_the_pdf_carries_all_that_a_second_run_needs(folder, printed, no_figures):
    certificate = printed(checked(folder), units="field")
    shutil.rmtree(folder)
    attached = certificate.attachments
    for entry in json.loads(attached["manifest.json"])["files"]:
        assert hashlib.sha256(attached[entry["attachment"]]).hexdigest() == entry["sha256"]
    assert {text.encode() for text in FILES.values()} <= {
        data.replace(b"\r", b"") for data in attached.values()
    }
    assert "sizes.csv" in {
        name for pack in json.loads(attached["packs.json"])["packs"] for name in pack["files"]
    }
    again = run_again(attached)
    assert f"Id {again.id}" in certificate.pages[0]
    assert again.id.replace("-", "") == hashlib.sha256(attached["manifest.json"]).hexdigest()[:24].upper()
    assert folder.parent.name not in certificate.text


def test_the_id_is_the_same_from_any_folder_and_names_none(folder, monkeypatch):
    first = bundle_of(checked(folder))
    elsewhere = shutil.copytree(folder, folder.parent / "deep/er/b")
    monkeypatch.chdir(elsewhere)
    assert bundle_of(checked(elsewhere.relative_to(elsewhere), folder / "private/rules/acme.yaml")) == first
    for data in first.attachments.values():
        assert folder.parent.name.encode() not in data
        assert b"private" not in data


@pytest.mark.parametrize("name", FILES)
def test_the_id_follows_every_input(folder, name):
    before = bundle_of(checked(folder)).id
    (folder / name).write_text(FILES[name] + "\n", encoding="utf-8")
    assert bundle_of(checked(folder)).id != before


def test_the_id_follows_the_options(folder):
    options = ({}, {"as_of": date(2030, 1, 1)}, {"strict_sources": True})
    assert len({bundle_of(checked(folder, **one)).id for one in options}) == 3


def test_a_case_made_in_python_runs_again():
    bundle = bundle_of(check(ROD))
    assert run_again(bundle.attachments) == bundle


def test_one_joints_evidence_runs_again_with_its_own_verdict(folder):
    result, selection = checked(folder), Selection("1", 0, 0)
    bundle = bundle_of(result.narrowed(selection), selection)
    assert (result.verdict, bundle.manifest.verdict) == ("fail", "pass")
    assert json.loads(bundle.attachments["findings.json"])["lots"] == []
    assert run_again(bundle.attachments) == bundle


def test_a_gap_in_the_whole_case_keeps_each_joint_from_passing():
    assert check(ROD, require=["rod.goodman"]).narrowed(Selection("a", 0, 0)).verdict == "incomplete"


def test_many_findings_are_held_as_letters(folder, monkeypatch):
    monkeypatch.setattr("jointcheck.reports.evidence.FINDINGS_IN_FULL", 1)
    record = json.loads(bundle_of(checked(folder)).attachments["findings.json"])
    assert [(finding["subject"], finding["status"]) for finding in record["findings"]] == [("2", "fail")]
    assert {"part": 0, "rule": "rod.makeup-torque", "rows": "PFI"} in record["statuses"]
