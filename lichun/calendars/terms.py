"""The 24 solar terms. All that describes one follows from its longitude."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from lichun.calendars.almanac import TERM_LONGITUDES, Almanac, with_neighbours
from lichun.calendars.instants import Instant
from lichun.civil import to_seconds
from lichun.zones.zone import Zone

TERM_KEYS = (
    *("xiaohan", "dahan", "lichun", "yushui", "jingzhe", "chunfen", "qingming", "guyu"),
    *("lixia", "xiaoman", "mangzhong", "xiazhi", "xiaoshu", "dashu", "liqiu", "chushu"),
    *("bailu", "qiufen", "hanlu", "shuangjiang", "lidong", "xiaoxue", "daxue", "dongzhi"),
)
LICHUN = TERM_KEYS.index("lichun")


@dataclass(frozen=True)
class SolarTerm(Instant):
    """`season`, `branch` and `sign` index the lists of the same name in `lichun.locales.names`."""

    year: int
    index: int
    """Its place in the Gregorian year: 0 for Xiaohan to 23 for Dongzhi."""

    @property
    def key(self) -> str:
        return TERM_KEYS[self.index]

    @property
    def longitude(self) -> int:
        return int(TERM_LONGITUDES[self.index])

    @property
    def number(self) -> int:
        """Counted from Lichun, which is 1."""
        return (self.longitude - 315) % 360 // 15 + 1

    @property
    def solar_year(self) -> int:
        """It turns at Lichun, not at New Year."""
        return self.year - (self.index < LICHUN)

    @property
    def is_principal(self) -> bool:
        """Principal terms count as yang, sectional ones as yin."""
        return self.longitude % 30 == 0

    @property
    def solar_month(self) -> int:
        return (self.number + 1) // 2

    @property
    def branch(self) -> int:
        return (self.solar_month + 1) % 12

    @property
    def season(self) -> int:
        return (self.solar_month - 1) // 3

    @property
    def sign(self) -> int:
        return self.longitude // 30


def terms_of_years(almanac: Almanac, years: Iterable[int], zone: Zone) -> list[SolarTerm]:
    years = list(years)
    return [
        SolarTerm(seconds, zone, years[place // 24], place % 24)
        for place, seconds in enumerate(almanac.terms_s(years).tolist())
    ]


def terms_around(almanac: Almanac, moment: datetime, zone: Zone) -> tuple[SolarTerm, SolarTerm]:
    """The term in force at a moment, and the next."""
    years = with_neighbours([moment.year])
    passed = int(np.searchsorted(almanac.terms_s(years), to_seconds(moment), side="right"))
    terms = terms_of_years(almanac, years, zone)
    return terms[passed - 1], terms[passed]
