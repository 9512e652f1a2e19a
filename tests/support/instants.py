"""The instants of all terms and moons, solved once by the code under test.

Otherwise the test processes would solve the same years for each database, and for each other.
A new `Almanac()`, the tests of `lichun.sky` and every other process still solve their own.
"""

import pickle
from concurrent.futures import ThreadPoolExecutor

from lichun.calendars.almanac import COMPUTED, Almanac
from lichun.store import sky_years
from tests.support.kept import kept

SOURCES = ("sky/*.py", "calendars/almanac.py", "arrays.py", "civil.py")


def remember_instants():
    """For this process's almanac, and for the years that this process stores."""
    path = kept("instants", SOURCES, _solve)
    COMPUTED._terms, COMPUTED._phases = pickle.loads(path.read_bytes())
    sky_years.Almanac = _Remembering


class _Remembering(Almanac):
    def load_terms(self, years):
        return [COMPUTED.terms_s([year]) for year in years]

    def load_phases(self, years):
        return [COMPUTED.phases([year])[1] for year in years]


def _solve(path):
    almanac, years = Almanac(), sky_years.ALL_YEARS
    almanac.phases(years)
    # NumPy leaves the GIL for most of this.
    with ThreadPoolExecutor(2) as pool:
        list(pool.map(almanac.terms_s, (years[: len(years) // 2], years[len(years) // 2 :])))
    path.write_bytes(pickle.dumps((almanac._terms, almanac._phases)))
