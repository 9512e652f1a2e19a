"""When the Sun reaches any one longitude, year after year."""

from collections.abc import Iterable

import numpy as np

from lichun.calendars.almanac import with_neighbours
from lichun.calendars.instants import Instant
from lichun.errors import InputError
from lichun.sky import events
from lichun.sky.solver import MAX_STEPS, TOLERANCE_S
from lichun.texts import text
from lichun.zones.zone import Zone


def crossings(
    years: Iterable[int],
    longitude: float,
    zone: Zone,
    model: events.Model = events.Model.DE440,
    tolerance_s: float = TOLERANCE_S,
    max_steps: int = MAX_STEPS,
) -> list[Instant]:
    """Of these years and their neighbours: near 280°, one can fall either side of January 1."""
    if not -360 <= longitude <= 360:
        raise InputError(
            text(
                "calendars.sun_longitude",
                "The Sun's longitude cannot be {degrees}: use 0 to 360 degrees.",
                degrees=f"{longitude:g}",
            )
        )
    around = np.array(with_neighbours(years))
    targets = np.full(len(around), longitude % 360, np.float64)
    instants_s = events.ingresses(around, targets, model, tolerance_s, max_steps)
    return [Instant(seconds, zone) for seconds in instants_s.tolist()]
