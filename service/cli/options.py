"""Arguments and flags that several commands share."""

from enum import StrEnum
from typing import Annotated

from typer import Argument, Option

from lichun.choices import CalendarName
from lichun.locales.languages import Language
from service.cli import terminal_language


class OutputFormat(StrEnum):
    TABLE = "table"
    JSON = "json"
    CSV = "csv"


FirstYear = Annotated[int, Argument(metavar="FROM", help="The first year.")]
LastYear = Annotated[int | None, Argument(metavar="[TO]", help="The last year; default FROM.")]
Format = Annotated[OutputFormat, Option("--format", case_sensitive=False, help="How to print.")]
Tz = Annotated[
    str | None, Option(metavar="ZONE", help="An IANA name such as Asia/Seoul, or an offset.")
]
CalendarFlag = Annotated[
    str | None, Option("--calendar", metavar="NAME", help=f"{CalendarName.listed()}.")
]
Lang = Annotated[
    str,
    Option(
        "--lang", metavar="LANG", help=f"{', '.join(Language)}.", callback=terminal_language.choose
    ),
]
Place = Annotated[
    str | None,
    Option(metavar="TEXT", help="The birthplace, which gives the zone and the longitude."),
]
Longitude = Annotated[
    str | None, Option(metavar="DEGREES", help="Of the place of birth; west is negative.")
]
TimeBasisFlag = Annotated[
    str | None,
    Option(
        "--time-basis",
        metavar="BASIS",
        help="mean (default with a longitude), standard (default without), apparent or clock.",
    ),
]
LateZi = Annotated[
    str | None, Option(metavar="SCHOOL", help="For 23:00-23:59: next-day, split or same-day.")
]
Lunar = Annotated[bool, Option("--lunar", help="WHEN is a lunar date.")]
Leap = Annotated[bool, Option("--leap", help="It is in a leap month.")]
Wait = Annotated[bool, Option("--wait", help="Wait until the workers have finished.")]
