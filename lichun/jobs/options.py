"""A job's options, as they are given and as they are stored with it."""

from dataclasses import dataclass

from lichun.choices import CalendarName, DateOrder, LateZiSchool, TimeBasis
from lichun.locales.languages import parse_language
from lichun.sheets.options import ReadOptions, RowDefaults
from lichun.zones.zone import parse_zone


@dataclass(frozen=True)
class JobOptions:
    tz: str | None = None
    date_order: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    time_basis: str | None = None
    late_zi: str | None = None
    calendar: str | None = None
    lang: str | None = None

    def for_reading(self) -> ReadOptions:
        """Also refuses any option that workers or the export could not use."""
        parse_language(self.lang or "en")
        return ReadOptions(
            tz=self.for_rows().tz,
            date_order=DateOrder.parse(self.date_order) if self.date_order else None,
            encoding=self.encoding or None,
            sheet=self.sheet or None,
        )

    def for_rows(self) -> RowDefaults:
        return RowDefaults(
            tz=parse_zone(self.tz).name if self.tz else None,
            time_basis=TimeBasis.parse(self.time_basis) if self.time_basis else None,
            late_zi=LateZiSchool.parse(self.late_zi) if self.late_zi else None,
            calendar=CalendarName.parse(self.calendar) if self.calendar else None,
        )
