"""A job's chunks: their input, and who holds each."""

from sqlalchemy import (
    Column,
    ForeignKey,
    Integer,
    LargeBinary,
    SmallInteger,
    Table,
    Text,
)

from lichun.store.tables.base import UtcDateTime, key, metadata, required

chunks = Table(
    "chunks",
    metadata,
    key("job_number", Integer, ForeignKey("jobs.number", ondelete="CASCADE")),
    key("seq", Integer),
    required("first_row_no", Integer),
    required("last_row_no", Integer),
    required("state", Text),
    required("attempts", SmallInteger),
    # The end of its first lease while it runs; otherwise, when it may be claimed.
    required("due_at", UtcDateTime),
    Column("holder", Text),
)

# A holder keeps its chunks and years until `due_at`, which each beat moves on.
heartbeats = Table("heartbeats", metadata, key("holder", Text), required("due_at", UtcDateTime))

# Apart from `chunks`, since SQLite rewrites a whole row, blob and all, to change one column.
chunk_inputs = Table(
    "chunk_inputs",
    metadata,
    key("job_number", Integer, ForeignKey("jobs.number", ondelete="CASCADE")),
    key("seq", Integer),
    required("payload", LargeBinary),
)
