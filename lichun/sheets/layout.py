"""Everything that was decided about a file as a whole."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields
from datetime import date
from enum import StrEnum
from functools import reduce
from typing import Any, Self

from lichun import texts
from lichun.choices import DateOrder
from lichun.parsing.style import DateStyle, ShortYears, TimeStyle
from lichun.texts import text, text_table

WHOLE_DATE_ROLES = ("born", "date", "male_date", "female_date", "lunar_date")
PLACE_ROLES = ("place", "country", "province", "city", "district")
FLAG_ROLES = ("lunar", "solar", "leap")
ROLES = (
    *("id", "name", "surname", *WHOLE_DATE_ROLES, "era", "year", "lunar_year", "month", "day"),
    *("time", "period", "hour", "minute", "second", "double_hour", "time_unknown"),
    *(*PLACE_ROLES, "tz", "longitude", "arcminute", "east_west"),
    *("sex", *FLAG_ROLES, "calendar", "time_basis", "late_zi"),
)
"""What a column can be used for."""

_FORMATS = text_table(
    "columns.format",
    {
        "csv": "Delimited text",
        "jsonl": "JSON Lines",
        "html": "Web page",
        "records": "Records",
        "labelled": "Labelled text",
    },
) | {"parquet": "Parquet", "xml": "XML", "vcard": "vCard"}
_SEPARATORS = text_table(
    "columns.separator",
    {
        "commas": "commas",
        "semicolons": "semicolons",
        "tabs": "tabs",
        "bars": "bars",
        "spaces": "spaces",
    },
)
_SEPARATOR_NAMES = dict(zip(",;\t| ", _SEPARATORS.values(), strict=True))
_ORDERS = text_table(
    "columns.orders",
    {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"},
)


class Guess(StrEnum):
    """Which rows a guess bears on, by their cell in some column. These are stored."""

    EVERY_ROW = "every_row"
    CALENDAR_REMARK = "calendar_remark"
    SUMMER_TIME = "summer_time"
    DAY_OR_MONTH = "day_or_month"
    SWAPPED = "swapped"
    LONG_YEAR = "long_year"
    DAY_COUNT = "day_count"
    HOUR_OR_MINUTE = "hour_or_minute"
    MIDNIGHT = "midnight"
    HIDDEN_TIME = "hidden_time"
    LISTED_ROWS = "listed_rows"
    """It has the numbers of rows in the place of columns."""


class Span(StrEnum):
    """Why some rows are read apart. All but the first two refuse them. These are stored."""

    LUNAR = "lunar"
    SOLAR = "solar"
    UNDER_TITLE = "under_title"
    NO_BIRTH = "no_birth"
    STAND_IN = "stand_in"
    MERGED = "merged"
    ODD_OFFSET = "odd_offset"
    MONTHS_FROM_ZERO = "months_from_zero"


class Topic(StrEnum):
    """What a remark may say of its row. These are stored."""

    CALENDAR = "calendar"
    OTHER_CALENDAR = "other_calendar"
    """The same where even a plain remark is not followed, but refuses its row."""
    PERIOD = "period"
    ZONE = "zone"
    DATE = "date"
    CORRECTION = "correction"
    ABROAD = "abroad"
    """Yes and no under a header such as "Born abroad?"."""


@dataclass(frozen=True)
class Layout:
    """Stored with a job, so a field that is added later needs a default."""

    format: str
    """csv (with any separator), xlsx, xls, ods, jsonl, parquet, html, xml, vcard, labelled or
    records."""
    headers: list[str]
    columns: dict[str, int] = field(default_factory=dict)
    """For each role, an index into `headers`."""
    encoding: str | None = None
    separator: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    date_order: DateOrder | None = None
    lunar_dates: bool = False
    """Whether the header says that the dates are lunar."""
    minguo_years: bool = False
    serial_base: int | None = None
    time_style: TimeStyle = TimeStyle.PLAIN
    midnight_is_no_time: bool = False
    stated_zone: str | None = None
    """The zone that the header or the type of the time's column names."""
    west_longitudes: bool = False
    """Whether the header says that a longitude with no sign or letter is west."""
    cross_is_no: bool = False
    """Whether yes and no are written O and X."""
    notes: list[str] = field(default_factory=list)
    """Stored in English, and with their codes as `coded_notes`."""
    short_years: str | None = None
    today: str | None = None
    """The day of submission, which bounds the short years that are `recent`."""
    mark_calendar: str | None = None
    """The calendar of the language in which the headers say "lunar"."""
    offset_unit_s: int | None = None
    """The unit of a zone that is a plain number, if it is not the hour. Negative counts west."""
    codes: dict[str, dict[str, str]] = field(default_factory=dict)
    """For a role, the word that each folded cell stands for."""
    guesses: dict[str, list[int]] = field(default_factory=dict)
    """For each `Guess`, its columns."""
    old_choices: list[str] = field(default_factory=list)
    """The roles whose columns are an earlier job's options, which this job's own outrank."""
    other_table_row: int | None = None
    """The row from which on the headers no longer apply."""
    lunar_parts: list[int] = field(default_factory=list)
    """The columns of a lunar year, month and day that fill the gaps in the Gregorian dates."""
    spans: dict[str, list[int]] = field(default_factory=dict)
    """For each `Span`, the first row of each run and the row after its last, in order."""
    remarks: dict[str, list[int]] = field(default_factory=dict)
    """For each `Topic`, the columns in which a remark on it counts."""
    stated_zone_outranks: bool = False
    """Whether `stated_zone` is used in the place of the job's own zone."""
    stated_place: str | None = None
    stated_period: str | None = None
    """The part of the day of every time, as under "Time (PM)"."""
    stated_era: str | None = None
    stand_in_second: int | None = None
    """The time of day that stands for an unknown one."""
    corrected_times: bool = False
    """Whether the times are the sun's already."""
    midnights_in_utc: bool = False
    """Whether each date is a local midnight that a program wrote in UTC."""
    year_of_other_calendar: bool = False
    """Whether the year is lunar beside a Gregorian month and day, or the reverse."""
    year_day_month: bool = False
    """Whether the dates are written YYYY-DD-MM."""

    @property
    def date_style(self) -> DateStyle:
        return DateStyle(
            self.date_order,
            self.minguo_years,
            self.serial_base,
            ShortYears(self.short_years) if self.short_years else None,
            date.fromisoformat(self.today) if self.today else None,
            self.stated_era,
        )

    def to_json(self) -> dict[str, Any]:
        return asdict(self) | {
            "date_order": self.date_order and self.date_order.value,
            "time_style": self.time_style.value,
            "notes": [str(note) for note in self.notes],
            "coded_notes": [texts.to_json(note) for note in self.notes],
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        values = {item.name: stored[item.name] for item in fields(cls) if item.name in stored}
        for name, kind in (("date_order", DateOrder), ("time_style", TimeStyle)):
            if values.get(name):
                values[name] = kind(values[name])
        if "coded_notes" in stored:
            values["notes"] = [texts.from_json(note) for note in stored["coded_notes"]]
        return cls(**values)

    def header(self, index: int) -> str:
        """A column's name for messages."""
        return " ".join(self.headers[index].split()) or f"column {index + 1}"

    def describe(self) -> list[str]:
        """The lines that tell the user what was understood. Each is a `Text`."""
        roles = sorted(self.columns, key=self.columns.__getitem__)
        used = ", ".join(f"{role} = {self.header(self.columns[role])}" for role in roles)
        lines: list[str] = [
            text("columns.line_format", "Format: {facts}", facts=_listed(self._format_facts())),
            text("columns.line_columns", "Columns: {columns}", columns=used),
        ]
        others = [
            n for n, name in enumerate(self.headers) if name and n not in self.columns.values()
        ]
        if others:
            carried = ", ".join(map(self.header, others))
            lines.append(
                text("columns.line_carried", "Carried through: {columns}", columns=carried)
            )
        if order := self.date_order:
            lines.append(
                text(
                    "columns.line_order",
                    "Date order: {order} ({parts})",
                    order=order.value,
                    parts=_ORDERS[order],
                )
            )
        return lines + [text("columns.line_note", "Note: {note}", note=note) for note in self.notes]

    def _format_facts(self) -> list[str]:
        workbook = text("columns.workbook", "Workbook ({kind})", kind=self.format)
        facts = [_FORMATS.get(self.format, workbook)]
        if self.encoding:
            facts.append(text("columns.encoding", "encoding {name}", name=self.encoding))
        if self.separator:
            mark = _SEPARATOR_NAMES.get(self.separator, repr(self.separator))
            facts.append(text("columns.separated", "separated by {mark}", mark=mark))
        if self.sheet:
            facts.append(text("columns.sheet", "sheet {name}", name=repr(self.sheet)))
        if self.header_row:
            facts.append(text("columns.header_row", "headers in row {row}", row=self.header_row))
        return facts


def _listed(parts: Sequence[str]) -> str:
    return reduce(lambda a, b: text("columns.comma", "{one}, {other}", one=a, other=b), parts)
