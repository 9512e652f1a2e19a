"""`place`: no running service is needed."""

from typing import Annotated

from typer import Argument, Option, Typer

from service.cli import options
from service.cli.options import OutputFormat
from service.cli.output import aligned, show

app = Typer()


@app.command()
def place(
    text: Annotated[list[str], Argument(metavar="TEXT", help="Such as 四川成都 or Portland, OR.")],
    tz: Annotated[
        str | None, Option(metavar="ZONE", help="The birth's zone, to settle a shared name.")
    ] = None,
    lang: options.Lang = "en",
    form: options.Format = OutputFormat.TABLE,
) -> None:
    """What a birthplace is understood as: its time zone and its longitude."""
    from lichun.locales.catalogues import translate
    from lichun.locales.languages import parse_language
    from lichun.places import find_place
    from lichun.places.describing import HEADINGS, WARNINGS, place_record
    from lichun.zones.zone import parse_zone

    language = parse_language(lang)
    found = find_place(" ".join(text), str(parse_zone(tz)) if tz else None)
    record = place_record(found, language)
    rows = [
        (HEADINGS["name"], record["name"]),
        (HEADINGS["tz"], found.tz),
        (HEADINGS["longitude"], f"{found.longitude:.2f}°"),
        *((HEADINGS["warning"], WARNINGS[code]) for code in found.warnings),
    ]
    # One column in CSV, however many warnings there are.
    flat = {**record, "warnings": " ".join(found.warnings)}
    show(
        flat if form is OutputFormat.CSV else record,
        form,
        lambda: aligned([translate(cell, language) for cell in row] for row in rows),
    )
