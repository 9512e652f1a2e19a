"""Polars expressions that spell stored integers out."""

from collections.abc import Sequence
from functools import cache

import polars as pl

from lichun.calendars.cycle import PILLAR_NAMES
from lichun.civil import DAY_S, HOUR_S, LAST_YEAR


def spelt(code: pl.Expr, words: Sequence[str | None]) -> pl.Expr:
    return pl.lit(pl.Series([word and str(word) for word in words])).gather(code)


def pillar_name(position: pl.Expr) -> pl.Expr:
    return spelt(position, PILLAR_NAMES.tolist())


def as_datetime(seconds: pl.Expr) -> pl.Expr:
    return (seconds * 1000).cast(pl.Datetime("ms"))


def moment(seconds: pl.Expr, ending: str = "") -> pl.Expr:
    """As 1990-05-12T05:30:00. Joining three ready texts takes half the time of `strftime`."""
    years, hours, minutes = _parts_of_moments(ending)
    day = (seconds // DAY_S).cast(pl.Int32).cast(pl.Date).dt
    hour = (day.month().cast(pl.Int32) * 32 + day.day()) * 24 + seconds % DAY_S // HOUR_S
    return pl.concat_str(
        years.gather(day.year()), hours.gather(hour), minutes.gather(seconds % HOUR_S)
    )


@cache
def _parts_of_moments(ending: str) -> tuple[pl.Expr, ...]:
    two = [f"{number:02}" for number in range(60)]
    texts = (
        [f"{year:04}" for year in range(LAST_YEAR + 3)],
        [f"-{month}-{day}T{hour}" for month in two[:13] for day in two[:32] for hour in two[:24]],
        [f":{minute}:{second}{ending}" for minute in two for second in two],
    )
    return tuple(pl.lit(pl.Series(some)) for some in texts)
