"""From options to events."""

from collections.abc import Iterator
from datetime import date, timedelta

from feeds import uids
from feeds.event import Event
from feeds.kinds import Kind, Style
from feeds.options import FeedOptions
from feeds.wording import Wording, capitalised
from lichun.calendars.almanac import Almanac
from lichun.calendars.anniversaries import occurrences
from lichun.calendars.cycle import Pillar
from lichun.calendars.festivals import OnGregorianDate, festivals_of_years
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import LunarDate, find_lunar_date
from lichun.calendars.months import LunarMonth
from lichun.calendars.moons import phases_of_years
from lichun.calendars.terms import terms_of_years
from lichun.locales.festivals import festival_names


def events(options: FeedOptions, almanac: Almanac) -> list[Event]:
    """In time order; within a day, all-day events first, in the order of `Kind`."""
    source = _Source(options, almanac)
    makers = {
        Kind.TERMS: source.terms,
        Kind.MONTHS: source.months,
        Kind.MIDMONTH: source.midmonths,
        Kind.MOONS: source.moons,
        Kind.FESTIVALS: source.festivals,
        Kind.DAYS: source.days,
        Kind.ANNIVERSARY: source.anniversaries,
    }
    found = (event for window in options.windows for event in makers[window.kind](window.years))
    return sorted(found, key=_position)


def _position(event: Event) -> tuple[date, float]:
    return event.day, event.instant.timestamp() if event.instant else float("-inf")


class _Source:
    """Each public method gives one kind's events in some Gregorian years."""

    def __init__(self, options: FeedOptions, almanac: Almanac) -> None:
        self._options = options
        self._almanac = almanac
        self._calendar = options.calendar
        self._words = Wording(options)

    def terms(self, years: range) -> Iterator[Event]:
        words = self._words
        for term in terms_of_years(self._almanac, years, self._options.zone):
            lines = [
                words.time(term),
                words.say("longitude", degrees=term.longitude),
                words.say("solar_year", year=words.year(term.solar_year)),
            ]
            uid, title = uids.of_term(self._calendar, term), words.names.term(term.index)
            yield self._event(Kind.TERMS, uid, title, lines, term.date, term.uncertain, term)

    def months(self, years: range) -> Iterator[Event]:
        words = self._words
        for month in self._lunar_months(years):
            if month.start.year not in years:
                continue
            new_moon = Instant(month.new_moon_s, self._options.zone)
            lines = [
                words.aside(words.say("first_day", date=month.start), words.calendar),
                words.length(month),
                words.say("new_moon_at", time=words.time(new_moon)),
                words.year(month.year),
            ]
            uid, title = uids.of_month(self._calendar, month), self._title("month_title", month)
            yield self._event(
                Kind.MONTHS, uid, title, lines, month.start, month.uncertain, new_moon
            )

    def midmonths(self, years: range) -> Iterator[Event]:
        for month in self._lunar_months(years):
            day = month.start + timedelta(14)
            if day.year in years:
                uid = uids.of_midmonth(self._calendar, month)
                title = self._title("midmonth_title", month)
                lines = self._words.lunar_date(LunarDate.in_month(month, 15))
                yield self._event(Kind.MIDMONTH, uid, title, lines, day, month.uncertain)

    def moons(self, years: range) -> Iterator[Event]:
        for phase in phases_of_years(self._almanac, years, self._options.zone):
            uid = uids.of_phase(self._calendar, phase)
            title = self._words.say("full_moon" if phase.is_full else "new_moon")
            lines = [self._words.time(phase)]
            yield self._event(Kind.MOONS, uid, title, lines, phase.date, phase.uncertain, phase)

    def festivals(self, years: range) -> Iterator[Event]:
        titles = festival_names(self._options.language)
        for festival in festivals_of_years(self._almanac, self._calendar, years):
            if isinstance(festival.rule, OnGregorianDate):
                lines = [self._words.say("gregorian")]
            elif lunar := find_lunar_date(self._almanac, self._calendar, festival.day):
                lines = self._words.lunar_date(lunar)
            else:  # Before the calendar's first New Year.
                lines = [self._words.calendar]
            uid, title = uids.of_festival(self._calendar, festival), titles[festival.key]
            yield self._event(Kind.FESTIVALS, uid, title, lines, festival.day, festival.uncertain)

    def days(self, years: range) -> Iterator[Event]:
        words = self._words
        for month in self._lunar_months(years):
            for number in range(1, month.days + 1):
                day = month.start + timedelta(number - 1)
                if day.year not in years:
                    continue
                lunar = LunarDate.in_month(month, number)
                title = words.say(
                    "leap_day_title" if month.leap else "day_title",
                    month=month.month,
                    day=number,
                    month_day=words.names.month_day(month.month, number, month.leap),
                    pillar=words.names.pillar(Pillar.of_day(day).position),
                )
                uid, lines = uids.of_day(self._calendar, day), words.lunar_date(lunar)
                yield self._event(Kind.DAYS, uid, capitalised(title), lines, day, lunar.uncertain)

    def anniversaries(self, years: range) -> Iterator[Event]:
        words, yearly, name = self._words, self._options.anniversary, self._options.title
        assert yearly is not None
        for found in occurrences(self._almanac, self._calendar, yearly, years):
            title, lines = name, words.lunar_date(found.lunar)
            if found.lunar.day != yearly.day:
                lines.append(words.say("short_month"))
            if found.count:
                count = words.say("one_year" if found.count == 1 else "years", count=found.count)
                title = words.aside(name, count)
                lines.append(words.say("since", year=yearly.since))
            uid = uids.of_anniversary(self._calendar, yearly, name, found.lunar.year)
            yield self._event(Kind.ANNIVERSARY, uid, title, lines, found.day, found.lunar.uncertain)

    def _lunar_months(self, years: range) -> list[LunarMonth]:
        """A Gregorian year opens in the lunar year before."""
        return self._almanac.months(self._calendar, range(years.start - 1, years.stop))

    def _title(self, phrase: str, month: LunarMonth) -> str:
        name = self._words.names.month(month.month, month.leap)
        return capitalised(self._words.say(phrase, month=name))

    def _event(
        self,
        kind: Kind,
        uid: str,
        title: str,
        lines: list[str],
        day: date,
        uncertain: bool,
        instant: Instant | None = None,
    ) -> Event:
        shown_at = instant.local if instant and self._options.style is Style.TIMED else None
        return Event(
            uid=uid,
            kind=kind,
            title=self._words.doubted(title, uncertain),
            description="\n".join([*lines, self._words.say("uncertain")] if uncertain else lines),
            day=shown_at.date() if shown_at else day,
            instant=shown_at,
            uncertain=uncertain,
        )
