"""OTTG joints through the engine. Reference values are those of data/solid_model.csv."""

import re

import pytest
from matplotlib.figure import Figure

from jointcheck import Plot, Units
from jointcheck_casing.mechanics.seal import seal_model
from support import check, finding, without

OTTG = {
    "kind": "casing",
    "connection": "ОТТГ",
    "od": "177.8 mm",
    "wall": "11.5 mm",
    "grade": "Е",
    "seal_interference": "0.15 mm",
    "thread_interference": "0.15 mm",
    "internal_pressure": "23 MPa",
    "external_pressure": "0 MPa",
}
SQUEEZED = OTTG | {"grade": "Л", "internal_pressure": "0 MPa", "external_pressure": "30 MPa"}


@pytest.mark.parametrize(
    ("change", "seal", "leak"),
    [
        ({}, 53.59, 42.32),
        ({"od": "178 mm"}, 53.59, 42.32),
        ({"groove_wall": "3.2 mm"}, 50.57, 44.77),
        ({"nose_wall": "3 mm"}, 43.64, 15.24),
    ],
)
def test_the_workings_agree_with_the_solid_model(change, seal, leak):
    found = finding("casing.seal-leak", OTTG | change)
    assert found.status == "pass"
    assert found.workings["mean_seal_pressure"].value == pytest.approx(seal, rel=0.03)
    assert found.workings["external_leak_pressure"].value == pytest.approx(leak, rel=0.04)
    assert "beyond yield" in found.message


@pytest.mark.parametrize(("pressure", "status"), [(37, "pass"), (40, "fail"), (45, "fail")])
def test_external_pressure_keeps_its_margin_to_lift_off(pressure, status):
    assert finding("casing.seal-leak", SQUEEZED | {"external_pressure": f"{pressure} MPa"}).status == status


def test_internal_pressure_can_open_a_slack_seal():
    slack = {"wall": "15 mm", "seal_interference": "0.05 mm", "thread_interference": "0.165 mm"}
    found = finding("casing.seal-leak", OTTG | slack)
    assert found.status == "fail"
    assert found.max == pytest.approx(14.31 / 1.1, rel=0.12)


def test_a_seal_that_is_open_after_make_up_fails_without_any_pressure():
    open_seal = {
        "od": "273.1 mm",
        "wall": "15.1 mm",
        "seal_interference": "0.05 mm",
        "thread_interference": "0.25 mm",
    }
    assert (
        finding(
            "casing.seal-leak", without(OTTG, "internal_pressure", "external_pressure") | open_seal
        ).status
        == "fail"
    )


def test_a_joint_that_yields_is_not_shown_to_seal():
    result = check(
        OTTG | {"seal_interference": "0.27 mm", "thread_interference": "0.25 mm"}, OTTG | {"grade": "Д"}
    )
    assert result.finding("a", "casing.makeup-yield").status == "fail"
    assert [result.finding("b", f"casing.{state}-yield").status for state in ("makeup", "service")] == [
        "pass",
        "fail",
    ]
    assert {result.finding(id, "casing.seal-leak").status for id in "ab"} == {"incomplete"}


def test_a_thread_without_interference_is_not_engaged():
    assert finding("casing.thread-engagement", SQUEEZED | {"thread_interference": "0.01 mm"}).status == "fail"


def test_pressure_without_interferences_is_incomplete():
    found = finding("casing.seal-leak", without(OTTG, "seal_interference", "thread_interference"))
    assert found.status == "incomplete"
    assert "seal_interference" in found.message


def test_tension_needs_the_makers_rating():
    pulled = OTTG | {"max_tension": "1000 kN"}
    assert "rated_tension" in finding("casing.joint-strength", pulled).message
    assert finding("casing.joint-strength", pulled | {"rated_tension": "2400 kN"}).max == pytest.approx(1500)


def test_a_size_outside_the_catalogue_is_checked_from_its_own_dimensions():
    names = "coupling_od coupling_length coupling_bore shoulder_depth seat_diameter seat_plane"
    names += " nose_diameter thread_diameter pin_gauge_plane threaded_length"
    # The 177.8 mm joint with every diameter 2 mm larger, which changes its pressures by a few per cent.
    sizes = (196.5, 234, 160, 110, 171.05, 98, 171, 176.6, 80, 112)
    own = {name: f"{size} mm" for name, size in zip(names.split(), sizes, strict=True)}
    assert finding("casing.seal-leak", OTTG | {"od": "179.8 mm"}).status == "incomplete"
    found = finding("casing.seal-leak", OTTG | own | {"od": "179.8 mm"})
    assert found.workings["mean_seal_pressure"].value == pytest.approx(53.59, rel=0.04)


def test_one_impossible_geometry_does_not_stop_the_others():
    result = check(OTTG | {"shoulder_depth": "130 mm"}, OTTG)
    assert "no length for the coupling's centre" in result.finding("a", "casing.seal-leak").message
    assert result.finding("b", "casing.seal-leak").status == "pass"


def test_each_geometry_is_factored_once():
    seal_model.cache_clear()
    walls = ("10.4 mm", "11.5 mm")
    check(*(OTTG | {"wall": wall, "seal_interference": f"0.1{n} mm"} for n in range(10) for wall in walls))
    assert seal_model.cache_info().misses == 2


def test_the_remedy_names_a_window_that_passes():
    remedy = finding("casing.seal-leak", SQUEEZED | {"seal_interference": "0.06 mm"}).remedy
    low, high = re.search(r"seal with a radial interference of ([\d.]+)-([\d.]+) mm", remedy).groups()
    assert check(*(SQUEEZED | {"seal_interference": f"{end} mm"} for end in (low, high))).verdict == "pass"


def test_the_remedy_changes_both_interferences_when_one_will_not_do():
    slack = SQUEEZED | {"seal_interference": "0.03 mm", "thread_interference": "0.02 mm"}
    remedy = finding("casing.seal-leak", slack).remedy
    seal, thread = re.search(
        r"seal interference to ([\d.]+ mm) and the thread interference to ([\d.]+ mm)", remedy
    ).groups()
    assert check(slack | {"seal_interference": seal, "thread_interference": thread}).verdict == "pass"


def test_a_tolerance_study_judges_the_worst_corner():
    spread = {"seal_interference": "0.15 ± 0.08 mm", "thread_interference": "0.15 ± 0.02 mm"}
    found = finding("casing.seal-leak", SQUEEZED | {"grade": "М"} | spread)
    corners = check(
        *(
            SQUEEZED | {"seal_interference": "0.07 mm", "thread_interference": end}
            for end in ("0.13 mm", "0.17 mm")
        )
    )
    assert finding("casing.seal-leak", SQUEEZED).status == "pass"
    assert found.status == "fail"
    assert found.max == pytest.approx(min(corners.finding(id, "casing.seal-leak").max for id in "ab"))
    assert 0 < found.study.failing_share < 0.5
    assert found.study.most_influential == "seal_interference"


def test_both_figures_are_drawn_in_the_readers_units():
    labels = {}
    for drawing, arguments in check(SQUEEZED).assessments[0].drawings(0):
        drawing.calculation.function(plot := Plot(Figure(), Units.FIELD), *arguments)
        labels[drawing.title] = plot.figure.axes[0].get_ylabel()
    assert labels == {
        "Admissible interferences": "Thread interference, in",
        "Contact pressure": "Pressure, psi",
    }


def test_a_blank_pressure_is_not_taken_as_zero():
    result = check(SQUEEZED | {"external_pressure": None})
    for rule in ("seal-leak", "thread-engagement", "service-yield"):
        assert result.finding("a", f"casing.{rule}").status == "incomplete"
