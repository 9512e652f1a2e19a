"""The schema. Views, which spell its small integers out, are defined in the migrations."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    Column,
    Date,
    DateTime,
    Dialect,
    Double,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    SmallInteger,
    Table,
    Text,
    TypeDecorator,
)


class UtcDateTime(TypeDecorator[datetime]):
    """Aware datetimes in and out, though SQLite keeps no zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC))


def _required(name: str, kind: Any, **options: Any) -> Column[Any]:
    return Column(name, kind, nullable=False, **options)


def _key(name: str, kind: Any, *constraints: Any) -> Column[Any]:
    return Column(name, kind, *constraints, primary_key=True, autoincrement=False)


def _provenance() -> tuple[Column[Any], ...]:
    return _required("ephemeris", Text), _required("revision", SmallInteger)


metadata = MetaData()

solar_terms = Table(
    "solar_terms",
    metadata,
    _key("year", SmallInteger),
    _key("longitude", SmallInteger),
    _required("key", Text),
    _required("utc", UtcDateTime),
    _required("unix_s", Double),
    _required("margin_s", Double),
    *_provenance(),
)

moon_phases = Table(
    "moon_phases",
    metadata,
    _key("lunation", Integer),
    _key("phase", Text),
    _required("utc", UtcDateTime),
    _required("unix_s", Double),
    _required("margin_s", Double),
    *_provenance(),
)

lunar_months = Table(
    "lunar_months",
    metadata,
    _key("calendar", Text),
    _key("year", SmallInteger),
    _key("month", SmallInteger),
    _key("leap", Boolean),
    _required("start", Date),
    _required("days", SmallInteger),
    _required("uncertain", Boolean),
    _required("days_uncertain", Boolean),
    _required("lunation", Integer),
    _required("new_moon_s", Double),
    *_provenance(),
)

# The years that workers were asked for. One is stored once its revision is the current one.
sky_years = Table(
    "sky_years",
    metadata,
    _key("year", SmallInteger),
    _required("revision", SmallInteger),
    _required("due_at", UtcDateTime),
)

jobs = Table(
    "jobs",
    metadata,
    Column("number", Integer, primary_key=True),
    _required("id", Text, unique=True),
    _required("name", Text),
    _required("state", Text, index=True),
    _required("rows", Integer),
    _required("computed", Integer),
    _required("refused", Integer),
    Column("error", Text),
    _required("options", JSON),
    _required("layout", JSON),
    Column("idempotency_key", Text, unique=True),
    Column("fingerprint", Text),
    _required("revision", SmallInteger),
    _required("tzdata", Text),
    _required("created_at", UtcDateTime),
    Column("finished_at", UtcDateTime),
    # A worker may still hold a deleted job's number, so SQLite must never reuse one.
    sqlite_autoincrement=True,
)

chunks = Table(
    "chunks",
    metadata,
    _key("job_number", Integer, ForeignKey("jobs.number", ondelete="CASCADE")),
    _key("seq", Integer),
    _required("first_row_no", Integer),
    _required("last_row_no", Integer),
    _required("state", Text),
    _required("attempts", SmallInteger),
    # When it may next be claimed: the end of its lease, or of its wait after a failure.
    _required("due_at", UtcDateTime),
)

# Apart from `chunks`, since SQLite rewrites a whole row, blob and all, to change one column.
chunk_inputs = Table(
    "chunk_inputs",
    metadata,
    _key("job_number", Integer, ForeignKey("jobs.number", ondelete="CASCADE")),
    _key("seq", Integer),
    _required("payload", LargeBinary),
)

# Few columns (see `packing`), one index and no foreign key: each costs a share of the load rate.
# A refused row has an `id` and the three `error` columns; a chart has all but those three.
charts = Table(
    "charts",
    metadata,
    _key("job_number", Integer),
    _key("row_no", Integer),
    Column("born_s", BigInteger),
    # The solar clock less `born_s`, and the first luck pillar's age in thousandths of a year.
    *(Column(name, Integer) for name in ("solar_lead_s", "luck_age")),
    *(Column(name, Integer) for name in ("pillars", "lunar_date", "flags", "warnings")),
    Column("id", Text),
    Column("error", Text),
    Column("error_column", Text),
    Column("error_value", Text),
    sqlite_with_rowid=False,
)

# Lookup tables, which `lichun.store.lookups` fills from the code.
pillars = Table(
    "pillars",
    metadata,
    _key("position", SmallInteger),
    *(_required(name, Text) for name in ("name", "pinyin", "animal")),
    *(_required(name, SmallInteger) for name in ("wood", "fire", "earth", "metal", "water")),
)

pillar_details = Table(
    "pillar_details",
    metadata,
    _key("day_stem", SmallInteger),
    _key("position", SmallInteger),
    *(
        _required(name, Text)
        for name in ("ten_god", "hidden_stems", "hidden_gods", "stage", "nayin", "void")
    ),
)

term_names = Table(
    "term_names",
    metadata,
    _key("key", Text),
    _required("number", SmallInteger),
    *(_required(name, Text) for name in ("name", "hanzi", "kind", "season")),
)
