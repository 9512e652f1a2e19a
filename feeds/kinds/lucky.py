"""Only the days that people look for: 黄道 days, 손없는날, 大安, 一粒万倍日 and 天赦日."""

from collections.abc import Iterator

from feeds.customs import about_customs
from feeds.declaration import Declaration
from feeds.event import Event
from feeds.source import Source, month_key
from lichun.calendars.day_marks.days import marks_of_years
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.day_marks.notes import notes_on
from lichun.choices import CalendarName
from lichun.texts import text, text_table

_MEANINGS = text_table(
    "almanac.feeds.lucky",
    {
        "yellow_path": "By custom a good day: its spirit is one of the six of the Yellow Path.",
        "son-eomneun-nal": "By custom a day for moving house: the lunar day ends in 9 or 0.",
        "taian": "By custom the best of the six rokuyō, and chosen for weddings.",
        "ichiryu-manbai": "By custom a day for beginnings: one grain grows to ten thousand.",
        "tensha": "By custom the best day of all, when heaven forgives everything.",
    },
)
# The mark behind each reason that is not a mark itself.
_HANGS_ON = {"yellow_path": "spirit", "taian": "rokuyo"}


def events(source: Source, years: range) -> Iterator[Event]:
    words, names = source.words, mark_names(source.language)
    for marks in marks_of_years(source.almanac, source.calendar, years):
        if not (reasons := marks.lucky):
            continue
        parts = [names.lucky(key) for key in reasons]
        lines = [
            *(words.phrase(_MEANINGS[key]) for key in reasons),
            words.lunar_date(marks.lunar)[0],
        ]
        if "yellow_path" in reasons:
            parts.append(names.spirits[marks.spirit])
        if "taian" in reasons:
            lines += map(words.phrase, notes_on(marks.calendar, marks.day))
        # Korea's are lunar dates. The others are marks that fall on a day, so the day is the event.
        is_lunar = marks.calendar is CalendarName.KOREA
        which = f"{month_key(marks.lunar)}-{marks.lunar.day}" if is_lunar else marks.day
        uncertain = any(_HANGS_ON.get(key, key) in marks.uncertain for key in reasons)
        uid, title = source.uid(f"lucky-{which}"), " · ".join(parts)
        yield source.event(uid, title, lines, marks.day, uncertain, says=reasons)


KIND = Declaration(
    key="lucky",
    name=text("almanac.feeds.lucky.name", "Lucky days"),
    hint=text("almanac.feeds.lucky.hint", "Only the days that people look for"),
    events=events,
    events_a_year=190,
    event_bytes=450,
    years_ahead=2,
    about=lambda source: about_customs(
        source, is_borrowed=source.calendar.name is CalendarName.LOCAL
    ),
)
