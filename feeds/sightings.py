"""Many instants as a viewer in one zone sees them.

It gives what `lichun.calendars.instants.Instant` does, with far less work for each: these times
are all of a feed that cannot be shared between zones.
"""

from collections.abc import Sequence
from datetime import datetime
from math import floor
from typing import NamedTuple

import numpy as np

from lichun.calendars.instants import Instant
from lichun.civil import DAY_S, HOUR_S
from lichun.sky.timescales import margin_s
from lichun.zones.zone import Zone

_CLOCK_CHANGE_S = 2 * HOUR_S
"""Further than this from midnight, no change of the clocks can make a date doubtful."""


class Sighting(NamedTuple):
    local: datetime
    uncertain: bool


def sightings(instants_s: Sequence[float], zone: Zone) -> list[Sighting]:
    tzinfo, found = zone.tzinfo, []
    margins_s = margin_s(np.array(instants_s, dtype=np.float64)).tolist()
    for seconds, margin in zip(instants_s, margins_s, strict=True):
        local = datetime.fromtimestamp(floor(seconds + 0.5), tzinfo)
        clock_s = local.hour * HOUR_S + local.minute * 60
        if min(clock_s, DAY_S - clock_s) > margin + _CLOCK_CHANGE_S:
            found.append(Sighting(local, False))
            continue
        early, late = (
            datetime.fromtimestamp(floor(seconds + m), tzinfo) for m in (-margin, margin)
        )
        if early.date() == late.date() == local.date():
            found.append(Sighting(local, False))
        else:
            instant = Instant(seconds, zone)
            found.append(Sighting(instant.local, instant.uncertain))
    return found
