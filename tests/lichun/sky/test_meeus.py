"""The short series, against the ephemeris and their author's worked examples."""

import numpy as np
import pytest

from lichun.sky import ephemeris, meeus
from lichun.sky.solver import wrapped


def test_the_moons_first_guess_is_within_half_a_degree_from_1600_to_2600():
    days = np.random.default_rng(1).uniform(-146_000, 219_000, 200)
    whole = np.full(200, 2_451_545.0)
    rough, exact = meeus.elongation_degrees(whole, days), ephemeris.elongation_degrees(whole, days)
    assert np.abs(wrapped(rough - exact)).max() < 0.5


def test_the_sun_is_within_a_hundredth_of_a_degree_from_1600_to_2600():
    days = np.random.default_rng(2).uniform(-146_000, 219_000, 100)
    whole = np.full(100, 2_451_545.0)
    rough, exact = meeus.sun_degrees(whole, days), ephemeris.sun_degrees(whole, days)
    assert np.abs(wrapped(rough - exact)).max() < 0.011


def test_examples_25a_and_47a():
    t = meeus.centuries(2_448_908.5, np.array(0.0))
    assert t == pytest.approx(-0.072183436, abs=1e-9)
    assert np.degrees(meeus.obliquity_radians(t)) == pytest.approx(23.43999, abs=1e-5)
    mean = meeus.mean_elongation_radians(meeus.centuries(2_448_724.5, np.array(0.0)))
    assert np.degrees(mean) % 360 == pytest.approx(113.842304, abs=1e-6)
