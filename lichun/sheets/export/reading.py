"""The detail columns of a chart's reading. They equal those of the view `chart_details`."""

from functools import partial, reduce
from itertools import combinations

import numpy as np
import polars as pl

from lichun.arrays import last_at_or_before
from lichun.calendars.almanac import COMPUTED, Almanac
from lichun.civil import DAY_S, years_of
from lichun.errors import NotReadyError
from lichun.locales.languages import Language
from lichun.pillars.details import POSITIONS
from lichun.pillars.reading import extra_pillars
from lichun.pillars.reading.luck_start import daeun_numbers, luck_start_days
from lichun.pillars.reading.names import reading_names
from lichun.pillars.reading.stars import TWELVE_BASES
from lichun.pillars.reading.word_tables import STAR_SOURCES, word_tables
from lichun.sheets.export.spelling import pillar_name

_MONTH_S = 32 * DAY_S
_LUCK_START = pl.Struct({"date": pl.String, "number": pl.Int64})


def reading_columns(language: Language, almanac: Almanac) -> list[pl.Expr]:
    year, month, _, hour = (pl.col(f"{position}_pillar") for position in POSITIONS)
    birth = pl.struct("born_s", "solar_s", "luck_direction")
    luck = birth.map_batches(partial(_luck_start, almanac), _LUCK_START, is_elementwise=True)
    columns = {
        "conception_pillar": pillar_name(extra_pillars.conception_pillar(month)),
        "life_palace": pillar_name(extra_pillars.life_palace(year, month, hour)),
        "body_palace": pillar_name(extra_pillars.body_palace(year, month, hour)),
        "luck_start_date": luck.struct.field("date"),
        "daeun_number": luck.struct.field("number"),
        "relations": _listed(year, _relations(language)),
        **{f"{p}_stars": _listed(pl.col(f"{p}_pillar"), _stars(p, language)) for p in POSITIONS},
    }
    return [column.alias(name) for name, column in columns.items()]


def _luck_start(almanac: Almanac, births: pl.Series) -> pl.Series:
    """From the terms themselves: the stored age is rounded to a third of a day of life."""
    rows = births.struct.unnest()
    has_luck = rows["luck_direction"].is_not_null()
    if not has_luck.any():
        return pl.Series(dtype=_LUCK_START).extend_constant(None, len(rows))
    born = rows["born_s"].fill_null(strategy="max")
    born_s, clock_s = born.to_numpy(), rows["solar_s"].fill_null(born).to_numpy()
    # Only the years within a month's reach, all of which the job's workers stored.
    years = np.union1d(years_of(born_s - _MONTH_S), years_of(born_s + _MONTH_S)).tolist()
    try:
        opens_s = almanac.terms_s(years)[::2].copy()
    except NotReadyError:
        # After an upgrade, the workers may still be storing the years again.
        opens_s = COMPUTED.terms_s(years)[::2].copy()
    forward = (rows["luck_direction"] == 1).fill_null(False).to_numpy()
    gap_s = np.abs(opens_s[last_at_or_before(opens_s, born_s) + forward] - born_s)
    found = pl.struct(
        date=pl.Series(luck_start_days(clock_s, gap_s)).cast(pl.Date).cast(pl.String),
        number=pl.Series(daeun_numbers(gap_s)),
    )
    return pl.select(pl.when(has_luck).then(found)).to_series()


def _relations(language: Language) -> list[pl.Expr]:
    tables = word_tables(language)

    def look_up(table: str, part: str, joined: tuple[str, ...]) -> pl.Expr:
        cells = tables[table]
        for place, position in enumerate(joined, 1):
            name = reading_names(language).positions[position]
            cells = {code: cell.replace(f"#{place}", name) for code, cell in cells.items()}
        return _looked_up(cells, *(f"{position}_{part}" for position in joined))

    def branch_pair(pair: tuple[str, ...]) -> pl.Expr:
        thirds = {code: int(branch) for code, branch in tables["third"].items()}
        third = _looked_up(thirds, *(f"{position}_branch" for position in pair))
        others = (third == _number(f"{p}_branch") for p in POSITIONS if p not in pair)
        completed, alone = (look_up(t, "branch", pair) for t in ("completed_pair", "branch_pair"))
        return pl.when(pl.any_horizontal(others)).then(completed).otherwise(alone)

    return [
        *(look_up("stem_pair", "stem", pair) for pair in combinations(POSITIONS, 2)),
        *(look_up("branch_triple", "branch", three) for three in combinations(POSITIONS, 3)),
        *map(branch_pair, combinations(POSITIONS, 2)),
    ]


def _stars(position: str, language: Language) -> list[pl.Expr]:
    tables, is_korean = word_tables(language), reading_names(language).korean_first
    whole = tables["day_pillar" if position == "day" else "other_pillar"]
    stars = [
        *(
            _looked_up(tables[f"{base}_on_{part}"], base, f"{position}_{part}")
            for base, part in STAR_SOURCES
        ),
        _looked_up(whole, f"{position}_pillar"),
    ]
    twelve = [
        _looked_up(tables[f"twelve_from_{base}"], base, f"{position}_branch")
        for base in TWELVE_BASES
        if is_korean or base != f"{position}_branch"
    ]
    return twelve + stars if is_korean else stars + twelve


def _number(name: str) -> pl.Expr:
    """Such as `day_stem`."""
    position, _, part = name.partition("_")
    return pl.col(f"{position}_pillar") % {"stem": 10, "branch": 12, "pillar": 60}[part]


def _looked_up(cells: dict[int, str] | dict[int, int], *digits: str) -> pl.Expr:
    code = reduce(lambda left, right: left * 12 + right, map(_number, digits))
    size = max(60, 12 ** len(digits))
    return pl.lit(pl.Series([cells.get(number) for number in range(size)])).gather(code)


def _listed(pillar: pl.Expr, items: list[pl.Expr]) -> pl.Expr:
    return pl.when(pillar.is_not_null()).then(
        pl.concat_str(items, separator=", ", ignore_nulls=True)
    )
