import numpy as np
import pytest
from scipy.integrate import simpson

from jointcheck.wells import HoleSection, Washout, Wellbore, WellPath
from jointcheck.wells.caliper import Caliper


def tilted_circle(md, radius=400.0):
    """Closed form: a circle in a plane that is neither vertical nor level. Gives position, tangent, bend."""
    along, inward = np.array([[0.6], [0], [0.8]]), np.array([[0.48], [0.8], [-0.36]])
    cos, sin = np.cos(md / radius), np.sin(md / radius)
    position = radius * (along * sin + inward * (1 - cos))
    return position, along * cos + inward * sin, (inward * cos - along * sin) / radius


def test_stations_and_points_between_them_lie_on_the_circle():
    md, between = np.array([0.0, 30, 200, 650]), np.linspace(0, 650, 27)
    position, (north, east, down), _ = tilted_circle(md)
    path = WellPath(md, np.arccos(down), np.arctan2(east, north))
    np.testing.assert_allclose([path.north, path.east, path.tvd], position, atol=1e-10)
    np.testing.assert_allclose(path.curvature, 1 / 400, rtol=1e-12)
    points = path.at(between)
    np.testing.assert_allclose(
        [points.position, points.tangent, points.bend], tilted_circle(between), atol=1e-10
    )


def test_position_is_the_integral_of_the_tangent():
    random = np.random.default_rng(3)
    path = WellPath(np.arange(20) * 30.0, random.uniform(0, 2, 20), random.uniform(0, 6, 20))
    md = np.linspace(0, 570, 19 * 400 + 1)
    end = simpson(path.at(md).tangent, x=md)
    np.testing.assert_allclose([path.north[-1], path.east[-1], path.tvd[-1]], end, atol=1e-6)


def test_vertical_and_repeated_stations():
    path = WellPath([0, 0, 50, 50, 100, 100], [0] * 6, [0, 1, 2, 3, 4, 5])
    assert path.tvd.tolist() == [0, 0, 50, 50, 100, 100]
    assert not path.curvature.any()
    points = path.at([0, 50, 75, 100])
    assert points.tvd.tolist() == [0, 50, 75, 100]
    assert not points.curvature.any()


def test_a_tiny_turn_keeps_its_digits():
    assert WellPath([0, 1], [1, 1 + 1e-9], [2, 2]).curvature[0] == pytest.approx(1e-9, rel=1e-6)


def test_azimuth_wraps_through_north():
    path = WellPath([0, 30], np.radians([90, 90]), np.radians([359, 1]))
    assert np.degrees(path.curvature[0]) * 30 == pytest.approx(2)


def test_the_ends_of_the_survey():
    path = WellPath([0, 100, 200], [0, 0, 0.5], [0, 0, 0])
    assert path.at([0, 200]).inclination == pytest.approx([0, 0.5])
    for outside in (-1, 201, np.nan):
        with pytest.raises(ValueError, match="covers depths from 0 to 200"):
            path.at(outside)


def test_above_the_first_station_the_hole_leaves_the_surface_vertically_and_meets_the_tie():
    points = WellPath([100, 200], [0.2, 0.2], [1, 1], first_tvd=99).at([0, 50, 100])
    assert points.inclination == pytest.approx([0, 0.1, 0.2])
    assert points.tvd[[0, 2]] == pytest.approx([0, 99])


@pytest.mark.parametrize(
    ("md", "inclination", "message"),
    [
        ([0, 50, 40], [0, 0, 0], "station 3: its depth is less"),
        ([0, 50, 50], [0, 0, 0.1], "station 3: it repeats"),
        ([0, 50, 60], [0, -0.1, 0], "station 2: inclination"),
        ([0, 50, 60], [0, np.nan, 0], "station 2: inclination"),
        ([0, 50, 60], [0, 0, np.pi], "station 3: it points back"),
        ([-1, 50, 60], [0, 0, 0], "station 1: measured depth"),
        ([5, 5, 5], [0, 0, 0], "two depths"),
    ],
)
def test_impossible_stations(md, inclination, message):
    with pytest.raises(ValueError, match=message):
        WellPath(md, inclination, [0, 0, 0])


SECTIONS = (HoleSection(40, 0.3, 0.2, cased=True), HoleSection(100, 0.2, 0.35, friction_source="shale"))


def test_look_ups():
    washouts = (Washout(50, 70, 0.3), Washout(60, 80, 0.4))
    hole = Wellbore(WellPath([0, 90, 120], [0] * 3, [0] * 3), SECTIONS, washouts)
    assert hole.diameter([0, 40, 50, 55, 60, 65, 80, 100]).tolist() == [
        0.3,
        0.2,
        0.2,
        0.3,
        0.3,
        0.4,
        0.2,
        0.2,
    ]
    assert hole.friction([0, 40, 41, 100]).tolist() == [0.2, 0.2, 0.35, 0.35]
    assert hole.cased([40, 41]).tolist() == [True, False]
    assert hole.edges.tolist() == [0, 40, 50, 60, 70, 80, 90, 100]
    assert (hole.friction_sources(40), hole.friction_sources(41)) == ((), ("shale",))
    with pytest.raises(ValueError, match="0 to 100"):
        hole.diameter(101)


def test_a_caliper_shows_washouts_in_open_hole_only_and_not_where_it_read_nothing():
    md = np.arange(0, 100.01, 0.05)
    diameter = np.select([md < 40, (md > 60) & (md < 70), md > 90], [0.5, 0.35, np.nan], 0.198)
    caliper = Caliper(md, diameter)
    assert caliper.washouts(SECTIONS) == (Washout(60, 70, 0.35),)
    assert caliper.coverage(SECTIONS) == pytest.approx((50, 60))
