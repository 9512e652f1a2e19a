"""The day almanac. The view `day_almanac` unpacks it into a row for each calendar and day."""

from sqlalchemy import BigInteger, Column, Integer, SmallInteger, Table, Text

from lichun.store.tables.base import key, metadata, required

# One row a date, with each calendar's marks packed into a number: see `lichun.store.day_almanac`.
almanac_days = Table(
    "almanac_days",
    metadata,
    *(Column(calendar, BigInteger) for calendar in ("china", "korea", "vietnam", "japan")),
    required("julian_day", Integer),
    key("date", Text),
    sqlite_with_rowid=False,
)

# The English for each code that occurs in `almanac_days`.
almanac_names = Table(
    "almanac_names",
    metadata,
    key("mark", Text),
    key("code", Integer),
    required("name", Text),
)

# The years in `almanac_days`. One of an earlier revision is stored again.
almanac_years = Table(
    "almanac_years",
    metadata,
    key("year", SmallInteger),
    required("revision", SmallInteger),
)
