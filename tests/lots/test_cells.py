"""A cell that cannot be used is a fault of its row alone."""

import pytest

from lots.sheets import held, reasons, verdicts, why, xlsx


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("45O", "'O' is not a known unit"),
        ("tight", "does not start with a number"),
        ("450 mm", "is a length"),
        ("-450", "not possible"),
        ("450-460", "not a single number"),
        ("0.45", "Was 0.45 kN*m meant?"),
        ("", "has no value"),
        ("n/a", "has no value"),
    ],
)
def test_one_bad_cell_holds_back_its_joint_alone(rods, cell, cause):
    found = rods(f"id,Torque (N*m)\na,450\nb,{cell}\nc,380\n")
    assert verdicts(found) == [("a", "accept"), ("b", "re-inspect"), ("c", "reject")]
    assert "Cell B3 (Torque (N*m))" in reasons(found, 1)
    assert cause in reasons(found, 1)


def test_a_torque_of_zero_is_a_reading(rods):
    assert verdicts(rods("id,Torque (N*m)\na,0\n")) == [("a", "reject")]


def test_a_size_in_the_wrong_unit_suggests_the_right_one(lot):
    found = lot("id,Size (mm),Steel,Torque (N*m)\na,0.75,20H2M,450\nb,19,20H2M,450\n")
    assert "Was 0.75 in" in reasons(found, 0)


def test_a_steel_that_no_pack_knows_is_a_fault_of_its_row(lot):
    found = lot("id,Size (mm),Steel,Torque (N*m)\na,19,20H2X,450\nb,19,20H2M,450\n")
    assert verdicts(found) == [("a", "re-inspect"), ("b", "accept")]
    assert "Did you mean '20Н2М'" in reasons(found, 0)


def test_a_bad_cell_does_not_fall_back_on_a_default(rods):
    found = rods("id,Torque (N*m),Load (kN),Environment\na,450,9,brine\nb,450,9,suor\nc,450,9,#REF!\n")
    assert [disposition for _, disposition in verdicts(found)] == ["accept", "re-inspect", "re-inspect"]


def test_a_stray_decimal_comma_is_not_read_as_two_cells(rods):
    found = rods("id,Torque (N*m),Load (kN)\na,450.5,30\nb,450,5,30\nc,451.5,30\n")
    assert verdicts(found)[1] == ("b", "re-inspect")
    assert "out of step" in reasons(found, 1)


def test_fractions_without_a_unit_are_inches(lot):
    found = lot("id,Size,Steel,Torque (N*m)\na,3/4,20H2M,450\nb,1,20H2M,450\n")
    assert found.assessment.rows.columns["size"] == pytest.approx([0.01905, 0.0254])
    assert found.columns[1].meaning == "size [in] (inches, since it holds fractions)"


def test_duplicate_ids_name_each_other(rods):
    found = rods("id,Torque (N*m)\nA1,450\n01,450\n1,450\nа1,450\n")
    assert verdicts(found) == [("A1", "re-inspect"), ("01", "accept"), ("1", "accept"), ("а1", "re-inspect")]
    assert "Duplicate id: row 5" in reasons(found, 0)
    assert "Duplicate id: row 2" in reasons(found, 3)


@pytest.mark.parametrize("twin", ["J1", "j1"])
def test_latin_ids_are_duplicates_in_either_letter_case(rods, twin):
    found = rods(f"id,Torque (N*m)\nJ1,450\nJ2,450\n{twin},450\n")
    assert verdicts(found) == [("J1", "re-inspect"), ("J2", "accept"), (twin, "re-inspect")]


def test_a_joint_without_an_id_is_not_accepted(rods):
    found = rods("id,Torque (N*m)\na,450\n,450\nN/A,450\n")
    assert verdicts(found) == [("a", "accept"), ("row 3", "re-inspect"), ("row 4", "re-inspect")]


def test_without_a_column_of_ids_joints_go_by_row(judge):
    result = judge("Size (mm),Steel,Torque (N*m)\n19,20H2M,450\n")
    assert result.finding("row 2", "rod.makeup-torque").status == "pass"
    assert "has no ids" in result.notices[0]


def test_a_serial_number_is_preferred_to_a_count_of_rows(rods):
    found = rods("№,Serial,Torque (N*m)\n1,0042,450\n")
    assert verdicts(found) == [("0042", "accept")]
    assert found.columns[0].meaning == "recorded, not judged (column B gives the id)"


def test_id_with_a_unit_is_not_the_joints_name(rods):
    found = rods("ID (mm),Joint,Torque (N*m)\n25,a,450\n")
    assert [use.field for use in found.columns] == [None, "id", "makeup_torque"]


@pytest.mark.parametrize(
    ("kind", "heading", "usual", "slip"),
    [
        ("casing", "Min wall (in)", 0.35, 0.53),
        ("casing", "Drift (in)", 6.151, 6.751),
        ("casing", "Coupling length (in)", 9.1, 19.1),
        ("pipes", "Min wall (in)", 0.35, 0.53),
    ],
)
def test_a_reading_far_to_the_good_side_is_not_believed(request, kind, heading, usual, slip):
    assert held(request.getfixturevalue(kind)(f"id,{heading}\na,{usual}\nb,{slip}\n")) == ["b"]


def test_a_tool_joint_with_far_too_much_steel_is_not_believed(pipes):
    sheet = (
        "id,Min wall (in),Box OD (in),Pin ID (in)\na,0.34,6.625,2.75\nb,0.34,8.625,3.25\nc,0.34,6.625,1.25\n"
    )
    assert held(pipes(sheet)) == ["b", "c"]


def test_a_unit_in_a_number_format_must_be_the_headings(rods):
    def show(book, sheet):
        for row, code in enumerate(['0" N·m"', '0" ft-lb"', r"0\ \k\N", "#,##0.0_)"], 1):
            sheet.write_row(row, 0, [f"J{row}", 450], book.add_format({"num_format": code}))

    found = rods(xlsx([["id", "Torque (N*m)"]], show))
    assert held(found) == ["J2", "J3"]
    assert "shows ft-lb, but the column is in N*m" in why(found)


def test_a_formula_that_was_never_calculated_stops_its_row_where_it_matters(rods):
    rows = [
        ["id", "Torque (N*m)", "Load (kN)", "Result", "Running length"],
        ["a", 450, "=450*2", "OK", 8],
        ["b", 450, 30, '=IF(B3>400,"REJ","OK")', 16],
        ["c", 450, 30, "OK", "=E3+8"],
    ]
    found = rods(xlsx(rows))
    assert held(found) == ["a", "b"]
    assert "Cell Report!C2 (Load (kN)): Its formula was never calculated" in why(found)


def test_a_formula_that_a_spreadsheet_has_calculated_is_a_reading(rods):
    def calculate(book, sheet):
        book.calc_on_load = False
        sheet.write_formula("B2", "=225*2", None, 450)

    assert held(rods(xlsx([["id", "Torque (N*m)"], ["a"]], calculate))) == []
