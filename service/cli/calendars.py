"""`terms`, `months` and `date`: they need no running service."""

from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from lichun.locales.catalogues import translate, translate_table
from lichun.locales.names import Names, names
from lichun.texts import text, text_table
from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import Record, aligned, clock_text, say, show

if TYPE_CHECKING:
    from service.questions import DateRecord

app = Typer()

_SEEN_FROM = text("commands.seen_from", "Calendar {calendar}, times in {zone}.")
_MONTH_LABELS = text_table(
    "commands.months",
    {"year": "year", "month": "month", "start": "start", "days": "days", "cycle": "cycle"},
)
_DAY_LABELS = text_table(
    "commands.date",
    {
        "date": "Date",
        "julian_date": "Julian date",
        "sun": "Sun's longitude",
        "term": "Term",
        "began": "Began",
        "days_since": "Days since",
        "next_term": "Next term",
        "lunar_date": "Lunar date",
        "lunar_year": "Lunar year",
        "cycle": "Cycle names",
    },
)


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
    from service import questions

    chosen, zone = questions.place(calendar, tz)
    words, last = names(lang), first if last is None else last
    found: list[Record] = [
        *(
            questions.terms(first, last, zone, words)
            if longitude is None
            else questions.ingresses(first, last, longitude, zone, words)
        )
    ]
    say(_SEEN_FROM.fill(calendar=chosen.name.value, zone=zone.name))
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
    from service import questions

    chosen, _ = questions.place(calendar, tz)
    words = names(lang)
    found = questions.months(first, first if last is None else last, chosen, words)
    say(
        text(
            "commands.calendar",
            "Calendar {calendar} ({zone}).",
            calendar=chosen.name.value,
            zone=chosen.zone.name,
        )
    )
    rows = (
        (
            *(row["year"], row["name"], row["start"]),
            *(f"{row['days']}{'?' * row['days_uncertain']}", row["month_name"], _doubt(row, words)),
        )
        for row in found
    )
    labels = translate_table(_MONTH_LABELS, words.language)
    show(found, form, lambda: aligned([(*labels.values(), ""), *rows]))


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
    from service import questions

    words = names(lang)
    day = questions.day(" ".join(when or []), tz, calendar, lunar, leap, words)
    say(_SEEN_FROM.fill(calendar=day["calendar"], zone=day["tz"]))
    for code in day["warnings"].split():
        say(words.warnings[code])
    show(day, form, lambda: _day_table(day, words))


def _doubt(record: Record, words: Names) -> str:
    return words.labels["uncertain"] if record["uncertain"] else ""


def _day_table(day: "DateRecord", words: Names) -> str:
    term, next_term, lunar = day["term"], day["next_term"], day["lunar"]
    rows = [
        ("date", clock_text(day["local"])),
        ("julian_date", f"{day['julian_date']:.5f}"),
        ("sun", f"{day['sun_longitude']:.4f}°"),
        ("term", term["name"]),
        ("began", f"{clock_text(term['local'])} {_doubt(term, words)}"),
        ("days_since", str(day["days_since"])),
        (
            "next_term",
            f"{next_term['name']}, {clock_text(next_term['local'])} {_doubt(next_term, words)}",
        ),
    ]
    if lunar:
        rows += [
            ("lunar_date", f"{lunar['name']} {_doubt(lunar, words)}"),
            ("lunar_year", f"{lunar['year']}, {lunar['year_title']}"),
            ("cycle", f"{lunar['year_name']}年 {lunar['month_name']}月 {day['day_name']}日"),
        ]
    else:
        outside = text(
            "commands.outside",
            "outside the years of the {calendar} calendar",
            calendar=day["calendar"],
        )
        rows.append(("lunar_date", translate(outside, words.language)))
    labels = translate_table(_DAY_LABELS, words.language)
    return aligned((labels[key], value) for key, value in rows)
