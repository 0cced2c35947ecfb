"""A well in a case, and `jointcheck survey`. The survey builds 9° in 60 m, which is 4.5°/30 m."""

import json
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.figure import Figure

import jointcheck
from jointcheck.tables import read_sheets
from jointcheck.wells.reading import read_survey
from support import check, refusal, run

STATIONS = [[0, 0, 45], [300, 0, 45], [360, 9, 45], [1000, 9, 45]]
CSV = "MD,Inc,Azi\n" + "".join("{},{},{}\n".format(*station) for station in STATIONS)
LAST_TVD = 300 + 60 / np.radians(9) * np.sin(np.radians(9)) + 640 * np.cos(np.radians(9))
CASED = {"to": "400 m", "diameter": "220 mm", "cased": True, "friction": 0.2}
OPEN = {"to": "1000 m", "diameter": "200 mm", "rock": "Limestone"}
WELL = {"survey": {"unit": "m", "stations": STATIONS}, "hole": [CASED, OPEN], "mud_density": "1.2 sg"}


def loaded(folder=".", **changes):
    return jointcheck.parse({"well": WELL | changes}, folder=folder).context


def test_the_dogleg_finding_says_where_and_at_what_spacing():
    found = check(well=WELL).finding("well", "well.dogleg")
    assert found.status == "pass"
    assert "4.5°/30m" in found.message
    assert "between 300 m and 360 m, where the survey spacing is 60 m" in found.message
    assert "up to 640 m apart" in found.message


def test_a_hole_that_ends_above_its_survey_hides_no_dogleg():
    result = check(well=WELL | {"hole": [CASED | {"to": "250 m"}]})
    assert result.finding("well", "well.dogleg").value == pytest.approx(4.5)
    assert "runs on to 1000 m" in result.notices[0]


def test_a_sharp_dogleg_only_warns():
    well = {"survey": [["0 m", "0 deg", "0 deg"], {"md": "100 ft", "inc": "6 deg", "azi": "0 deg"}]}
    assert check(well=well).finding("well", "well.dogleg").status == "warn"


def test_friction_by_rock_is_the_top_of_the_range_and_keeps_its_source():
    wellbore = loaded().wellbore
    assert wellbore.friction([100, 500]).tolist() == [0.2, 0.35]  # Rachkevych, Table 3.1: 0.31 to 0.35
    (source,) = wellbore.friction_sources()
    assert (source.pack, source.basis) == ("well", "published")
    assert wellbore.mud_density == pytest.approx(1200)


def test_files_are_found_beside_the_case_and_a_caliper_adds_washouts(tmp_path):
    (tmp_path / "s.txt").write_text(CSV)
    (tmp_path / "c.csv").write_text("Depth (m),CALI (mm)\n300,400\n499.99,400\n500,200\n900,200\n")
    washout = {"from": "600 m", "to": "610 m", "diameter": "300 mm"}
    context = loaded(tmp_path, survey={"file": "s.txt", "unit": "m"}, caliper="c.csv", washouts=[washout])
    assert context.wellbore.diameter([350, 450, 550, 605]) == pytest.approx([0.22, 0.4, 0.2, 0.3])
    assert context.wellbore.path.tvd[-1] == pytest.approx(LAST_TVD)
    assert "covers 500 m of the 600 m" in "".join(context.notices)


def test_the_hole_may_run_on_a_little_below_its_survey():
    context = loaded(hole=[OPEN | {"to": "1020 m"}])
    assert context.wellbore.path.at(1020).tvd == pytest.approx(LAST_TVD + 20 * np.cos(np.radians(9)))
    assert "last 20.0 m" in "".join(context.notices)


def washout(top, bottom, diameter=300):
    return {"washouts": [{"from": f"{top} m", "to": f"{bottom} m", "diameter": f"{diameter} mm"}]}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"survey": None}, "blank"),
        ({"survey": "nowhere.csv"}, "no such file"),
        ({"survey": {"file": "a", "units": "m"}}, "Did you mean 'unit'"),
        ({"survey": {"file": "a", "unit": "kg"}}, "a length is needed"),
        ({"survey": STATIONS}, "Station 1: 0 has no unit"),
        ({"survey": []}, "two depths"),
        ({"survey": {"unit": "m", "stations": [*STATIONS, [900, 9, 45]]}}, "Station 5"),
        ({"hole": [OPEN, CASED]}, "from the top down"),
        ({"hole": [OPEN | {"to": "1100 m"}]}, "its survey at 1000 m"),
        ({"hole": [OPEN | {"rock": "limstone"}]}, "Did you mean 'limestone'"),
        ({"hole": [OPEN | {"friction": 0.3}]}, "not both"),
        ({"hole": [OPEN | {"diameter": "8.5 mm"}]}, "at least 25 mm"),
        ({"hole": [CASED], "caliper": "c.las"}, "applies to open hole"),
        (washout(500, 490), "Swap"),
        (washout(990, 1010), "hole ends at 1000 m"),
        (washout(390, 410), "cased hole"),
        (washout(500, 510, 50), "no wider"),
    ],
)
def test_mistakes(changes, message):
    assert message in refusal(well=WELL | changes)


def test_a_plugin_that_reads_a_table_also_reads_surveys_and_goes_before_the_built_in_readers(tmp_path):
    def read(file):
        return read_sheets(jointcheck.InputFile(file.name, file.data[::-1]))

    reader = jointcheck.Reader("backwards", "table", lambda file: file.suffix == ".rev", read)
    plugin = SimpleNamespace(jointcheck_readers=jointcheck.hookimpl(lambda: [reader]))
    plugins = jointcheck.load_plugins({"backwards": plugin})
    (tmp_path / "s.rev").write_text(CSV[::-1])
    case = jointcheck.parse(
        {"well": {"survey": {"file": "s.rev", "unit": "m"}}}, folder=tmp_path, plugins=plugins
    )
    assert case.context.wellbore.depth == 1000


def test_a_fallback_reader_is_tried_after_the_others_and_before_the_built_in_ones():
    def reader(name, gives, fallback):
        return jointcheck.Reader(name, gives, lambda file: False, read_sheets, fallback)

    readers = [reader("D", "table", True), reader("C", "survey", True)]
    readers += [reader("B", "table", False), reader("A", "survey", False)]
    formats = "A, B, C, LAS, WITSML, D, xlsx, xls, ods, Parquet, CSV or aligned text"
    with pytest.raises(jointcheck.InputError, match=f"one of: {formats}"):
        read_survey(jointcheck.InputFile("a", b"%PDF"), readers=readers)


@pytest.mark.parametrize(
    "well", [WELL | washout(500, 510), {"survey": {"unit": "m", "stations": STATIONS[:2]}}]
)
def test_figures_are_drawn_in_the_readers_units(well):
    drawn = {}
    for figure, arguments in check(well=well).assessments[0].drawings(0):
        drawn[figure.title] = plot = jointcheck.Plot(Figure(), jointcheck.Units.FIELD)
        figure.calculation.function(plot, *arguments)
    depth = well["survey"]["stations"][-1][0]
    assert drawn["Inclination, dogleg and hole size"].figure.axes[0].get_ylim() == pytest.approx(
        (depth / 0.3048, 0)
    )
    assert drawn["Section and plan"].figure.axes[0].get_ylabel() == "True vertical depth, ft"


def test_the_survey_command(tmp_path):
    (tmp_path / "s").write_text(CSV)
    record = json.loads(run("survey", "s", "--unit", "m", "--json", "-", cwd=tmp_path).stdout)
    read = [record[key] for key in ("stations", "last_md", "last_tvd", "max_dogleg")]
    assert read == pytest.approx([4, 1000, LAST_TVD, 4.5])
    shown = run("survey", "s", "--unit", "ft", "--units", "field", cwd=tmp_path).stdout
    assert "Sharpest dogleg: 15°/100ft, from 300 ft to 360 ft." in shown
    refused = run("survey", "s", cwd=tmp_path)
    assert (refused.returncode, "--unit" in refused.stderr) == (2, True)
