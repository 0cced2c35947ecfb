"""What would be dropped or misread stops the pass, and what is ordinary does not."""

import pytest

from jointcheck import InputError
from lots.sheets import WALLS, held, why, xlsx


@pytest.mark.parametrize(
    "heading",
    [
        "",
        "Wall end B (in)",
        "UT 2 (in)",
        "WT min (in)",
        "Second UT wall (mm)",
        "Wall at slips (in)",
        "Wall loss (%)",
        "Min wall 2nd",
        "Стенка №2 (мм)",
    ],
)
def test_a_second_reading_stops_the_rows_that_have_one(pipes, heading):
    found = pipes(f"Serial,Min wall (in),{heading}\nA1,0.34,\nA2,0.34,0.22\n")
    assert held(found) == ["A2"]
    assert "Cell C3" in why(found)
    assert "=ignore" in why(found)


def test_a_column_without_a_heading_is_left_out_by_its_letter(pipes):
    sheet = "Serial,Min wall (in),\nA1,0.34,0.33\n"
    assert '--column "column C=ignore"' in why(pipes(sheet))
    found = pipes(sheet, columns={"column C": "ignore"})
    assert (held(found), found.origin.ignored) == ([], ("column C",))


@pytest.mark.parametrize(
    ("heading", "cell", "field"),
    [
        ("Box taper end B (in/ft)", "0.9", "coupling_taper"),
        ("Pin taper max (in/ft)", "0.9", "pin_taper"),
        ("Pin standoff (in)", "0.3", "pin_standoff_error"),
        ("Box standoff", "0.5", "coupling_standoff_error"),
        ("Actual yield (ksi)", "52", "yield_strength"),
        ("Measured coupling OD (in)", "7.2", "coupling_od"),
    ],
)
def test_a_column_that_looks_like_a_field_names_it(casing, heading, cell, field):
    found = casing(f"Pipe No.,Pin taper (in/ft),{heading}\n1,0.75,{cell}\n")
    assert field in why(found)
    assert (
        held(casing(f"Pipe No.,Pin taper (in/ft),{heading}\n1,0.75,{cell}\n", columns={heading: "ignore"}))
        == []
    )


def test_a_reading_under_a_tier_is_not_dropped(casing):
    sheet = "Pipe No.,Pin,\n,Taper (in/ft),Standoff (in)\n1,0.75,0.3\n"
    assert "pin_standoff_error" in why(casing(sheet))


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Length (ft)", "41.2"),
        ("Test pressure (psi)", "5000"),
        ("Coating thickness (mm)", "0.2"),
        ("Target torque (ft*lbf)", "5190"),
        ("Shoulder torque (ft*lbf)", "900"),
        ("Actual yield (ksi)", "91"),
        ("Yield (ksi)", "91"),
        ("Coupling OD (in)", "7.66"),
        ("Measured OD (in)", "7.03"),
        ("Load ticket", "5512"),
        ("Taper gauge no.", "7"),
        ("Total weight (lb)", "1070"),
        ("Temperature (C)", "20"),
        ("", "41.2"),
    ],
)
def test_other_numbers_stay_harmless(casing, heading, cell):
    assert held(casing(f"Pipe No.,Min wall (in),{heading}\n1,0.35,{cell}\n")) == []


def test_limits_beside_a_reading_stop_only_a_joint_that_is_beyond_them(rods):
    sheet = "id,Min torque (N*m),Max torque (N*m),Torque (N*m)\na,430,470,450\nb,430,470,490\n"
    assert held(rods(sheet)) == ["b"]


def test_a_steel_that_tests_below_its_grade_is_held(casing):
    found = casing("Pipe No.,Min wall (in),Yield strength (ksi)\n1,0.35,52\n2,0.35,85\n")
    assert held(found) == ["1"]
    assert "below the 551.6 MPa" in why(found)


def test_readings_are_not_taken_for_nominal_sizes(lot):
    def pipe(heading, *sizes):
        rows = "".join(f"A{number},{size},0.33\n" for number, size in enumerate(sizes))
        return lot(
            f"id,{heading},Min wall (in)\n{rows}", kind="drill-pipe", set={"grade": "G", "wall": "0.362 in"}
        )

    assert '--column "OD (in)=measured_od"' in why(pipe("OD (in)", 4.7))
    assert held(pipe("OD (in)", 5, 4.75)) == ["A0", "A1"]
    assert (
        held(pipe("OD (in)", 5, 5.5))
        == held(pipe("OD (mm)", 147))
        == held(pipe("Nominal OD (in)", 4.7))
        == []
    )


def test_walls_are_nominal_only_if_the_pipe_is_made_with_them(lot):
    def walls(first, second):
        sheet = f"id,Wall thickness (in),Pin taper (in/ft)\na,{first},0.75\nb,{second},0.75\n"
        return held(lot(sheet, kind="casing", set={"connection": "LTC", "od": "7 in", "grade": "N80"}))

    assert walls(0.362, 0.25) == ["a", "b"]
    assert walls(0.362, 0.408) == []  # 26 and 29 lb/ft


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


CONTRADICTING = [
    [["Weight: 25.60#"]],
    [["Size:", '5"', "", "Weight:", 25.6]],
    [["Weight (lb/ft)", 25.6]],
    [["Size: 5 in  Weight: 25.6 ppf  Grade: G-105"]],
    [["Size", "Grade"], ['5"', "E-75"], []],
    [['4 1/2" drill pipe, used']],
    [['5" 25.60# G-105 NC50']],
    [["Pipe: 5in S135"]],
    [["Nom. wall:", 0.5]],
    [["Connection: XT57"]],
    [["Wall thickness: 12.7 mm"]],
    [["Типоразмер: ТБПК 127х12,7; резьба З-133"]],
]
AGREEING = [
    [['Tool joint: NC50, 6 5/8" x 3 1/4"'], ["Box OD: 6 5/8 in"], ["Joints 1 to 4 in rack"]],
    [["Size:", '5"', "Weight:", "19.50#", "Grade:", "G-105", "Connection:", "4-1/2 IF"]],
    [['5" 19.50# G-105 NC50 range 2'], ["Nom. wall:", 0.362, "Min wall:", "0.290 in"]],
    [["Типоразмер: 127х9,19; резьба З-133"]],
    [["Rig: E-75", "Work order:", "S135", "Date: 4/5/2027"], ['For the 8 1/2" hole', "Weight: 12,500 kg"]],
    [["Grade:", "", "Connection:", "see tally"], ["Page 4 of 5"], ["Thread inspection report 2027"]],
]


@pytest.mark.parametrize("block", CONTRADICTING)
def test_a_header_block_that_contradicts_the_settings_stops_its_table(pipes, block):
    found = pipes(xlsx([*block, *WALLS]))
    assert held(found) == ["A1", "A2", "A3"]
    assert "Report, row 1 says" in why(found)


@pytest.mark.parametrize("block", AGREEING)
def test_one_that_agrees_changes_nothing(pipes, block):
    assert held(pipes(xlsx([*block, *WALLS]))) == []


def test_each_worksheet_has_its_own_header_block_and_name(pipes):
    other = [WALLS[0], ["B1", 0.34]]
    assert held(pipes(xlsx(WALLS, Second=[["Weight: 25.6 lb/ft"], *other]))) == ["B1"]
    assert held(pipes(xlsx(WALLS, name="5 in 19.5", **{"5 in 25.6": other}))) == ["B1"]
    assert held(pipes(xlsx(WALLS, Cover=[["Weight", "25.6#"]]))) == ["A1", "A2", "A3"]


def test_a_line_among_the_joints_speaks_for_those_under_it(pipes):
    rows = [*WALLS[:2], ['5" 25.6# G-105 NC50'], WALLS[2], ['5" 19.5# G-105 NC50'], WALLS[3]]
    assert held(pipes(xlsx(rows))) == ["A2"]


def test_a_stated_weight_is_held_against_a_wall_that_is_set(lot):
    keys = {"kind": "drill-pipe", "set": {"size": "5 in", "wall": "0.362 in", "grade": "G105"}}
    assert "`set` gives the wall" in why(lot(xlsx([["Weight: 25.6#"], *WALLS]), **keys))
    assert held(lot(xlsx([["Weight: 19.5#"], *WALLS]), **keys)) == []


def test_the_class_that_the_header_block_requires_is_required(pipes):
    sheet = "Class required: Premium\nSerial,Min wall (in)\nA1,0.34\nA2,0.279\n"  # 77 % of the wall
    assert held(pipes(sheet)) == ["A2"]
    assert held(pipes(sheet, set={"required_class": "class 2"})) == ["A1", "A2"]


def test_a_load_in_the_header_block_is_not_dropped(rods):
    assert "max_tension that was not judged" in why(rods("Peak load: 90 kN\nid,Torque (N*m)\na,450\n"))


@pytest.mark.parametrize(
    "rows", [[["A4", 0.2]], [["Page 2"], [], ["", "17", 0.2]], [["Ref", "Rack", "Thk"], ["A9", "R", 5.1]]]
)
def test_joints_on_a_worksheet_without_known_headings_are_refused(pipes, rows):
    with pytest.raises(InputError, match=r"More, row \d: This looks like a joint.*Copy the headings"):
        pipes(xlsx(WALLS, More=rows))
    assert held(pipes(xlsx(WALLS, More=rows), sheet="Report")) == []


def test_a_summary_is_no_such_worksheet(pipes):
    summary = [["Joints", 3], ["Mean", 0.34], ["Thinnest", 0.34], ["Class 2", 0], ["Date", "2027-01-05"]]
    assert held(pipes(xlsx(WALLS, Summary=summary))) == []


@pytest.mark.parametrize("before", [0, 30_000])
@pytest.mark.parametrize("swallowing", ['"\nB2,0.2,thin\nB3,0.34,mark 1"', '"as above\nB2,0.2,mark 1"'])
def test_rows_that_quotation_marks_swallow_are_refused(pipes, before, swallowing):
    good = "".join(f"A{number},0.34,\n" for number in range(before))
    with pytest.raises(InputError, match=f"{before + 2}: A quotation mark opens here"):
        pipes(f"Serial,Min wall (in),Remarks\n{good}B1,0.34,{swallowing}\n")


def test_a_remark_of_several_lines_is_one_cell(pipes):
    found = pipes('Serial,Min wall (in),Remarks\nA1,0.34,"cleaned, doped\nracks 3, 4"\nA2,0.34,\n')
    assert (len(found), held(found)) == (2, [])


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
