"""The 15th of each lunar month."""

from collections.abc import Iterator
from datetime import timedelta

from feeds.declaration import Declaration
from feeds.event import LUNAR_DATE, Event
from feeds.source import Source, month_key
from feeds.wording import capitalised
from lichun.calendars.lunar_dates import LunarDate
from lichun.texts import text

_TITLE = text("feeds.patterns.midmonth_title", "{short_date} · mid-month")


def events(source: Source, years: range) -> Iterator[Event]:
    words = source.words
    for month in source.lunar_months(years):
        day, lunar = month.start + timedelta(14), LunarDate.in_month(month, 15)
        if day.year not in years:
            continue
        name = words.names.month(month.month, month.leap)
        title = capitalised(words.phrase(_TITLE, short_date=words.short_date(lunar), month=name))
        uid, lines = source.uid(f"midmonth-{month_key(month)}"), words.lunar_date(lunar)
        yield source.event(uid, title, lines, day, month.uncertain, says=(LUNAR_DATE,))


KIND = Declaration(
    key="midmonth",
    name=text("feeds.midmonth.name", "15th days"),
    hint=text("feeds.midmonth.hint", "Of each lunar month"),
    events=events,
    events_a_year=12.4,
    event_bytes=390,
)
