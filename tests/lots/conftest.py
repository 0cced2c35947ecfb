import pytest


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
