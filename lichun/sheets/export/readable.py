"""The result columns that a readable export gives in words, where programs get codes."""

import polars as pl

from lichun.locales.catalogues import translate_table
from lichun.locales.names import Names
from lichun.pillars.luck import DIRECTIONS
from lichun.pillars.warnings import warning_codes
from lichun.sheets.export.spelling import spelt
from lichun.texts import text_table

_STATUSES = text_table("jobs.statuses", {"ok": "Charted", "refused": "Refused"})


def readable_values(rows: pl.DataFrame, names: Names) -> dict[str, pl.Expr]:
    """The conventions keep their codes, which are read if the export is submitted again."""
    statuses = translate_table(_STATUSES, names.language)
    sentences = {
        bits: " ".join(names.warnings[code] for code in warning_codes(bits))
        for bits in (0, *rows["warnings"].drop_nulls().unique())
    }
    directions = [names.labels[DIRECTIONS[n]] if n else None for n in (-1, 0, 1)]
    warnings = pl.col("warnings").fill_null(0)
    return {
        "status": spelt(
            pl.col("error").is_null().cast(pl.UInt8), [statuses["refused"], statuses["ok"]]
        ),
        "warnings": warnings.replace_strict(sentences, return_dtype=pl.String),
        "luck_direction": spelt(pl.col("luck_sense"), directions),
    }
