"""Start child processes, restart those that die, and leave none behind."""

import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Self

from service.processes.signals import stop_event

_GRACE_S = 8
_STEADY_S = 10
_MAX_BACKOFF_S = 10

log = logging.getLogger(__name__)


@dataclass
class Child:
    role: str
    socket_fd: int | None = None
    quiet: bool = False
    process: "subprocess.Popen[bytes] | None" = None
    started_s: float = 0.0
    due_s: float = 0.0
    backoff_s: float = 0.0

    def start(self) -> None:
        # With -P, a folder named `worker` in the current directory cannot shadow ours.
        command = [sys.executable, "-P", "-m", "service.processes.child", self.role]
        fds = [] if self.socket_fd is None else [self.socket_fd]
        command += [f"--socket={fd}" for fd in fds] + (["--quiet"] if self.quiet else [])
        # Each child gets one core's worth of threads; there is a worker for each core.
        threads = {"POLARS_MAX_THREADS": "1"}
        # Ctrl-C reaches the whole group. The child inherits the block, and waits for our SIGTERM.
        mask = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGHUP})
        # Celery would rename a worker, and `ps` would no longer show it as ours.
        env = threads | {"NOSETPS": "1"} | os.environ
        try:
            # Its standard output would hold only Celery's banners; logs go to standard error.
            # The child exits when its standard input closes, even if we are killed outright.
            self.process = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL, pass_fds=fds, env=env
            )
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, mask)
        self.started_s = time.monotonic()


class Supervisor:
    def __init__(self, children: Sequence[Child]) -> None:
        self._children = children

    def __enter__(self) -> Self:
        self.tend()
        return self

    def __exit__(self, *_: object) -> None:
        running = [(child, child.process) for child in self._children if child.process]
        for _child, process in running:
            process.terminate()
        deadline_s = time.monotonic() + _GRACE_S
        for child, process in running:
            try:
                process.wait(max(deadline_s - time.monotonic(), 0))
            except subprocess.TimeoutExpired:
                log.warning("The %s did not stop within %d s: killing it.", child.role, _GRACE_S)
                process.kill()
            process.communicate()

    def tend(self) -> None:
        """Start whatever is not running, more slowly while it keeps dying young."""
        now_s = time.monotonic()
        for child in self._children:
            if child.process and (status := child.process.poll()) is not None:
                child.process.communicate()
                child.process = None
                # One that was killed is not failing to start, and its work is waiting.
                died_young = now_s - child.started_s < _STEADY_S and status != -signal.SIGKILL
                child.backoff_s = min(child.backoff_s * 2 + 0.25, _MAX_BACKOFF_S) * died_young
                child.due_s = now_s + child.backoff_s
                log.warning("The %s ended with status %d: starting another.", child.role, status)
            if not child.process and now_s >= child.due_s:
                child.start()


def supervise(children: Sequence[Child], each_turn: Callable[[], None] = lambda: None) -> None:
    """Run until Ctrl-C, SIGTERM or a closed terminal."""
    stop = stop_event()
    with Supervisor(children) as supervisor:
        while not stop.wait(0.1):
            supervisor.tend()
            each_turn()
        log.info("Stopping.")
