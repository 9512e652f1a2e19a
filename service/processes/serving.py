"""`lichun serve` and `lichun worker`."""

import errno
import socket
import time
from contextlib import ExitStack, suppress
from datetime import UTC, datetime

from lichun import logs
from lichun.errors import LichunError
from lichun.store import sky_years
from lichun.store.database import DatabaseError
from service.backend import Backend
from service.processes.supervisor import Child, supervise
from service.processes.workers import workers
from service.tokens import api_token
from worker.sweeper import prepare_database

_ANNOUNCE_BY_S = 15


def run_service(host: str, port: int, with_workers: bool, concurrency: int | None) -> None:
    logs.configure("serve")
    with ExitStack() as stack:
        # The socket is ours, so requests wait rather than fail while the web server restarts.
        listener = stack.enter_context(_listen(host, port))
        backend = Backend.open()
        api_token(backend.settings)
        children = [Child("web", listener.fileno())]
        if with_workers:
            _prepare_for_workers(backend)
            children += stack.enter_context(workers(backend.settings, concurrency))
            children.append(Child("scheduler"))
        address = backend.settings.public_url or _address(host, listener.getsockname()[1])
        supervise(children, _Announcer(backend, address, wait=with_workers))


def run_workers(concurrency: int | None) -> None:
    logs.configure("worker")
    backend = Backend.open()
    _prepare_for_workers(backend)
    with workers(backend.settings, concurrency) as children:
        supervise(children)


class _Announcer:
    """Prints the address once the default feed can be served, so that the first click works."""

    def __init__(self, backend: Backend, address: str, wait: bool) -> None:
        self._backend = backend
        self._address = address
        self._by_s: float | None = time.monotonic() + _ANNOUNCE_BY_S * wait

    def __call__(self) -> None:
        if self._by_s is not None and (time.monotonic() >= self._by_s or self._is_stored()):
            self._by_s = None
            print(f"Lichun is running at {self._address}/")
            print(f"Subscribe to {self._address}/feeds/terms-months.ics", flush=True)

    def _is_stored(self) -> bool:
        year = datetime.now(UTC).year
        with suppress(DatabaseError):
            return not sky_years.missing(self._backend.database, range(year - 3, year + 8))
        return False


def _prepare_for_workers(backend: Backend) -> None:
    # One sentence now, in place of workers that restart for ever.
    backend.broker.require_worker_rights()
    prepare_database(backend.database)


def _listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise LichunError(
                f"Port {port} is already in use: stop what holds it, or choose another with --port."
            ) from None
        cause = str(error.strerror).partition(" (while")[0]
        raise LichunError(
            f"Cannot listen on {host} port {port} ({cause}): check --host and --port."
        ) from None


def _address(host: str, port: int) -> str:
    host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
