"""`terms`, `months` and `date`: they need no running service."""

from typing import Annotated

from typer import Argument, Option, Typer

from lichun.locales.names import Names, names
from service import questions
from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import Record, aligned, clock_text, say, show

app = Typer()


@app.command()
def terms(
    first: options.FirstYear,
    last: options.LastYear = None,
    tz: options.Tz = None,
    longitude: Annotated[
        float | None,
        Option(metavar="DEGREES", help="Only when the Sun reaches this longitude, each year."),
    ] = None,
    calendar: options.CalendarFlag = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """The 24 solar terms of Gregorian years."""
    chosen, zone = questions.place(calendar, tz)
    words, last = names(lang), first if last is None else last
    found: list[Record] = [
        *(
            questions.terms(first, last, zone, words)
            if longitude is None
            else questions.ingresses(first, last, longitude, zone, words)
        )
    ]
    say(f"Calendar {chosen.name}, times in {zone}.")
    rows = (
        (clock_text(row["local"]), f"{row['longitude']:>3g}°", row["name"], _doubt(row, words))
        for row in found
    )
    show(found, form, lambda: aligned(rows))


@app.command()
def months(
    first: options.FirstYear,
    last: options.LastYear = None,
    calendar: options.CalendarFlag = None,
    tz: options.Tz = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """The months of lunar years. The zone matters only to the local calendar."""
    chosen, _ = questions.place(calendar, tz)
    words = names(lang)
    found = questions.months(first, first if last is None else last, chosen, words)
    say(f"Calendar {chosen.name} ({chosen.zone}).")
    rows = (
        (
            *(row["year"], row["name"], row["start"]),
            *(f"{row['days']}{'?' * row['days_uncertain']}", row["month_name"], _doubt(row, words)),
        )
        for row in found
    )
    show(found, form, lambda: aligned([("year", "month", "start", "days", "cycle", ""), *rows]))


@app.command()
def date(
    when: Annotated[
        list[str] | None, Argument(metavar="[WHEN]", help="Default now; a date alone means noon.")
    ] = None,
    tz: options.Tz = None,
    calendar: options.CalendarFlag = None,
    lunar: options.Lunar = False,
    leap: options.Leap = False,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """The solar term and lunar date of a moment; or, with --lunar, the Gregorian date."""
    words = names(lang)
    day = questions.day(" ".join(when or []), tz, calendar, lunar, leap, words)
    say(f"Calendar {day['calendar']}, times in {day['tz']}.")
    for code in day["warnings"].split():
        say(words.warnings[code])
    show(day, form, lambda: _day_table(day, words))


def _doubt(record: Record, words: Names) -> str:
    return words.labels["uncertain"] if record["uncertain"] else ""


def _day_table(day: questions.DateRecord, words: Names) -> str:
    term, next_term, lunar = day["term"], day["next_term"], day["lunar"]
    rows = [
        ("Date", clock_text(day["local"])),
        ("Julian date", f"{day['julian_date']:.5f}"),
        ("Sun's longitude", f"{day['sun_longitude']:.4f}°"),
        ("Term", term["name"]),
        ("Began", f"{clock_text(term['local'])} {_doubt(term, words)}"),
        ("Days since", str(day["days_since"])),
        (
            "Next term",
            f"{next_term['name']}, {clock_text(next_term['local'])} {_doubt(next_term, words)}",
        ),
    ]
    if lunar:
        rows += [
            ("Lunar date", f"{lunar['name']} {_doubt(lunar, words)}"),
            ("Lunar year", f"{lunar['year']}, {lunar['year_title']}"),
            ("Cycle names", f"{lunar['year_name']}年 {lunar['month_name']}月 {day['day_name']}日"),
        ]
    else:
        rows.append(("Lunar date", f"outside the years of the {day['calendar']} calendar"))
    return aligned(rows)
