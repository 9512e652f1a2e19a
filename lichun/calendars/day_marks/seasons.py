"""The seasonal marks: China's 三伏, 数九, 入梅 and 社日, Korea's 삼복, and Japan's 雑節."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from lichun.calendars.almanac import Almanac
from lichun.calendars.cycle import BRANCHES, DAY_ZERO, STEMS
from lichun.calendars.day_marks.sun_dates import SunDates, sun_dates
from lichun.calendars.festivals import FESTIVALS, FromTerm
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.terms import TERM_KEYS
from lichun.choices import CalendarName
from lichun.civil import day_number, to_date

_NINES = tuple(f"jiu-{number}" for number in range(1, 10))
_DOYO = ("doyo-winter", "doyo-spring", "doyo-summer", "doyo-autumn")
_CHINESE = ("chufu", "zhongfu", "mofu", *_NINES, "rumei", "chumei", "chunshe", "qiushe")

# The keys are part of the feeds' UIDs, and a key's place is its bit in the database. A key that is
# also a festival's has that festival's rule and name.
SEASONS: dict[CalendarName, tuple[str, ...]] = {
    CalendarName.CHINA: _CHINESE,
    CalendarName.KOREA: ("chobok", "jungbok", "malbok"),
    CalendarName.VIETNAM: _CHINESE,
    CalendarName.JAPAN: (
        *(*_DOYO, "ushi", "ni-no-ushi", "nyubai", "hangesho", "haru-shanichi", "aki-shanichi"),
        *("setsubun", "haru-higan-iri", "hachijuhachiya", "nihyakutoka", "aki-higan-iri"),
    ),
    CalendarName.LOCAL: _CHINESE,
}


class Span(NamedTuple):
    key: str
    first: int
    days: int = 1
    within: str = ""


@dataclass(frozen=True)
class Season:
    key: str
    year: int
    """The Gregorian year of the term that it counts from."""
    first: date
    last: date
    within: str
    """For a day of the Ox, the key of its 土用."""
    uncertain: bool


def seasons_of_years(almanac: Almanac, calendar: Calendar, years: range) -> list[Season]:
    """Those that begin in these Gregorian years, in order."""
    found = []
    for year in range(years.start - 1, years.stop):
        computed, *others = (
            list(spans(calendar.name, sun, year)) for sun in sun_dates(almanac, calendar, years)
        )
        for span in computed:
            first, last = to_date(span.first), to_date(span.first + span.days - 1)
            if first.year in years:
                uncertain = any(span not in other for other in others)
                found.append(Season(span.key, year, first, last, span.within, uncertain))
    return sorted(found, key=lambda season: season.first)


def spans(calendar: CalendarName, sun: SunDates, year: int) -> Iterator[Span]:
    """The marks that count from one year's terms."""
    if calendar is CalendarName.JAPAN:
        yield from _japanese(sun, year)
    elif calendar is not CalendarName.KOREA:
        yield from _chinese(sun, year)
    for key in SEASONS[calendar]:
        if isinstance(rule := FESTIVALS[calendar].get(key), FromTerm):
            yield Span(key, day_number(rule.date_from(to_date(sun.term(year, rule.term)))))


def _first(sign: str, day: int) -> int:
    """The first day with this stem or branch, which may be `day` itself."""
    signs = STEMS if sign in STEMS else BRANCHES
    return day + (signs.index(sign) - (day - DAY_ZERO)) % len(signs)


def _chinese(sun: SunDates, year: int) -> Iterator[Span]:
    chufu = _first("庚", sun.term(year, "xiazhi")) + 20
    mofu = _first("庚", sun.term(year, "liqiu"))
    yield Span("chufu", chufu, 10)
    yield Span("zhongfu", chufu + 10, mofu - chufu - 10)
    yield Span("mofu", mofu, 10)
    dongzhi = sun.term(year, "dongzhi")
    for passed, key in enumerate(_NINES):
        yield Span(key, dongzhi + 9 * passed, 9)
    yield Span("rumei", _first("丙", sun.term(year, "mangzhong")))
    yield Span("chumei", _first("未", sun.term(year, "xiaoshu")))
    yield Span("chunshe", _first("戊", sun.term(year, "lichun")) + 40)
    yield Span("qiushe", _first("戊", sun.term(year, "liqiu")) + 40)


def _japanese(sun: SunDates, year: int) -> Iterator[Span]:
    row = year - sun.first_year
    ends = ("lichun", "lixia", "liqiu", "lidong")
    for doyo, first, end in zip(_DOYO, sun.doyo[row].tolist(), ends, strict=True):
        stop = sun.term(year, end)
        yield Span(doyo, first, stop - first)
        ox_days = range(_first("丑", first), stop, 12)
        for key, day in zip(("ushi", "ni-no-ushi"), ox_days, strict=False):
            yield Span(key, day, within=doyo)
    for key, longitude in (("nyubai", 80), ("hangesho", 100)):
        yield Span(key, int(sun.pentads[row, (longitude - 285) % 360 // 5]))
    for key, equinox in (("haru-shanichi", "chunfen"), ("aki-shanichi", "qiufen")):
        # The nearest 戊 day. Of two that are as near, the earlier if the equinox is before noon.
        reach = 5 if sun.before_noon[row, TERM_KEYS.index(equinox)] else 4
        yield Span(key, _first("戊", sun.term(year, equinox) - reach))
