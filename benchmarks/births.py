"""Seeded, shuffled births over 60 years and a dozen zones, and the files that hold them."""

from contextlib import suppress
from datetime import datetime, timedelta
from functools import cache
from itertools import count
from pathlib import Path

import numpy as np
import polars as pl

from lichun.errors import InputError
from lichun.places import find_place
from lichun.places.index import open_index
from lichun.zones import tzdb

PLACES = {
    **{"Asia/Shanghai": 116.4, "Asia/Taipei": 121.6, "Asia/Hong_Kong": 114.2, "Asia/Seoul": 127.0},
    **{"Asia/Tokyo": 139.7, "Asia/Ho_Chi_Minh": 106.6, "Asia/Singapore": 103.9},
    **{"Australia/Sydney": 151.2, "Europe/London": -0.1, "Europe/Paris": 2.4},
    **{"America/New_York": -74.0, "America/Los_Angeles": -118.2},
}
BAD_ROW_EVERY = 50

_DATE_FORMS = ("%Y-%m-%d", "%Y/%-m/%-d", "%Y.%m.%d", "%Y年%-m月%-d日", "%-d %b %Y", "%B %-d, %Y")
_TIME_FORMS = ("%H:%M", "%-I:%M %p", "%-H点%M分", "%-H時%M分", "%-H시 %M분")


def births(rows: int, seed: int = 1) -> pl.DataFrame:
    random = np.random.default_rng(seed)
    first, last = (np.datetime64(f"{year}-01-01", "m").astype(np.int64) for year in (1960, 2020))
    place = random.integers(len(PLACES), size=rows)
    longitudes = np.array(list(PLACES.values()))[place] + random.uniform(-4, 4, rows)
    return pl.DataFrame(
        {
            "id": pl.int_range(1, rows + 1, eager=True).cast(pl.String).str.zfill(7),
            "born": random.integers(first, last, rows).astype("M8[m]").astype("M8[ms]"),
            "tz": pl.Series(list(PLACES)).gather(place),
            "longitude": longitudes.round(4),
            "sex": pl.Series(["male", "female"]).gather(random.integers(2, size=rows)),
        }
    )


def write_clean(frame: pl.DataFrame, path: Path) -> Path:
    frame.write_csv(path, datetime_format="%Y-%m-%d %H:%M")
    return path


def write_chinese(frame: pl.DataFrame, path: Path) -> Path:
    """As Excel saves it in China: GB18030, with unit words and compass words."""
    longitude = pl.col("longitude")
    side = pl.when(longitude < 0).then(pl.lit("西经")).otherwise(pl.lit("东经"))
    chinese = frame.select(
        编号="id",
        出生日期=pl.col("born").dt.to_string("%Y年%-m月%-d日"),
        出生时间=pl.col("born").dt.to_string("%-H点%M分"),
        时区="tz",
        经度=side + longitude.abs().cast(pl.String),
        性别=pl.col("sex").replace({"male": "男", "female": "女"}),
    )
    path.write_bytes(chinese.write_csv(line_terminator="\r\n").encode("gb18030"))
    return path


def write_birthplaces(frame: pl.DataFrame, path: Path) -> Path:
    """With one of 5,000 birthplaces in place of each zone and longitude."""
    places = _any_of(birthplaces(), frame.height, seed=2)
    return write_clean(frame.select("id", "born", birthplace=places, sex="sex"), path)


def write_local(frame: pl.DataFrame, path: Path) -> Path:
    """Over 300 zones, each at the meridian of its clock, for a job in the `local` calendar."""
    zones = np.random.default_rng(3).permutation(tzdb.places())[:300].tolist()
    offsets = (datetime(2020, 1, 1, tzinfo=tzdb.zone_info(zone)).utcoffset() for zone in zones)
    meridians = [
        ((offset or timedelta()).total_seconds() / 240 + 180) % 360 - 180 for offset in offsets
    ]
    tz = _any_of(zones, frame.height, seed=4)
    return write_clean(
        frame.with_columns(tz=tz, longitude=tz.replace_strict(zones, meridians)), path
    )


def write_messy(frame: pl.DataFrame, path: Path) -> Path:
    """As people write: dates and times in many spellings, birthplaces, and 2% bad rows."""
    born, rows = pl.col("born").dt, frame.height
    double_hours = pl.lit(pl.Series([f"{branch}时" for branch in "子丑寅卯辰巳午未申酉戌亥子"]))
    half_day = pl.when(born.hour() < 12).then(pl.lit("上午")).otherwise(pl.lit("下午"))
    times = [
        *map(born.to_string, _TIME_FORMS),
        double_hours.gather((born.hour() + 1) // 2),
        pl.when(born.hour() > 0).then(half_day + born.to_string("%-I点%M分")),
    ]
    sexes = (["male", "female"], ["M", "F"], ["男", "女"])
    messy = frame.select(
        "id",
        _mixed(list(map(born.to_string, _DATE_FORMS)), rows, seed=5).alias("birth date"),
        _mixed(times, rows, seed=6).alias("birth time"),
        birthplace=_any_of(birthplaces(), rows, seed=2),
        sex=_mixed([pl.col("sex").replace(sexes[0], words) for words in sexes], rows, seed=7),
    )
    year, turn = frame["born"].dt.year().cast(pl.String), pl.int_range(rows) % (4 * BAD_ROW_EVERY)
    faults: list[tuple[str, pl.Series | pl.Expr]] = [
        ("birth date", year + "-02-30"),
        ("birth date", pl.lit("ask her mother")),
        ("birth time", "25:" + frame["born"].dt.to_string("%M")),
        ("birthplace", "Qqzx " + year),
    ]
    for number, (column, cell) in enumerate(faults, 1):
        is_bad = turn == number * BAD_ROW_EVERY - 1
        messy = messy.with_columns(pl.when(is_bad).then(cell).otherwise(column).alias(column))
    messy.write_csv(path)
    return path


@cache
def birthplaces(wanted: int = 5_000) -> list[str]:
    """The largest towns: in East Asia by their own names, elsewhere as "Lyon, France"."""
    index, found = open_index(), dict[str, None]()
    for number in count(1):
        unit = index.unit(number)
        name = f"{unit.name}, {index.countries[unit.country]}"
        if unit.country in ("CN", "TW", "JP", "KR"):
            name = unit.native_name or name
        with suppress(InputError):
            if not find_place(name).warnings:
                found[name] = None
        if len(found) == wanted:
            break
    return list(found)


def _any_of(texts: list[str], rows: int, seed: int) -> pl.Series:
    return pl.Series(texts).gather(np.random.default_rng(seed).integers(len(texts), size=rows))


def _mixed(spellings: list[pl.Expr], rows: int, seed: int) -> pl.Expr:
    chosen = pl.lit(pl.Series(np.random.default_rng(seed).integers(len(spellings), size=rows)))
    return pl.coalesce(pl.when(chosen == n).then(each) for n, each in enumerate(spellings))
