"""Add the reading of a chart to the views."""

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    pass
