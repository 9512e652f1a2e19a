"""Births and pillars for the tests of a chart's reading."""

import random
from datetime import datetime, timedelta

from lichun import PILLAR_NAMES, Pillar

WORKED = {"born": "1990-05-12 14:30", "tz": "+08:00", "sex": "male"}
"""庚午 辛巳 丁丑 丁未."""


def seeded_births(count, first=1985, last=1996):
    """At +08:00, and before 23:00, where the schools agree."""
    rng, start = random.Random(13), datetime(first, 1, 1)
    days = (datetime(last + 1, 1, 1) - start).days
    return [
        {
            "born": f"{start + timedelta(rng.randrange(days), minutes=rng.randrange(1380)):%F %R}",
            "tz": "+08:00",
            "sex": rng.choice(["male", "female"]),
        }
        for _ in range(count)
    ]


def pillars(written):
    four = [Pillar(PILLAR_NAMES.tolist().index(name)) for name in written.split()]
    return dict(zip(("year", "month", "day", "hour"), four, strict=False))
