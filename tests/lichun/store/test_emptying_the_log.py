import sqlite3
import threading
from contextlib import closing

from lichun.store.database import Database
from tests.support.servers import until


def test_the_log_is_emptied_even_if_another_checkpoint_is_under_way(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/test.db")
    with database.write() as connection:
        connection.exec_driver_sql("CREATE TABLE births (name)")

    def connect():
        options = {"isolation_level": None, "check_same_thread": False}
        return closing(sqlite3.connect(tmp_path / "test.db", **options))

    with connect() as reader, connect() as other, connect() as probe:
        # The other checkpoint waits for this reader, and holds the lock on checkpoints meanwhile.
        reader.execute("BEGIN").execute("SELECT * FROM births").fetchall()
        other.execute("INSERT INTO births VALUES ('Ann')")

        def checkpoint():
            while other.execute("PRAGMA wal_checkpoint(FULL)").fetchone()[0]:
                pass

        (waiting := threading.Thread(target=checkpoint)).start()
        until(lambda: probe.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()[0])
        (ending := threading.Timer(0.1, reader.rollback)).start()
        database.empty_log()
        waiting.join()
        ending.join()
        assert (tmp_path / "test.db-wal").stat().st_size == 0
