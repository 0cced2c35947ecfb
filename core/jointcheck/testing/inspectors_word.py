"""The check that a rejecting word in any cell of a row stops that joint's acceptance."""

import csv
import random
from pathlib import Path
from tempfile import TemporaryDirectory

from jointcheck.cases.checking import check
from jointcheck.cases.loading import parse
from jointcheck.errors import InputError
from jointcheck.lots.summary import Disposition
from jointcheck.registry import Registry, installed

_WORDS = (
    "REJ", "Rejected", "SCRAP", "do not run", "NO GO", "cracked pin", "Washout", "bent", "galled thread",
    "БРАК", "не годна", "трещина", "непридатна", "тріщина", "пошкоджена різьба",
)  # fmt: skip
_OTHER_COLUMNS = {
    "Inspector": "day shift",
    "Rack": "R-12",
    "Length": "9.5",
    "MPI": "OK",
    "Remarks": "no cracks",
}


def rejections_overlooked(kind: str, *, plugins: Registry | None = None, seed: int = 0) -> list[str]:
    """Put a rejecting word into each cell of a row in turn, and say where the joint is accepted all the same.

    The row is the kind's `example`, with the columns that a yard adds. The word goes in once in place of the
    cell's text and once after it. The row is also checked clean, and must then keep its disposition.

    Returns:
        A sentence for each fault. A kind that has no example has none.
    """
    registry = plugins or installed()
    example = getattr(registry.kinds[kind], "example", {})
    cells = {name: value for name, value in example.items() if not isinstance(value, list | dict)}
    if not cells:
        return []
    fixed = {name: value for name, value in example.items() if name not in cells}
    clean = [str(value) for value in cells.values()] + list(_OTHER_COLUMNS.values())
    headings = ["id", *cells, *_OTHER_COLUMNS]

    chance = random.Random(seed)
    rows = [["J0", *clean]]
    changes = []
    for position, heading in enumerate(headings):
        for keeps_text in (False, True):
            row = [f"J{len(rows)}", *clean]
            word = chance.choice(_WORDS)
            row[position] = f"{row[position]}; {word}" if keeps_text else word
            rows.append(row)
            changes.append(f"{row[position]!r} under {heading!r}")

    lot: dict[str, object] = {"kind": kind, "set": fixed}
    try:
        (alone,) = _dispositions([headings[: len(cells) + 1], rows[0][: len(cells) + 1]], lot, registry)
        among, *changed = _dispositions([headings, *rows], lot, registry)
    except InputError as error:
        return [f"The example of {kind} cannot be read from a sheet. {error}"]
    faults = []
    for change, disposition in zip(changes, changed, strict=True):
        if disposition is Disposition.ACCEPT:
            faults.append(f"A {kind} joint with {change} is accepted.")
    if among is not alone:
        faults.append(f"A clean {kind} joint is {alone} by itself, and {among} among rejected ones.")
    return faults


def _dispositions(rows: list[list[str]], lot: dict[str, object], registry: Registry) -> list[Disposition]:
    with TemporaryDirectory() as folder:
        with Path(folder, "lot.csv").open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, delimiter="\t").writerows(rows)
        result = check(parse({"lots": [{"file": "lot.csv", **lot}]}, folder=folder, plugins=registry))
    return [joint.disposition for joint in result.lots[0].joints()]
