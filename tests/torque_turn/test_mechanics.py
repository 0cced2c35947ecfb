"""Finding the shoulder. Every expected value is that with which the synthetic curve was built."""

import numpy as np
import pytest

from jointcheck_torque_turn.mechanics import Curve

SEEDS = range(50)
MOST_YIELD, SHARPEST = 0.08, 0.25  # the pack's limits


@pytest.mark.parametrize("dump", [None, "still", "back", "on"])
def test_clean_curve_is_read_exactly(curve, dump):
    read = Curve(*curve(dump=dump))
    found = read.reading
    assert (found.turns, found.torque, found.turns_past) == pytest.approx((3, 3000, 0.08))
    assert (read.final_torque, found.yield_turns, found.hump) == pytest.approx((12000, 0, 0), abs=1e-6)


@pytest.mark.parametrize(
    "shape",
    [{}, {"hump": 5000}, {"seal": 2000}, {"dump": "on"}, {"step": 0.0002}, {"shoulder": 600}, {"delta": 0.5}],
    ids=str,
)
def test_noise_of_one_percent_hardly_moves_the_shoulder(curve, shape):
    for seed in SEEDS:
        found = Curve(*curve(noise=0.01, seed=seed, **shape)).reading
        assert found.torque == pytest.approx(shape.get("shoulder", 3000), abs=0.015 * 12000)
        assert found.turns_past == pytest.approx(shape.get("delta", 0.08), rel=0.05)
        assert found.slope_ratio < SHARPEST
        assert found.yield_turns / found.turns_past < MOST_YIELD


@pytest.mark.parametrize("hardening", [0.05, 0.2])
@pytest.mark.parametrize("onset", [0.2, 0.4, 0.7, 0.9, 0.95])
def test_yielding_is_measured_wherever_it_starts(curve, onset, hardening):
    lost = 0.08 * (1 - onset) * (1 / hardening - 1)
    for seed in SEEDS:
        found = Curve(*curve(noise=0.005, yields_at=onset, hardening=hardening, seed=seed)).reading
        assert found.yield_turns == pytest.approx(lost, rel=0.25)
        assert found.yield_turns / found.turns_past > MOST_YIELD


def test_torque_that_sags_after_its_peak_counts_as_yielding(curve):
    turns, torque = curve(dump=None)
    sag = np.linspace(0, 1, 21)[1:]
    found = Curve(np.append(turns, turns[-1] + 0.04 * sag), np.append(torque, 12000 - 3000 * sag)).reading
    assert found.yield_turns == pytest.approx(0.04)


def test_hump_is_measured_from_the_shoulder(curve):
    threads = np.interp(2, [1, 2.75], [100, 2790])
    assert Curve(*curve(hump=5000)).reading.hump == pytest.approx(threads + 5000 - 3000, rel=0.01)


def test_change_of_gear_and_a_coarse_encoder_change_little(curve):
    turns, torque = curve(step=0.0002)
    at = np.searchsorted(turns, 2.9)
    turns, torque = np.insert(turns, at, [turns[at]] * 30), np.insert(torque, at, np.zeros(30))
    found = Curve(np.round(turns / 0.002) * 0.002, torque).reading
    assert (found.torque, found.turns_past) == pytest.approx((3000, 0.08), rel=0.02)
    assert found.yield_turns / found.turns_past < MOST_YIELD


@pytest.mark.parametrize("noise", [0, 0.005, 0.02])
@pytest.mark.parametrize("power", [0, 0.5, 1, 2, 6, 20])
def test_curve_without_a_corner_has_no_shoulder(power, noise):
    turns = np.linspace(0, 3, 1500)
    for seed in SEEDS:
        torque = 12000 * ((turns / 3) ** power + np.random.default_rng(seed).normal(0, noise, 1500))
        found = Curve(turns, torque).reading
        assert isinstance(found, str) or found.slope_ratio > SHARPEST


def test_flawed_curves_say_what_is_wrong(curve):
    turns, torque = curve(dump=None)
    spiked, dipped = torque.copy(), torque.copy()
    spiked[-1] += 1200
    dipped[-20:] -= 2000
    flawed = {
        "lone spike": (turns, spiked),
        "drops during": (turns, dipped),
        "too few samples": curve(step=0.02),
        "drops and rises again": curve(hump=14000),
        "turns on after": (np.append(turns, [3.081, 3.5]), np.append(torque, [2000, 1500])),
        "run backwards": (np.append(turns, [3.0, 1.0]), np.append(torque, [0, 0])),
        "threads alone": (turns[:1350], torque[:1350]),
        "does not rise": (turns, -torque),
    }
    for reason, samples in flawed.items():
        assert reason in Curve(*samples).reading


def test_no_samples_break_the_search():
    random = np.random.default_rng(0)
    for _ in range(1500):
        count = random.integers(10, 60)
        turns = np.cumsum(random.choice([0, 0.01, 0.1, -0.01], count))
        torque = np.cumsum(random.choice([0, 0, 100, 2000, -300], count)).astype(float)
        found = Curve(turns, torque).reading
        assert isinstance(found, str) or found.turns_past > 0
