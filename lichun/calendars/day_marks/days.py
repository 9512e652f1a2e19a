"""One day's marks, as numbers and keys. `names` has the words for them."""

from dataclasses import dataclass
from datetime import date

from lichun.calendars.almanac import Almanac
from lichun.calendars.cycle import Pillar
from lichun.calendars.day_marks import cycles
from lichun.calendars.day_marks.activities import activities
from lichun.calendars.day_marks.seasons import SEASONS
from lichun.calendars.day_marks.special_days import FASTS, SPECIAL_DAYS
from lichun.calendars.day_marks.table import keys_of, mark_table
from lichun.calendars.lunar_dates import LunarDate
from lichun.calendars.lunisolar import Calendar
from lichun.choices import CalendarName
from lichun.civil import day_number, to_date


@dataclass(frozen=True, slots=True)
class DayMarks:
    day: date
    calendar: CalendarName
    lunar: LunarDate
    pillar: Pillar
    month_pillar: Pillar
    officer: int
    spirit: int
    mansion: int
    star: int
    pentad: int
    pentad_begins: bool
    rokuyo: int | None
    special_days: tuple[str, ...]
    seasons: tuple[str, ...]
    fasts: tuple[int, ...]
    uncertain: frozenset[str]
    """Marks by their names in `MarkTable`, and special days and seasons by their keys too."""

    @property
    def yellow_path(self) -> bool:
        return self.spirit in cycles.YELLOW_SPIRITS

    @property
    def lucky(self) -> tuple[str, ...]:
        """Why people look for this day: keys of special days, `taian` or `yellow_path`."""
        if self.calendar is CalendarName.JAPAN:
            chosen = tuple(key for key in self.special_days if key in ("tensha", "ichiryu-manbai"))
            return (*chosen, "taian") if self.rokuyo == 0 else chosen
        if self.calendar is CalendarName.KOREA:
            return self.special_days
        return ("yellow_path",) if self.yellow_path else ()

    @property
    def lucky_hours(self) -> tuple[int, ...]:
        return cycles.lucky_hours(self.pillar.branch)

    @property
    def clash(self) -> int:
        return cycles.clash(self.pillar.branch)

    @property
    def sha(self) -> int:
        return cycles.sha(self.pillar.branch)

    @property
    def joy_god(self) -> int:
        return cycles.joy_god(self.pillar.stem)

    @property
    def wealth_god(self) -> int:
        return cycles.wealth_god(self.pillar.stem, self.calendar)

    @property
    def activities(self) -> tuple[tuple[str, ...], tuple[str, ...]] | None:
        """The suitable and the unsuitable. Only China's calendar has them."""
        if self.calendar is not CalendarName.CHINA:
            return None
        return activities(self.month_pillar.position, self.pillar.position)


def marks_of_years(almanac: Almanac, calendar: Calendar, years: range) -> list[DayMarks]:
    return marks_between(almanac, calendar, date(years[0], 1, 1), date(years[-1], 12, 31))


def marks_between(almanac: Almanac, calendar: Calendar, first: date, last: date) -> list[DayMarks]:
    """Of those days from `first` to `last` that the calendar has."""
    table = mark_table(almanac, calendar, range(first.year, last.year + 1))
    wanted = (day_number(first) <= table.days) & (table.days <= day_number(last))
    marks = {name: values[wanted].tolist() for name, values in table.marks.items()}
    doubts = {name: values[wanted].tolist() for name, values in table.doubts.items()}
    doubts = {name: values for name, values in doubts.items() if any(values)}
    mansions = cycles.mansions(table.days[wanted]).tolist()
    keys = {"special_days": SPECIAL_DAYS[calendar.name], "seasons": SEASONS[calendar.name]}

    def of_day(row: int, day: date) -> DayMarks:
        mark = {name: values[row] for name, values in marks.items()}
        uncertain = {name for name, values in doubts.items() if values[row]}
        for name in uncertain & keys.keys():
            uncertain.update(keys_of(doubts[name][row], keys[name]))
        lunar = {part: mark[f"lunar_{part}"] for part in ("year", "month", "day", "leap")}
        return DayMarks(
            day=day,
            calendar=calendar.name,
            lunar=LunarDate(**lunar, uncertain="lunar_day" in uncertain),
            pillar=Pillar.of_day(day),
            month_pillar=Pillar(mark["month_pillar"]),
            officer=mark["officer"],
            spirit=mark["spirit"],
            mansion=mansions[row],
            star=mark["star"],
            pentad=mark["pentad"],
            pentad_begins=mark["pentad_begins"],
            rokuyo=mark.get("rokuyo"),
            special_days=keys_of(mark["special_days"], keys["special_days"]),
            seasons=keys_of(mark["seasons"], keys["seasons"]),
            fasts=tuple(count for count in FASTS if mark[f"fast_{count}"]),
            uncertain=frozenset(uncertain),
        )

    return [of_day(row, to_date(day)) for row, day in enumerate(table.days[wanted].tolist())]
