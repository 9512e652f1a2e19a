"""Waiting for the workers, with a progress bar; and being the workers when there are none."""

import time
from collections.abc import Callable
from contextlib import ExitStack

from lichun.store import jobs, sky_years
from lichun.store.database import DatabaseError
from service.backend import Backend
from service.cli.output import say
from service.cli.progress_bar import progress_bar
from service.processes.supervisor import Supervisor
from service.processes.workers import any_running, workers

_SHORTEST_POLL_S = 0.01
_LONGEST_POLL_S = 0.25
_WAKE_AFTER_S = 0.6
_MANY = 100_000
_SWEEP_EVERY_S = 2
_HINT_AFTER_S = 30


def wait_for_job(backend: Backend, job: jobs.Job) -> jobs.Job:
    def look() -> tuple[int, bool]:
        nonlocal job
        job = jobs.get(backend.database, job.id)
        return job.computed + job.refused, not job.is_active

    _wait(backend, "Rows", job.rows, look)
    return job


def wait_for_years(backend: Backend, years: list[int]) -> None:
    def look() -> tuple[int, bool]:
        missing = sky_years.missing(backend.database, years)
        return len(years) - len(missing), not missing

    _wait(backend, "Years", len(years), look)


def _wait(backend: Backend, unit: str, total: int, look: Callable[[], tuple[int, bool]]) -> None:
    """`look` gives how much is done, and whether that is the end."""
    with ExitStack() as stack:
        show = stack.enter_context(progress_bar(unit, total))
        own: Supervisor | None = None
        done, trouble = 0, ""
        started_s = moved_s = time.monotonic()
        # Redis is tried at once, so that a wrong setting is named. But loading Celery would slow a
        # large job, which the scheduler has most likely started by then.
        at_once = backend.settings.broker_url and total < _MANY
        sweep_s, wake_s = 0.0, started_s + (0 if at_once else _WAKE_AFTER_S)
        while True:
            try:
                now_done, is_over = look()
                show(now_done)
                if is_over:
                    return
                if now_done != done:
                    done, moved_s = now_done, time.monotonic()
                    wake_s = moved_s + _SWEEP_EVERY_S
            except DatabaseError as error:
                if not trouble:
                    say(trouble := f"{error} Still waiting.")
            if time.monotonic() - moved_s > _HINT_AFTER_S and not trouble:
                say(trouble := "Nothing has moved for a while: check that a worker is running.")
            if time.monotonic() >= wake_s:
                # There may be no scheduler to do this.
                backend.wake_workers()
                wake_s = time.monotonic() + _SWEEP_EVERY_S
            if time.monotonic() >= sweep_s:
                sweep_s = time.monotonic() + _SWEEP_EVERY_S
                if not (own or backend.settings.broker_url or any_running(backend.settings)):
                    children = stack.enter_context(workers(backend.settings, None, quiet=True))
                    own = stack.enter_context(Supervisor(children))
            if own:
                own.tend()
            time.sleep(_pause_s(time.monotonic() - started_s, done, total))


def _pause_s(waited_s: float, done: int, total: int) -> float:
    """A look takes time from the workers, so look often only when the end may be near."""
    left_s = waited_s * (total - done) / done if done else waited_s
    return min(max(left_s / 4, _SHORTEST_POLL_S), _LONGEST_POLL_S)
