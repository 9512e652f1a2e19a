"""Saved family lists."""

from sqlalchemy import Integer, Table, Text, UniqueConstraint

from lichun.store.tables.base import UtcDateTime, key, metadata, required

family_lists = Table(
    "family_lists",
    metadata,
    key("id", Text),
    required("secret", Text),
    # JSON: the feed's parameters, and its people.
    required("contents", Text),
    required("version", Integer),
    required("created_at", UtcDateTime),
    required("edited_at", UtcDateTime),
    UniqueConstraint("secret", name="family_lists_secret"),
)
