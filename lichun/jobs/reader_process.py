"""Reading a file in a process of its own, unless it is small.

The caller gets on with other things on another core, and a huge workbook takes neither the web
server's memory nor its GIL. This module imports the intake late, so that the child starts first.
"""

import logging
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING, Any

from lichun import logs
from lichun.collector import tune_collector
from lichun.errors import InputError, LichunError
from lichun.jobs.small_files import SMALL_BYTES, is_small
from lichun.texts import text

if TYPE_CHECKING:
    from lichun.jobs.options import JobOptions
    from lichun.sheets.intake import Intake

Accepted = tuple["Intake", "JobOptions"]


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
        start = f"from {__name__} import main; main()"
        command = [sys.executable, "-P", "-c", start, str(spool.fileno())]
        # Not in the arguments, which other users of the machine can see.
        with TemporaryFile() as request:
            pickle.dump(file, request)
            request.seek(0)
            child = subprocess.Popen(
                command, stdin=request, stdout=subprocess.PIPE, pass_fds=[spool.fileno()]
            )
        with child:
            try:
                yield lambda: _result(child, spool)
            finally:
                child.kill()


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    logs.configure("reader")
    tune_collector()
    try:
        pickle.dump(_answer(pickle.load(sys.stdin.buffer), int(sys.argv[1])), sys.stdout.buffer)
    except Exception:
        logging.getLogger("worker").exception("The file could not be read.")
        sys.exit(1)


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


def _result(child: "subprocess.Popen[bytes]", spool: IO[bytes]) -> Accepted:
    from lichun.sheets.intake import Intake

    printed = child.communicate()[0]
    if child.returncode:
        raise LichunError(
            text(
                "jobs.reader_ended",
                "The file could not be read (the reader ended with status {status}): "
                "check free memory and disk space, or save it as CSV.",
                status=child.returncode,
            )
        )
    if isinstance(answer := pickle.loads(printed), LichunError):
        raise answer
    layout, index, options = answer
    return Intake(layout, spool, index), options
