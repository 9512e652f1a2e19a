"""The names under which workers hold leases. A name tells whether its process has surely died."""

import os
import secrets
import socket
from contextlib import suppress
from functools import cache
from pathlib import Path


def new_holder() -> str:
    return f"{_process_table()} {os.getpid()} {secrets.token_hex(4)}"


def has_died(holder: str) -> bool:
    """False when we cannot tell, as for a process on another machine or in another container."""
    process_table, pid, _ = holder.rsplit(" ", 2)
    if process_table != _process_table():
        return False
    try:
        os.kill(int(pid), 0)
        # A zombie has died too, though its parent has not yet collected it.
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2].startswith("Z")
    except OSError as error:
        return isinstance(error, ProcessLookupError)


@cache
def _process_table() -> str:
    """The same for two processes only if a process id means the same to both."""
    parts = [socket.gethostname()]
    with suppress(OSError):
        parts.append(Path("/proc/sys/kernel/random/boot_id").read_text().strip())
        parts.append(str(Path("/proc/self/ns/pid").readlink()))
    return "/".join(parts)
