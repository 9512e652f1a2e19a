"""Tell Postgres not to compress payloads. They are compressed already, and trying takes long."""

from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    if op.get_bind().dialect.name == "postgresql":
        op.execute("ALTER TABLE chunk_inputs ALTER COLUMN payload SET STORAGE EXTERNAL")
