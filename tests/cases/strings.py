"""Short strings in short wells."""

from support import check

TUBE = {"id": "dp", "od": "127 mm", "bore": "108.6 mm", "weight": "32 kg/m", "grade": "S135"}
CATALOGUE = {"id": "dp", "size": "5 in", "weight": "19.5 lb/ft", "grade": "S135"}
COLLARS = {"id": "dc", "length": "30 m", "od": "4.75 in", "bore": "2.25 in", "yield_strength": "110 ksi"}
ROTATE = {"id": "op", "kind": "rotate", "rotary_speed": "60 rpm"}
PULL = {"id": "op", "kind": "pick-up"}
SECTION = {"id": "a", "to": "200 m", "connection": "LTC", "od": "7 in", "weight": "26 lb/ft", "grade": "N80"}


def well_of(inclination=0, depth=200, diameter="8.5 in", **keys):
    return {
        "survey": {"unit": "m", "stations": [[0, inclination, 0], [depth, inclination, 0]]},
        "mud_density": "1200 kg/m3",
        "hole": [{"to": f"{depth} m", "diameter": diameter, "friction": 0.3}],
    } | keys


def drill(components, *operations, well=None, **case):
    string = {"id": "ds", "kind": "drill", "components": components, "operations": list(operations)}
    return check(strings=[string], well=well or well_of(), **case)


def casing(section=SECTION, operation=None, well=None, **case):
    operations = [operation or {"id": "op", "kind": "static"}]
    string = {"id": "s", "kind": "casing-string", "sections": [section], "operations": operations}
    return check(strings=[string], well=well or well_of(), **case)
