"""Seeded, shuffled births over 60 years and a dozen zones."""

from pathlib import Path

import numpy as np
import polars as pl

PLACES = {
    **{"Asia/Shanghai": 116.4, "Asia/Taipei": 121.6, "Asia/Hong_Kong": 114.2, "Asia/Seoul": 127.0},
    **{"Asia/Tokyo": 139.7, "Asia/Ho_Chi_Minh": 106.6, "Asia/Singapore": 103.9},
    **{"Australia/Sydney": 151.2, "Europe/London": -0.1, "Europe/Paris": 2.4},
    **{"America/New_York": -74.0, "America/Los_Angeles": -118.2},
}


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
