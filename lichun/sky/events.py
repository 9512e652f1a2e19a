"""The instants of solar ingresses and moon phases, in civil seconds."""

import numpy as np

from lichun.arrays import Floats, Ints
from lichun.choices import Choice
from lichun.civil import DAY_S, EPOCH_JD, TROPICAL_YEAR_DAYS, new_year_s
from lichun.sky import meeus
from lichun.sky.solver import MAX_STEPS, TOLERANCE_S, Angle, solve, wrapped
from lichun.sky.timescales import civil_seconds, time_at, timescale

SYNODIC_MONTH_DAYS = 29.530588861
FIRST_NEW_MOON_JD = 2_451_550.09766
"""The mean new moon of 2000-01-06, which opens lunation 0."""

# Skyfield's nutation holds 1,400 terms for each instant, so larger batches only cost memory.
_BATCH = 1_000


class Model(Choice):
    DE440 = "de440"
    MEEUS = "meeus"


def sun_degrees(civil_s: Floats, model: Model = Model.DE440) -> Floats:
    time = time_at(civil_s)
    return _sun(model)(time.whole, time.tt_fraction)


def ingresses(
    years: Ints,
    longitudes: Floats,
    model: Model = Model.DE440,
    tolerance_s: float = TOLERANCE_S,
    max_steps: int = MAX_STEPS,
) -> Floats:
    """When the Sun reaches each longitude, in the turn of that year which begins at 280°.

    The Sun passes 280° within two days of January 1, so all 24 terms fall in their own year.
    """
    turns = years - 2000 + (longitudes - 280) % 360 / 360
    mean_jd = meeus.J2000_JD - 0.4 + turns * TROPICAL_YEAR_DAYS
    rate = 360 / TROPICAL_YEAR_DAYS
    return _find(meeus.sun_degrees, _sun(model), longitudes, mean_jd, rate, tolerance_s, max_steps)


def phases(numbers: Ints) -> Floats:
    """Phase 2n is the new moon that opens lunation n, and phase 2n + 1 is its full moon."""
    from lichun.sky import ephemeris

    mean_jd = FIRST_NEW_MOON_JD + numbers * (SYNODIC_MONTH_DAYS / 2)
    targets = numbers % 2 * 180.0
    rate = 360 / SYNODIC_MONTH_DAYS
    return _find(meeus.elongation_degrees, ephemeris.elongation_degrees, targets, mean_jd, rate)


def phase_numbers(year: int) -> Ints:
    """The phases whose mean instant is in this year. The true one is within 15 hours of it."""
    bounds_jd = EPOCH_JD + np.array([new_year_s(year), new_year_s(year + 1)]) / DAY_S
    halves = (bounds_jd - FIRST_NEW_MOON_JD) / (SYNODIC_MONTH_DAYS / 2)
    return np.arange(*np.ceil(halves).astype(np.int64))


def _sun(model: Model) -> Angle:
    # Imported late, so that processes which only read stored instants never load Skyfield.
    from lichun.sky import ephemeris

    return meeus.sun_degrees if model is Model.MEEUS else ephemeris.sun_degrees


def _find(
    rough: Angle,
    exact: Angle,
    targets: Floats,
    mean_jd: Floats,
    mean_rate: float,
    tolerance_s: float = TOLERANCE_S,
    max_steps: int = MAX_STEPS,
) -> Floats:
    whole = np.floor(mean_jd)
    guess = solve(rough, targets, whole, mean_jd - whole, mean_rate, tolerance_s=1.0)
    minute = 60 / DAY_S
    rate = wrapped(rough(whole, guess + minute) - rough(whole, guess)) / minute
    found = np.empty(len(targets))
    for start in range(0, len(targets), _BATCH):
        part = slice(start, start + _BATCH)
        fraction = solve(
            exact, targets[part], whole[part], guess[part], rate[part], tolerance_s, max_steps
        )
        found[part] = civil_seconds(timescale().tt_jd(whole[part], fraction))
    return found
