"""Each calendar's traditional festivals, and their dates. `lichun.locales.festivals` names them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from lichun.calendars.almanac import Almanac, with_neighbours
from lichun.calendars.anniversaries import Anniversary
from lichun.calendars.cycle import STEMS, Pillar
from lichun.calendars.lunisolar import Calendar
from lichun.calendars.months import LunarMonth
from lichun.calendars.terms import TERM_KEYS
from lichun.choices import CalendarName
from lichun.civil import floor_days, to_date
from lichun.sky.timescales import margin_s


@dataclass(frozen=True)
class OnLunarDate:
    """In the plain month of this number, never in the leap month that repeats it."""

    month: int
    day: int


@dataclass(frozen=True)
class OnYearsLastDay:
    """The day before the lunar New Year, whether it is a 29th or a 30th."""


@dataclass(frozen=True)
class OnGregorianDate:
    month: int
    day: int


@dataclass(frozen=True)
class FromTerm:
    """`days` after a term's date, or after the first day with `stem` on or after that date."""

    term: str
    days: int = 0
    stem: str | None = None
    years_before: int = 0

    def date_from(self, term_day: date) -> date:
        wait = (STEMS.index(self.stem) - Pillar.of_day(term_day).stem) % 10 if self.stem else 0
        return term_day + timedelta(wait + self.days)


Rule = OnLunarDate | OnYearsLastDay | OnGregorianDate | FromTerm

# The keys are part of the feeds' UIDs: never rename one.
_CHINA: dict[str, Rule] = {
    "chunjie": OnLunarDate(1, 1),
    "yuanxiao": OnLunarDate(1, 15),
    "longtaitou": OnLunarDate(2, 2),
    "shangsi": OnLunarDate(3, 3),
    "qingming": FromTerm("qingming"),
    "fodan": OnLunarDate(4, 8),
    "duanwu": OnLunarDate(5, 5),
    "qixi": OnLunarDate(7, 7),
    "zhongyuan": OnLunarDate(7, 15),
    "zhongqiu": OnLunarDate(8, 15),
    "chongyang": OnLunarDate(9, 9),
    "hanyi": OnLunarDate(10, 1),
    "xiayuan": OnLunarDate(10, 15),
    "dongzhi": FromTerm("dongzhi"),
    "laba": OnLunarDate(12, 8),
    "xiaonian-north": OnLunarDate(12, 23),
    "xiaonian-south": OnLunarDate(12, 24),
    "chuxi": OnYearsLastDay(),
}
_KOREA: dict[str, Rule] = {
    "seollal": OnLunarDate(1, 1),
    "daeboreum": OnLunarDate(1, 15),
    "samjinnal": OnLunarDate(3, 3),
    "hansik": FromTerm("dongzhi", 105, years_before=1),
    "chopail": OnLunarDate(4, 8),
    "dano": OnLunarDate(5, 5),
    "yudu": OnLunarDate(6, 15),
    # The third and fourth 庚 days from the summer solstice, and the first from Liqiu.
    "chobok": FromTerm("xiazhi", 20, stem="庚"),
    "jungbok": FromTerm("xiazhi", 30, stem="庚"),
    "malbok": FromTerm("liqiu", stem="庚"),
    "chilseok": OnLunarDate(7, 7),
    "baekjung": OnLunarDate(7, 15),
    "chuseok": OnLunarDate(8, 15),
    "jungyangjeol": OnLunarDate(9, 9),
    "dongji": FromTerm("dongzhi"),
    "seotdal-geumeum": OnYearsLastDay(),
}
_VIETNAM: dict[str, Rule] = {
    "tet": OnLunarDate(1, 1),
    "than-tai": OnLunarDate(1, 10),
    "nguyen-tieu": OnLunarDate(1, 15),
    "han-thuc": OnLunarDate(3, 3),
    "thanh-minh": FromTerm("qingming"),
    "hung-vuong": OnLunarDate(3, 10),
    "phat-dan": OnLunarDate(4, 15),
    "doan-ngo": OnLunarDate(5, 5),
    "vu-lan": OnLunarDate(7, 15),
    "trung-thu": OnLunarDate(8, 15),
    "trung-cuu": OnLunarDate(9, 9),
    "trung-thap": OnLunarDate(10, 10),
    "ha-nguyen": OnLunarDate(10, 15),
    "ong-tao": OnLunarDate(12, 23),
    "giao-thua": OnYearsLastDay(),
}
# Japan moved New Year and the five sekku to the same numbers in the Gregorian calendar, and Obon
# (in most regions) to one month later. Moon viewing needs the moon, and so stayed lunar.
_JAPAN: dict[str, Rule] = {
    "shogatsu": OnGregorianDate(1, 1),
    "nanakusa": OnGregorianDate(1, 7),
    "kyushogatsu": OnLunarDate(1, 1),
    "setsubun": FromTerm("lichun", -1),
    "hinamatsuri": OnGregorianDate(3, 3),
    "haru-higan-iri": FromTerm("chunfen", -3),
    "shunbun": FromTerm("chunfen"),
    # Lichun itself is the first of the 88 nights and of the 210 days.
    "hachijuhachiya": FromTerm("lichun", 87),
    "tango": OnGregorianDate(5, 5),
    "tanabata": OnGregorianDate(7, 7),
    "obon": OnGregorianDate(8, 15),
    "nihyakutoka": FromTerm("lichun", 209),
    "choyo": OnGregorianDate(9, 9),
    "aki-higan-iri": FromTerm("qiufen", -3),
    "shubun": FromTerm("qiufen"),
    "jugoya": OnLunarDate(8, 15),
    "jusanya": OnLunarDate(9, 13),
    "tokanya": OnLunarDate(10, 10),
    "shichigosan": OnGregorianDate(11, 15),
    "toji": FromTerm("dongzhi"),
    "omisoka": OnGregorianDate(12, 31),
}
FESTIVALS = {
    CalendarName.CHINA: _CHINA,
    CalendarName.KOREA: _KOREA,
    CalendarName.VIETNAM: _VIETNAM,
    CalendarName.JAPAN: _JAPAN,
    CalendarName.LOCAL: _CHINA,
}


@dataclass(frozen=True)
class Festival:
    key: str
    rule: Rule
    year: int
    """The lunar year for a festival on a lunar date, and the Gregorian year for any other."""
    day: date
    uncertain: bool


# The earliest and the computed and the latest date of each term, by Gregorian year and key.
_TermDays = dict[tuple[int, str], tuple[int, int, int]]


def festivals_of_years(almanac: Almanac, calendar: Calendar, years: range) -> list[Festival]:
    """The festivals dated in these Gregorian years, in order."""
    months = almanac.months(calendar, range(years.start - 1, years.stop))
    term_days = _term_days(almanac, calendar, with_neighbours(years))
    found = (
        Festival(key, rule, year, day, uncertain)
        for key, rule in FESTIVALS[calendar.name].items()
        for year, day, uncertain in _dates(rule, years, months, term_days)
        if day.year in years
    )
    return sorted(found, key=lambda festival: festival.day)


def _term_days(almanac: Almanac, calendar: Calendar, years: list[int]) -> _TermDays:
    terms_s = almanac.terms_s(years)
    local_s, doubt_s = calendar.meridian_s(terms_s, terms_s), margin_s(terms_s)
    days = (floor_days(local_s + sign * doubt_s).tolist() for sign in (-1, 0, 1))
    keys = ((year, key) for year in years for key in TERM_KEYS)
    return dict(zip(keys, zip(*days, strict=True), strict=True))


def _dates(
    rule: Rule, years: range, months: list[LunarMonth], term_days: _TermDays
) -> Iterator[tuple[int, date, bool]]:
    match rule:
        case OnLunarDate(month, day):
            for found in Anniversary(month, day).in_months(months):
                yield found.lunar.year, found.day, found.lunar.uncertain
        case OnYearsLastDay():
            openers = {month.year: month for month in reversed(months)}
            for year, last in {month.year: month for month in months}.items():
                # The eve moves with New Year, not with the first day of its own month.
                new_year = openers.get(year + 1)
                yield year, last.end, new_year.uncertain if new_year else last.days_uncertain
        case OnGregorianDate(month, day):
            for year in years:
                yield year, date(year, month, day), False
        case FromTerm():
            for year in years:
                term = term_days[year - rule.years_before, rule.term]
                earliest, computed, latest = (rule.date_from(to_date(day)) for day in term)
                yield year, computed, earliest != latest
