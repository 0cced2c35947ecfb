import io

import pytest
import xlsxwriter

import jointcheck
from jointcheck import InputError, InputFile
from jointcheck.signoff import Change, diff
from jointcheck.signoff.changes import file_changes, folder_changes
from signoff.cases import CONCESSIONS, result_in
from signoff.forging import forged, replaced, tampered


def results(folder, **changes):
    return jointcheck.render(result_in(folder, **changes), "json")


def workbook(*rows):
    with xlsxwriter.Workbook(saved := io.BytesIO()) as book:
        sheet = book.add_worksheet("Rack")
        for number, row in enumerate(rows):
            sheet.write_row(number, 0, row)
    return InputFile("lot.xlsx", saved.getvalue())


def test_two_certificates(passing, failing):
    found = diff(passing, failing)
    assert Change("verdict", "pass", "fail") in found.run
    assert set(found.inputs) == {
        Change("case.yaml: joints[top].makeup_torque", "800 N*m", "700 N*m"),
        Change("company.yaml: limits.rod.pin-yield.min", "1.55", "1.6"),
        Change("../yard/rods.csv: line 3", "r2,820,x", "r2,950,x"),
        Change("../yard/rods.csv: line 4", None, "r3,830,x"),
    }
    [limit] = found.limits
    assert (limit.place, "1.55" in limit.old, "1.6" in limit.new) == ("rod.pin-yield", True, True)
    assert {
        Change("r2 rod.makeup-torque", "pass, value 820 N*m", "fail, value 950 N*m"),
        Change("top rod.makeup-torque", "pass, value 800 N*m", "fail, value 700 N*m"),
    } <= set(found.findings)
    olds = {change.place: change.old for change in found.findings}
    assert olds["r3 rod.makeup-torque"] is None
    assert "r1 rod.makeup-torque" not in olds


def test_signing_changes_nothing(passing, approved):
    assert diff(passing, approved).same


def test_a_certificate_is_the_same_as_its_results(passing, tmp_path):
    assert diff(passing, results(tmp_path)).same


def test_two_results(tmp_path):
    found = diff(results(tmp_path), results(tmp_path, torque=805, least=1.6))
    assert Change("top makeup_torque", "800 N*m", "805 N*m") in found.inputs
    assert Change("r1 rod.pin-yield", "min 1.55", "min 1.6") in found.limits
    assert "holds no input files" in found.notes[0]


def test_new_waivers_and_departures(tmp_path):
    *_, departure, waiver = diff(results(tmp_path), results(tmp_path, **CONCESSIONS)).limits
    assert (departure.place, departure.old) == ("departure of company in overtorque_ratio", None)
    assert waiver == Change(
        "waiver of top rod.makeup-torque", None, "applied, by Chief engineer, until 2027-02-01"
    )


def test_an_installed_pack_that_changed(passing):
    older = forged(passing, replaced(passing, "packs.json", b"value: 0.17", b"value: 0.19"))
    assert diff(older, passing).limits == (
        Change("rods/pack.yaml: constants.thread_friction.value", "0.19", "0.17"),
    )


def test_what_an_abridged_certificate_leaves_out_is_not_called_new(large, tmp_path):
    readings = [800 + number % 20 for number in range(400)]
    assert diff(large, results(tmp_path, readings=readings)).same
    found = diff(large, results(tmp_path, readings=[*readings[:-1], 950]))
    assert str(found.findings[0]).startswith("r400 rod.makeup-torque: not among the worst → fail, value 950")
    assert "only its worst findings" in found.notes[0]


def test_a_workbook_is_compared_by_rows():
    old = workbook(["id", "torque"], ["a", 800], ["b", 810])
    new = workbook(["id", "torque"], ["c", 805], ["a", 800], ["b", 815])
    assert list(map(str, file_changes(old, new))) == [
        "lot.xlsx: Rack row 4: b, 810 → b, 815",
        "lot.xlsx: Rack row 2: added (c, 805)",
    ]


def test_a_renamed_file_is_compared_with_its_forerunner():
    old = [InputFile("rev1.csv", b"a,1"), InputFile("logo.png", b"\x89PNG\0")]
    renamed, changed, removed = folder_changes(old, [InputFile("rev2.csv", b"a,2")])
    assert (renamed, changed) == (
        Change("file name", "rev1.csv", "rev2.csv"),
        Change("rev2.csv: line 1", "a,1", "a,2"),
    )
    assert (removed.place, removed.new) == ("logo.png", None)


def test_a_change_of_comments_is_still_a_change():
    [change] = file_changes(InputFile("a.yaml", b"jointcheck: 1"), InputFile("a.yaml", b"jointcheck: 1 # x"))
    assert "comments only" in change.place


def test_other_files_are_refused(passing):
    with pytest.raises(InputError, match="neither a certificate"):
        diff(passing, b"jointcheck: 1")
    with pytest.raises(InputError, match="has been changed"):
        diff(passing, tampered(passing, replaced(passing, "case.yaml", b"800", b"801")))


def test_a_waiver_shows_in_the_verdict(passing, tmp_path):
    waived = jointcheck.render(result_in(tmp_path, **CONCESSIONS), "json")
    assert str(diff(passing, waived).run[0]) == "verdict: pass → pass with waivers"
