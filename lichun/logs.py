"""Log lines that carry job and task ids, and never birth data."""

import logging
import sys
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from lichun.errors import InputError, LichunError

_ids: ContextVar[str] = ContextVar("ids", default="")


class _Formatter(logging.Formatter):
    converter = staticmethod(time.gmtime)

    def formatMessage(self, record: logging.LogRecord) -> str:
        record.ids = _ids.get()
        return super().formatMessage(record)

    def formatException(self, ei: Any) -> str:
        return _safe_traceback(ei[1])


def configure(role: str, level: int = logging.INFO) -> None:
    handler = logging.StreamHandler(sys.stderr)
    layout = f"%(asctime)s %(levelname)s {role}[%(process)d] %(ids)s%(message)s"
    handler.setFormatter(_Formatter(layout, "%Y-%m-%dT%H:%M:%SZ"))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    for ours in ("lichun", "worker", "service"):
        logging.getLogger(ours).setLevel(level)


@contextmanager
def tagged(**ids: object) -> Iterator[None]:
    """Put these ids on every line logged inside."""
    token = _ids.set(_ids.get() + "".join(f"{name}={value} " for name, value in ids.items()))
    try:
        yield
    finally:
        _ids.reset(token)


def report_bug(log: logging.Logger, message: str) -> None:
    """Log the error being handled without its words, whoever formats the log: Celery may."""
    error = sys.exception() or Exception()
    log.error("%s\n%s", message, _safe_traceback(error))


def _safe_traceback(error: BaseException) -> str:
    return "".join(traceback.format_tb(error.__traceback__)) + safe_cause(error)


def safe_cause(error: BaseException) -> str:
    """An error's words if they cannot quote a user's values; otherwise only its kind."""
    if isinstance(error, LichunError) and not isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{type(error).__name__}: {error.strerror}"
    return type(error).__name__
