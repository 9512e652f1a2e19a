"""The commands that run the service."""

from typing import Annotated, Literal

from typer import Argument, Option, Typer

from service.cli import options
from service.cli.output import say

app = Typer()
db = Typer(help="The database.", no_args_is_help=True)
app.add_typer(db, name="db")

Concurrency = Annotated[
    int | None, Option(min=1, metavar="N", help="Worker processes; default one a core, up to 4.")
]


@app.command()
def serve(
    host: Annotated[str, Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, Option(min=0, max=65535, help="0 picks a free one.")] = 8000,
    no_worker: Annotated[bool, Option("--no-worker", help="Run the web server alone.")] = False,
    concurrency: Concurrency = None,
) -> None:
    """Migrate, then run the web server, the workers and the scheduler."""
    from service.processes.serving import run_service

    run_service(host, port, not no_worker, concurrency)


@app.command()
def worker(concurrency: Concurrency = None) -> None:
    """Run workers alone."""
    from service.processes.serving import run_workers

    run_workers(concurrency)


@app.command()
def scheduler() -> None:
    """Run the sweeper and other periodic work alone."""
    from lichun import logs
    from lichun.settings import load_settings
    from service.processes.scheduler import run_scheduler

    logs.configure("scheduler")
    run_scheduler(load_settings())


@app.command()
def compute(
    first: options.FirstYear, last: options.LastYear = None, wait: options.Wait = False
) -> None:
    """Have the workers store the terms, moons and months of these years."""
    from lichun.calendars.almanac import with_neighbours
    from lichun.civil import check_years
    from lichun.store import sky_years
    from service.backend import Backend
    from service.cli.waiting import wait_for_years

    asked = check_years(first, first if last is None else last)
    years = with_neighbours(asked)
    backend = Backend.open()
    sky_years.request(backend.database, years)
    backend.wake_workers()
    if wait:
        wait_for_years(backend, years)
    say(f"The years {asked[0]} to {asked[-1]} are {'stored' if wait else 'asked for'}.")


@app.command()
def token() -> None:
    """Show the token that the HTTP API and the jobs page ask for."""
    from lichun.settings import load_settings
    from service.tokens import api_token

    print(api_token(load_settings()))


@app.command()
def health(role: Annotated[Literal["worker", "scheduler"], Argument()]) -> None:
    """Exit 0 if a worker or the scheduler that uses this home folder is alive."""
    from lichun.settings import load_settings
    from service.processes.heartbeat import check

    check(load_settings(), role)


@db.command()
def upgrade() -> None:
    """Create the schema, or migrate it to this release's."""
    from lichun.settings import load_settings
    from lichun.store import schema
    from lichun.store.database import Database

    schema.upgrade(Database.of(load_settings()))
    say(f"The database is at schema {schema.HEAD}.")
