"""The wheel: one solar year, clockwise from Lichun at the top, with its lunar months inside.

Angles are proportional to time on the visitor's clock.
"""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from textwrap import wrap

from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import SolarTerm
from lichun.locales.languages import Language
from service.web.pages import shapes
from service.web.pages.today import Today
from service.web.pages.wording import Wording

# Inner and outer radii, in a drawing 400 across.
_TERM_RING = (114, 190)
_MONTH_RING = (72, 106)
_DAY_RING = (192, 196)
_MOON_RADIUS = 21

_ALPHABETIC = (Language.EN, Language.VI)
_LETTERS_IN_LINE = 10
# A month that is cut off at the top has a label only if this many degrees are left of it.
_ROOM_FOR_NUMERAL = 10
_ROOM_FOR_NAME = 19


@dataclass(frozen=True)
class Label:
    x: float
    y: float
    rotation: float
    lines: list[str]


@dataclass(frozen=True)
class Sector:
    start: float
    end: float
    path: str
    label: Label | None
    title: str
    tone: str
    """A CSS class: the season, or the kind of month."""
    is_current: bool
    uncertain: bool


class Wheel:
    def __init__(self, today: Today, words: Wording) -> None:
        self._today, self._words = today, words
        self.is_alphabetic = words.language in _ALPHABETIC
        self.terms = [self._term(term, after) for term, after in pairwise(today.terms)]
        self.months = [self._month(month) for month in today.months]
        self.hand = self._angle(today.moment)
        first, last = today.terms[0].date, today.terms[-1].date
        days = (first + timedelta(n + 1) for n in range((last - first).days))
        self.day_ticks = shapes.spokes(*_DAY_RING, map(self._midnight, days))
        self.moon_radius = _MOON_RADIUS
        self.moon = shapes.lit_moon(_MOON_RADIUS, today.moon_phase)

    def _term(self, term: SolarTerm, after: SolarTerm) -> Sector:
        start, end = self._angle(term.local), self._angle(after.local)
        middle, words = (start + end) / 2, self._words
        name, place = words.names.terms[term.index], shapes.point(sum(_TERM_RING) / 2, middle)
        # Characters may also run downwards, so near the top and bottom they need not lie down.
        if self.is_alphabetic or 45 < middle % 180 < 135:
            label = Label(*place, _upright(middle - 90), wrap(name, _LETTERS_IN_LINE))
        else:
            label = Label(*place, _upright(middle), list(name))
        title = f"{words.names.term(term.index)} · {words.date(term.date)}"
        return Sector(
            start,
            end,
            shapes.band(*_TERM_RING, start, end),
            label,
            words.doubted(title, term.uncertain),
            tone=f"season-{term.season}",
            is_current=term == self._today.term,
            uncertain=term.uncertain,
        )

    def _month(self, month: LunarMonth) -> Sector:
        start, end = self._midnight(month.start), self._midnight(month.end + timedelta(1))
        middle, words = (start + end) / 2, self._words
        name = words.names.month(month.month, month.leap)
        lines, room = [name], _ROOM_FOR_NUMERAL if self.is_alphabetic else _ROOM_FOR_NAME
        if self.is_alphabetic:
            pattern = words.names.patterns["leap_month"] if month.leap else "{month}"
            lines = pattern.format(month=month.month).split()
        # A bare numeral stays level: turned, 6 and 9 look alike.
        rotation = 0 if self.is_alphabetic and not month.leap else _upright(middle)
        label = Label(*shapes.point(sum(_MONTH_RING) / 2, middle), rotation, lines)
        return Sector(
            start,
            end,
            shapes.band(*_MONTH_RING, start, end),
            label if end - start >= room else None,
            words.doubted(f"{name} · {words.date(month.start)}", month.uncertain),
            tone="leap" if month.leap else "plain",
            is_current=month == self._today.month,
            uncertain=month.uncertain,
        )

    def _midnight(self, day: date) -> float:
        return self._angle(datetime.combine(day, time()))

    def _angle(self, clock: datetime) -> float:
        """The months at the year's two ends are cut off at the top."""
        first, last = (self._today.terms[n].local.replace(tzinfo=None) for n in (0, -1))
        turn = (clock.replace(tzinfo=None) - first) / (last - first)
        return round(360 * min(max(turn, 0), 1), 2)


def _upright(degrees: float) -> float:
    """This rotation or its opposite, whichever does not turn text upside down."""
    return round((degrees + 90) % 180 - 90, 2)
