"""Solar terms, moon phases and lunar months."""

from sqlalchemy import (
    Boolean,
    Column,
    Date,
    Double,
    Integer,
    SmallInteger,
    Table,
    Text,
)

from lichun.store.tables.base import UtcDateTime, key, metadata, provenance, required

solar_terms = Table(
    "solar_terms",
    metadata,
    key("year", SmallInteger),
    key("longitude", SmallInteger),
    required("key", Text),
    required("utc", UtcDateTime),
    required("unix_s", Double),
    required("margin_s", Double),
    *provenance(),
)

moon_phases = Table(
    "moon_phases",
    metadata,
    key("lunation", Integer),
    key("phase", Text),
    required("utc", UtcDateTime),
    required("unix_s", Double),
    required("margin_s", Double),
    *provenance(),
)

lunar_months = Table(
    "lunar_months",
    metadata,
    key("calendar", Text),
    key("year", SmallInteger),
    key("month", SmallInteger),
    key("leap", Boolean),
    required("start", Date),
    required("days", SmallInteger),
    required("uncertain", Boolean),
    required("days_uncertain", Boolean),
    required("lunation", Integer),
    required("new_moon_s", Double),
    *provenance(),
)

# The years that workers were asked for. One is stored once its revision is the current one.
sky_years = Table(
    "sky_years",
    metadata,
    key("year", SmallInteger),
    required("revision", SmallInteger),
    required("due_at", UtcDateTime),
    Column("holder", Text),
)
