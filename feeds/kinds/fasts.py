"""Buddhist days of fasting: the 1st and 15th, the six (六斋日) or the ten (十斋日)."""

from collections.abc import Iterator

from feeds.customs import about_customs
from feeds.declaration import Declaration, Parameter
from feeds.event import LUNAR_DATE, Event, Title
from feeds.query import Query, whole_number
from feeds.source import Source, month_key
from lichun.calendars.day_marks.days import marks_of_years
from lichun.calendars.day_marks.english_names import LABELS
from lichun.calendars.day_marks.notes import is_borrowed
from lichun.calendars.day_marks.special_days import FASTS
from lichun.errors import InputError
from lichun.texts import text


def events(source: Source, years: range) -> Iterator[Event]:
    words, mark = source.words, f"fast_{source.own}"
    name, custom = words.phrase(LABELS["fasts"]), words.phrase(LABELS[mark])
    for marks in marks_of_years(source.almanac, source.calendar, years):
        if source.own in marks.fasts:
            yield source.event(
                source.uid(f"fast-{month_key(marks.lunar)}-{marks.lunar.day}"),
                f"{name} · {words.short_date(marks.lunar)}",
                [custom, words.lunar_date(marks.lunar)[0]],
                marks.day,
                mark in marks.uncertain,
                says=(LUNAR_DATE,),
                instead=(Title(name),),
            )


def _read(query: Query) -> int:
    count = whole_number(query, "fasts", 6)
    if count not in (None, *FASTS):
        raise InputError(
            text(
                "almanac.feeds.fasts.unknown",
                "There is no custom of {count} fast days a month: use fasts=2, 6 or 10.",
                count=count,
            )
        )
    return count or FASTS[0]


KIND = Declaration(
    key="fasts",
    name=text("almanac.feeds.fasts.name", "Fast days"),
    hint=text("almanac.feeds.fasts.hint", "Buddhist days without meat"),
    events=events,
    events_a_year=125,
    event_bytes=380,
    years_ahead=2,
    parameters=(
        Parameter(
            "fasts",
            "2 (the 1st and 15th; default), 6 or 10 days in each lunar month.",
            label=text("almanac.feeds.fasts.label", "Fast days in a month"),
            choices={str(count): LABELS[f"fast_{count}"] for count in FASTS},
        ),
    ),
    read=_read,
    about=lambda source: about_customs(
        source, is_borrowed=is_borrowed(source.calendar.name, "fasts")
    ),
)
