"""Add the reading of a chart to chart_details, and the view yearly_luck."""

from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from itertools import combinations
from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0007"
down_revision = "0006"

tables: Any = import_module("migrations.versions.0001_tables")
views: Any = import_module("migrations.versions.0002_views")

NATAL = {
    **{position: f"c.{position}_pillar" for position in ("year", "month", "day")},
    "hour": "NULLIF(c.hour_pillar, 99)",
}
STAR_SOURCES = (
    *(("day_stem", "branch"), ("year_stem", "branch"), ("month_branch", "stem")),
    *(("month_branch", "branch"), ("year_branch", "branch")),
)
# Within a year of the birth's.
ROUGH_YEAR = "CAST(1970 + c.born_s / 31556952 AS INTEGER)"
YEARLY_LUCK_COMMENTS = {
    "job_id": "The job''s id. Filter by it to use the key.",
    "row_no": "The row''s number, as a spreadsheet shows your file.",
    "id": "The row''s id, as typed.",
    "year": "The year, from its Lichun: 1600 to 2700. Always filter by it.",
    "nominal_age": "1 in the solar year of birth, and null before it.",
    "pillar": "The year''s pillar, as two characters.",
    "ten_god": "How its stem relates to the day stem.",
    "stage": "The day stem''s stage of life in its branch.",
    "relations": "Its relations with the natal pillars, joined by commas.",
    "stars": "The stars on it, joined by commas.",
}


def upgrade() -> None:
    op.create_table(
        "reading_words",
        *tables.keys(sa.Text, "kind"),
        *tables.keys(sa.SmallInteger, "code"),
        *tables.required(sa.Text, "words"),
        sqlite_with_rowid=False,
    )
    op.create_table("luck_years", *tables.keys(sa.Integer, "year"), sqlite_with_rowid=False)
    run(
        "WITH RECURSIVE r(n) AS (SELECT 1600 UNION ALL SELECT n + 1 FROM r WHERE n < 2700) "
        "INSERT INTO luck_years SELECT n FROM r"
    )
    run(f"CREATE VIEW yearly_luck AS {yearly_luck()}")
    if views.is_sqlite():
        run("DROP VIEW chart_details")
        run(f"CREATE VIEW chart_details AS {chart_details()}")
        return
    # In place, so that users' grants and their own views over this one stay.
    run(f"CREATE OR REPLACE VIEW chart_details AS {chart_details()}")
    run("ANALYZE luck_years")
    for column, comment in YEARLY_LUCK_COMMENTS.items():
        run(f"COMMENT ON COLUMN yearly_luck.{column} IS '{comment}'")


def run(statement: str) -> None:
    op.get_bind().exec_driver_sql(statement, execution_options={"no_parameters": True})


def chart_details() -> str:
    month, hour = "c.month_pillar % 12", f"{NATAL['hour']} % 12"
    positions = {
        "conception_pillar": "(c.month_pillar + 51) % 60",
        "life_palace": month_of_birth_year(f"29 - {month} - {hour}"),
        "body_palace": month_of_birth_year(f"{month} + {hour} + 1"),
    }
    columns = {
        **{name: f"{name}.name" for name in positions},
        "daeun_number": daeun_number(),
        "relations": relations(NATAL),
        **{f"{position}_stars": stars(NATAL, position) for position in NATAL},
    }
    joins = " ".join(f"LEFT JOIN pillars {n} ON {n}.position = {p}" for n, p in positions.items())
    released, _, source = views.chart_details().partition("FROM (")
    new = ", ".join(f"{value} AS {name}" for name, value in columns.items())
    return f"{released.rstrip()}, {new} FROM ({source.replace('WHERE', f'{joins} WHERE')}"


def yearly_luck() -> str:
    position = "((y.year - 4) % 60)"
    pillars = {**NATAL, "yearly luck": position}
    solar_year = f"({ROUGH_YEAR} + (c.year_pillar + 3034 - {ROUGH_YEAR}) % 60 - 30)"
    return f"""
        SELECT j.id AS job_id, c.row_no, c.id, y.year,
            CASE WHEN y.year >= {solar_year} THEN y.year - {solar_year} + 1 END AS nominal_age,
            yearly.name AS pillar, of_year.ten_god, of_year.stage,
            {relations(pillars, "yearly luck")} AS relations,
            {stars(pillars, "yearly luck")} AS stars
        FROM {views.CHARTS} CROSS JOIN luck_years y
        LEFT JOIN pillars yearly ON yearly.position = {position}
        LEFT JOIN pillar_details of_year
            ON of_year.day_stem = c.day_pillar % 10 AND of_year.position = {position}
        WHERE c.error IS NULL
    """


def month_of_birth_year(branch: str) -> str:
    return f"(c.year_pillar % 5 * 12 + 2 + ({branch} + 10) % 12) % 60"


def daeun_number() -> str:
    """A stored age of exactly half a year may have been rounded up to it: the term decides."""
    longitude = "(c.month_pillar % 12 * 30 + 270 + 15 * c.luck_direction) % 360"
    gap_s = f"""SELECT min(abs(t.unix_s - c.born_s)) FROM solar_terms t
        WHERE t.year BETWEEN {ROUGH_YEAR} - 2 AND {ROUGH_YEAR} + 2 AND t.longitude = {longitude}"""
    return f"""CASE WHEN c.luck_age < 1000 THEN 1
        WHEN c.luck_age % 1000 <> 500 THEN (c.luck_age + 500) / 1000
        WHEN ({gap_s}) < c.luck_age / 500 * 129600 THEN c.luck_age / 1000
        ELSE c.luck_age / 1000 + 1 END"""


def relations(pillars: Mapping[str, str], only_with: str | None = None) -> str:
    def groups(size: int) -> list[tuple[str, ...]]:
        return [g for g in combinations(pillars, size) if only_with in (None, *g)]

    def look_up(kind: str, part: str, joined: Sequence[str]) -> str:
        return words(kind, code(pillars, *(f"{position}_{part}" for position in joined)))

    def placed(cell: str, joined: Sequence[str]) -> str:
        for place, position in enumerate(joined, 1):
            cell = f"replace({cell}, '#{place}', '{position}')"
        return cell

    def branch_pair(pair: Sequence[str]) -> str:
        third, completed, alone = (
            look_up(kind, "branch", pair) for kind in ("third", "completed_pair", "branch_pair")
        )
        others = ", ".join(code(pillars, f"{p}_branch") for p in pillars if p not in pair)
        return f"CASE WHEN CAST({third} AS INTEGER) IN ({others}) THEN {completed} ELSE {alone} END"

    return listed(
        [
            *(placed(look_up("stem_pair", "stem", pair), pair) for pair in groups(2)),
            *(placed(look_up("branch_triple", "branch", three), three) for three in groups(3)),
            *(placed(branch_pair(pair), pair) for pair in groups(2)),
        ]
    )


def stars(pillars: Mapping[str, str], position: str) -> str:
    branch = f"{position}_branch"
    found = [
        *(
            words(f"{base}_on_{part}", code(pillars, base, f"{position}_{part}"))
            for base, part in STAR_SOURCES
        ),
        words("day_pillar" if position == "day" else "other_pillar", pillars[position]),
        *(
            words(f"twelve_from_{base}", code(pillars, base, branch))
            for base in ("year_branch", "day_branch")
            if base != branch
        ),
    ]
    return f"CASE WHEN {pillars[position]} IS NOT NULL THEN {listed(found)} END"


def code(pillars: Mapping[str, str], *digits: str) -> str:
    """Stems and branches, such as `day_stem`, as digits in base 12."""
    terms = []
    for power, digit in enumerate(reversed(digits)):
        position, _, part = digit.partition("_")
        terms.append(f"{pillars[position]} % {10 if part == 'stem' else 12} * {12**power}")
    return " + ".join(terms)


def words(kind: str, number: str) -> str:
    source = f"FROM reading_words w WHERE w.kind = '{kind}'"
    if views.is_sqlite():
        return f"(SELECT w.words {source} AND w.code = {number})"
    # Postgres builds the object once a query, where it would run a subquery for every row.
    return f"((SELECT jsonb_object_agg(w.code, w.words) {source}) ->> CAST({number} AS TEXT))"


def listed(items: Iterable[str]) -> str:
    each = " || ".join(f"COALESCE(', ' || {item}, '')" for item in items)
    return f"substr({each}, 3)"
