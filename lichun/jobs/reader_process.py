"""Reading a file in a process of its own.

The caller gets on with other things on another core, and a huge workbook takes neither the web
server's memory nor its GIL. This module imports the intake late, so that the child starts first.
"""

import json
import logging
import signal
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, TYPE_CHECKING, Any

from lichun import logs
from lichun.collector import tune_collector
from lichun.errors import InputError, LichunError

if TYPE_CHECKING:
    from lichun.sheets.intake import Intake


@contextmanager
def reading(
    path: Path, name: str, options: Mapping[str, str | None]
) -> Iterator[Callable[[], "Intake"]]:
    """Start to read. The function given waits for the result, which lasts until the block ends.

    `options` holds fields of `JobOptions`.
    """
    with TemporaryFile() as spool:
        request = json.dumps([spool.fileno(), str(path), name, dict(options)])
        command = [sys.executable, "-P", "-m", __name__, request]
        with subprocess.Popen(command, stdout=subprocess.PIPE, pass_fds=[spool.fileno()]) as child:
            try:
                yield lambda: _result(child, spool)
            finally:
                child.kill()


def _result(child: "subprocess.Popen[bytes]", spool: IO[bytes]) -> "Intake":
    from lichun.sheets.intake import Intake
    from lichun.sheets.layout import Layout
    from lichun.sheets.options import NeedsOption

    answer = child.communicate()[0]
    if child.returncode:
        raise LichunError(
            f"The file could not be read (the reader ended with status {child.returncode}): "
            "check free memory and disk space, or save it as CSV."
        )
    match json.loads(answer):
        case {"refusal": message, "option": option, "choices": choices}:
            raise NeedsOption(message, option, choices)
        case {"refusal": message}:
            raise InputError(message)
        case accepted:
            return Intake(Layout.from_json(accepted["layout"]), spool, accepted["index"])


def _read(spool_fd: int, path: str, name: str, options: dict[str, Any]) -> dict[str, Any]:
    from lichun.jobs.options import JobOptions
    from lichun.sheets.intake import read_file

    try:
        with open(spool_fd, "wb") as spool:
            intake = read_file(Path(path), JobOptions(**options).for_reading(), name, spool=spool)
    except InputError as error:
        return {"refusal": str(error), **vars(error)}
    return {"layout": intake.layout.to_json(), "index": intake.index}


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    logs.configure("reader")
    tune_collector()
    try:
        print(json.dumps(_read(*json.loads(sys.argv[1]))))
    except Exception:
        logging.getLogger("worker").exception("The file could not be read.")
        sys.exit(1)
