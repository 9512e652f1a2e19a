"""Many instants as a viewer in one zone sees them.

It gives what `lichun.calendars.instants.Instant` does, with far less work for each: these times
are all of a feed that cannot be shared between zones.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import lru_cache
from math import floor

import numpy as np

from feeds.wording import Wording
from lichun.calendars.instants import Instant
from lichun.sky.timescales import margin_s
from lichun.zones.zone import Zone, offset_text


def sightings(
    instants_s: tuple[float, ...], zone: Zone, words: Wording
) -> Iterator[tuple[datetime, bool, str]]:
    """Each one's local time, whether its date is uncertain, and the time in words:

    2026-02-03 15:02:08 UTC-05:00 (America/New_York)
    """
    tzinfo, endings = zone.tzinfo, dict[timedelta | None, tuple[int, str]]()
    for seconds, nearest_s, earliest_s, latest_s in _bounds(instants_s):
        local, uncertain = datetime.fromtimestamp(nearest_s, tzinfo), False
        # A margin is minutes at most, so only an instant near midnight can be on another date.
        if not 2 <= local.hour < 22:
            earliest = datetime.fromtimestamp(earliest_s, tzinfo)
            if not earliest.day == local.day == datetime.fromtimestamp(latest_s, tzinfo).day:
                instant = Instant(seconds, zone)
                local, uncertain = instant.local, instant.uncertain
                nearest_s = int(local.timestamp())
        if (offset := tzinfo.utcoffset(local)) not in endings:
            endings[offset] = _ending(offset, zone, words)
        offset_s, ending = endings[offset]
        yield local, uncertain, _clock(nearest_s + offset_s) + ending


@lru_cache(maxsize=16_384)
def _clock(wall_s: int) -> str:
    """All the zones have only some forty offsets between them."""
    return str(datetime(1970, 1, 1) + timedelta(seconds=wall_s))


@lru_cache(maxsize=32)
def _bounds(instants_s: tuple[float, ...]) -> list[tuple[float, int, int, int]]:
    margins_s = margin_s(np.array(instants_s, dtype=np.float64)).tolist()
    return [
        (seconds, floor(seconds + 0.5), floor(seconds - margin), floor(seconds + margin))
        for seconds, margin in zip(instants_s, margins_s, strict=True)
    ]


def _ending(offset: timedelta | None, zone: Zone, words: Wording) -> tuple[int, str]:
    """With the offset in seconds."""
    offset_s = int(offset.total_seconds()) if offset else 0
    text = " UTC" + (offset_text(offset_s) if offset_s else "")
    return offset_s, words.aside(text, zone) if zone.fixed_s is None else text
