"""Work in forks of this process, which a planted bug may crash or hang."""

import os
import pickle
import resource
import shutil
import signal
from contextlib import suppress
from functools import partial
from pathlib import Path
from tempfile import mkdtemp

_MAX_MEMORY_BYTES = 4 << 30


def in_forks(config, work, subjects):
    """Run `work(subject, tell)` in a fork for each subject, one for each core at a time.

    Yields each subject, all that its work told, and its exit code, which is negative for a signal.
    """
    waiting, running = list(subjects), {}
    try:
        while waiting or running:
            while waiting and len(running) < os.cpu_count():
                fork = _Fork(config, partial(work, subject := waiting.pop()))
                running[fork.pid] = subject, fork
            # The fork stays a zombie for now, so that its group's id is still its own.
            subject, fork = running.pop(os.waitid(os.P_ALL, 0, os.WEXITED | os.WNOWAIT).si_pid)
            yield subject, *fork.end()
    finally:
        for _, fork in running.values():
            fork.end()


class _Fork:
    def __init__(self, config, work):
        self._folder = Path(mkdtemp(prefix="lichun-mutant-"))
        self._told = self._folder / "told"
        self._told.touch()
        self.pid = os.fork()
        if self.pid:
            return
        try:
            os.setpgid(0, 0)
            resource.setrlimit(resource.RLIMIT_DATA, (_MAX_MEMORY_BYTES, _MAX_MEMORY_BYTES))
            config._tmp_path_factory._basetemp = self._folder
            with self._told.open("wb", buffering=0) as file:
                work(lambda news: pickle.dump(news, file))
            os._exit(0)
        finally:
            os._exit(1)

    def end(self):
        with suppress(ProcessLookupError):
            os.killpg(self.pid, signal.SIGKILL)
        _, status = os.waitpid(self.pid, 0)
        told = []
        with self._told.open("rb") as file, suppress(EOFError):
            while True:
                told.append(pickle.load(file))
        shutil.rmtree(self._folder, ignore_errors=True)
        return told, os.waitstatus_to_exitcode(status)
