"""A million joints under ten rules, with 1 % of the readings out of limits, against pandera and NumPy."""

import json
import re
from pathlib import Path

import numpy as np
from harness import JOINTCHECK, Failing, check_and_summarise, require_agreement
from targets import faster, under, within

ROWS = 1_000_000
READINGS = [f"reading_{letter}" for letter in "abcdefghij"]
LOW, HIGH = 9.5, 10.5  # mm
#: As Excel saves it, in the locales that use a decimal point and a decimal comma.
SAVED = {
    "excel.csv": {"separator": ",", "decimal_comma": False},
    "excel-comma.csv": {"separator": ";", "decimal_comma": True},
}
PLUGIN = Path(__file__).parents[1] / "gauged.py"


def write_lot(rows):
    import polars as pl

    random = np.random.default_rng(1)
    values = random.uniform(LOW + 0.01, HIGH - 0.01, (len(READINGS), rows))
    values += random.choice([-1, 0, 1], values.shape, p=[0.005, 0.99, 0.005])
    columns = {f"{name} [mm]": column for name, column in zip(READINGS, values, strict=True)}
    ids = "J" + pl.int_range(rows, eager=True).cast(pl.String).str.zfill(7)
    pl.DataFrame({"id": ids, **columns}).write_csv(f"{rows}.csv", float_precision=3)
    limits = {f"gauged.{name[-1]}": {"min": f"{LOW} mm", "max": f"{HIGH} mm"} for name in READINGS}
    Path("pack.json").write_text(json.dumps({"jointcheck": 1, "pack": "gauged", "limits": limits}))


def write_variants():
    import polars as pl

    lot = pl.read_csv(f"{ROWS}.csv")
    for name, options in SAVED.items():
        lot.write_csv(name, include_bom=True, line_terminator="\r\n", **options)
    limits = {"gauged.a": {"max": f"{HIGH} mm"}}
    Path("company.json").write_text(json.dumps({"jointcheck": 1, "pack": "company", "limits": limits}))


def read_case(rows):
    import jointcheck as jc

    content = {"lots": [{"file": f"{rows}.csv", "kind": "gauged"}]}
    return jc.parse(content, folder=Path(), plugins=jc.load_plugins(files=[PLUGIN]))


def failures_in(summary):
    """The count on the last line of what `jointcheck check` prints."""
    return int(re.search(r"^FAIL +([\d,]+) fail", summary, re.MULTILINE)[1].replace(",", ""))


def with_jointcheck():
    from jointcheck import Status, check

    case = read_case(ROWS)
    return lambda: check(case).counts()[Status.FAIL]


def with_jointcheck_from_csv(rows):
    from jointcheck import Status

    return check_and_summarise(read_case(rows)).counts()[Status.FAIL]


def with_numpy():
    columns = np.loadtxt(f"{ROWS}.csv", delimiter=",", skiprows=1, usecols=range(1, 11)).T.copy()
    return lambda: sum(ROWS - np.count_nonzero((values >= LOW) & (values <= HIGH)) for values in columns)


def with_pandera(file=f"{ROWS}.csv", **options):
    import pandas as pd
    import pandera.pandas as pa

    frame = pd.read_csv(file, engine="pyarrow", **options)
    schema = pa.DataFrameSchema(
        {f"{name} [mm]": pa.Column(float, pa.Check.in_range(LOW, HIGH)) for name in READINGS}
    )

    def work():
        try:
            schema.validate(frame, lazy=True, inplace=True)
        except pa.errors.SchemaErrors as errors:
            return len(errors.failure_cases)
        return 0

    return work


def with_pandera_from_csv():
    return with_pandera()()


def with_pandera_from_excel():
    return with_pandera("excel.csv")()


def with_pandera_from_commas():
    return with_pandera("excel-comma.csv", sep=";", decimal=",")()


def from_csv(bench, failures, peer, *arguments):
    """The scores of the command and of the peer's function, which must both find so many failing cells."""
    command = Failing([JOINTCHECK, "check", *arguments, "--kind", "gauged", "--plugin", PLUGIN])
    ours, pandera = bench.measure(command, bench.peer(peer), rounds=7)
    for answer in (failures_in(ours.printed), pandera.answer):
        require_agreement(answer, failures)
    return ours, pandera


def run(bench):
    bench.prepare(write_lot, ROWS)
    warm = bench.ours(with_jointcheck), bench.peer(with_pandera), bench.peer(with_numpy)
    ours, pandera, numpy = bench.measure(*warm, rounds=2)
    for answer in (ours.answer, pandera.answer):
        require_agreement(answer, numpy.answer)
    yield faster("A million rows, ten rules, 1 % failing", ours, "pandera", pandera, times=3)
    yield within("The same", ours, "bare NumPy", numpy, times=5)

    ours, pandera = from_csv(bench, numpy.answer, with_pandera_from_csv, f"{ROWS}.csv")
    yield faster("The same from CSV to summary, whole process", ours, "pandera", pandera, times=1)
    yield under("The same", ours, megabytes=1000)

    bench.prepare(write_variants)
    for work, peer, *arguments in (
        ("The same as Excel saves it", with_pandera_from_excel, "excel.csv"),
        ("The same with decimal commas", with_pandera_from_commas, "excel-comma.csv"),
        (
            "The same with a company's pack",
            with_pandera_from_csv,
            f"{ROWS}.csv",
            "--standard",
            "company.json",
        ),
    ):
        ours, pandera = from_csv(bench, numpy.answer, peer, *arguments)
        yield faster(work, ours, "pandera", pandera)
