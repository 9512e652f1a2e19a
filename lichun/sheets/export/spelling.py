"""Polars expressions that spell stored integers out."""

from collections.abc import Sequence

import polars as pl

from lichun.calendars.cycle import PILLAR_NAMES


def spelt(code: pl.Expr, words: Sequence[str | None]) -> pl.Expr:
    return pl.lit(pl.Series([word and str(word) for word in words])).gather(code)


def pillar_name(position: pl.Expr) -> pl.Expr:
    return spelt(position, PILLAR_NAMES.tolist())


def as_datetime(seconds: pl.Expr) -> pl.Expr:
    return (seconds * 1000).cast(pl.Datetime("ms"))


def moment(seconds: pl.Expr) -> pl.Expr:
    return as_datetime(seconds).dt.to_string("%Y-%m-%dT%H:%M:%S")
