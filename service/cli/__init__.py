"""The `lichun` command.

Commands import what they need when they run, so that `lichun terms` never loads the database,
the queue or the web server.
"""

import io
import os
import sys
from copy import copy

import typer

from lichun.collector import tune_collector
from lichun.errors import InputError, LichunError
from service.cli import almanac, calendars, charts, feeds, jobs, places, running
from service.cli.terminal_language import translated
from service.processes.signals import on_stop_signals

app = typer.Typer(
    help="Solar terms, lunar months and Four Pillars charts: calendar feeds and bulk jobs.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    # Typer's own tracebacks can show local variables, and so birth data.
    pretty_exceptions_enable=False,
)
for commands in (calendars, almanac, charts, places, feeds, running):
    app.add_typer(commands.app)
app.add_typer(jobs.app, name="jobs")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    tune_collector()
    # Unwind, so that workers of our own stop and no half-written file stays behind.
    on_stop_signals(lambda number: sys.exit(128 + number))
    try:
        _narrowed(sys.argv[1:2])(prog_name="lichun")
    except LichunError as error:
        print(translated(error.text), file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        where = f" ({os.fsdecode(error.filename)})" if error.filename else ""
        print(f"{error.strerror or error}{where}.", file=sys.stderr)
        sys.exit(1)


def _narrowed(first_argument: list[str]) -> typer.Typer:
    """Only the group that has this command, since Typer builds all commands before it runs one."""
    for group in app.registered_groups:
        own = group.typer_instance.registered_commands if group.typer_instance else []
        names = [each.name or getattr(each.callback, "__name__", "") for each in own]
        if set(first_argument) & ({group.name} if isinstance(group.name, str) else set(names)):
            narrowed = copy(app)
            narrowed.registered_groups = [group]
            return narrowed
    return app
