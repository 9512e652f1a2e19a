"""Everything that was decided about a file as a whole."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, Self

from lichun.choices import DateOrder
from lichun.parsing.style import DateStyle, TimeStyle

ROLES = (
    *("id", "name", "born", "date", "time", "era", "year", "month", "day"),
    *("period", "hour", "minute", "second", "double_hour"),
    *("place", "country", "province", "city", "tz", "longitude", "arcminute", "east_west"),
    *("sex", "lunar", "solar", "leap", "calendar", "time_basis", "late_zi"),
    *("lunar_date", "male_date", "female_date"),
)
"""What a column can be used for."""
FLAG_ROLES = ("lunar", "solar", "leap")

_FORMATS = {"csv": "Delimited text", "jsonl": "JSON Lines", "parquet": "Parquet"}
_SEPARATORS = {",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars", " ": "spaces"}
_ORDERS = {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year, month, day"}


@dataclass(frozen=True)
class Layout:
    """Stored with a job, so a field that is added later needs a default."""

    format: str
    """csv (with any separator), xlsx, xls, ods, jsonl or parquet."""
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

    @property
    def date_style(self) -> DateStyle:
        return DateStyle(self.date_order, self.minguo_years, self.serial_base)

    def to_json(self) -> dict[str, Any]:
        order = self.date_order and self.date_order.value
        return asdict(self) | {"date_order": order, "time_style": self.time_style.value}

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        values = {item.name: stored[item.name] for item in fields(cls) if item.name in stored}
        for name, kind in (("date_order", DateOrder), ("time_style", TimeStyle)):
            if values.get(name):
                values[name] = kind(values[name])
        return cls(**values)

    def header(self, index: int) -> str:
        """A column's name for messages."""
        return " ".join(self.headers[index].split()) or f"column {index + 1}"

    def describe(self) -> list[str]:
        """The lines that tell the user what was understood."""
        kind = [_FORMATS.get(self.format, f"Workbook ({self.format})")]
        if self.encoding:
            kind.append(f"encoding {self.encoding}")
        if self.separator:
            kind.append(f"separated by {_SEPARATORS.get(self.separator, repr(self.separator))}")
        if self.sheet:
            kind.append(f"sheet {self.sheet!r}")
        if self.header_row:
            kind.append(f"headers in row {self.header_row}")
        roles = sorted(self.columns, key=self.columns.__getitem__)
        used = ", ".join(f"{role} = {self.header(self.columns[role])}" for role in roles)
        lines = [f"Format: {', '.join(kind)}", f"Columns: {used}"]
        others = [
            n for n, name in enumerate(self.headers) if name and n not in self.columns.values()
        ]
        if others:
            lines.append(f"Carried through: {', '.join(map(self.header, others))}")
        if self.date_order:
            lines.append(f"Date order: {self.date_order} ({_ORDERS[self.date_order]})")
        return lines + [f"Note: {note}" for note in self.notes]
