"""Celery shows a task's arguments in its logs, its events and `inspect`. Ours are births."""

import logging
from typing import Any

from celery.worker.consumer import consumer
from celery.worker.request import Request

_HIDDEN = {"argsrepr": "(hidden)", "kwargsrepr": "{hidden}"}
# Each of these lines quotes a message that Celery then discards.
_DISCARDED = {
    consumer.UNKNOWN_FORMAT: "is not a Celery task",
    consumer.UNKNOWN_TASK_ERROR: "names a task that Lichun does not have",
    consumer.INVALID_TASK_ERROR: "is not a valid task in JSON",
    consumer.MESSAGE_DECODE_ERROR: "cannot be decoded",
}


class PrivateRequest(Request):
    def __init__(self, message: Any, headers: dict[str, Any] | None = None, **options: Any) -> None:
        super().__init__(message, headers=(headers or message.headers) | _HIDDEN, **options)

    def info(self, safe: bool = False) -> dict[str, Any]:
        return super().info(safe=True)


def keep_messages_out_of_logs() -> None:
    consumer.logger.addFilter(_without_the_message)
    logging.getLogger("celery.pool").addFilter(_is_not_a_call)


def _without_the_message(record: logging.LogRecord) -> bool:
    if why := _DISCARDED.get(str(record.msg)):
        record.msg, record.args, record.exc_info = f"Discarded a message that {why}.", (), None
    return True


def _is_not_a_call(record: logging.LogRecord) -> bool:
    return not str(record.msg).startswith("TaskPool: Apply")
