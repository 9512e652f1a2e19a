"""What the task `lichun.submit` does: make one job of a message, whatever fails on the way."""

import logging
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from kombu.utils import json

from lichun import logs
from lichun.errors import InputError
from lichun.jobs.submission import store_failure, store_rows
from lichun.store.database import Database, DatabaseError
from lichun.store.jobs import Job
from lichun.store.leases import MAX_ATTEMPTS
from lichun.store.schema import is_current
from worker.broker import Broker
from worker.broker_errors import BrokerError
from worker.held_messages import HeldMessages, Label

MAX_MESSAGE_BYTES = 16 * 2**20
"""Of the task's keyword arguments, as JSON."""

_ARGUMENTS = ("rows", "options")

log = logging.getLogger(__name__)


class Submissions:
    def __init__(self, database: Database, broker: Broker) -> None:
        self._database = database
        self._held = HeldMessages(broker)

    def receive(
        self, job_id: str, args: tuple[Any, ...], kwargs: dict[str, Any], go_on: Callable[[], bool]
    ) -> Job:
        """On `DatabaseError` the message is held, and `store_held` will come to it."""
        payload = json.dumps(dict(zip((*_ARGUMENTS, "more"), args, strict=False)) | kwargs)
        label, is_held = Label.new(job_id, 1), False
        while True:
            with suppress(BrokerError):
                self._held.hold(label, payload)
                is_held = True
            try:
                return self._store(label, payload)
            except DatabaseError:
                # While the broker is down too, ours is the only copy.
                if is_held or not go_on():
                    raise
                time.sleep(1)

    def store_held(self) -> int:
        """Take up the messages of workers that died, or that found the database down."""
        stored = 0
        for old in self._held.labels():
            # The database is asked first, so that an outage uses up no attempts.
            is_due = old.due_s <= time.time() and is_current(self._database)
            if is_due and (payload := self._held.payload(old)):
                label = Label.new(old.job_id, old.attempt + 1)
                self._held.hold(label, payload)
                self._held.drop(old)
                with logs.tagged(task=label.job_id), suppress(InputError):
                    self._store(label, payload)
                    stored += 1
        return stored

    def _store(self, label: Label, payload: str) -> Job:
        try:
            job = self._job(label, payload)
        except InputError:
            # No job can have this id.
            self._drop(label)
            raise
        self._drop(label)
        return job

    def _drop(self, label: Label) -> None:
        with suppress(BrokerError):
            self._held.drop(label)

    def _job(self, label: Label, payload: str) -> Job:
        if label.attempt > MAX_ATTEMPTS:
            cause = f"Storing the rows failed {MAX_ATTEMPTS} times: see the workers' logs."
        elif len(payload) > MAX_MESSAGE_BYTES:
            cause = (
                f"The message has {len(payload):,} bytes, and the limit is {MAX_MESSAGE_BYTES:,}: "
                "send the rows in several messages, or upload a file."
            )
        elif (given := json.loads(payload)).keys() - _ARGUMENTS:
            cause = "The task takes only the arguments rows and options: put the rest in options."
        else:
            options = {} if given.get("options") is None else given["options"]
            return store_rows(self._database, label.job_id, given.get("rows"), options)
        return store_failure(self._database, label.job_id, cause)
