"""How a SQLite file is opened and shared."""

import sqlite3
import threading
from contextlib import closing
from itertools import count
from types import SimpleNamespace

import pytest

from lichun.settings import Settings
from lichun.store import database as module
from lichun.store.database import Database, DatabaseError


def pragma(database, name):
    with database.read() as connection:
        return connection.exec_driver_sql(f"PRAGMA {name}").scalar()


def test_the_file_is_private_and_durable_and_waits_a_minute_for_a_lock(tmp_path):
    database = Database.of(Settings(home=tmp_path))
    with database.write():
        pass
    assert pragma(database, "busy_timeout") == 60_000
    database.empty_log()
    expected = {"busy_timeout": 60_000, "journal_size_limit": 64 << 20, "journal_mode": "wal"}
    expected |= {"synchronous": 2, "foreign_keys": 1, "secure_delete": 1}
    assert {name: pragma(database, name) for name in expected} == expected
    assert (tmp_path / "lichun.db").stat().st_mode & 0o777 == 0o600


def test_a_writer_waits_for_the_lock_but_not_for_ever(tmp_path, monkeypatch):
    database = Database(f"sqlite:///{tmp_path}/test.db")
    pragma(database, "journal_mode")
    with closing(sqlite3.connect(tmp_path / "test.db", check_same_thread=False)) as other:
        other.execute("BEGIN IMMEDIATE")
        with monkeypatch.context() as patch:
            patch.setattr(module, "_BUSY_S", 0.02)
            with pytest.raises(DatabaseError, match="locked"), database.write():
                pass
        threading.Timer(0.05, other.rollback).start()
        with database.write():
            assert not other.in_transaction


def test_an_error_that_is_no_lock_is_not_waited_for():
    calls = []

    class Driver(sqlite3.Connection):
        def execute(self, statement):
            calls.append(statement)
            assert calls.count("SELECT nothing_at_all") < 2
            return super().execute(statement)

    with closing(Driver(":memory:")) as driver, pytest.raises(sqlite3.OperationalError):
        module.when_free(driver, "SELECT nothing_at_all")


def test_emptying_a_log_that_nobody_needs_takes_one_try(tmp_path, monkeypatch):
    database, pauses_s = Database(f"sqlite:///{tmp_path}/test.db"), []
    monkeypatch.setattr(
        module, "time", SimpleNamespace(monotonic=count().__next__, sleep=pauses_s.append)
    )
    database.empty_log()
    assert pauses_s == []
