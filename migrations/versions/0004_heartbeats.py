"""Record the workers' heartbeats, and who holds each chunk and year."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "heartbeats",
        sa.Column("holder", sa.Text, primary_key=True),
        sa.Column("due_at", sa.DateTime(timezone=True), nullable=False),
    )
    for table in ("chunks", "sky_years"):
        op.add_column(table, sa.Column("holder", sa.Text))
