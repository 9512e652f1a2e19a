"""Measuring feeds over loopback. Run as a module, it is the server plus a constant route."""

import random
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles
from subprocess import PIPE
from tempfile import TemporaryDirectory
from typing import Any

from fastapi import Response

from lichun.settings import load_settings
from lichun.zones import tzdb
from service.web.app import create_app
from service.web.server import run_web

FEED = "/feeds/terms-months.ics?tz=America/New_York"

_CONNECTIONS = 8
_LONGEST_S = 120
_HEBCAL = ("@hebcal/core@6.9.3", "@hebcal/icalendar@6.3.3")
_WARM_ROUNDS = 2
_ZONES_A_ROUND = 20


class Client:
    """A bare keep-alive client, so that the server is what is measured."""

    def __init__(self, port: int, path: str, headers: str = "") -> None:
        self.socket = socket.create_connection(("127.0.0.1", port), timeout=30)
        self._file = self.socket.makefile("rb")
        self._request = f"GET {path} HTTP/1.1\r\nHost: localhost\r\n{headers}\r\n".encode()

    def send(self) -> None:
        self.socket.sendall(self._request)

    def receive(self) -> int:
        if b" 200 " not in (status := self._file.readline()):
            raise SystemExit(f"The server answered {status!r}.")
        length = 0
        while (line := self._file.readline()) != b"\r\n":
            if line.startswith(b"content-length:"):
                length = int(line[15:])
        return len(self._file.read(length))


def requests_per_second(port: int, path: str, seconds: float = 1.0) -> float:
    with ExitStack() as stack:
        clients = [Client(port, path) for _ in range(_CONNECTIONS)]
        for client in clients:
            stack.enter_context(client.socket)
            client.send()
        count, started_s = 0, time.perf_counter()
        while (elapsed_s := time.perf_counter() - started_s) < seconds:
            for client in clients:
                client.receive()
                client.send()
            count += len(clients)
        return count / elapsed_s


def cached_and_constant_rates(site: Any) -> tuple[float, float]:
    size = len(site.get(FEED).content)
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port, fd = listener.getsockname()[1], listener.fileno()
        command = [sys.executable, "-m", "benchmarks.feeds", str(fd), str(size)]
        with subprocess.Popen(command, pass_fds=[fd], env=site.env()) as server:
            try:
                rounds = [
                    [requests_per_second(port, path) for path in (FEED, "/constant")]
                    for _ in range(6)
                ]
            finally:
                server.terminate()
    cached, constant = map(median, zip(*rounds[1:], strict=True))
    return cached, constant


def uncached_rate(site: Any) -> float:
    """The default feed in one zone after another."""
    with site.client() as client:
        started_s = time.perf_counter()
        for hours in range(-12, 13):
            client.get(f"/feeds/terms-months.ics?tz={hours}").raise_for_status()
        return 25 / (time.perf_counter() - started_s)


def uncached_and_hebcal_rates(site: Any, rounds: int = 5) -> list[tuple[float, float]]:
    """For each round, in events a second: our default feed over HTTP, gzipped, each time in a zone
    not seen before; and hebcal making and writing its own in process. Both are warmed up first.
    """
    zones = [zone for zone in tzdb.places() if zone not in ("America/New_York", "Asia/Shanghai")]
    random.Random(0).shuffle(zones)
    count = site.get(FEED).content.count(b"BEGIN:VEVENT")
    with TemporaryDirectory() as folder:
        _install_hebcal(folder)
        script = shutil.copy(Path(__file__).with_name("hebcal_feed.mjs"), folder)
        with subprocess.Popen(["node", script], stdin=PIPE, stdout=PIPE, bufsize=0) as peer:
            assert peer.stdin and peer.stdout
            rates = []
            for _ in range(_WARM_ROUNDS + rounds):
                peer.stdin.write(b"%d\n" % _ZONES_A_ROUND)
                theirs = float(peer.stdout.readline())
                unseen = [zones.pop() for _ in range(_ZONES_A_ROUND)]
                rates.append((count / _seconds_a_feed(site.port, unseen), theirs))
    return rates[_WARM_ROUNDS:]


def _install_hebcal(folder: str) -> None:
    """One of its packages is C++, which is compiled against the headers beside `node`."""
    node = subprocess.check_output(["node", "--print", "process.execPath"], text=True).strip()
    npm = ["npm", "--prefix", folder, "--loglevel=error"]
    subprocess.run([*npm, "install", "--ignore-scripts", *_HEBCAL], check=True, stdout=PIPE)
    rebuild = [*npm, "rebuild", "murmurhash3", f"--nodedir={Path(node).parents[1]}"]
    subprocess.run(rebuild, check=True, stdout=PIPE)


def _seconds_a_feed(port: int, zones: list[str]) -> float:
    started_s = time.perf_counter()
    for zone in zones:
        client = Client(port, f"/feeds/terms-months.ics?tz={zone}", "Accept-Encoding: gzip\r\n")
        with client.socket:
            client.send()
            client.receive()
    return (time.perf_counter() - started_s) / len(zones)


def p99_during_a_job_ms(site: Any, file: Path) -> float:
    submit = site.start("jobs", "submit", file, "--wait")
    return _p99_ms(Client(site.port, FEED), lambda: submit.poll() is None)


def _p99_ms(client: Client, is_busy: Callable[[], bool]) -> float:
    waits_s = []
    deadline_s = time.perf_counter() + _LONGEST_S
    with client.socket:
        while is_busy() and (started_s := time.perf_counter()) < deadline_s:
            client.send()
            client.receive()
            waits_s.append(time.perf_counter() - started_s)
            time.sleep(0.005)
    return quantiles(waits_s, n=100)[98] * 1000


def _serve_with_a_constant_route(fd: int, size: int) -> None:
    app, body = create_app(load_settings()), b"x" * size

    @app.get("/constant")
    async def constant() -> Response:
        return Response(body, media_type="text/calendar")

    # First in the routing table: the constant's best case.
    app.router.routes.insert(0, app.router.routes.pop())
    run_web(app, socket.socket(fileno=fd))


if __name__ == "__main__":
    _serve_with_a_constant_route(*map(int, sys.argv[1:]))
