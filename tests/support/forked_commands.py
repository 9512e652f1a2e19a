"""Running `lichun` in a fork of a process that has loaded the libraries, to spare their imports.

The command still has a process, an environment and an exit status of its own. Of Lichun itself,
only what every command imports is loaded beforehand.
"""

import atexit
import gc
import json
import os
import signal
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

_PRELOADED = (
    *("service.cli", "alembic.command", "celery.app.base", "celery.app.amqp", "icalendar"),
    *("kombu.transport.virtual", "polars", "psycopg"),
    *("skyfield.api", "sqlalchemy.dialects.postgresql", "sqlalchemy.dialects.sqlite"),
)


class ForkedCommands:
    def __enter__(self):
        self._parent = subprocess.Popen(
            [sys.executable, "-P", __file__], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        return self

    def __exit__(self, *_):
        self._parent.communicate()

    def run(self, arguments, env, cwd, timeout):
        """As `subprocess.run` would, with the output captured as text. One at a time."""
        with TemporaryDirectory() as folder:
            outputs = [Path(folder, "stdout"), Path(folder, "stderr")]
            request = json.dumps([arguments, env, cwd, timeout, outputs], default=str)
            self._parent.stdin.write(f"{request}\n".encode())
            self._parent.stdin.flush()
            status = int(self._parent.stdout.readline())
            printed = [path.read_text("utf-8") for path in outputs]
        return subprocess.CompletedProcess(arguments, status, *printed)


def _fork_for_each_request():
    for name in _PRELOADED:
        import_module(name)
    gc.freeze()
    while request := sys.stdin.buffer.readline():
        if not (child := os.fork()):
            _be_the_command(*json.loads(request))
        print(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), flush=True)


def _be_the_command(arguments, env, cwd, timeout, outputs):
    for number, path in enumerate([os.devnull, *outputs]):
        opened = os.open(path, os.O_RDWR | os.O_CREAT | os.O_APPEND)
        os.dup2(opened, number)
        os.close(opened)
    os.environ.clear()
    os.environ.update(env)
    os.chdir(cwd)
    signal.alarm(timeout)
    sys.argv = arguments
    # Handlers run in reverse, so the command's own come before this one.
    statuses = []
    atexit.register(_leave, statuses)
    try:
        sys.exit(import_module("service.cli").main())
    except SystemExit as ending:
        statuses.append(ending.code or 0)
        raise


def _leave(statuses):
    """Taking the modules apart would copy all their pages, and take longer than the command."""
    if statuses and isinstance(statuses[0], int):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(statuses[0])


if __name__ == "__main__":
    _fork_for_each_request()
