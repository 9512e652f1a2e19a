import random

import polars as pl
import pytest
from sqlalchemy import select

from lichun.store import postgres_copy
from lichun.store.bulk import prepare_load, read_frame
from lichun.store.database import Database, DatabaseError
from lichun.store.tables import charts
from lichun.store.tables.results import job_places

AWKWARD = ["", " ", "\\", "\\N", "\\.", "\n\\.\n", "a\tb", "a\r\nb", '"', "'", "NULL", "null", "王"]


@pytest.fixture
def empty(tmp_path):
    database = Database(f"sqlite:///{tmp_path}/charts.db")
    charts.create(database.engine)
    return database


def numbered(numbers):
    return pl.DataFrame({"row_no": numbers}).with_columns(
        job_number=1, id=pl.format("#{}", "row_no"), place=pl.when(pl.col("row_no") > 0).then(7)
    )


def load(database, frame):
    with database.write() as connection:
        prepare_load(database.engine, charts, frame)(connection)


def stored(database, names=("row_no", "id", "place")):
    query = select(*(charts.c[name] for name in names)).order_by("job_number", "row_no")
    with database.read() as connection:
        return connection.execute(query).all()


@pytest.mark.parametrize("rows", [1, 249, 250, 251, 1100])
def test_every_row_is_loaded_however_the_statements_divide_them(empty, rows):
    load(empty, numbered(range(rows)))
    assert stored(empty) == [(n, f"#{n}", 7 if n else None) for n in range(rows)]


def test_a_load_that_fails_part_way_stores_nothing(empty):
    with pytest.raises(DatabaseError, match="UNIQUE"):
        load(empty, numbered([*range(3000), 5, *range(3000, 5000)]))
    assert stored(empty) == []


def test_text_comes_back_as_it_was(database):
    names = [None, *AWKWARD]
    frame = pl.DataFrame({"row_no": range(len(names)), "person_name": names, "job_number": 1})
    load(database, frame)
    assert stored(database, frame.columns) == frame.rows()
    with database.read() as connection:
        assert read_frame(connection, [charts.c[n] for n in frame.columns]).rows() == frame.rows()


def test_integers_of_every_size_and_sign_come_back_as_they_were(database):
    chance, expected = random.Random(1), []
    widest = {"born_s": 63, **dict.fromkeys(("solar_lead_s", "pillars", "flags", "place"), 31)}
    for job in range(60):
        columns = {"job_number": [job] * (rows := chance.choice([1, 2, 7])), "row_no": range(rows)}
        for name, most_bits in widest.items():
            edge = 2 ** chance.choice([most_bits, chance.randint(0, most_bits)])
            values = chance.sample(
                [-edge, edge - 1, edge // 2, -1, 0, 1, None], chance.randint(1, 3)
            )
            columns[name] = chance.choices(values, k=rows)
        frame = pl.DataFrame(columns, dict.fromkeys(columns, pl.Int64))
        load(database, frame)
        expected += frame.rows()
        with database.read() as connection:
            wanted = [charts.c[name] for name in frame.columns[1:]]
            again = read_frame(connection, wanted, charts.c.job_number == job)
        assert again.rows() == frame.drop("job_number").rows()
    assert stored(database, frame.columns) == expected


@pytest.mark.parametrize("bytes_at_once", [1, 300, 2**20])
def test_nulls_and_values_of_any_length_keep_their_rows(database, monkeypatch, bytes_at_once):
    monkeypatch.setattr(postgres_copy, "_BYTES_AT_ONCE", bytes_at_once)
    chance = random.Random(2)
    texts, degrees = [*AWKWARD, "𠮷" * 3000], [None, 0.0, -0.1, 116.4074, 5e-324]
    rows = [
        (chance.choice(degrees), chance.choice([None, *texts]), 1, chance.choice(texts), place)
        for place in range(200)
    ]
    names = ["place_longitude", "place_tz", "job_number", "place_name", "place"]
    with database.write() as connection:
        frame = pl.DataFrame(rows, names, orient="row")
        prepare_load(database.engine, job_places, frame)(connection)
        query = select(*(job_places.c[name] for name in names)).order_by("place")
        assert connection.execute(query).all() == rows


def test_a_number_too_large_for_postgres_is_not_cut_short():
    with pytest.raises(pl.exceptions.InvalidOperationError):
        postgres_copy.prepare_copy(charts, pl.DataFrame({"row_no": [2**31]}))


def test_a_frame_is_sorted_by_its_first_column(empty):
    load(empty, pl.DataFrame({"row_no": [1, 2, 3], "id": ["b", "c", "a"], "job_number": 1}))
    with empty.read() as connection:
        frame = read_frame(connection, [charts.c.id, charts.c.row_no])
    assert frame.rows() == [("a", 3), ("b", 1), ("c", 2)]


def test_no_rows_are_an_empty_frame(database):
    with database.read() as connection:
        frame = read_frame(connection, [charts.c.row_no, charts.c.id])
    assert (frame.height, dict(frame.schema)) == (0, {"row_no": pl.Int64, "id": pl.String})


def test_postgres_does_not_compress_a_payload_again(postgres, migrated_postgres):
    database = Database(postgres.new_database(template=migrated_postgres))
    with database.read() as connection:
        storage = connection.exec_driver_sql(
            "SELECT attstorage FROM pg_attribute "
            "WHERE attrelid = 'chunk_inputs'::regclass AND attname = 'payload'"
        )
        assert storage.scalar_one() == "e"
    database.engine.dispose()
