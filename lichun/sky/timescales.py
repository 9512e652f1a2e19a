"""Between the uniform time of the ephemeris (TT) and civil time.

Civil time is UTC from 1972 through `LAST_UTC_YEAR`, and UT1 before and after. Skyfield's own `utc`
will not do outside that span: it holds TT - UTC constant, and is 44 s off in 1900.
"""

from functools import cache
from typing import TYPE_CHECKING

import numpy as np

from lichun.arrays import Bools, Floats
from lichun.civil import DAY_S, EPOCH_JD, new_year_s, years_of

if TYPE_CHECKING:
    from skyfield.timelib import Time, Timescale

# Constants, not readings of the clock, so that every worker agrees. Changing either moves stored
# results: raise `lichun.revision.REVISION` with it.
LAST_UTC_YEAR = 2026
LAST_MEASURED_YEAR = 2025
DRIFT_S_PER_YEAR = 2.0

_TT_MINUS_TAI_S = 32.184
_TAI_MINUS_UTC_1972_S = 10.0


@cache
def timescale() -> "Timescale":
    """Skyfield's built-in time scale, without the downloader that `skyfield.api` takes to load."""
    from skyfield.functions import load_bundled_npy
    from skyfield.timelib import Timescale

    iers = load_bundled_npy("iers.npz")
    days_tt = iers["tt_jd_minus_arange"] + np.arange(len(iers["tt_jd_minus_arange"]))
    delta_t_s = (iers["delta_t_1e7"] / 1e7).round(7)
    return Timescale((days_tt, delta_t_s), iers["leap_dates"], iers["leap_offsets"])


def civil_seconds(time: "Time") -> Floats:
    tt_s = (time.whole - EPOCH_JD) * DAY_S + time.tt_fraction * DAY_S
    ut1_s = tt_s - time.delta_t
    utc_s = tt_s - _tt_minus_utc_s(tt_s - _tt_minus_utc_s(ut1_s))
    return np.where(_is_utc(ut1_s), utc_s, ut1_s)


def time_at(civil_s: Floats) -> "Time":
    days, seconds = np.divmod(civil_s, DAY_S)
    whole = days + EPOCH_JD
    delta_t_s = timescale().tt_jd(whole, seconds / DAY_S).delta_t
    lead_s = np.where(_is_utc(civil_s), _tt_minus_utc_s(civil_s), delta_t_s)
    return timescale().tt_jd(whole, (seconds + lead_s) / DAY_S)


def margin_s(civil_s: Floats) -> Floats:
    """How far the Earth's unknown future rotation may move an instant in civil time."""
    return DRIFT_S_PER_YEAR * np.maximum(years_of(civil_s) - LAST_MEASURED_YEAR, 0)


def _is_utc(civil_s: Floats) -> Bools:
    return (new_year_s(1972) <= civil_s) & (civil_s < new_year_s(LAST_UTC_YEAR + 1))


def _tt_minus_utc_s(utc_s: Floats) -> Floats:
    scale = timescale()
    leaps = np.searchsorted((scale.leap_dates - EPOCH_JD) * DAY_S, utc_s, side="right")
    return _TT_MINUS_TAI_S + np.append(_TAI_MINUS_UTC_1972_S, scale.leap_offsets)[leaps]
