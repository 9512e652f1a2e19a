"""Each day's almanac, titled by the mark that people of that country look for."""

from collections.abc import Iterator

from feeds.customs import about_customs
from feeds.declaration import Declaration
from feeds.event import DAY_PILLAR, Event, Title
from feeds.source import Source
from lichun.calendars.day_marks.days import DayMarks, marks_of_years
from lichun.calendars.day_marks.leaf import leaf
from lichun.calendars.day_marks.names import MarkNames, mark_names
from lichun.calendars.day_marks.notes import NOTES, notes_on
from lichun.choices import CalendarName
from lichun.texts import text

_ACTIVITIES_IN_TITLE = 3
_SIDES = (
    text("almanac.feeds.almanac.suitable", "Do: {activities}"),
    text("almanac.feeds.almanac.unsuitable", "Avoid: {activities}"),
)
_PILLAR = text("almanac.patterns.pillar_title", "{pillar} day ({characters})")

# The marks that each calendar's title shows.
_TITLE_MARKS = {
    CalendarName.CHINA: ("month_pillar",),
    CalendarName.KOREA: (),
    CalendarName.VIETNAM: ("spirit",),
    CalendarName.JAPAN: ("rokuyo", "special_days"),
    CalendarName.LOCAL: ("spirit",),
}


def events(source: Source, years: range) -> Iterator[Event]:
    names = mark_names(source.language)
    for marks in marks_of_years(source.almanac, source.calendar, years):
        title, *instead = _titles(source, marks, names)
        yield source.event(
            source.uid(f"almanac-{marks.day}"),
            title.text,
            _lines(source, marks, names),
            marks.day,
            not marks.uncertain.isdisjoint(_TITLE_MARKS[marks.calendar]),
            says=title.says,
            instead=tuple(instead),
        )


def _titles(source: Source, marks: DayMarks, names: MarkNames) -> list[Title]:
    """The second is for a day on which the kind `lucky` has spoken."""
    if marks.activities:
        shown = (names.activities(words[:_ACTIVITIES_IN_TITLE]) for words in marks.activities)
        parts = (
            source.words.phrase(side, activities=names.joined(words))
            for side, words in zip(_SIDES, shown, strict=True)
            if words
        )
        return [Title(" · ".join(parts))]
    if marks.calendar is CalendarName.KOREA:
        pillar = names.common.pillar(marks.pillar.position)
        title = source.words.phrase(_PILLAR, pillar=pillar, characters=marks.pillar)
        return [Title(title, (DAY_PILLAR,))]
    if marks.rokuyo is not None:
        every = [names.rokuyo[marks.rokuyo], *(names.special_days[k] for k in marks.special_days)]
        rest = [name for name in every if name not in map(names.lucky, marks.lucky)]
        officer = names.pair("officer", names.officers[marks.officer])
        return [Title(" · ".join(every), marks.lucky), Title(" · ".join(rest) or officer)]
    branches = names.joined(names.common.branches[hour] for hour in marks.lucky_hours)
    hours = names.pair("lucky_hours", branches)
    return [Title(f"{names.path(marks.yellow_path)} · {hours}", marks.lucky), Title(hours)]


def _lines(source: Source, marks: DayMarks, names: MarkNames) -> list[str]:
    own, borrowed = source.words.lunar_date(marks.lunar)[:1], list[str]()
    for line in leaf(marks, names):
        (borrowed if line.is_borrowed else own).append(names.pair(line.mark, line.value))
    if marks.calendar is CalendarName.JAPAN:
        own += map(source.words.phrase, notes_on(marks.calendar, marks.day))
    return [*own, "", source.words.phrase(NOTES["by_chinas_rules"]), *borrowed] if borrowed else own


def _about(source: Source) -> str:
    notes = [NOTES["activities"]] if source.calendar.name is CalendarName.CHINA else []
    return about_customs(source, *notes, is_borrowed=source.calendar.name is CalendarName.LOCAL)


KIND = Declaration(
    key="almanac",
    name=text("almanac.feeds.almanac.name", "Day almanac"),
    hint=text("almanac.feeds.almanac.hint", "Each day’s marks, as on a wall calendar"),
    events=events,
    events_a_year=365.25,
    event_bytes=1150,
    years_back=0,
    years_ahead=1,
    about=_about,
)
