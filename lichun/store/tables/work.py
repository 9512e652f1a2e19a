"""A job's chunks: their input, and who holds each."""

from sqlalchemy import (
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
    # When it may next be claimed: the end of its lease, or of its wait after a failure.
    required("due_at", UtcDateTime),
)

# Apart from `chunks`, since SQLite rewrites a whole row, blob and all, to change one column.
chunk_inputs = Table(
    "chunk_inputs",
    metadata,
    key("job_number", Integer, ForeignKey("jobs.number", ondelete="CASCADE")),
    key("seq", Integer),
    required("payload", LargeBinary),
)
