"""What all tables share."""

from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    Column,
    DateTime,
    Dialect,
    MetaData,
    SmallInteger,
    Text,
    TypeDecorator,
    bindparam,
)


class UtcDateTime(TypeDecorator[datetime]):
    """Aware datetimes in and out, though SQLite keeps no zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC))


MOMENT = bindparam("moment", type_=UtcDateTime)
"""The present, in a frequent statement. Building one takes longer than running it, so those are
built once."""


def required(name: str, kind: Any, **options: Any) -> Column[Any]:
    return Column(name, kind, nullable=False, **options)


def key(name: str, kind: Any, *constraints: Any) -> Column[Any]:
    return Column(name, kind, *constraints, primary_key=True, autoincrement=False)


def provenance() -> tuple[Column[Any], ...]:
    return required("ephemeris", Text), required("revision", SmallInteger)


metadata = MetaData()
