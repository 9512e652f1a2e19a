"""Solar terms, lunar months and Four Pillars charts, with no database, broker or network."""

from lichun.api import (
    chart,
    charts,
    from_lunar,
    ingress,
    lunar_months,
    solar_longitude,
    solar_terms,
    term_at,
    to_lunar,
)
from lichun.calendars.cycle import PILLAR_NAMES, Pillar
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import SolarTerm
from lichun.civil import from_julian_date, to_julian_date
from lichun.errors import InputError, LichunError
from lichun.pillars.kernel import Charts
from lichun.pillars.single import Chart
from lichun.pillars.warnings import warning_codes

__all__ = [
    "PILLAR_NAMES",
    "Chart",
    "Charts",
    "InputError",
    "Instant",
    "LichunError",
    "LunarDate",
    "LunarMonth",
    "Pillar",
    "SolarTerm",
    "chart",
    "charts",
    "from_julian_date",
    "from_lunar",
    "ingress",
    "lunar_months",
    "solar_longitude",
    "solar_terms",
    "term_at",
    "to_julian_date",
    "to_lunar",
    "warning_codes",
]
