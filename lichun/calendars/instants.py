"""An astronomical instant as a viewer in some zone sees it."""

from dataclasses import dataclass
from datetime import date, datetime
from math import floor

import numpy as np

from lichun.civil import to_datetime
from lichun.sky.timescales import margin_s
from lichun.zones.zone import Zone


@dataclass(frozen=True)
class Instant:
    seconds: float
    """Civil seconds since 1970, unrounded."""
    zone: Zone

    @property
    def utc(self) -> datetime:
        return to_datetime(self.seconds)

    @property
    def local(self) -> datetime:
        """To the nearest second, but never rounded into the next day."""
        nearest = to_datetime(self.seconds, self.zone.tzinfo)
        return nearest if nearest.date() == self.date else self._floored(0)

    @property
    def uncertain(self) -> bool:
        """Whether the Earth's future rotation may move it to another date in this zone."""
        margin = float(margin_s(np.array(self.seconds)))
        return self._floored(-margin).date() != self._floored(margin).date()

    @property
    def date(self) -> date:
        return self._floored(0).date()

    def _floored(self, shift_s: float) -> datetime:
        return to_datetime(floor(self.seconds + shift_s), self.zone.tzinfo)
