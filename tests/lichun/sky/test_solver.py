import numpy as np
import pytest

from lichun.sky.solver import ConvergenceError, solve

ZEROS = np.zeros(3)


def ten_degrees_a_day(whole, fraction):
    return (355 + 10 * (whole + fraction)) % 360


@pytest.mark.parametrize("max_steps", [10, 1, 0])
def test_roots_either_side_of_the_wrap_are_found_by_steps_or_by_bisection(max_steps):
    targets = np.array([359.0, 0.0, 1.0])
    found = solve(ten_degrees_a_day, targets, ZEROS, ZEROS, 7.0, max_steps=max_steps)
    assert found == pytest.approx([0.4, 0.5, 0.6], abs=0.001 / 86_400)


def test_bisection_takes_over_where_secant_steps_diverge():
    found = solve(lambda whole, day: np.cbrt(day - 0.3) % 360, ZEROS, ZEROS, ZEROS + 2, 1.0)
    assert found == pytest.approx([0.3] * 3, abs=0.001 / 86_400)


@pytest.mark.parametrize("degrees", [20, 0.5, -0.5])
def test_no_root_is_an_error(degrees):
    with pytest.raises(ConvergenceError, match="first guess"):
        solve(lambda whole, day: day * 0 + degrees, ZEROS, ZEROS, ZEROS, 1.0)


def test_a_smooth_angle_takes_a_few_steps_and_no_bisection():
    """Bisection would give the same roots, for ten times as many calls to the ephemeris."""
    calls = []

    def angle(whole, day):
        calls.append(len(day))
        return 10 * day + day**2

    found = solve(angle, np.array([11.0, -9.0, 0.0]), ZEROS, ZEROS + 0.5, 10.0)
    assert found == pytest.approx([1, -1, 0], abs=0.001 / 86_400)
    assert len(calls) <= 7 and all(calls)
