"""Create the views, which give the same values on SQLite and Postgres."""

from alembic import op

revision = "0002"
down_revision = "0001"

POSITIONS = ("year", "month", "day", "hour")
WARNINGS = (
    *("no_time", "named_hour", "near_term", "near_hour", "repeated_time", "skipped_time"),
    *("zone_history", "far_longitude", "other_offset", "uncertain_date"),
)
FORMATS = {
    "instant": ("%Y-%m-%dT%H:%M:%SZ", 'YYYY-MM-DD"T"HH24:MI:SS"Z"'),
    "clock": ("%Y-%m-%dT%H:%M:%S", 'YYYY-MM-DD"T"HH24:MI:SS'),
    "date": ("%Y-%m-%d", "YYYY-MM-DD"),
    "year": ("%Y", "YYYY"),
}
# SQLite may lack floor(), and its cast rounds towards zero: lift the value above zero first.
LIFT_S = 2**34
CHARTS = """(
    SELECT job_number, row_no, id, error, error_column, error_value, warnings, born_s,
        CASE WHEN pillars % 100 <> 99 THEN born_s + solar_lead_s END AS solar_s,
        pillars / 1000000 AS year_pillar, pillars / 10000 % 100 AS month_pillar,
        pillars / 100 % 100 AS day_pillar, pillars % 100 AS hour_pillar,
        NULLIF(lunar_date, 0) / 100000 AS lunar_year,
        NULLIF(lunar_date, 0) / 1000 % 100 AS lunar_month,
        NULLIF(lunar_date, 0) / 100 % 10 AS lunar_leap,
        NULLIF(lunar_date, 0) % 100 AS lunar_day,
        flags / 10000 AS time_basis, flags / 1000 % 10 AS late_zi, flags / 100 % 10 AS calendar,
        flags / 10 % 10 AS is_late_zi, NULLIF(flags % 10 - 1, 0) AS luck_direction,
        CASE WHEN flags % 10 <> 1 THEN luck_age END AS luck_age
    FROM charts
) c JOIN jobs j ON j.number = c.job_number"""


def is_sqlite() -> bool:
    return op.get_bind().dialect.name == "sqlite"


def floor(seconds: str) -> str:
    if is_sqlite():
        return f"(CAST({seconds} + {LIFT_S} AS INTEGER) - {LIFT_S})"
    return f"floor({seconds})"


def spelt(seconds: str, form: str) -> str:
    sqlite, postgres = FORMATS[form]
    if is_sqlite():
        return f"strftime('{sqlite}', {seconds}, 'unixepoch')"
    return f"to_char(to_timestamp({seconds}) AT TIME ZONE 'UTC', '{postgres}')"


def named(code: str, *names: str) -> str:
    cases = " ".join(f"WHEN {number} THEN '{name}'" for number, name in enumerate(names))
    return f"CASE {code} {cases} END"


def years(thousandths: str) -> str:
    return f"CAST({thousandths} AS DOUBLE PRECISION) / 1000"


def upgrade() -> None:
    for view in (chart_results, chart_details, luck_pillars, term_details, month_details):
        op.get_bind().exec_driver_sql(
            f"CREATE VIEW {view.__name__} AS {view()}", execution_options={"no_parameters": True}
        )


def charts_with_pillars() -> str:
    joins = (f"LEFT JOIN pillars {p}s ON {p}s.position = c.{p}_pillar" for p in POSITIONS)
    return " ".join([CHARTS, *joins])


def pillar_names() -> str:
    return ", ".join(f"{p}s.name AS {p}_pillar" for p in POSITIONS)


def chart_results() -> str:
    warnings = " || ".join(
        f"CASE WHEN c.warnings & {1 << bit} <> 0 THEN '{code} ' ELSE '' END"
        for bit, code in enumerate(WARNINGS)
    )
    return f"""
        SELECT j.id AS job_id, c.row_no, c.id,
            CASE WHEN c.error IS NULL THEN 'ok' ELSE 'refused' END AS status,
            c.error, c.error_column, c.error_value,
            rtrim({warnings}) AS warnings,
            {spelt("c.born_s", "instant")} AS born_utc,
            {spelt("c.solar_s", "clock")} AS solar_clock,
            {pillar_names()},
            c.is_late_zi = 1 AS is_late_zi,
            {named("c.time_basis", "mean", "standard", "apparent", "clock")} AS time_basis,
            {named("c.late_zi", "next-day", "split", "same-day")} AS late_zi,
            {named("c.calendar", "china", "korea", "vietnam", "japan", "local")} AS calendar,
            c.lunar_year, c.lunar_month, c.lunar_leap = 1 AS lunar_leap, c.lunar_day,
            CASE c.luck_direction WHEN 1 THEN 'forward' WHEN -1 THEN 'backward' END
                AS luck_direction,
            {years("c.luck_age")} AS luck_start_age
        FROM {charts_with_pillars()}
    """


def chart_details() -> str:
    columns = ", ".join(
        "CAST('Day Master' AS TEXT) AS day_ten_god"
        if (p, detail) == ("day", "ten_god")
        else f"of_{p}.{detail} AS {p}_{detail}"
        for p in POSITIONS
        for detail in ("ten_god", "hidden_stems", "hidden_gods", "stage", "nayin", "void")
    )
    counts = ", ".join(
        f"years.{e} + months.{e} + days.{e} + COALESCE(hours.{e}, 0) AS {e}"
        for e in ("wood", "fire", "earth", "metal", "water")
    )
    joins = " ".join(
        f"LEFT JOIN pillar_details of_{p} "
        f"ON of_{p}.day_stem = c.day_pillar % 10 AND of_{p}.position = c.{p}_pillar"
        for p in POSITIONS
    )
    return f"""
        SELECT j.id AS job_id, c.row_no, c.id, {pillar_names()}, years.animal, {counts}, {columns},
            ly.name AS lunar_year_name, lm.name AS lunar_month_name
        FROM {charts_with_pillars()} {joins}
        LEFT JOIN pillars ly ON ly.position = (c.lunar_year - 4) % 60
        LEFT JOIN pillars lm ON lm.position = ((c.lunar_year - 4) * 12 + c.lunar_month + 1) % 60
        WHERE c.error IS NULL
    """


def luck_pillars() -> str:
    start_s = "c.born_s + CAST(c.luck_age AS BIGINT) * 31556926 / 1000"
    return f"""
        SELECT j.id AS job_id, c.row_no, c.id, step.position + 1 AS number, luck.name AS pillar,
            {years("c.luck_age + 10000 * step.position")} AS start_age,
            CAST({spelt(start_s, "year")} AS INTEGER) + 10 * step.position AS start_year
        FROM {CHARTS}
        JOIN pillars step ON step.position < 10
        JOIN pillars luck
            ON luck.position = (c.month_pillar + 60 + c.luck_direction * (step.position + 1)) % 60
    """


def term_details() -> str:
    def date_at(hours: int, shift: str = "") -> str:
        return spelt(floor(f"t.unix_s + {hours * 3600} {shift}"), "date")

    dates = ", ".join(
        f"{date_at(hours)} AS date_utc{hours}, "
        f"{date_at(hours, '- t.margin_s')} <> {date_at(hours, '+ t.margin_s')} "
        f"AS uncertain_utc{hours}"
        for hours in (7, 8, 9)
    )
    return f"""
        SELECT t.year, t.key, n.name, n.hanzi, n.number, n.kind, n.season, t.longitude,
            {spelt(floor("t.unix_s + 0.5"), "instant")} AS utc, {dates}
        FROM solar_terms t JOIN term_names n ON n.key = t.key
    """


def month_details() -> str:
    if is_sqlite():
        first, last = "m.start", "date(m.start, '+' || (m.days - 1) || ' days')"
    else:
        first, last = (f"to_char(m.start + {n}, 'YYYY-MM-DD')" for n in ("0", "m.days - 1"))
    return f"""
        SELECT m.calendar, m.year, m.month, m.leap, {first} AS first_day, {last} AS last_day,
            m.days, ly.name AS year_name, ly.animal, lm.name AS month_name,
            {spelt(floor("m.new_moon_s + 0.5"), "instant")} AS new_moon_utc,
            m.uncertain, m.days_uncertain
        FROM lunar_months m
        JOIN pillars ly ON ly.position = (m.year - 4) % 60
        JOIN pillars lm ON lm.position = ((m.year - 4) * 12 + m.month + 1) % 60
    """
