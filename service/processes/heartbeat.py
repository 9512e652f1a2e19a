"""A file for each role, touched while it works, for container health checks."""

import time
from contextlib import suppress

from lichun.errors import LichunError
from lichun.settings import Settings

_STALE_S = 90


def beat(settings: Settings, role: str) -> None:
    with suppress(OSError, LichunError):
        settings.in_home(f"{role}.heartbeat").touch()


def check(settings: Settings, role: str) -> None:
    path = settings.home / f"{role}.heartbeat"
    if not path.exists() or time.time() - path.stat().st_mtime > _STALE_S:
        raise LichunError(f"No {role} has shown life here within {_STALE_S} s: see its log.")
