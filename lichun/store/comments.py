"""Comments on the public views' columns, which Postgres shows in `\\d+` and in other clients."""

import re

from sqlalchemy import Connection, inspect

from lichun.sheets.result_columns import COLUMNS

_OF_JOBS = {column.name: column.meaning for column in COLUMNS} | {
    "job_id": "The job's id. Filter by it to use the key.",
    "person_name": "The person's name, as typed.",
    "extra": "The row's carried-through columns, as an object of texts by header.",
    "born_at": "The instant of birth. Local noon if the row has no time.",
    "number": "The luck pillar's place in the person's life, from 1 to 10.",
    "pillar": "The luck pillar, as two characters.",
    "start_age": "The age in years at which it starts.",
    "start_year": "The Gregorian year in which it starts.",
}
COMMENTS = {
    **dict.fromkeys(("chart_results", "chart_details", "luck_pillars"), _OF_JOBS),
    "term_details": {
        "year": "The Gregorian year.",
        "key": "The term's name in pinyin, such as lichun.",
        "name": "Its English name.",
        "hanzi": "Its name in traditional Chinese characters.",
        "number": "Its place among the 24, with Lichun as 1.",
        "kind": "sectional if it opens a solar month, and otherwise principal.",
        "season": "The season that it belongs to.",
        "longitude": "The Sun's apparent longitude, in degrees.",
        "utc": "The instant, to the second.",
        **{f"date_utc{n}": f"Its date at UTC+{n}." for n in (7, 8, 9)},
        **{
            f"uncertain_utc{n}": f"Whether its date at UTC+{n} may be a day off." for n in (7, 8, 9)
        },
    },
    "month_details": {
        "calendar": "The country whose calendar has this month.",
        "year": "The lunar year.",
        "month": "The month's number, from 1 to 12.",
        "leap": "Whether it is a leap month, which repeats the number before it.",
        "first_day": "The Gregorian date of its first day.",
        "last_day": "The Gregorian date of its last day.",
        "days": "29 or 30.",
        "year_name": "The year's name in the cycle of sixty.",
        "animal": "The year's animal.",
        "month_name": "The month's name in the cycle of sixty.",
        "new_moon_utc": "The instant of its new moon, to the second.",
        "uncertain": "Whether its first day may be a day off.",
        "days_uncertain": "Whether its length may be a day off.",
    },
}


def comment_views(connection: Connection) -> None:
    statements = []
    for view, comments in COMMENTS.items():
        for name in (column["name"] for column in inspect(connection).get_columns(view)):
            if name in comments:
                plain = re.sub(r"\]\(.*?\)|[\[`]", "", comments[name]).replace("'", "''")
                statements.append(f"COMMENT ON COLUMN {view}.\"{name}\" IS '{plain}'")
    connection.exec_driver_sql(";".join(statements), execution_options={"no_parameters": True})
