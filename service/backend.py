"""The database and the broker, for a process that needs them."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from lichun.settings import Settings, load_settings
from lichun.store.database import Database
from lichun.store.schema import ensure_current

if TYPE_CHECKING:
    from worker.broker import Broker


@dataclass(frozen=True)
class Backend:
    settings: Settings
    database: Database

    @cached_property
    def broker(self) -> "Broker":
        """Only when it is needed: Celery takes a quarter of a second to load."""
        from worker.broker import Broker

        return Broker(self.settings)

    @classmethod
    def of(cls, settings: Settings) -> "Backend":
        """Connects to nothing yet."""
        return cls(settings, Database.of(settings))

    @classmethod
    def open(cls) -> "Backend":
        """From the environment, with the database migrated."""
        backend = cls.of(load_settings())
        ensure_current(backend.database)
        return backend

    def wake_workers(self) -> None:
        from worker.sweeper import wake_for_due_work

        wake_for_due_work(self.database, self.broker)
