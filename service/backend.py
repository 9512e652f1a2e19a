"""The database and the broker, for a process that needs them."""

from dataclasses import dataclass

from lichun.settings import Settings, load_settings
from lichun.store.database import Database
from lichun.store.schema import ensure_current
from worker.broker import Broker
from worker.sweeper import wake_for_due_work


@dataclass(frozen=True)
class Backend:
    settings: Settings
    database: Database
    broker: Broker

    @classmethod
    def of(cls, settings: Settings) -> "Backend":
        """Connects to nothing yet."""
        return cls(settings, Database.of(settings), Broker(settings))

    @classmethod
    def open(cls) -> "Backend":
        """From the environment, with the database migrated."""
        backend = cls.of(load_settings())
        ensure_current(backend.database)
        return backend

    def wake_workers(self) -> None:
        wake_for_due_work(self.database, self.broker)
