"""The value of each result column, as in the view `chart_results`.

Polars spells them far faster than SQL does.
"""

from collections.abc import Iterable

import polars as pl

from lichun.choices import CalendarName, LateZiSchool, TimeBasis
from lichun.pillars.details import POSITIONS
from lichun.pillars.luck import DIRECTIONS
from lichun.pillars.warnings import warning_codes
from lichun.sheets.export.spelling import moment, pillar_name, spelt
from lichun.sheets.result_columns import RESULT_COLUMNS


def result_values(warnings: Iterable[int]) -> dict[str, pl.Expr]:
    """`warnings` holds each set of bits that occurs: there are too many to spell them all."""
    codes = {bits: " ".join(warning_codes(bits)) for bits in (0, *warnings)}
    spelling = {
        "status": pl.when(pl.col("error").is_null())
        .then(pl.lit("ok"))
        .otherwise(pl.lit("refused")),
        "warnings": pl.col("warnings").fill_null(0).replace_strict(codes, return_dtype=pl.String),
        "born_utc": moment(pl.col("born_s"), "Z"),
        "solar_clock": moment(pl.col("solar_s")),
        **{f"{p}_pillar": pillar_name(pl.col(f"{p}_pillar")) for p in POSITIONS},
        "is_late_zi": pl.col("is_late_zi") == 1,
        "time_basis": spelt(pl.col("time_basis"), list(TimeBasis)),
        "late_zi": spelt(pl.col("late_zi"), list(LateZiSchool)),
        "calendar": spelt(pl.col("calendar"), list(CalendarName)),
        "lunar_leap": pl.col("lunar_leap") == 1,
        "luck_direction": spelt(pl.col("luck_sense"), [DIRECTIONS.get(n) for n in (-1, 0, 1)]),
        "luck_start_age": (pl.col("luck_age") / 1000).round(3),
    }
    return {name: spelling.get(name, pl.col(name)) for name in RESULT_COLUMNS}
