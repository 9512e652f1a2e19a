"""Solar terms, lunar months and Four Pillars charts, with no database, broker or network."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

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
from lichun.pillars.alternatives import Alternative
from lichun.pillars.kernel import Charts
from lichun.pillars.reading.korean_stems import HiddenStem
from lichun.pillars.reading.periods import Period
from lichun.pillars.reading.relations import Relation
from lichun.pillars.reading.stars import Star
from lichun.pillars.single import Chart
from lichun.pillars.warnings import warning_codes

if TYPE_CHECKING:
    from lichun import jobs
    from lichun.calendars.day_marks.records import AlmanacDay, day_almanac
    from lichun.jobs.in_process import chart_table
    from lichun.places import Place, find_place

# Loaded at their first use, so that `import lichun` stays quick and loads no database library.
_LATE = {
    "AlmanacDay": "lichun.calendars.day_marks.records",
    "Place": "lichun.places",
    "find_place": "lichun.places",
    "chart_table": "lichun.jobs.in_process",
    "day_almanac": "lichun.calendars.day_marks.records",
}

__all__ = [
    "PILLAR_NAMES",
    "AlmanacDay",
    "Alternative",
    "Chart",
    "Charts",
    "HiddenStem",
    "InputError",
    "Instant",
    "LichunError",
    "LunarDate",
    "LunarMonth",
    "Period",
    "Pillar",
    "Place",
    "Relation",
    "SolarTerm",
    "Star",
    "chart",
    "chart_table",
    "charts",
    "day_almanac",
    "find_place",
    "from_julian_date",
    "from_lunar",
    "ingress",
    "jobs",
    "lunar_months",
    "solar_longitude",
    "solar_terms",
    "term_at",
    "to_julian_date",
    "to_lunar",
    "warning_codes",
]


def __getattr__(name: str) -> Any:
    if name == "jobs":
        return import_module("lichun.jobs")
    if name not in _LATE:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_LATE[name]), name)
