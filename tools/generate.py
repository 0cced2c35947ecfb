"""Write the files that are generated from the code: the JSON Schemas and the reference pages."""

import json
from pathlib import Path

from jointcheck.cases.schema import case_schema
from jointcheck.engine.assessment import OWN_RULES
from jointcheck.model.declarations import FailureMode, PassiveFields
from jointcheck.model.subjects import Joint
from jointcheck.model.validation import model_schema
from jointcheck.packs.building import rulebook_for
from jointcheck.packs.format import PackFormat
from jointcheck.packs.rulebook import Rulebook
from jointcheck.registry import installed
from jointcheck.reports.record import ResultsFormat
from jointcheck.reports.reference import rule_page

ROOT = Path(__file__).parents[1]
_NOTE = "Generated from the code by `make generated`."


def generated() -> dict[Path, str]:
    schemas = {
        "case": case_schema(installed()),
        "pack": model_schema(PackFormat),
        "results": model_schema(ResultsFormat),
    }
    files = {
        ROOT / "schemas" / f"{name}.schema.json": json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
        for name, schema in schemas.items()
    }
    return files | {ROOT / "docs" / "rules.md": _rules(), ROOT / "docs" / "fields.md": _fields()}


def _rules() -> str:
    rulebook = rulebook_for((), installed())
    rules = sorted([*rulebook.rules.values(), *OWN_RULES], key=lambda rule: rule.id)
    intro = f"# Rule reference\n\n{_NOTE} Limits are those of the default packs."
    return "\n\n".join([intro, *(rule_page(rule, rulebook) for rule in rules)]) + "\n"


def _fields() -> str:
    rulebook = rulebook_for((), installed())
    lines = ["# Field reference", "", f"{_NOTE} Any unit of the same dimension will do."]
    for kind, model in installed().kinds_of(Joint).items():
        summary = " ".join((model.__doc__ or "").split("\n\n")[0].split())
        lines += [
            "",
            f"## {kind}",
            "",
            summary,
            "",
            "| Field | Unit or choices | Meaning |",
            "| --- | --- | --- |",
        ]
        for name, spec in rulebook.fields(kind).items():
            if not spec.computed:
                takes = getattr(spec, "unit", "") or ", ".join(getattr(spec, "options", ()))
                lines.append(f"| `{name}` | {f'`{takes}`' if takes else ''} | {spec.description} |")
        lines += _account(kind, rulebook)
    return "\n".join(lines) + "\n"


def _account(kind: str, rulebook: Rulebook) -> list[str]:
    declared = rulebook.declared_for(kind)
    passive = [one for one in declared if isinstance(one, PassiveFields) and one.descriptive]
    lists = {
        "Descriptive": [f"`{name}`" for fields in passive for name in fields.names],
        "Judged over a range if missing": [
            f"`{name}`, {found.description}" for name, found in rulebook.ranges_for(kind).items()
        ],
        "Not covered": [mode.title for mode in declared if isinstance(mode, FailureMode) and not mode.rules],
    }
    return ["", *(f"- {label}: {'; '.join(items)}." for label, items in lists.items() if items)]


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8")
