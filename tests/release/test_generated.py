"""The generated files are fresh, and the schemas accept what the program accepts."""

import json
import runpy

import pytest
from jsonschema import Draft202012Validator

import jointcheck
from jointcheck.files import Files
from jointcheck.files.documents import read_document
from jointcheck.registry import installed
from support import ROD, ROOT, check, without

YAML_FILES = [
    *sorted((ROOT / "examples").rglob("*.y*ml")),
    *(pack.path for pack in installed().packs.values()),
]


def errors(schema, data):
    validator = Draft202012Validator(json.loads((ROOT / "schemas" / f"{schema}.schema.json").read_bytes()))
    return [f"{error.json_path}: {error.message}" for error in validator.iter_errors(data)]


def test_generated_files_are_fresh():
    files = runpy.run_path(str(ROOT / "tools" / "generate.py"))["generated"]()
    units = runpy.run_path(str(ROOT / "tools" / "compile_units.py"))
    files[units["FOLDER"] / "known.json"] = units["compiled"]()
    stale = [path.name for path, text in files.items() if path.read_text(encoding="utf-8") != text]
    assert not stale, "Run `make generated`."


@pytest.mark.parametrize("path", YAML_FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_examples_and_packs_follow_their_schemas(path):
    data = read_document(Files(path.parent).open(path.name)).data
    assert errors("pack" if "pack" in data else "case", data) == []


def test_the_case_schema_sees_mistakes():
    assert errors("case", {"jointcheck": 1, "joints": [ROD | {"id": "a", "size": 19}]})
    assert errors("case", {"jointcheck": 1, "joint": []})


def test_results_follow_their_schema():
    result = check(ROD, without(ROD, "size"), ROD | {"makeup_torque": "700 ± 100 N*m"})
    assert errors("results", json.loads(jointcheck.render(result, "json"))) == []
