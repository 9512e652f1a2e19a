"""Reading a file in a process of its own, unless it is small.

The caller gets on with other things on another core, and a huge workbook takes neither the web
server's memory nor its GIL. This module imports the intake late, so that the child starts first.
"""

import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING, Any, NoReturn

from lichun import logs
from lichun.collector import tune_collector
from lichun.errors import InputError, LichunError
from lichun.jobs.small_files import SMALL_BYTES, is_small
from lichun.sheets.spool import Intake
from lichun.texts import text

if TYPE_CHECKING:
    from lichun.jobs.options import JobOptions

Accepted = tuple[Intake, "JobOptions"]


@dataclass(frozen=True)
class InputFile:
    path: Path
    name: str
    """The user's name for it."""
    options: Mapping[str, Any] = field(default_factory=dict)
    """As `JobOptions.of` takes them."""
    is_message: bool = False
    """Whether it is a JSON object that holds the rows and the options."""


@contextmanager
def reading(file: InputFile) -> Iterator[Callable[[], Accepted]]:
    """Start to read. The function given waits for the result, which lasts until the block ends."""
    with TemporaryFile() as spool:
        if _is_small(file.path):
            yield lambda: _read(file, spool)
            return
        ours, theirs = os.pipe()
        with os.fdopen(ours, "rb") as answer:
            try:
                fds = spool.fileno(), theirs
                child = _Fork(file, *fds, parents_fd=ours) if _can_fork() else _spawn(file, *fds)
            finally:
                os.close(theirs)
            try:
                yield lambda: _result(answer, child.wait, spool)
            finally:
                child.kill()
                child.wait()


def main() -> NoReturn:
    tune_collector()
    _be_the_reader(pickle.load(sys.stdin.buffer), *map(int, sys.argv[1:]))


def _can_fork() -> bool:
    """A fork spares a new Python its imports, but other threads, as Polars has, do not survive."""
    return sys.platform == "linux" and threading.active_count() == 1 and "polars" not in sys.modules


class _Fork:
    """A reader with the `wait` and `kill` of a `Popen`."""

    def __init__(self, file: InputFile, spool_fd: int, answer_fd: int, parents_fd: int) -> None:
        self._status: int | None = None
        self._pid = os.fork()
        if not self._pid:
            # Or, with its parent killed, it would wait for ever to write a long answer.
            os.close(parents_fd)
            _be_the_reader(file, spool_fd, answer_fd)

    def wait(self) -> int:
        if self._status is None:
            self._status = os.waitstatus_to_exitcode(os.waitpid(self._pid, 0)[1])
        return self._status

    def kill(self) -> None:
        if self._status is None:
            os.kill(self._pid, signal.SIGKILL)


def _spawn(file: InputFile, *fds: int) -> "subprocess.Popen[bytes]":
    command = [sys.executable, "-P", "-c", f"from {__name__} import main; main()", *map(str, fds)]
    # Not in the arguments, which other users of the machine can see.
    with TemporaryFile() as request:
        pickle.dump(file, request)
        request.seek(0)
        return subprocess.Popen(command, stdin=request, stdout=subprocess.DEVNULL, pass_fds=fds)


def _be_the_reader(file: InputFile, spool_fd: int, answer_fd: int) -> NoReturn:
    status = 1
    try:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        logs.configure("reader")
        with open(answer_fd, "wb") as answer:
            pickle.dump(_answer(file, spool_fd), answer)
        status = 0
    except SystemExit:
        pass
    except BaseException:  # A panic in Polars is no `Exception`.
        logs.report_bug(logging.getLogger("worker"), "The file could not be read.")
    finally:
        # A fork must not run its parent's clean-up, and nobody should wait for Python's own.
        os._exit(status)


def _is_small(path: Path) -> bool:
    """What is no file at all is refused as quickly as a small one is read."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return is_small(file.read(SMALL_BYTES + 1))
    return True


def _read(file: InputFile, spool: IO[bytes]) -> Accepted:
    from lichun.jobs.options import JobOptions
    from lichun.jobs.sources import parse_message, read_message
    from lichun.sheets.intake import read_file

    if file.is_message:
        return read_message(*parse_message(file.path.read_bytes()), spool)
    options = JobOptions.of(file.options)
    return read_file(file.path, options.for_reading(), file.name, spool=spool), options


def _answer(file: InputFile, spool_fd: int) -> object:
    from lichun.sheets.options import NeedsOption

    try:
        with open(spool_fd, "r+b") as spool:
            intake, options = _read(file, spool)
    except LichunError as error:
        kind = InputError if isinstance(error, InputError) else LichunError
        return error if isinstance(error, NeedsOption) else kind(error.text)
    return intake.layout, intake.index, options


def _result(answered: IO[bytes], wait: Callable[[], int], spool: IO[bytes]) -> Accepted:
    """A whole answer is enough: the reader's end, which frees its memory, takes a while."""
    try:
        answer = pickle.load(answered)
    except (EOFError, pickle.UnpicklingError):
        raise LichunError(
            text(
                "jobs.reader_ended",
                "The file could not be read (the reader ended with status {status}): "
                "check free memory and disk space, or save it as CSV.",
                status=wait(),
            )
        ) from None
    if isinstance(answer, LichunError):
        raise answer
    layout, index, options = answer
    return Intake(layout, spool, index), options
