"""Jobs and their charts."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Column,
    Double,
    Integer,
    SmallInteger,
    Table,
    Text,
)

from lichun.store.tables.base import UtcDateTime, key, metadata, required

jobs = Table(
    "jobs",
    metadata,
    Column("number", Integer, primary_key=True),
    required("id", Text, unique=True),
    required("name", Text),
    required("state", Text, index=True),
    required("rows", Integer),
    required("computed", Integer),
    required("refused", Integer),
    Column("error", Text),
    required("options", JSON),
    required("layout", JSON),
    Column("idempotency_key", Text, unique=True),
    Column("fingerprint", Text),
    required("revision", SmallInteger),
    required("tzdata", Text),
    required("created_at", UtcDateTime),
    Column("finished_at", UtcDateTime),
    # A worker may still hold a deleted job's number, so SQLite must never reuse one.
    sqlite_autoincrement=True,
)

# Few columns (see `packing`), one index and no foreign key: each costs a share of the load rate.
# A refused row has its person's columns and the `error` ones; a chart has all but the latter.
# A load leaves out the columns that are empty in all its rows, so those cost nothing.
charts = Table(
    "charts",
    metadata,
    key("job_number", Integer),
    key("row_no", Integer),
    Column("born_s", BigInteger),
    # The solar clock less `born_s`, and the first luck pillar's age in thousandths of a year.
    *(Column(name, Integer) for name in ("solar_lead_s", "luck_age")),
    *(Column(name, Integer) for name in ("pillars", "lunar_date", "flags", "warnings")),
    Column("id", Text),
    Column("error", Text),
    Column("error_column", Text),
    Column("error_value", Text),
    Column("place", Integer),
    Column("person_name", Text),
    # JSON, kept as text: Postgres would parse `jsonb` during the load.
    Column("extra", Text),
    # The error with its code and parameters, as `lichun.texts.to_json` gives it.
    Column("coded_error", Text),
    sqlite_with_rowid=False,
)

# What birthplaces were understood as: once for each chunk, and not again in each of its rows.
job_places = Table(
    "job_places",
    metadata,
    key("job_number", Integer),
    key("place", Integer),
    required("place_name", Text),
    Column("place_tz", Text),
    Column("place_longitude", Double),
    sqlite_with_rowid=False,
)
