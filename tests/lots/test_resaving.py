"""The example sheets, saved again as people save them, must give the same readings and verdicts."""

import csv
import datetime
import io
import re
import zipfile
from functools import cache
from pathlib import Path
from xml.sax.saxutils import escape

import polars as pl
import pytest
import xlsxwriter

from jointcheck.model.columns import Labels
from support import ROOT, check

EXAMPLES = ROOT / "examples" / "inspection"
CASING = {"connection": "LTC", "od": "7 in", "weight": "26 lb/ft", "grade": "N80"}
LOTS = {"rods": {"kind": "sucker-rod"}, "casing": {"kind": "casing", "set": CASING}}
#: The faults that were put into the examples. Every other joint is good.
PLANTED = {
    "rods": {"007": "reject", "022": "re-inspect", "031": "reject"},
    "casing": {"C-1009": "reject", "C-1018": "reject", "C-1026": "re-inspect"},
}
RUSSIAN = {
    "Joint No.": "№ штанги",
    "Size (in)": "Диаметр, дюйм",
    "Steel": "Марка стали",
    "Torque (N*m)": "Момент свинчивания, Н·м",
    "Peak load (kN)": "Нагрузка, кН",
    "Serial": "Номер трубы",
    "Pin taper (in/ft)": "Конусность трубы, дюйм/фут",
    "Measured wall (in)": "Измеренная стенка, дюйм",
    "Heat": "Плавка",
}
UKRAINIAN = RUSSIAN | {
    "Size (in)": "Діаметр, дюйм",
    "Steel": "Марка сталі",
    "Torque (N*m)": "Момент згвинчування, Н·м",
    "Peak load (kN)": "Навантаження, кН",
    "Serial": "Номер труби",
    "Pin taper (in/ft)": "Конусність труби, дюйм/фут",
    "Measured wall (in)": "Виміряна стінка, дюйм",
}


def table_of(name):
    """The header and the joints."""
    with (EXAMPLES / f"{name}.csv").open(encoding="utf-8") as file:
        return [row for row in csv.reader(file) if len(row) > 1 and row[0] != "Total"]


def text(rows, separator=",", encoding="utf-8", end="\n", **options):
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator, lineterminator=end, **options).writerows(rows)
    return saved.getvalue().encode(encoding)


def split(heading):
    name, _, unit = heading.removesuffix(")").partition(" (")
    return name, unit


def is_decimal(cell):
    return re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?", str(cell))


def readings(rows, change):
    """With `change(cell, unit)` applied to each cell of a column that has a unit."""
    units = [split(heading)[1] for heading in rows[0]]
    return [
        rows[0],
        *([change(c, u) if u else c for c, u in zip(row, units, strict=True)] for row in rows[1:]),
    ]


def with_commas(rows):
    return readings(rows, lambda cell, _: cell.replace(".", ","))


def grouped(rows, marks):
    table = str.maketrans(",.", marks)
    return readings(
        rows, lambda cell, _: f"{float(cell):,.4f}".translate(table) if is_decimal(cell) else cell
    )


def translated(rows, words):
    return [[words.get(heading, heading) for heading in rows[0]], *with_commas(rows)[1:]]


def xlsx(*sheets):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved, {"default_date_format": "d-mmm"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for line, row in enumerate(rows):
                sheet.write_row(line, 0, [float(cell) if is_decimal(cell) else cell for cell in row])
    return saved.getvalue()


def ods(rows):
    def cell(content):
        if is_decimal(content):
            return f'<table:table-cell office:value-type="float" office:value="{content}"/>'
        words = f"<text:p>{escape(content)}</text:p>"
        return f'<table:table-cell office:value-type="string">{words}</table:table-cell>'

    spaces = " ".join(
        f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text")
    )
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest/>")
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body><office:spreadsheet>"
            f'<table:table table:name="Lot">{body}</table:table>'
            "</office:spreadsheet></office:body></office:document-content>",
        )
    return saved.getvalue()


def parquet(rows):
    saved = io.BytesIO()
    pl.read_csv(text(rows), schema_overrides={rows[0][0]: pl.String}).write_parquet(saved)
    return saved.getvalue()


def as_dates(rows, three_quarters, seven_eighths):
    return readings(rows, lambda cell, _: {"3/4": three_quarters, "7/8": seven_eighths}.get(cell, cell))


WAYS = {
    "tabs": lambda rows: text(rows, "\t"),
    "bars": lambda rows: text(rows, "|"),
    "all quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL),
    "byte-order mark": lambda rows: text(rows, encoding="utf-8-sig", end="\r\n"),
    "UTF-16": lambda rows: text(rows, "\t", "utf-16", "\r\n"),
    "decimal commas": lambda rows: text(with_commas(rows), ";"),
    "decimal commas, quoted": lambda rows: text(with_commas(rows)),
    "thousands by comma": lambda rows: text(grouped(rows, ",.")),
    "thousands by point": lambda rows: text(grouped(rows, ".,"), ";"),
    "thousands by space": lambda rows: text(grouped(rows, "\xa0,"), ";"),
    "titles": lambda rows: text(
        [["Yard 4"], ["Inspector", "QA", "Date", "2026-11-03", "Heat", "7"], [], *rows]
    ),
    "units row": lambda rows: text([*zip(*map(split, rows[0]), strict=True), *rows[1:]]),
    "units in cells": lambda rows: text(
        [[split(h)[0] for h in rows[0]], *readings(rows, lambda cell, unit: cell and f"{cell} {unit}")[1:]]
    ),
    "blank rows": lambda rows: text([*rows[:5], [], [""] * len(rows[0]), *rows[5:], []]),
    "totals": lambda rows: text([*rows[:9], ["Subtotal", "8"], *rows[9:], ["Average", "", "", "500"]]),
    "header on each page": lambda rows: text([*rows[:12], rows[0], *rows[12:]]),
    "n/a": lambda rows: text(readings(rows, lambda cell, _: cell or "N/A")),
    "upper case": lambda rows: text([[cell.upper() for cell in row] for row in rows]),
    "lower case": lambda rows: text([[row[0], *(cell.lower() for cell in row[1:])] for row in rows]),
    "Latin look-alikes": lambda rows: text(
        [[cell.replace("20Н2М", "20H2M") for cell in row] for row in rows]
    ),
    "Cyrillic look-alikes": lambda rows: text(
        [[h.translate(str.maketrans("oeTP", "оеТР")) for h in rows[0]], *rows[1:]]
    ),
    "Russian, Windows": lambda rows: text(translated(rows, RUSSIAN), ";", "cp1251", "\r\n"),
    "Russian, DOS": lambda rows: text(translated(rows, RUSSIAN), ";", "cp866", "\r\n"),
    "Ukrainian, Windows": lambda rows: text(translated(rows, UKRAINIAN), ";", "cp1251", "\r\n"),
    "fractions as dates": lambda rows: text(as_dates(rows, "4-Mar", "8-Jul")),
    "xlsx": xlsx,
    "xlsx, fractions as dates": lambda rows: xlsx(
        as_dates(rows, datetime.date(2026, 3, 4), datetime.date(2026, 7, 8))
    ),
    "xlsx, several sheets": lambda rows: xlsx(
        [["Cover"], ["Shift", "D"], ["Rack", "17"]], rows[:9], [rows[0], *rows[9:]]
    ),
    "ods": ods,
    "Parquet": parquet,
}


def assert_same(found, name):
    clean = example(name)
    dispositions = {joint.id: joint.disposition for joint in found.joints()}
    assert dispositions == {row[0]: PLANTED[name].get(row[0], "accept") for row in table_of(name)[1:]}
    assert found.rule_counts == clean.rule_counts
    for field, values in clean.assessment.rows.columns.items():
        if not isinstance(values, Labels):
            assert found.assessment.rows.columns[field] == pytest.approx(values, rel=1e-12, nan_ok=True)


@cache
def example(name):
    return check(folder=EXAMPLES, lots=[{"file": f"{name}.csv", **LOTS[name]}]).lots[0]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("name", LOTS)
def test_saving_again_changes_nothing(lot, name, way):
    assert_same(lot(WAYS[way](table_of(name)), **LOTS[name]), name)


@pytest.mark.parametrize("name", LOTS)
def test_excel_97(lot, name):
    """The files are the examples as LibreOffice saves them, with ids and fractions as text."""
    saved = (Path(__file__).with_name("data") / f"{name}.xls").read_bytes()
    assert_same(lot(saved, **LOTS[name]), name)
