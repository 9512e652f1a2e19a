"""Apparent less mean solar time, for arrays, with no call to the ephemeris.

The Sun's longitude is known exactly at each solar term. What the short series misses there is
small and smooth, so interpolating it between terms restores the longitude to a few arcseconds.
"""

import numpy as np

from lichun.arrays import Floats
from lichun.civil import DAY_S, EPOCH_JD
from lichun.sky import meeus
from lichun.sky.solver import wrapped

SECONDS_PER_DEGREE = DAY_S / 360

# The Earth's swing about the Earth-Moon barycentre: too quick to interpolate between terms.
_LUNAR_DEGREES = 6.454 / 3600


def equation_of_time_s(civil_s: Floats, terms_s: Floats) -> Floats:
    """`terms_s` holds the instants of all the solar terms around those asked for, in order."""
    missed_degrees = (7.5 - _sun_degrees(terms_s)) % 15 - 7.5
    longitude = np.radians(_sun_degrees(civil_s) + np.interp(civil_s, terms_s, missed_degrees))
    t = meeus.centuries(EPOCH_JD, civil_s / DAY_S)
    cos_obliquity = np.cos(meeus.obliquity_radians(t))
    right_ascension = np.degrees(np.arctan2(cos_obliquity * np.sin(longitude), np.cos(longitude)))
    # Sidereal time less UT from noon (Meeus, 12.4), with the equation of the equinoxes.
    mean_sun = 280.46061837 + 36000.770053608 * t + 0.000387933 * t * t
    mean_sun += meeus.nutation_degrees(t) * cos_obliquity
    return wrapped(mean_sun - right_ascension) * SECONDS_PER_DEGREE


def _sun_degrees(civil_s: Floats) -> Floats:
    """Takes civil time for TT. The difference is smooth, so the interpolation absorbs it."""
    days = civil_s / DAY_S
    elongation = meeus.mean_elongation_radians(meeus.centuries(EPOCH_JD, days))
    whole = np.full_like(days, EPOCH_JD)
    return meeus.sun_degrees(whole, days) + _LUNAR_DEGREES * np.sin(elongation)
