"""Create the tables."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

MOMENT = sa.DateTime(timezone=True)


def keys(kind: Any, names: str) -> list[sa.Column[Any]]:
    return [sa.Column(n, kind, primary_key=True, autoincrement=False) for n in names.split()]


def required(kind: Any, names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names.split()]


def optional(kind: Any, names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind) for name in names.split()]


def provenance() -> list[sa.Column[Any]]:
    return [*required(sa.Text, "ephemeris"), *required(sa.SmallInteger, "revision")]


def of_a_job() -> sa.ForeignKeyConstraint:
    return sa.ForeignKeyConstraint(["job_number"], ["jobs.number"], ondelete="CASCADE")


def upgrade() -> None:
    create_sky()
    create_jobs()
    create_lookups()


def create_sky() -> None:
    op.create_table(
        "solar_terms",
        *keys(sa.SmallInteger, "year longitude"),
        *required(sa.Text, "key"),
        *required(MOMENT, "utc"),
        *required(sa.Double, "unix_s margin_s"),
        *provenance(),
    )
    op.create_table(
        "moon_phases",
        *keys(sa.Integer, "lunation"),
        *keys(sa.Text, "phase"),
        *required(MOMENT, "utc"),
        *required(sa.Double, "unix_s margin_s"),
        *provenance(),
    )
    op.create_table(
        "lunar_months",
        *keys(sa.Text, "calendar"),
        *keys(sa.SmallInteger, "year month"),
        *keys(sa.Boolean, "leap"),
        *required(sa.Date, "start"),
        *required(sa.SmallInteger, "days"),
        *required(sa.Boolean, "uncertain days_uncertain"),
        *required(sa.Integer, "lunation"),
        *required(sa.Double, "new_moon_s"),
        *provenance(),
    )
    op.create_table(
        "sky_years",
        *keys(sa.SmallInteger, "year"),
        *required(sa.SmallInteger, "revision"),
        *required(MOMENT, "due_at"),
    )


def create_jobs() -> None:
    op.create_table(
        "jobs",
        sa.Column("number", sa.Integer, primary_key=True),
        *required(sa.Text, "id name state"),
        *required(sa.Integer, "rows computed refused"),
        *optional(sa.Text, "error"),
        *required(sa.JSON, "options layout"),
        *optional(sa.Text, "idempotency_key fingerprint"),
        *required(sa.SmallInteger, "revision"),
        *required(sa.Text, "tzdata"),
        *required(MOMENT, "created_at"),
        *optional(MOMENT, "finished_at"),
        sa.UniqueConstraint("id"),
        sa.UniqueConstraint("idempotency_key"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_jobs_state", "jobs", ["state"])
    op.create_table(
        "chunks",
        *keys(sa.Integer, "job_number seq"),
        *required(sa.Integer, "first_row_no last_row_no"),
        *required(sa.Text, "state"),
        *required(sa.SmallInteger, "attempts"),
        *required(MOMENT, "due_at"),
        of_a_job(),
    )
    op.create_table(
        "chunk_inputs",
        *keys(sa.Integer, "job_number seq"),
        *required(sa.LargeBinary, "payload"),
        of_a_job(),
    )
    op.create_table(
        "charts",
        *keys(sa.Integer, "job_number row_no"),
        *optional(sa.BigInteger, "born_s"),
        *optional(sa.Integer, "solar_lead_s luck_age pillars lunar_date flags warnings"),
        *optional(sa.Text, "id error error_column error_value"),
        sqlite_with_rowid=False,
    )


def create_lookups() -> None:
    op.create_table(
        "pillars",
        *keys(sa.SmallInteger, "position"),
        *required(sa.Text, "name pinyin animal"),
        *required(sa.SmallInteger, "wood fire earth metal water"),
    )
    op.create_table(
        "pillar_details",
        *keys(sa.SmallInteger, "day_stem position"),
        *required(sa.Text, "ten_god hidden_stems hidden_gods stage nayin void"),
    )
    op.create_table(
        "term_names",
        *keys(sa.Text, "key"),
        *required(sa.SmallInteger, "number"),
        *required(sa.Text, "name hanzi kind season"),
    )
