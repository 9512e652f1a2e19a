"""Short series from Meeus, Astronomical Algorithms (2nd ed.), chapters 22, 25 and 47.

They give first guesses. The Sun's is up to 13 minutes off over 1900-2100, so it never decides a
published result.
"""

import numpy as np

from lichun.arrays import Floats

J2000_JD = 2_451_545.0
CENTURY_DAYS = 36_525.0

_ABERRATION_DEGREES = 0.00569


def sun_degrees(whole: Floats, fraction: Floats) -> Floats:
    """The Sun's apparent longitude at a Julian date in TT."""
    t = centuries(whole, fraction)
    anomaly = _sun_anomaly_radians(t)
    centre = (
        (1.914602 - 0.004817 * t - 0.000014 * t * t) * np.sin(anomaly)
        + (0.019993 - 0.000101 * t) * np.sin(2 * anomaly)
        + 0.000289 * np.sin(3 * anomaly)
    )
    mean = 280.46646 + 36000.76983 * t + 0.0003032 * t * t
    return (mean + centre - _ABERRATION_DEGREES + nutation_degrees(t)) % 360


def elongation_degrees(whole: Floats, fraction: Floats) -> Floats:
    """The Moon's longitude less the Sun's, to half a degree."""
    t = centuries(whole, fraction)
    mean = mean_elongation_radians(t)
    anomaly = np.radians(134.9633964 + 477198.8675055 * t + 0.0087414 * t * t)
    periodic = (
        6.289 * np.sin(anomaly)
        - 2.100 * np.sin(_sun_anomaly_radians(t))
        + 1.274 * np.sin(2 * mean - anomaly)
        + 0.658 * np.sin(2 * mean)
        + 0.214 * np.sin(2 * anomaly)
        - 0.110 * np.sin(mean)
    )
    return (np.degrees(mean) + periodic) % 360


def centuries(whole: Floats | float, fraction: Floats) -> Floats:
    return (whole - J2000_JD + fraction) / CENTURY_DAYS


def mean_elongation_radians(t: Floats) -> Floats:
    return np.radians(297.8501921 + 445267.1114034 * t - 0.0018819 * t * t)


def nutation_degrees(t: Floats) -> Floats:
    return -0.00478 * np.sin(_node_radians(t))


def obliquity_radians(t: Floats) -> Floats:
    return np.radians(23.439291 - 0.0130042 * t + 0.00256 * np.cos(_node_radians(t)))


def _sun_anomaly_radians(t: Floats) -> Floats:
    return np.radians(357.52911 + 35999.05029 * t - 0.0001537 * t * t)


def _node_radians(t: Floats) -> Floats:
    return np.radians(125.04 - 1934.136 * t)
