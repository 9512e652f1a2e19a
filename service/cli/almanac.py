"""`almanac`: no running service is needed."""

from dataclasses import asdict
from datetime import date, datetime
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Typer

from lichun.locales.catalogues import translate
from lichun.locales.languages import parse_language
from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import Record, aligned, say, show

if TYPE_CHECKING:
    from lichun.calendars.day_marks.days import DayMarks
    from lichun.calendars.day_marks.names import MarkNames

app = Typer()


@app.command()
def almanac(
    first: Annotated[
        str, Argument(metavar="[DATE]", help="Gregorian, such as 2026-03-17; or today.")
    ] = "today",
    last: Annotated[
        str | None, Argument(metavar="[TO]", help="The last day; default DATE.")
    ] = None,
    calendar: options.CalendarFlag = None,
    tz: options.Tz = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """What a wall calendar shows beside each date: officer, spirit, lucky hours and more."""
    from lichun.calendars.day_marks import records
    from lichun.calendars.day_marks.names import mark_names
    from lichun.calendars.day_marks.notes import NOTES, notes_on
    from service import questions

    chosen, zone = questions.place(calendar, tz)
    names = mark_names(parse_language(lang))

    def read(day: str) -> date:
        is_today = day.lower() == "today"
        return datetime.now(zone.tzinfo).date() if is_today else records.read_date(day)

    start = read(first)
    days = records.checked_marks(chosen, start, start if last is None else read(last))
    notes = (note for day in days for note in notes_on(chosen.name, day.day))
    for note in dict.fromkeys([NOTES["customs"], *notes]):
        say(note)
    rows = [_row(asdict(records.record(day, names)), form) for day in days]
    show(rows, form, lambda: "\n\n".join(_leaf(day, names) for day in days))


def _row(record: Record, form: OutputFormat) -> Record:
    """In CSV a list takes one cell."""
    row = {**record, "date": record["date"].isoformat()}
    if form is not OutputFormat.CSV:
        return row
    return {name: ", ".join(cell) if isinstance(cell, list) else cell for name, cell in row.items()}


def _leaf(marks: "DayMarks", names: "MarkNames") -> str:
    from lichun.calendars.day_marks.leaf import leaf
    from lichun.calendars.day_marks.notes import NOTES

    common, lunar = names.common, marks.lunar
    month_day = common.month_day(lunar.month, lunar.day, lunar.leap)
    if lunar.uncertain:
        month_day = names.say("aside", text=month_day, aside=common.labels["uncertain"])
    heading = names.say("pair", label=common.calendars[marks.calendar], value=month_day)
    own, borrowed = [(str(marks.day), heading)], list[tuple[str, str]]()
    for line in leaf(marks, names):
        (borrowed if line.is_borrowed else own).append((line.label, line.value))
    divider = [("", f"({translate(NOTES['by_chinas_rules'], names.language)})")] if borrowed else []
    return aligned([*own, *divider, *borrowed])
