"""The export's optional columns: the view `chart_details` in any language, and the luck pillars."""

from dataclasses import fields

import polars as pl

from lichun.calendars.almanac import COMPUTED, Almanac
from lichun.calendars.cycle import Pillar
from lichun.calendars.lunar_dates import month_cycle, year_cycle
from lichun.locales.names import Names
from lichun.pillars.details import (
    ELEMENT_KEYS,
    POSITIONS,
    PillarDetails,
    element_counts,
    pillar_details,
)
from lichun.pillars.luck import LUCK_PILLARS, luck_start_s
from lichun.sheets.export.reading import reading_columns
from lichun.sheets.export.spelling import as_datetime, pillar_name, spelt

_CYCLE = [Pillar(position) for position in range(60)]


def detail_columns(names: Names, almanac: Almanac = COMPUTED) -> list[pl.Expr]:
    lunar_year = year_cycle(pl.col("lunar_year"))
    return [
        spelt(pl.col("year_pillar") % 12, names.animals).alias("animal"),
        *map(_element_count, ELEMENT_KEYS),
        *(column for position in POSITIONS for column in _pillar_columns(position, names)),
        pillar_name(lunar_year).alias("lunar_year_name"),
        pillar_name(month_cycle(lunar_year, pl.col("lunar_month"))).alias("lunar_month_name"),
        *_luck_columns(),
        *reading_columns(names.language, almanac),
    ]


def _element_count(element: str) -> pl.Expr:
    counts = pl.lit(pl.Series([element_counts([pillar])[element] for pillar in _CYCLE]))
    total = pl.sum_horizontal(counts.gather(pl.col(f"{p}_pillar")) for p in POSITIONS)
    return pl.when(pl.col("error").is_null()).then(total).alias(element)


def _pillar_columns(position: str, names: Names) -> list[pl.Expr]:
    table = [
        pillar_details(pillar, day_stem, names, is_day=position == "day")
        for day_stem in range(10)
        for pillar in _CYCLE
    ]
    place = pl.col("day_pillar") % 10 * 60 + pl.col(f"{position}_pillar")
    return [
        spelt(place, [getattr(row, field.name) for row in table]).alias(f"{position}_{field.name}")
        for field in fields(PillarDetails)
    ]


def _luck_columns() -> list[pl.Expr]:
    age = pl.col("luck_age")
    first_year = as_datetime(luck_start_s(pl.col("born_s"), age)).dt.year()
    decimals = (age % 1000).cast(pl.String).str.zfill(3)
    steps = range(LUCK_PILLARS)
    lists = {
        "luck_pillars": [
            pillar_name((pl.col("month_pillar") + pl.col("luck_direction") * (n + 1)) % 60)
            for n in steps
        ],
        "luck_ages": [pl.format("{}.{}", age // 1000 + 10 * n, decimals) for n in steps],
        "luck_years": [first_year + 10 * n for n in steps],
    }
    return [pl.concat_str(parts, separator=" ").alias(name) for name, parts in lists.items()]
