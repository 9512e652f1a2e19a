"""Give chart_results names, extra columns, instants and places."""

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    pass
