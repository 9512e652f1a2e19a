"""`chart` and `find`: they need no running service."""

from typing import Annotated

from typer import Argument, Option, Typer

import lichun
from lichun.calendars.almanac import COMPUTED
from lichun.choices import LateZiSchool, TimeBasis
from lichun.civil import check_years, utc_text
from lichun.locales.catalogues import translate_table
from lichun.locales.languages import parse_language
from lichun.locales.names import names
from lichun.parsing import parse_longitude
from lichun.texts import text, text_table
from lichun.zones.zone import parse_zone
from service.cli import options
from service.cli.chart_text import chart_text
from service.cli.options import OutputFormat
from service.cli.output import aligned, clock_text, say, show
from service.records import chart_record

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
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """One birth's Four Pillars, with the working."""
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
    show(record, form, lambda: chart_text(record, words))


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
    from lichun.pillars.search import find_spans
    from lichun.pillars.spelling import parse_pillar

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
