"""The entry point of a supervised process: `python -m service.processes.child ROLE`."""

import logging
import os
import socket
import sys
import threading
from argparse import ArgumentParser

from lichun import logs
from lichun.collector import tune_collector
from lichun.errors import LichunError
from lichun.settings import Settings, load_settings

log = logging.getLogger("service.processes")


def main() -> None:
    parser = ArgumentParser()
    parser.add_argument("role", choices=["web", "worker", "scheduler"])
    parser.add_argument("--socket", type=int)
    parser.add_argument("--quiet", action="store_true")
    arguments = parser.parse_args()
    threading.Thread(target=_exit_with_the_supervisor, daemon=True).start()
    tune_collector()
    logs.configure(arguments.role, logging.WARNING if arguments.quiet else logging.INFO)
    try:
        _run(arguments.role, arguments.socket, load_settings())
    except LichunError as error:
        log.error("%s", error)
        sys.exit(1)


def _run(role: str, socket_fd: int, settings: Settings) -> None:
    if role == "web":
        from service.web.app import create_app
        from service.web.server import run_web

        run_web(create_app(settings), socket.socket(fileno=socket_fd))
    elif role == "scheduler":
        from service.processes.scheduler import run_scheduler

        run_scheduler(settings)
    else:
        # Feeds must answer quickly while a large job has every core.
        os.nice(5)
        from service.processes.heartbeat import beat
        from worker.app import run_worker

        run_worker(settings, lambda: beat(settings, role))


def _exit_with_the_supervisor() -> None:
    """At once: all work is in transactions, and a new `serve` may want the port."""
    while os.read(0, 1):
        pass
    os._exit(1)


if __name__ == "__main__":
    main()
