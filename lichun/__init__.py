"""Solar terms, lunar months and Four Pillars charts, with no database, broker or network."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lichun import jobs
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
    from lichun.calendars.day_marks.records import AlmanacDay, day_almanac
    from lichun.calendars.instants import Instant
    from lichun.calendars.lunar_dates import LunarDate
    from lichun.calendars.months import LunarMonth
    from lichun.calendars.terms import SolarTerm
    from lichun.civil import from_julian_date, to_julian_date
    from lichun.errors import InputError, LichunError
    from lichun.jobs.in_process import chart_table
    from lichun.pillars.alternatives import Alternative
    from lichun.pillars.kernel import Charts
    from lichun.pillars.reading.korean_stems import HiddenStem
    from lichun.pillars.reading.periods import Period
    from lichun.pillars.reading.relations import Relation
    from lichun.pillars.reading.stars import Star
    from lichun.pillars.single import Chart
    from lichun.pillars.warnings import warning_codes
    from lichun.places import Place, find_place

# Each name is loaded at its first use, so that a command or a program loads only what it needs.
_NAMES_BY_MODULE = {
    "api": "chart charts from_lunar ingress lunar_months solar_longitude solar_terms term_at "
    "to_lunar",
    "calendars.cycle": "PILLAR_NAMES Pillar",
    "calendars.day_marks.records": "AlmanacDay day_almanac",
    "calendars.instants": "Instant",
    "calendars.lunar_dates": "LunarDate",
    "calendars.months": "LunarMonth",
    "calendars.terms": "SolarTerm",
    "civil": "from_julian_date to_julian_date",
    "errors": "InputError LichunError",
    "jobs.in_process": "chart_table",
    "pillars.alternatives": "Alternative",
    "pillars.kernel": "Charts",
    "pillars.reading.korean_stems": "HiddenStem",
    "pillars.reading.periods": "Period",
    "pillars.reading.relations": "Relation",
    "pillars.reading.stars": "Star",
    "pillars.single": "Chart",
    "pillars.warnings": "warning_codes",
    "places": "Place find_place",
}
_MODULES = {name: module for module, names in _NAMES_BY_MODULE.items() for name in names.split()}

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
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(f"lichun.{_MODULES[name]}"), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
