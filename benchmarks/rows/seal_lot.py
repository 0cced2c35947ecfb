"""The whole process of judging 10,000 OTTG joints of one size, each with its own interferences."""

from pathlib import Path

import numpy as np
from harness import check_and_summarise, require_agreement
from targets import under

JOINTS = 10_000
SIZE = {
    "connection": "OTTG",
    "od": "177.8 mm",
    "wall": "11.5 mm",
    "grade": "Л",
    "internal_pressure": "0 MPa",
    "external_pressure": "20 MPa",
}


def with_jointcheck():
    from jointcheck import parse
    from jointcheck.lots.summary import Disposition

    case = parse({"lots": [{"file": "lot.csv", "kind": "casing", "set": SIZE}]}, folder=Path())
    (lot,) = check_and_summarise(case).lots
    return lot.counts[Disposition.ACCEPT] + lot.counts[Disposition.REJECT]


def run(bench):
    fits = np.random.default_rng(1).uniform(0.06, 0.24, (JOINTS, 2))
    lines = [f"J{number},{seal:.5f},{thread:.5f}" for number, (seal, thread) in enumerate(fits)]
    heading = "id,seal interference (mm),thread interference (mm)"
    (bench.folder / "lot.csv").write_text("\n".join([heading, *lines]))
    (ours,) = bench.measure(bench.ours(with_jointcheck), rounds=2)
    require_agreement(ours.answer, JOINTS)  # work left undone would be quick
    yield under(f"{JOINTS:,} OTTG joints of one size, whole process", ours, seconds=60)
