"""`feed` and `publish`: they need no running service."""

import sys
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option, Typer
from typer.core import TyperCommand, TyperOption

from service.cli import options

app = Typer()


class _FeedCommand(TyperCommand):
    """Its flags are a feed's parameters. They load on first use, to keep other commands light."""

    _has_flags = False

    @property
    def params(self) -> list[Any]:
        if not self._has_flags:
            from feeds.options import KINDS_HELP, PARAMETERS

            self._has_flags = True
            self._params[0].help = KINDS_HELP
            self._params += [
                TyperOption(
                    param_decls=[f"--{each.name}"],
                    help=each.help,
                    multiple=each.repeats,
                    expose_value=False,
                    callback=_remember,
                )
                for each in PARAMETERS
                if each.name != "lang"
            ]
        return self._params

    @params.setter
    def params(self, declared: list[Any]) -> None:
        self._params = declared


def _remember(context: Context, flag: TyperOption, value: object) -> None:
    context.meta.setdefault("feed", {})[flag.name] = value or ""


@app.command(cls=_FeedCommand)
def feed(context: Context, kinds: Annotated[str, Argument()], lang: options.Lang = "en") -> None:
    """An iCalendar feed, on standard output."""
    from feeds import FeedOptions, render
    from lichun.calendars.almanac import COMPUTED

    parameters = context.meta["feed"] | {"lang": lang}
    chosen = FeedOptions.parse(kinds.removesuffix(".ics"), parameters, datetime.now(UTC).date())
    sys.stdout.buffer.write(render(chosen, COMPUTED))


@app.command()
def publish(
    folder: Annotated[Path, Argument(help="Where to write the files.")],
    url: Annotated[str, Option(metavar="BASE", help="The address that the folder will have.")],
    feed: Annotated[
        list[str] | None,
        Option(
            metavar="ADDRESS",
            help="Such as 'terms-months.ics?lang=ko', once for each feed. Put NAME.ics= before "
            "it to name its file. Default: the ready choices for --lang.",
        ),
    ] = None,
    lang: options.Lang = "en",
) -> None:
    """Write feeds, and a page to subscribe from, for any static host."""
    from lichun.locales.languages import parse_language
    from service.publishing.files import published_files
    from service.publishing.folder import update_folder

    contents = published_files(feed or [], url, parse_language(lang), datetime.now(UTC).date())
    changes = update_folder(folder, contents)
    for name in contents:
        print("written  " if name in changes.written else "unchanged", name)
    for name in changes.removed:
        print("removed  ", name)
