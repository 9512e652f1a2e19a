"""Give chart_results names, extra columns, instants and places."""

import re
import unicodedata
from importlib import import_module
from typing import Any

import polars as pl
import sqlalchemy as sa
from alembic import op

from lichun.jobs.people import stored_columns
from lichun.sheets.chunks import unpack
from lichun.sheets.layout import Layout
from lichun.store.bulk import prepare_load

revision = "0003"
down_revision = "0002"

tables: Any = import_module("migrations.versions.0001_tables")
views: Any = import_module("migrations.versions.0002_views")

# Without case, accents, spaces and punctuation. An earlier one wins.
NAME_HEADERS = """fullname name personname 姓名 氏名 성명 이름 hovaten hoten 名前 お名前 名字
    customername clientname membername patientname employeename studentname displayname
    客户姓名 客戶姓名 会员姓名 會員姓名 顧客名 会員名 고객명 회원명 성함 tenkhachhang ten 命主
    person nom nombre nome naam firstname givenname nickname 昵称 暱稱"""


def upgrade() -> None:
    for column in (
        *tables.optional(sa.Integer, "place"),
        *tables.optional(sa.Text, "person_name extra coded_error"),
    ):
        op.add_column("charts", column)
    op.create_table(
        "job_places",
        *tables.keys(sa.Integer, "job_number place"),
        *tables.required(sa.Text, "place_name"),
        *tables.optional(sa.Text, "place_tz"),
        *tables.optional(sa.Double, "place_longitude"),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "warning_codes", *tables.keys(sa.Integer, "mask"), *tables.required(sa.Text, "code")
    )
    fill_people()
    if views.is_sqlite():
        run("DROP VIEW chart_results")
        run(f"CREATE VIEW chart_results AS {chart_results()}")
        return
    # In place, so that users' grants and their own views over this one stay.
    run(f"CREATE OR REPLACE VIEW chart_results AS {chart_results()}")
    # The planner cannot see which number a `job_id` has, and takes the job to be of the average
    # size. Beside one large job, it would then scan the whole table for a small one.
    run("ALTER TABLE charts ALTER job_number SET (n_distinct = 5000)")
    if op.get_bind().scalar(sa.text("SELECT 1 FROM charts LIMIT 1")):
        run("ANALYZE charts")


def run(statement: str) -> None:
    op.get_bind().exec_driver_sql(statement, execution_options={"no_parameters": True})


def chart_results() -> str:
    """The released view's columns, with the warnings from a table, and then the new ones."""
    raised = "FROM warning_codes w WHERE c.warnings & w.mask <> 0"
    if views.is_sqlite():
        codes = f"SELECT group_concat(code, ' ') FROM (SELECT w.code {raised} ORDER BY w.mask)"
        extra, born_at = "COALESCE(c.extra, '{}')", views.spelt("c.born_s", "instant")
    else:
        codes = f"SELECT string_agg(w.code, ' ' ORDER BY w.mask) {raised}"
        extra, born_at = "CAST(COALESCE(c.extra, '{}') AS jsonb)", "to_timestamp(c.born_s)"
    # A subquery always goes by the key, where a join might scan the places of every job.
    places = ", ".join(
        f"CASE WHEN c.place IS NOT NULL THEN (SELECT p.{name} FROM job_places p "
        f"WHERE p.job_number = c.job_number AND p.place = c.place) END AS {name}"
        for name in ("place_name", "place_tz", "place_longitude")
    )
    released, _, source = views.chart_results().partition("FROM (")
    warnings = f"CASE WHEN c.warnings <> 0 THEN ({codes}) ELSE '' END AS warnings"
    columns = re.sub(r"rtrim\(.*\) AS warnings", warnings, released.rstrip())
    source = source.replace("SELECT", "SELECT place, person_name, extra,", 1)
    new = f"{places}, c.person_name, {extra} AS extra, {born_at} AS born_at"
    return f"{columns}, {new} FROM ({source}"


def fill_people() -> None:
    """Give stored jobs a name column, and their rows what a worker would now store with them."""
    connection = op.get_bind()
    jobs = sa.table("jobs", sa.column("number"), sa.column("layout", sa.JSON))
    people = op.create_table(
        "people_to_fill",
        *tables.keys(sa.Integer, "row_no"),
        *tables.optional(sa.Text, "person_name extra"),
    )
    done = "SELECT seq FROM chunks WHERE job_number = :job AND state = 'done'"
    stored = "SELECT payload FROM chunk_inputs WHERE job_number = :job AND seq = :seq"
    fill = """UPDATE charts SET person_name = p.person_name, extra = p.extra FROM people_to_fill p
        WHERE charts.job_number = :job AND charts.row_no BETWEEN :first AND :last
            AND charts.row_no = p.row_no"""
    for job, layout in connection.execute(jobs.select()).all():
        if (place := name_column(layout)) is not None:
            layout["columns"]["name"] = place
            connection.execute(jobs.update().where(jobs.c.number == job).values(layout=layout))
        for seq in connection.scalars(sa.text(done), {"job": job}).all():
            payload = connection.scalar(sa.text(stored), {"job": job, "seq": seq})
            if columns := stored_columns(Layout.from_json(layout), bytes(payload)):
                row_no = unpack(bytes(payload))["row_no"]
                prepare_load(connection.engine, people, pl.DataFrame([row_no, *columns]))(
                    connection
                )
                span = {"job": job, "first": row_no[0], "last": row_no[-1]}
                connection.execute(sa.text(fill), span)
                run(f"{'DELETE FROM' if views.is_sqlite() else 'TRUNCATE'} people_to_fill")
    op.drop_table("people_to_fill")


def name_column(layout: dict[str, Any]) -> int | None:
    def bare(header: str) -> str:
        letters = unicodedata.normalize("NFKD", header.casefold().replace("đ", "d"))
        return "".join(filter(str.isalnum, letters))

    free = [(n, h) for n, h in enumerate(layout["headers"]) if n not in layout["columns"].values()]
    # "姓名 (Name)" counts by either part.
    parts = [(n, bare(part)) for n, header in free for part in re.split(r"[(（/\n]", header)]
    return next((n for name in NAME_HEADERS.split() for n, p in parts if p == bare(name)), None)
