"""Whatever is typed or however a file is damaged, the answer is a result or a message, never a crash."""

import copy
import io
import json
import math
import random
import re
import zipfile
from functools import reduce
from operator import getitem

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st
from ruamel.yaml import YAML

import jointcheck
from hardening.trials import seeded, trials
from jointcheck.cases.loading import load_file
from jointcheck.files import FilesInMemory, InputFile
from jointcheck.files.documents import read_document
from jointcheck.reports.writing import render
from jointcheck.units import UnitError, parse_toleranced, parse_unit
from support import AS_OF, ROOT

PIECES = [
    *"0123456789 .,/-+±*^()%\"'°e½²⁻٣√·\0\n",
    *("mm", "in", "N", "kN", "ft", "lb", "MPa", "psi", "deg", "кгс", "м", "per", "sqrt", "nan", "inf"),
    *("1e308", "1e-320", "^9", "^-9", "/0.00001", "0" * 60, "GPa^9", "um^9"),
]
VALUES = [
    *(
        None,
        True,
        0,
        -1,
        2.5,
        10**30,
        "",
        " ",
        "x",
        "nan",
        "\0",
        "\ud800",
        "{x}",
        "{",
        "x" * 5000,
        "a/b",
        "..",
    ),
    *("0 m", "-1 m", "1e300 m", "1e-300 mm", "1e300 kN", "1e300 MPa", "1 ± 5 mm", "2027-13-45", "1/0"),
    *([], [None], [[]], [{}], ["x", "x"], {}, {"x": None}, {"file": 1}, {"nominal": {}, "tolerance": []}),
]
MARKS = [
    *(bytes([mark]) for mark in b"\0\t\n\r \"'#%&*,-:=?[]{|}\x85\xff"),
    *(b"&a ", b"*a", b"<<: ", b"!!binary ", b"! ", b"---\n", b"%YAML 1.9\n---\n", b"? ", b"9" * 5000),
    *(b"\\ud800", b"\\U7fffffff", b"\\Uffffffff", b"\\x", b"NaN", b"\xef\xbb\xbf", b"\xe2\x80\xa8"),
]
DOCUMENTS = {
    "a.yaml": 'jointcheck: 1\ntitle: "T"\njoints:\n- &a {id: a, size: 3/4 in}\n- <<: *a\n  id: |\n    b\n',
    "a.json": '{"jointcheck": 1, "title": "T",\n "joints": [{"id": 7, "x": [1.5e3, true, null]}]}',
    "a.toml": 'jointcheck = 1\ntitle = "T"\n[well]\nto = 2027-01-01\n[[joints]]\nid = 7\nx.y = [1.5, nan]\n',
}
#: The folder, the case, and the document to damage.
EXAMPLES = [
    ("", "rods.yaml", "rods.yaml"),
    ("company", "case.yaml", "case.yaml"),
    ("company", "case.yaml", "base.pack.yaml"),
    ("company", "case.yaml", "shallow.pack.yaml"),
    ("inspection", "lot.yaml", "lot.yaml"),
    ("rod-string", "case.yaml", "case.yaml"),
]


@seeded(300)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join), st.sampled_from(["", "mm", "N*m", "MPa"]))
def test_any_text_is_a_finite_value_or_is_refused(text, like):
    for typed in (text, f"1 {text}", f"1 {like} ± {text}"):
        try:
            value = parse_toleranced(typed, like)
        except UnitError:
            continue
        assert math.isfinite(value)
        assert math.isfinite(getattr(value, "high", 0) + getattr(value, "low", 0))
    try:
        factor = parse_unit(text).factor
    except UnitError:
        return
    assert 0 < factor < math.inf


def damaged(data, chance):
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(len(data) + 1)
        data = data[:at] + chance.choice(MARKS) + data[at + chance.choice([0, 0, 1, 5]) :]
    return data


@pytest.mark.parametrize("name", DOCUMENTS)
def test_a_damaged_document_is_read_or_refused(name):
    chance, outcomes = random.Random(1), set()
    for _ in range(trials(150)):
        try:
            document = read_document(InputFile(name, damaged(DOCUMENTS[name].encode(), chance)))
            assert document.line(("joints", 0, "id")) >= 1
            json.dumps(document.data, ensure_ascii=False, default=str).encode()
            outcomes.add("read")
        except jointcheck.InputError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def places(data, here=()):
    inside = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    for key, value in inside:
        yield (*here, key)
        yield from places(value, (*here, key))


def with_a_wrong_value(data, chance):
    data = copy.deepcopy(data)
    *way, key = chance.choice(list(places(data)))
    holder = reduce(getitem, way, data)
    if chance.random() < 0.1:
        del holder[key]
    else:
        holder[key] = chance.choice(VALUES)
    return data


def outcome_of(case, contents):
    """Checks a case and words all its findings."""
    files = FilesInMemory(contents)
    try:
        result = jointcheck.check(load_file(files.open(case), files), as_of=AS_OF)
    except jointcheck.InputError as error:
        assert all(problem.file for problem in error.problems)  # noqa: PT017
        return "refused"
    assert not re.search(rb"stopped with an error|: -?(NaN|Infinity)", render(result, "json"))
    return "judged"


@pytest.mark.parametrize(("folder", "case", "name"), EXAMPLES)
def test_a_wrong_value_anywhere_in_a_case_or_a_pack_is_judged_or_refused(folder, case, name):
    contents = {path.name: path.read_bytes() for path in (ROOT / "examples" / folder).glob("*.*")}
    data, chance = YAML(typ="base").load(contents[name]), random.Random(1)
    assert outcome_of(case, contents) == "judged"
    wrong = (json.dumps(with_a_wrong_value(data, chance)).encode() for _ in range(trials(6)))
    assert "refused" in {outcome_of(case, contents | {name: text}) for text in wrong}


def damaged_sheet(chance):
    return damaged((ROOT / "examples" / "inspection" / "casing.csv").read_bytes()[:300], chance)


def damaged_workbook(chance):
    """The archive is sound, and one of its parts is not."""
    whole, broken = io.BytesIO(), io.BytesIO()
    with xlsxwriter.Workbook(whole, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Serial", "Measured wall (in)", "Heat"])
        sheet.write_row(1, 0, [7, 0.349, "=1+1"], book.add_format({"num_format": "000"}))
        sheet.merge_range("C3:C4", "A8812")
    with zipfile.ZipFile(whole) as source, zipfile.ZipFile(broken, "w") as archive:
        spoilt = chance.choice([name for name in source.namelist() if re.match("xl/(?!theme)", name)])
        for name in source.namelist():
            archive.writestr(
                name, damaged(source.read(name), chance) if name == spoilt else source.read(name)
            )
    return broken.getvalue()


@pytest.mark.parametrize("make", [damaged_sheet, damaged_workbook])
def test_a_damaged_lot_is_judged_or_refused(make):
    pipe = {"connection": "LTC", "od": "7 in", "weight": "26 lb/ft", "grade": "N80"}
    case = json.dumps({"jointcheck": 1, "lots": [{"file": "lot", "kind": "casing", "set": pipe}]}).encode()
    chance = random.Random(1)
    outcomes = {outcome_of("a.json", {"a.json": case, "lot": make(chance)}) for _ in range(trials(8))}
    assert "judged" in outcomes


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1 mm*um^9*um^9*um^9*um^9*um^9*um^9/m^9/m^9/m^9/m^9/m^9/m^9", "too small for a unit"),
        ("1 mm/um^9*um^9*um^9*um^9*um^9*um^9*um^9", "too small for a unit"),
        ("1e308 m ± 1e308 m", "tolerance is too large"),
    ],
)
def test_a_value_never_becomes_zero_or_infinite_on_the_way(typed, said):
    with pytest.raises(UnitError, match=said):
        parse_toleranced(typed, "mm")


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.yaml", 'jointcheck: 1\ntitle: "\\Uffffffff"', "names no character"),
        ("a.yaml", 'jointcheck: 1\ntitle: "\\U7fffffff"', "names no character"),
        ("a.yaml", 'jointcheck: 1\ntitle: "\\ud800"', "names no character"),
        ("a.json", '{"jointcheck": 1, "\\ud800": 1}', "names no character"),
        ("a.yaml", "%YAML 1.9\n---\njointcheck: 1", "Remove the %YAML line"),
    ],
)
def test_documents_that_the_parsers_mishandle_are_refused(name, text, said):
    with pytest.raises(jointcheck.InputError, match=said):
        read_document(InputFile(name, text.encode()))


def test_an_anchor_may_be_used_again():
    document = read_document(InputFile("a.yaml", b"jointcheck: 1\na: &x 1\nb: &x 2\nc: *x"))
    assert document.data["c"] == 2


def test_a_mistake_in_json_that_is_not_yaml_is_still_named():
    files = FilesInMemory({"a.json": b'{"jointcheck": 1, "title": "\x7f", "joint": []}'})
    with pytest.raises(jointcheck.InputError, match="Did you mean 'joints'"):
        load_file(files.open("a.json"), files)
