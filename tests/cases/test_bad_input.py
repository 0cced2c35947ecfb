import json

import pytest

import jointcheck
from support import run

HEAD = "jointcheck: 1\njoints:\n"
JOINT = "  - {id: a, kind: sucker-rod, size: 3/4 in, steel: 40, makeup_torque: 400 N*m}\n"


def problems(tmp_path, text, name="case.yaml"):
    (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    with pytest.raises(jointcheck.InputError) as raised:
        jointcheck.load(tmp_path / name)
    return [(problem.line, problem.field, problem.message) for problem in raised.value.problems]


def test_all_mistakes_come_in_one_run_each_with_its_line_and_fix(tmp_path):
    text = """\
jointcheck: 1
titel: x
joints:
  - id: a
    kind: sucker-rod
    makeup_torqe: 780 N*m
    max_tension: 65
  - id: b
    kind: sucker-rod
    steel: S20h
  - {id: b, kind: suckr-rod}
require: [rod.goodmann]
"""
    expected = [
        (2, "titel", "'title'"),
        (6, "joints[a].makeup_torqe", "'makeup_torque'"),
        (7, "joints[a].max_tension", "'65 kN'"),
        (10, "joints[b].steel", "'S200h'"),
        (11, "joints[b].id", "Line 8"),
        (11, "joints[b].kind", "'sucker-rod'"),
        (12, "require[#1]", "'rod.goodman'"),
    ]
    found = problems(tmp_path, text)
    assert [place[:2] for place in found] == [place[:2] for place in expected]
    assert all(fix in message for (*_, message), (*_, fix) in zip(found, expected, strict=True))


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("", 1, "jointcheck: 1"),
        ("joints: []", 1, "jointcheck: 1"),
        ("jointcheck: 2", 1, "upgrade"),
        ("jointcheck: 1", 1, "nothing to check"),
        (HEAD + "\t- a", 3, "tabs"),
        (HEAD + "  - {id: a, id: b}", 3, "twice"),
        (HEAD + "  - just text", 3, "Keys with values"),
        ("jointcheck: 1\njoints: 5", 2, "A list"),
        (HEAD + JOINT.replace("400", "-400"), 3, "at least 0"),
        (HEAD + JOINT.replace("400 N*m", ".nan"), 3, "number"),
        (HEAD + JOINT + "standards: [api11b]", 4, "api-11br"),
        (HEAD + JOINT + "x: &x [*x]", None, "nested"),
        ("jointcheck: 1\nx: " + "[" * 5000, None, "nested"),
    ],
)
def test_yaml_mistakes(tmp_path, text, line, said):
    [(found_line, _, message)] = problems(tmp_path, text)
    assert found_line == line
    assert said in message


def test_an_alias_bomb_is_refused(tmp_path):
    levels = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(12))
    assert "aliases" in problems(tmp_path, "jointcheck: 1\na0: &a0 x\n" + levels)[0][2]


def test_json_and_toml_mistakes_have_lines(tmp_path):
    as_json = json.dumps(
        {"jointcheck": 1, "joints": [{"id": "a", "kind": "sucker-rod", "size": 19}]}, indent="\t"
    )
    as_toml = (
        "jointcheck = 1\n"
        + "".join(f'[[joints]]\nid = "{id}"\nkind = "sucker-rod"\n' for id in "ab")
        + "size = 19"
    )
    assert problems(tmp_path, as_json, "case.json")[0][:2] == (7, "joints[a].size")
    assert problems(tmp_path, as_toml, "case.toml")[0][:2] == (8, "joints[b].size")
    assert "twice" in problems(tmp_path, '{"jointcheck": 1, "title": "a", "title": "b"}', "case.json")[0][2]


@pytest.mark.parametrize("id", ["007", "no", "1e3", "1.10", "12", "2027-01-01"])
def test_an_id_stays_as_written(tmp_path, id):
    (tmp_path / "case.yaml").write_text(HEAD + JOINT.replace("id: a", f"id: {id}"))
    assert jointcheck.check(jointcheck.load(tmp_path / "case.yaml")).findings[0].subject == id


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_a_case_in_any_usual_encoding(tmp_path, encoding):
    text = f"{HEAD}{JOINT.replace('40,', '20Н2М,').replace('400 N*m', '450 Н·м')}title: Свинчивание штанг\n"
    (tmp_path / "case.yaml").write_bytes(text.replace("\n", "\r\n").encode(encoding))
    result = jointcheck.check(jointcheck.load(tmp_path / "case.yaml"))
    assert (result.case.title, result.verdict) == ("Свинчивание штанг", "pass")


def test_the_command_exits_2_without_a_traceback(tmp_path):
    (tmp_path / "case.yaml").write_text(HEAD + JOINT.replace("400 N*m", "400"))
    done = run("check", "case.yaml", "--json", "-", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert (
        done.stderr == "error: case.yaml:3: joints[a].makeup_torque: 400 has no unit. "
        "Write it with one, such as '400 N*m'.\n"
    )
