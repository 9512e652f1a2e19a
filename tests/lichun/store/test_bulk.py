import polars as pl
import pytest

from lichun.store.bulk import prepare_load
from lichun.store.database import Database, DatabaseError
from lichun.store.tables import charts


@pytest.fixture
def empty(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/charts.db")
    charts.create(database.engine)
    return database


def load(database, numbers):
    frame = pl.DataFrame({"row_no": numbers}).with_columns(
        job_number=1, id=pl.format("#{}", "row_no"), place=pl.when(pl.col("row_no") > 0).then(7)
    )
    with database.write() as connection:
        prepare_load(database.engine, charts, frame)(connection)


def stored(database):
    with database.read() as connection:
        return connection.exec_driver_sql("SELECT row_no, id, place FROM charts").all()


@pytest.mark.parametrize("rows", [1, 1999, 2000, 2001, 4500])
def test_every_row_is_loaded_however_the_statements_divide_them(empty, rows):
    load(empty, range(rows))
    assert stored(empty) == [(n, f"#{n}", 7 if n else None) for n in range(rows)]


def test_a_load_that_fails_part_way_stores_nothing(empty):
    with pytest.raises(DatabaseError, match="UNIQUE"):
        load(empty, [*range(3000), 5, *range(3000, 5000)])
    assert stored(empty) == []
