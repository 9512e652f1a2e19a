"""A feed's words."""

from functools import cache

from feeds.kinds import KINDS_WITH_TIMES
from feeds.options import FeedOptions
from feeds.phrases import PHRASES
from lichun.calendars.instants import Instant
from lichun.calendars.lunar_dates import LunarDate, year_cycle
from lichun.calendars.months import LunarMonth
from lichun.choices import CalendarName
from lichun.locales.catalogues import translate_table
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.zones.zone import offset_text


@cache
def phrases(language: Language) -> dict[str, str]:
    return translate_table(PHRASES, language)


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, this leaves the rest alone."""
    return text[:1].upper() + text[1:]


class Wording:
    """The phrases of one feed's language, about its calendar."""

    def __init__(self, options: FeedOptions) -> None:
        self.names = names(options.language)
        self._phrases = phrases(options.language)
        self.calendar = self.names.calendars[options.calendar.name]

    def say(self, key: str, **fields: object) -> str:
        return self._phrases[key].format(**fields)

    def aside(self, text: str, aside: object) -> str:
        return self.say("aside", text=text, aside=aside)

    def doubted(self, text: str, uncertain: bool) -> str:
        return self.aside(text, self.names.labels["uncertain"]) if uncertain else text

    def time(self, instant: Instant) -> str:
        """2026-02-03 15:02:08 UTC-05:00 (America/New_York)"""
        local = instant.local
        offset = local.utcoffset()
        text = f"{local:%Y-%m-%d %H:%M:%S} UTC"
        if offset:
            text += offset_text(int(offset.total_seconds()))
        return self.aside(text, instant.zone) if instant.zone.fixed_s is None else text

    def year(self, year: int) -> str:
        return capitalised(self.names.year(year_cycle(year)))

    def length(self, month: LunarMonth) -> str:
        return self.doubted(self.say("length", days=month.days), month.days_uncertain)

    def lunar_date(self, lunar: LunarDate) -> list[str]:
        """Two lines: the date, and the name of its year, which turns at New Year."""
        month_day = self.names.month_day(lunar.month, lunar.day, lunar.leap)
        line = self.say("lunar_date", calendar=self.calendar, month_day=month_day)
        return [self.doubted(line, lunar.uncertain), self.year(lunar.year)]


def feed_name(options: FeedOptions) -> str:
    """The name that a calendar app gives the subscription."""
    if options.anniversary:
        return options.title
    words = Wording(options)
    calendar = words.calendar
    if options.calendar.name is CalendarName.LOCAL:
        calendar = words.aside(calendar, options.calendar.zone)
    kinds = words.say("separator").join(words.say(kind) for kind in options.kinds)
    return words.say("feed_name", calendar=calendar, kinds=kinds)


def feed_description(options: FeedOptions) -> str:
    words = Wording(options)
    name = feed_name(options)
    if yearly := options.anniversary:
        month_day = words.names.month_day(yearly.month, yearly.day, yearly.prefer_leap)
        name = words.say("lunar_date", calendar=words.calendar, month_day=month_day)
    about = words.say("about", name=name)
    if KINDS_WITH_TIMES.intersection(options.kinds):
        about += " " + words.say("about_zone", zone=options.zone)
    return about
