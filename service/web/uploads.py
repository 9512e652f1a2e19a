"""An uploaded file on disk, for as long as it takes to read it."""

import fcntl
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import BinaryIO

from lichun.settings import Settings

_PREFIX = "upload-"


@contextmanager
def on_disk(settings: Settings, upload: BinaryIO) -> Iterator[Path]:
    """Starlette spools to a file with no name, and the readers need one."""
    with NamedTemporaryFile(prefix=_PREFIX, dir=settings.in_home("")) as copy:
        fcntl.flock(copy, fcntl.LOCK_EX)
        shutil.copyfileobj(upload, copy)
        copy.flush()
        yield Path(copy.name)


def clear_abandoned(settings: Settings) -> None:
    """Remove what a killed server left. A living one holds a lock on its uploads."""
    for path in settings.home.glob(f"{_PREFIX}*"):
        with suppress(OSError), path.open("rb") as file:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            path.unlink()
