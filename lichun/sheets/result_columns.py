"""The one declaration of each column of a job's results, in the order of an export.

The export, the API's model and the manual's tables follow from it, and a test holds the views to
it. To add a column, append it here, give its value in `lichun/sheets/export` (`results.py` or
`details.py`), and add it to its view in a migration. Then run `python -m tools.column_tables`.
"""

from dataclasses import dataclass, replace
from typing import Any, Literal

from lichun.texts import text, text_table

NEW_PREFIX = "lichun_"
"""Goes before our column's name when a column of the user's has that name."""
INPUT_PREFIX = "input_"
"""Goes before the user's name instead, if our column `keeps_name`."""


@dataclass(frozen=True)
class ResultColumn:
    name: str
    kind: Any
    """The Python type of its values."""
    title: str
    """A header for people, which `lichun.locales.catalogues.translate` can translate."""
    meaning: str
    """For the manual, in Markdown. Columns with the same meaning share a row of its table."""
    is_detail: bool = False
    """Whether it belongs to `--details` and `chart_details`, and not to `chart_results`."""
    in_view: bool = True
    keeps_name: bool = False
    """Only for the first release's columns: a later one must not rename a user's column."""


_TITLES = text_table(
    "jobs.titles",
    {
        "row_no": "Row",
        "id": "ID",
        "status": "Status",
        "error": "Cause",
        "error_column": "Column at fault",
        "error_value": "Value at fault",
        "warnings": "Warnings",
        "born_utc": "Birth (UTC)",
        "solar_clock": "Solar clock",
        "year_pillar": "Year pillar",
        "month_pillar": "Month pillar",
        "day_pillar": "Day pillar",
        "hour_pillar": "Hour pillar",
        "is_late_zi": "Late zi hour",
        "time_basis": "Time basis",
        "late_zi": "Late zi school",
        "calendar": "Calendar",
        "lunar_year": "Lunar year",
        "lunar_month": "Lunar month",
        "lunar_leap": "Leap month",
        "lunar_day": "Lunar day",
        "luck_direction": "Luck direction",
        "luck_start_age": "Age when luck starts",
        "animal": "Animal",
        "wood": "Wood",
        "fire": "Fire",
        "earth": "Earth",
        "metal": "Metal",
        "water": "Water",
        "ten_god": "ten god",
        "hidden_stems": "hidden stems",
        "hidden_gods": "hidden ten gods",
        "stage": "stage",
        "nayin": "nayin",
        "void": "void branches",
        "lunar_year_name": "Lunar year's name",
        "lunar_month_name": "Lunar month's name",
        "luck_pillars": "Luck pillars",
        "luck_ages": "Luck pillars' ages",
        "luck_years": "Luck pillars' years",
        "place_name": "Place understood",
        "place_tz": "Place's time zone",
        "place_longitude": "Place's longitude",
        "conception_pillar": "Conception pillar",
        "life_palace": "Life palace",
        "body_palace": "Body palace",
        "luck_start_date": "Date when luck starts",
        "daeun_number": "Daeun number",
        "relations": "Relations between pillars",
        "stars": "stars",
    },
)


def _results(names: str, kind: Any, meaning: str, **more: bool) -> list[ResultColumn]:
    return [ResultColumn(name, kind, _TITLES[name], meaning, **more) for name in names.split()]


def _details(names: str, kind: Any, meaning: str, **more: bool) -> list[ResultColumn]:
    return _results(names, kind, meaning, is_detail=True, **more)


def _of_each_pillar(**meanings: str) -> list[ResultColumn]:
    """Details such as `year_nayin`."""

    def column(position: str, part: str) -> ResultColumn:
        words = {"pillar": _TITLES[f"{position}_pillar"], "part": _TITLES[part]}
        title = text("jobs.title_of_pillar", "{pillar}: {part}", **words)
        return ResultColumn(f"{position}_{part}", str | None, title, meanings[part], is_detail=True)

    return [column(p, part) for p in ("year", "month", "day", "hour") for part in meanings]


_FIRST_RELEASE = [
    *_results("row_no", int, "The row's number, as a spreadsheet shows your file."),
    *_results("id", str | None, "The row's id, as typed."),
    *_results(
        "status",
        Literal["ok", "refused"],
        "`ok` or `refused`. A refused row is empty from `born_utc` on.",
    ),
    *_results("error", str | None, "Why the row was refused."),
    *_results("error_column error_value", str | None, "The header and the cell at fault."),
    *_results("warnings", str, "[Warning codes](rules.md#warnings), joined by spaces."),
    *_results(
        "born_utc",
        str | None,
        "The instant of birth, such as `1990-05-12T05:30:00Z`. Local noon if the row has no time.",
    ),
    *_results(
        "solar_clock",
        str | None,
        "The local time that decided the day and hour pillars. Empty if the row has no time.",
    ),
    *_results(
        "year_pillar month_pillar day_pillar hour_pillar",
        str | None,
        "Two characters in every language, such as `庚午`. The hour pillar needs a time of birth.",
    ),
    *_results("is_late_zi", bool | None, "Whether the solar clock was between 23:00 and midnight."),
    *_results(
        "time_basis late_zi calendar",
        str | None,
        "The conventions applied. The basis is `clock` if the row has no time, or a named hour.",
    ),
    *_results("lunar_year lunar_month", int | None, "The lunar date, within the calendar's years."),
    *_results("lunar_leap", bool | None, "Whether the lunar month is a leap month."),
    *_results("lunar_day", int | None, "The day of the lunar month."),
    *_results("luck_direction", str | None, "`forward` or `backward`. Empty without a sex."),
    *_results(
        "luck_start_age",
        float | None,
        "The age in years at the first luck pillar, to three decimals. Empty without a sex.",
    ),
    *_details("animal", str | None, "The year pillar's animal. It changes at Lichun."),
    *_details(
        "wood fire earth metal water",
        int | None,
        "How many of the pillars' stems and branches have that element.",
    ),
    *_of_each_pillar(
        ten_god="How the pillar's stem relates to the day stem.",
        hidden_stems="The stems hidden in the pillar's branch, the main one first.",
        hidden_gods="How each hidden stem relates to the day stem.",
        stage="The day stem's stage of life in the pillar's branch.",
        nayin="The pillar's nayin, its traditional sound element.",
        void="The pillar's two void branches.",
    ),
    *_details(
        "lunar_year_name lunar_month_name",
        str | None,
        "The names of the lunar year and month in the cycle of sixty.",
    ),
    *_details(
        "luck_pillars luck_ages luck_years",
        str | None,
        "The ten luck pillars, and the age and year at which each starts, joined by spaces.",
        in_view=False,
    ),
]

COLUMNS = (
    *(replace(column, keeps_name=True) for column in _FIRST_RELEASE),
    *_results("place_name", str | None, "The place that the row's birthplace was understood as."),
    *_results("place_tz", str | None, "That place's time zone."),
    *_results("place_longitude", float | None, "That place's longitude, in degrees east."),
    *_details(
        "conception_pillar life_palace body_palace",
        str | None,
        "胎元, 命宫 and 身宫, as two characters. The palaces need a time of birth.",
    ),
    *_details(
        "luck_start_date",
        str | None,
        "The date on which the first luck pillar starts. Empty without a sex.",
        in_view=False,
    ),
    *_details("daeun_number", int | None, "Korea's 대운수, in full years. Empty without a sex."),
    *_details(
        "relations",
        str | None,
        "The [relations](reading.md#relations) between the pillars, joined by commas.",
    ),
    *_of_each_pillar(stars="The [stars](reading.md#stars) on the pillar, joined by commas."),
)

RESULT_COLUMNS = tuple(column.name for column in COLUMNS if not column.is_detail)
DETAIL_COLUMNS = tuple(column.name for column in COLUMNS if column.is_detail)
