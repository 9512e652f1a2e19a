"""`chart`, `match` and `find`: they need no running service."""

import re
from typing import Annotated, Any

from typer import Argument, Option, Typer

import lichun
from lichun.choices import LateZiSchool, TimeBasis
from lichun.errors import InputError, quoted
from lichun.locales.catalogues import translate_table
from lichun.locales.languages import parse_language
from lichun.locales.names import names
from lichun.texts import text, text_table
from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import aligned, clock_text, say, show

app = Typer()

_LABELS = text_table(
    "commands.find", {"from": "from", "until": "until", "schools": "late-Zi schools"}
)

PillarArgument = Annotated[str, Argument(help="A pillar: 甲子, jiazi, 갑자 or 'Giáp Tý'.")]


@app.command()
def chart(
    when: Annotated[
        list[str], Argument(metavar="WHEN", help="The wall clock at birth: '1990-05-12 14:30'.")
    ],
    place: options.Place = None,
    tz: options.Tz = None,
    longitude: options.Longitude = None,
    sex: Annotated[str | None, Option(metavar="male|female", help="For luck pillars.")] = None,
    lunar: options.Lunar = False,
    leap: options.Leap = False,
    time_basis: options.TimeBasisFlag = None,
    late_zi: options.LateZi = None,
    calendar: options.CalendarFlag = None,
    year: Annotated[
        str | None,
        Option(metavar="YEAR[-YEAR]", help="Add yearly luck; for a single year, its months too."),
    ] = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """One birth's Four Pillars, with their reading and the working."""
    from service import reading_questions
    from service.cli.chart_row import chart_row
    from service.cli.chart_text import chart_text
    from service.records import chart_record

    words = names(lang)
    cast = lichun.chart(
        " ".join(when),
        tz,
        place=place,
        longitude=longitude,
        sex=sex,
        lunar=lunar,
        leap=leap,
        time_basis=time_basis,
        late_zi=late_zi,
        calendar=calendar,
    )
    record = chart_record(cast, words)
    years = []
    if year is not None:
        span = _span(year)
        years = reading_questions.luck_years(cast.pillars, cast.solar_year, span, cast.zone, words)
    if form is OutputFormat.CSV:
        result = chart_row(record, years, words)
    else:
        result = {**record, **({"yearly_luck": years} if years else {})}
    show(result, form, lambda: chart_text(record, words, years))


def _for_each(flag: str, metavar: str) -> Any:
    return Option(flag, metavar=metavar, help="Once for both people, or once for each.")


@app.command()
def match(
    first: Annotated[str, Argument(metavar="WHEN_A", help="One birth: '1990-05-12 14:30'.")],
    second: Annotated[str, Argument(metavar="WHEN_B", help="The other.")],
    place: Annotated[list[str] | None, _for_each("--place", "TEXT")] = None,
    tz: Annotated[list[str] | None, _for_each("--tz", "ZONE")] = None,
    longitude: Annotated[list[str] | None, _for_each("--longitude", "DEGREES")] = None,
    calendar: Annotated[list[str] | None, _for_each("--calendar", "NAME")] = None,
    time_basis: options.TimeBasisFlag = None,
    late_zi: options.LateZi = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """The relations between two people's pillars (合婚, 궁합)."""
    from service import reading_questions
    from service.cli.reading_text import match_text

    words = names(lang)
    one, other = (
        {"born": born, "time_basis": time_basis, "late_zi": late_zi} for born in (first, second)
    )
    flags = {"place": place, "tz": tz, "longitude": longitude, "calendar": calendar}
    for name, values in flags.items():
        if values and len(values) > 2:
            raise InputError(
                text(
                    "reading.flag_too_often",
                    "{flag} was given {count} times: give it once for both people, or twice.",
                    flag=f"--{name}",
                    count=len(values),
                )
            )
        if values:
            one[name], other[name] = values[0] or None, values[-1] or None
    record = reading_questions.match(one, other, words)
    rows = [{**found, "pillars": " ".join(found["pillars"])} for found in record["relations"]]
    show(rows if form is OutputFormat.CSV else record, form, lambda: match_text(record, words))


def _span(written: str) -> tuple[int, int]:
    if not (years := re.fullmatch(r"(\d{1,9})(?: ?[-–~] ?(\d{1,9}))?", written.strip())):
        raise InputError(
            text(
                "reading.no_years",
                "{value} is no year or range of years: write 2026 or 2026-2035.",
                value=quoted(written),
            )
        )
    return int(years[1]), int(years[2] or years[1])


@app.command()
def find(
    year: PillarArgument,
    month: PillarArgument,
    day: PillarArgument,
    hour: PillarArgument,
    first: Annotated[int, Option("--from", metavar="YEAR", help="The first Gregorian year.")],
    last: Annotated[int, Option("--to", metavar="YEAR", help="The last.")],
    tz: Annotated[str, Option(metavar="ZONE", help="The zone of the place of birth.")],
    longitude: options.Longitude = None,
    time_basis: options.TimeBasisFlag = None,
    late_zi: options.LateZi = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """The spans of time that have four pillars, under each late-Zi school or just one."""
    from lichun.calendars.almanac import COMPUTED
    from lichun.civil import check_years, utc_text
    from lichun.parsing import parse_longitude
    from lichun.pillars.search import find_spans
    from lichun.pillars.spelling import parse_pillar
    from lichun.zones.zone import parse_zone

    labels = translate_table(_LABELS, parse_language(lang))
    spans = find_spans(
        COMPUTED,
        [parse_pillar(written) for written in (year, month, day, hour)],
        check_years(first, last),
        parse_zone(tz),
        parse_longitude(longitude) if longitude else None,
        TimeBasis.parse(time_basis) if time_basis else None,
        [LateZiSchool.parse(late_zi)] if late_zi else list(LateZiSchool),
    )
    found = [
        {
            "start": span.start.local.isoformat(),
            "end": span.end.local.isoformat(),
            "start_utc": utc_text(span.start.utc),
            "end_utc": utc_text(span.end.utc),
            "late_zi": " ".join(span.schools),
        }
        for span in spans
    ]
    if not found:
        say(
            text(
                "commands.none_found",
                "No time from {first} to {last} has these pillars.",
                first=first,
                last=last,
            )
        )
    rows = ((clock_text(row["start"]), clock_text(row["end"]), row["late_zi"]) for row in found)
    show(found, form, lambda: aligned([list(labels.values()), *rows]))
