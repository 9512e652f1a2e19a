"""Store the day almanac, and show it in the view `day_almanac`. Workers fill it."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

CALENDARS = ("china", "korea", "vietnam", "japan")
# The bits of a calendar's column, from the lowest up.
WIDTHS = {
    **{"lunar_day": 5, "lunar_month": 4, "lunar_leap": 1, "before_new_year": 1},
    **{"month_pillar": 6, "spirit": 4, "star": 4, "pentad": 7},
    **{"fast_2": 1, "fast_6": 1, "fast_10": 1, "uncertain": 1, "special_days": 8, "seasons": 16},
}
DAY = "((d.julian_day + 49) % 60)"


def upgrade() -> None:
    op.create_table(
        "almanac_days",
        *(sa.Column(calendar, sa.BigInteger) for calendar in CALENDARS),
        sa.Column("julian_day", sa.Integer, nullable=False),
        sa.Column("date", sa.Text, primary_key=True),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "almanac_names",
        sa.Column("mark", sa.Text, primary_key=True),
        sa.Column("code", sa.Integer, primary_key=True, autoincrement=False),
        sa.Column("name", sa.Text, nullable=False),
    )
    op.create_table(
        "almanac_years",
        sa.Column("year", sa.SmallInteger, primary_key=True, autoincrement=False),
        sa.Column("revision", sa.SmallInteger, nullable=False),
    )
    shown = ", ".join(f"{value} AS {name}" for name, (value, _) in columns().items())
    calendars = " UNION ALL ".join(f"SELECT CAST('{name}' AS TEXT) AS name" for name in CALENDARS)
    run(
        f"CREATE VIEW day_almanac AS SELECT {shown} "
        f"FROM almanac_days d JOIN ({calendars}) c ON {marks()} IS NOT NULL"
    )
    if op.get_bind().dialect.name == "postgresql":
        run("COMMENT ON VIEW day_almanac IS 'The day almanac: one row for each calendar and day.'")
        for name, (_, comment) in columns().items():
            run(f"COMMENT ON COLUMN day_almanac.{name} IS $${comment}$$")


def run(statement: str) -> None:
    op.get_bind().exec_driver_sql(statement, execution_options={"no_parameters": True})


def marks() -> str:
    return f"(CASE c.name {' '.join(f'WHEN {name!r} THEN d.{name}' for name in CALENDARS)} END)"


def field(name: str) -> str:
    shift = sum(list(WIDTHS.values())[: list(WIDTHS).index(name)])
    return f"CAST(({marks()} >> {shift}) & {2 ** WIDTHS[name] - 1} AS INTEGER)"


def named(mark: str, code: str, by_calendar: bool = False) -> str:
    """A subquery, unlike a join, costs nothing when its column is not asked for."""
    which = f"c.name || ' {mark}'" if by_calendar else f"'{mark}'"
    return f"(SELECT n.name FROM almanac_names n WHERE n.mark = {which} AND n.code = {code})"


def pillar(position: str) -> str:
    return f"(SELECT p.name FROM pillars p WHERE p.position = {position})"


def columns() -> dict[str, tuple[str, str]]:
    """Each column's value and comment."""
    month, stem, branch = field("month_pillar"), f"{DAY} % 10", f"{DAY} % 12"
    rokuyo = named("rokuyo", f"({field('lunar_month')} + {field('lunar_day')}) % 6")
    both_pillars = f"{month} % 12 * 60 + {DAY}"
    return {
        "calendar": ("c.name", "china, korea, vietnam or japan."),
        "date": ("d.date", "The Gregorian date, as YYYY-MM-DD."),
        "lunar_year": (
            f"CAST(substr(d.date, 1, 4) AS INTEGER) - {field('before_new_year')}",
            "The lunar year, which turns at New Year.",
        ),
        "lunar_month": (field("lunar_month"), "1 to 12."),
        "lunar_leap": (f"{field('lunar_leap')} = 1", "Whether the month is a leap month."),
        "lunar_day": (field("lunar_day"), "1 to 30."),
        "month_pillar": (pillar(month), "The solar month. A term's whole date is in the new one."),
        "day_pillar": (pillar(DAY), "The day in the cycle of sixty, from midnight to midnight."),
        "officer": (named("officer", f"({DAY} + 60 - {month}) % 12"), "The day officer, 建除."),
        "spirit": (named("spirit", field("spirit")), "The day spirit; Vietnam's by lunar month."),
        "yellow_path": (
            f"{field('spirit')} IN (0, 1, 4, 5, 7, 10)",
            "Whether the spirit is one of the six of the yellow path, 黄道.",
        ),
        "lucky_hours": (named("lucky_hours", branch), "The six lucky double hours, by branch."),
        "mansion": (named("mansion", "(d.julian_day + 11) % 28"), "One of the 28 mansions."),
        "star": (named("star", field("star")), "The day star, 九星."),
        "clash": (named("clash", branch), "The animal that the day clashes with, 冲."),
        "sha": (named("sha", branch), "The direction to avoid, 煞."),
        "joy_god": (named("joy_god", stem), "The direction of the joy god, 喜神."),
        "wealth_god": (named("wealth_god", stem, True), "The direction of the wealth god, 财神."),
        "pentad": (named("pentad", field("pentad"), True), "The name of the pentad, 候."),
        "pentad_number": (f"{field('pentad')} + 1", "1 to 72, from Lichun."),
        "rokuyo": (f"CASE WHEN c.name = 'japan' THEN {rokuyo} END", "六曜. Null but for japan."),
        "special_days": (
            named("special_days", field("special_days"), True),
            "The days that the country singles out, joined by commas; or empty.",
        ),
        "seasons": (
            named("seasons", field("seasons"), True),
            "The seasonal marks that cover the day, joined by commas; or empty.",
        ),
        "fast_2": (f"{field('fast_2')} = 1", "Whether it is the lunar 1st or 15th."),
        "fast_6": (f"{field('fast_6')} = 1", "Whether it is one of the six fast days, 六斋日."),
        "fast_10": (f"{field('fast_10')} = 1", "Whether it is one of the ten fast days, 十斋日."),
        "suitable": (
            named("suitable", both_pillars, True),
            "宜, from lunar-python's table. Almanacs differ. Null but for china.",
        ),
        "unsuitable": (named("unsuitable", both_pillars, True), "忌, likewise."),
        "uncertain": (
            f"{field('uncertain')} = 1",
            "Whether the Earth's future rotation may change any of the row's marks.",
        ),
    }
