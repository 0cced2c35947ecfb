import pytest

from jointcheck.lots.summary import lots_of
from support import check


@pytest.fixture
def judge(tmp_path):
    """Checks a sheet, given as text or bytes, as a lot of rods unless the keys say otherwise."""

    def judged(sheet, case=None, /, **keys):
        (tmp_path / "lot.csv").write_bytes(sheet.encode() if isinstance(sheet, str) else sheet)
        return check(folder=tmp_path, lots=[{"file": "lot.csv", "kind": "sucker-rod", **keys}], **case or {})

    return judged


@pytest.fixture
def lot(judge):
    return lambda sheet, /, **keys: lots_of(judge(sheet, **keys))[0]


@pytest.fixture
def rods(lot):
    """A lot of 19 mm rods of steel 20Н2М, whose window is 425.6 to 510.7 N·m (Kopey et al., equation 1)."""
    return lambda sheet, /, set=(), **keys: lot(
        sheet, set={"size": "19 mm", "steel": "20Н2М", **dict(set)}, **keys
    )


@pytest.fixture
def pipes(lot):
    """5 in 19.5 lb/ft drill pipe. Its wall is 0.362 in, so 0.34 in is premium and 0.22 in a reject."""
    pipe = {"size": "5 in", "weight": "19.5 lb/ft", "grade": "G105", "connection": "NC50"}
    return lambda sheet, /, set=(), **keys: lot(sheet, kind="drill-pipe", set=pipe | dict(set), **keys)


@pytest.fixture
def casing(lot):
    """A lot of 7 in 26 lb/ft N80 casing with long round threads, whose taper is 0.75 in/ft."""
    pipe = {"connection": "LTC", "od": "7 in", "weight": "26 lb/ft", "grade": "N80"}
    return lambda sheet, /, **keys: lot(sheet, kind="casing", set=pipe, **keys)
