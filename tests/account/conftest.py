import json

import pytest


@pytest.fixture
def pack(tmp_path):
    """Writes a company's pack from its keys, and gives its path."""

    def write(**keys):
        path = tmp_path / "acme.json"
        path.write_text(json.dumps({"jointcheck": 1, "pack": "acme", **keys}), encoding="utf-8")
        return str(path)

    return write
