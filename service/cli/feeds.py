"""`feed`: it needs no running service."""

import sys
from datetime import UTC, datetime
from typing import Annotated

from typer import Argument, Option, Typer

from lichun.calendars.almanac import COMPUTED
from service.cli import options

app = Typer()


@app.command()
def feed(
    kinds: Annotated[
        str,
        Argument(help="terms, months, midmonth, moons, festivals, days, joined by -; anniversary."),
    ],
    calendar: options.CalendarFlag = None,
    tz: options.Tz = None,
    lang: options.Lang = "en",
    style: Annotated[str | None, Option(help="all-day (default) or timed.")] = None,
    first: Annotated[str | None, Option("--from", metavar="YEAR", help="Default last.")] = None,
    last: Annotated[str | None, Option("--to", metavar="YEAR", help="Default 5 ahead.")] = None,
    alarm: Annotated[str | None, Option(metavar="LEAD", help="Such as 1d or 2h.")] = None,
    month: Annotated[str | None, Option(help="An anniversary's lunar month.")] = None,
    day: Annotated[str | None, Option(help="Its lunar day.")] = None,
    title: Annotated[str | None, Option(help="Its title.")] = None,
    since: Annotated[str | None, Option(metavar="YEAR", help="Its first lunar year.")] = None,
    leap: Annotated[str | None, Option(help="prefer: use the leap month if there is one.")] = None,
) -> None:
    """An iCalendar feed, on standard output."""
    from feeds import FeedOptions, render

    given = {"calendar": calendar, "tz": tz, "lang": lang, "style": style, "alarm": alarm}
    given |= {"from": first, "to": last, "month": month, "day": day, "title": title}
    given |= {"since": since, "leap": leap}
    parameters = {name: value for name, value in given.items() if value is not None}
    chosen = FeedOptions.parse(kinds.removesuffix(".ics"), parameters, datetime.now(UTC).date())
    sys.stdout.buffer.write(render(chosen, COMPUTED))
