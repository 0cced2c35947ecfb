"""One small table, saved in many ways, always reads as the values that were typed."""

import csv
import io
import random

import numpy as np
import pytest

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.files.encoding import decode
from jointcheck.tables import find_tables, read_heading, read_numbers, read_sheets
from jointcheck.tables.sheet import MAX_COLUMNS

FIELDS = {"id": "id", "joint": "id", "torque": "torque", "final torque": "torque", "size": "size"}


def field_of(name):
    return FIELDS.get(name.lower())


def tables(text):
    (sheet,) = read_sheets(InputFile("lot.txt", text.encode() if isinstance(text, str) else text))
    return find_tables(sheet, field_of)


def columns(text):
    (table,) = tables(text)
    return {column.heading.field: column for column in table.columns}


CLEAN = "id,size,torque (N*m)\n001,19,450.5\n002,22,1380\n"
SAVED = {
    "clean": CLEAN,
    "no last line end": CLEAN[:-1],
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "bare CR": CLEAN.replace("\n", "\r"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "DOS end mark": CLEAN + "\x1a",
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "tabs": CLEAN.replace(",", "\t"),
    "padding tabs": "id\t\tsize\ttorque (N*m)\n001\t19\t\t\t450.5\n002\t22\t1380\n",
    "bars": "| id | size | torque (N*m) |\n|---|---|---|\n| 001 | 19 | 450.5 |\n| 002 | 22 | 1380 |\n",
    "declared separator": "sep=;\n" + CLEAN.replace(",", ";"),
    "spaces after commas": CLEAN.replace(",", ", "),
    "trailing commas": "id,size,torque (N*m)\n001,19,450.5,\n002,22,1380,\n",
    "quoted": '"id","size","torque, N*m"\n"001","19","450,5"\n"002","22","1 380"\n',
    "thousands": 'id,size,torque (N*m)\n001,19,450.5\n002,22,"1,380"\n',
    "titles": "Yard 4, bay 2\nSize:,19,Torque:,450\n\n" + CLEAN,
    "units row": "id,size,torque\n,mm,N*m\n001,19,450.5\n002,22,1380\n",
    "units in cells": "id,size,torque\n001,19,450.5 N*m\n002,22,1.38 kN*m\n",
    "stacked header": "Joint,Size,Final\n,,torque\n,,(N*m)\n001,19,450.5\n002,22,1380\n",
    "margins": ",,,\n,id,size,torque (N*m)\n,001,19,450.5\n,,,\n,002,22,1380\n,,,\n",
    "totals and a signature": CLEAN + "Total,2,1830.5\nInspector: day shift,,\n",
    "totals in the margin": ",id,size,torque (N*m)\n,001,19,450.5\n,002,22,1380\nTotal,2,41,1830.5\n",
    "total to the right": "size,torque (N*m),id\n19,450.5,001\n22,1380,002\n41,1830.5,Total\n",
    "tabs and spaces": "id size torque(N*m)\n001\t19 450.5\n002\t22\t1380\n",
    "header on each page": CLEAN.replace("002", "id,size,torque (N*m)\n002"),
    "commented row": CLEAN + "# 003,19,999\n",
    "aligned": "id    size   torque (N*m)\n----  ----   ------\n001     19    450.5\n002     22   1380\n",
    "aligned, decimal commas": "id   size  torque\n     mm    N*m\n001  19    450,5\n002  22    1380\n",
    "single spaces": "id size torque (N*m)\n001 19 450.5\n002 22 1380\n",
    "all comments": "#\tid\tsize\ttorque [N*m]\n#\t001\t19\t450.5\n#\t002\t22\t1380\n",
}


@pytest.mark.parametrize("text", SAVED.values(), ids=SAVED)
def test_however_it_is_saved(text):
    found = columns(text)
    assert found["id"].cells.to_list() == ["001", "002"]
    assert found["size"].cells.to_list() == ["19", "22"]
    np.testing.assert_allclose(read_numbers(found["torque"], "N*m").values, [450.5, 1380], rtol=1e-14)


@pytest.mark.parametrize(
    ("text", "encodings"),
    [
        ("Глубина;Угол\n10;0,5", ["cp1251", "cp866", "koi8_r", "utf-16-le"]),
        ("id;steel\n1;20Н2М", ["cp1251"]),
        ("MD, м\n1", ["cp1251"]),
        ("Зенітний кут;Глибина", ["cp1251", "koi8_u"]),
        ("ГЛУБИНА;ЗЕНИТ;АЗИМУТ", ["cp1251", "cp866"]),
        ("Inc (°),Azi (°)", ["cp1252", "mac_roman"]),
        ("Brønn 7;Länge;Ø mm", ["cp1252"]),
    ],
)
def test_a_few_words_are_enough_to_tell_the_encoding(text, encodings):
    assert [decode(text.encode(encoding)) for encoding in encodings] == [text] * len(encodings)


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [
        ("Torque (ft-lbf)", "Torque", "ft-lbf"),
        ("Torque[N*m]", "Torque", "N*m"),
        ("torque_Nm", "torque", "Nm"),
        ("Torque\n( kN m )", "Torque", "kN m"),
        ("Torque / N*m", "Torque", "N*m"),
        ("Torque in N*m", "Torque", "N*m"),
        ("Torque in lbf", "Torque", "in lbf"),
        ("Taper in per ft", "Taper", "in per ft"),
        ("Смещение (по линии), м", "Смещение (по линии)", "м"),
        ("Wall (mm) left", "Wall left", "mm"),
        ("Notes (any)", "Notes (any)", None),
    ],
)
def test_headings(heading, name, unit):
    found = read_heading(heading)
    assert (found.name, found.unit) == (name, unit)


def test_an_unknown_unit_is_an_error_and_not_an_ignored_column():
    with pytest.raises(InputError, match=r"cell B1 \(torque \(Nmx\)\).*not a known unit"):
        read_numbers(columns("id,torque (Nmx)\n1,2\n")["torque"], "N*m")


def test_a_units_row_cannot_contradict_its_heading():
    with pytest.raises(InputError, match="B1"):
        read_numbers(columns("id,torque (N*m)\n,ft-lbf\n1,2\n")["torque"], "N*m")


def test_cells_keep_their_addresses_and_skipped_rows_are_listed():
    (table,) = tables('Lot 17\n\n,id,torque\n,"A\n1",5\n\n,B,6\n,Total,11\n')
    assert [table.columns[1].address(index) for index in (None, 0, 1)] == ["C3", "C4", "C6"]
    assert [table.sheet.text_of(row) for row in table.skipped] == ["Total 11"]
    assert table.titles == ["Lot 17"]


@pytest.mark.parametrize("name", ["#1", "SUM-01", "Max 2", "Joint 3", "A", "m", "TOTAL-7"])
@pytest.mark.parametrize("reading", ["", "5"])
def test_no_joint_is_mistaken_for_a_total_or_a_units_row(name, reading):
    found = columns(f"joint,torque\n{name},{reading}\nB,6\n{name},{reading}\n")
    assert found["id"].cells.to_list() == [name, "B", name]


def test_ids_with_spaces_do_not_turn_two_columns_into_aligned_text():
    found = columns("id,torque (N*m)\nJoint 1,780.5\nJoint 2,655.5\n")
    assert found["id"].cells.to_list() == ["Joint 1", "Joint 2"]
    assert read_numbers(found["torque"], "N*m").values.tolist() == [780.5, 655.5]


def test_an_id_may_hold_a_colon():
    assert columns("id,torque\nSN: 7,380\nChecked by: day shift,\n")["id"].cells.to_list() == ["SN: 7"]


def test_a_comment_in_the_margin_does_not_hide_its_row():
    assert columns("note,id,torque\nTotal loss of thread,A,5\n,B,6\n")["id"].cells.to_list() == ["A", "B"]


def test_a_second_header_with_another_unit_starts_another_table():
    first, second = tables("id,torque\n,N*m\n1,100\nid,torque\n,kN*m\n2,100\n")
    assert [read_numbers(t.columns[1], "N*m").values.tolist() for t in (first, second)] == [[100], [100_000]]


@pytest.mark.parametrize("rows_before", [2, 600])
def test_an_unquoted_decimal_comma_is_a_fault_even_before_a_blank_note(rows_before):
    text = "id,torque (N*m),note\n" + "1,400,\n" * rows_before + "2,450,5,\n3,500,\n"
    numbers = read_numbers(columns(text)["torque"], "N*m")
    assert np.flatnonzero(numbers.faulty).tolist() == [rows_before]
    assert "decimal comma" in numbers.reason(rows_before)


def test_a_blank_in_aligned_text_keeps_its_column():
    found = columns(
        "id   size   torque  note\n001    19    450.5\n002          380.0  see log 2\n003    22    640.0\n"
    )
    assert found["size"].cells.to_list() == ["19", None, "22"]
    assert found["torque"].cells.to_list() == ["450.5", "380.0", "640.0"]


@pytest.mark.parametrize("rows", ['1,"5,x\n2,6,y\n', '1,",x\n2,",y\n', '1,"5,x\n2,6,7" bore\n'])
@pytest.mark.parametrize("rows_before", [0, 600])
def test_a_stray_quote_cannot_swallow_rows(rows, rows_before):
    with pytest.raises(InputError, match=f"lot.txt:{rows_before + 2}: A quotation mark"):
        tables("id,torque,note\n" + "0,1,\n" * rows_before + rows)


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("tail", ["", '9{0}7/8"{0}x\n'], ids=["regular", "with an inch mark"])
@pytest.mark.parametrize("block", [2**21, 100, 1], ids=["one block", "many", "cut inside quoted cells"])
@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("cp1251", "\r\n")])
def test_long_files_read_as_the_standard_library_reads_them(
    separator, tail, block, encoding, end, monkeypatch
):
    monkeypatch.setattr("jointcheck.files.encoding._BLOCK", block)
    pick = random.Random(1).choice
    notes = ["", "a b", 'say "no"', "x,y;z|", "two\nlines", "задир"]
    saved = io.StringIO()
    writer = csv.writer(saved, delimiter=separator, lineterminator=end)
    writer.writerows([] if n % 50 == 7 else [f"{n:04}", n / 8, pick(notes)] for n in range(900))
    text = saved.getvalue() + tail.format(separator)
    (sheet,) = read_sheets(InputFile("a", text.encode(encoding)))
    expected = [
        tuple(c or None for c in row or [""] * 3)
        for row in csv.reader(io.StringIO(text), delimiter=separator)
    ]
    assert sheet.cells.rows() == expected


@pytest.mark.parametrize(
    ("written", "cell"),
    [
        ('"J7\n"', "J7"),
        ('"\nJ7"', "J7"),
        ('"J7\t"', "J7"),
        ("J7 ", "J7"),
        ('""', None),
        ('"""J7"""', '"J7"'),
        ('"J\r\n7"', "J\n7"),
    ],
)
@pytest.mark.parametrize("separator", ",\t")
@pytest.mark.parametrize("end", ["\n", "\r\n", ""])
def test_a_cell_far_down_is_trimmed_like_one_at_the_top(written, cell, separator, end):
    row = f"1.5{separator}{written}"
    text = f"od{separator}id\n{row}\n" + f"2.5{separator}J1\n" * 600 + row + end
    (sheet,) = read_sheets(InputFile("a", text.encode()))
    assert sheet.cells.row(1) == sheet.cells.row(-1) == ("1.5", cell)


def test_the_code_page_is_found_however_late_its_first_letter_comes(monkeypatch):
    monkeypatch.setattr("jointcheck.files.encoding._BLOCK", 100)
    text = "id,size\n" + "J1,ok\n" * 900 + "J2,задир резьбы\n"
    assert columns(text.encode("cp1251"))["size"].cells[-1] == "задир резьбы"


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not text"),
        (b"%PDF-1.7", "no table that can be read"),
        (b"1," * (MAX_COLUMNS + 1), "columns, and the limit"),
        (b"1," * 900 + b"\n" * 200_000, "cells, and the limit"),
        (b"1,2\n" + b"x" * 140_000, "characters long"),
    ],
    ids=["empty", "picture", "pdf", "wide", "vast", "long line"],
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        tables(data)


def test_a_fuller_header_lower_down_does_not_turn_the_rows_above_it_into_titles():
    found = tables("id,torque (N*m)\n1,100\n\nJoint,Size,Torque (kN*m)\n2,19,1\n3,19,2\n")
    assert [table.columns[0].cells.to_list() for table in found] == [["1"], ["2", "3"]]


def test_the_search_for_a_header_is_bounded_in_a_sheet_full_of_words():
    asked = []
    text = "".join(",".join(f"a{row}b{column}" for column in range(100)) + "\n" for row in range(300))
    assert find_tables(read_sheets(InputFile("a", text.encode()))[0], asked.append) == []
    assert len(asked) < 10_000
