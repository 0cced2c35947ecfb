"""The names that release 1.0.0 had. A pack or a plugin that uses one has always meant ours."""

import json
from functools import cache
from pathlib import Path
from typing import Any


def first_names(kind: str) -> list[str]:
    """The names that a kind had in release 1.0.0."""
    record = _record()
    return [*record["tables"], *record["kinds"].get(kind, ())]


def first_rules() -> list[str]:
    """The ids of the rules of release 1.0.0."""
    return list(_record()["rules"])


@cache
def _record() -> dict[str, Any]:
    """The file records what was released, so it never changes."""
    path = Path(__file__).parent / "packs" / "first_names.json"
    record: dict[str, Any] = json.loads(path.read_bytes())
    return record
