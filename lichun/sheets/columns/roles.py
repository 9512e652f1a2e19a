"""Which column plays which role, from the headers and the first rows."""

import re
from dataclasses import replace

import polars as pl

from lichun.parsing.text import fold
from lichun.sheets.columns import value_types
from lichun.sheets.columns.candidates import DATE_PARTS, Candidates
from lichun.sheets.columns.headers import MINGUO, Certainty, hints, no_date_column
from lichun.sheets.columns.sample import Sample
from lichun.sheets.columns.unassigned import Unnamed
from lichun.sheets.layout import FLAG_ROLES, Layout
from lichun.sheets.table import Table
from lichun.zones.zone import parse_zone


def assign_roles(table: Table, first_rows: pl.DataFrame) -> Layout:
    return _Casting(table, first_rows).layout()


class _Casting:
    def __init__(self, table: Table, first_rows: pl.DataFrame) -> None:
        self._table = table
        self._sample = Sample(table.layout, first_rows)
        self._candidates = Candidates(self._sample)
        self._meanings = self._candidates.meanings

    def layout(self) -> Layout:
        columns = self._date_columns()
        date = columns.get("year", next(iter(columns.values())))
        lunar = self._meanings[date].lunar
        columns |= self._time_columns(columns)
        for role in ("id", "tz", "longitude", "sex", "lunar", "solar", "leap", "calendar"):
            columns |= self._candidates.best(role)
        columns |= self._candidates.best("time_basis") | self._candidates.best("late_zi")
        if "longitude" in columns:
            columns |= self._candidates.best("arcminute")
        # The lunar_leap of an export belongs to its lunar_month, not to the date of birth.
        if "leap" in columns and self._meanings[columns["leap"]].lunar and not lunar:
            months = (self._meanings[index] for index in self._candidates.of("month"))
            if any(month.lunar for month in months):
                del columns["leap"]
        unnamed = Unnamed(self._sample, self._meanings)
        columns |= unnamed.roles(columns)
        unnamed.note_unread(columns)
        if lunar:
            self._sample.notes.append(
                f"The dates in {self._sample.name(date)} are read as lunar dates."
            )
        return replace(
            self._table.layout,
            columns=columns,
            lunar_dates=lunar,
            minguo_years=bool(re.search(MINGUO, fold(self._sample.layout.headers[date]))),
            stated_zone=self._stated_zone(columns),
            west_longitudes="longitude" in columns and self._is_west(columns["longitude"]),
            cross_is_no=any(
                fold(text) in ("o", "○", "◯", "〇")
                for role in columns.keys() & FLAG_ROLES
                for text in self._sample.values(columns[role])
            ),
            notes=self._table.layout.notes + self._sample.notes,
        )

    def _date_columns(self) -> dict[str, int]:
        whole = self._candidates.of("born", "date", "dated time")
        for lunar in (False, True):
            parts = {
                role: found[0]
                for role in DATE_PARTS
                if (
                    found := [
                        n for n in self._candidates.of(role) if self._meanings[n].lunar == lunar
                    ]
                )
            }
            if lunar and "year" in parts:
                parts = self._candidates.best("month") | self._candidates.best("day") | parts
            if len(parts) == len(DATE_PARTS):
                break
        if len(parts) == len(DATE_PARTS) and (
            not whole
            or self._candidates.standing(parts["year"])[:3]
            < self._candidates.standing(whole[0])[:3]
        ):
            self._candidates.passed_over(whole, "date of birth", parts["year"])
            return parts | self._candidates.best("era")
        if not whole:
            raise no_date_column(self._sample.layout.headers)
        others = [n for n in whole[1:] if self._meanings[n].role != "dated time"]
        self._candidates.passed_over(others, "date of birth", whole[0])
        return {"date" if self._meanings[whole[0]].role == "date" else "born": whole[0]}

    def _time_columns(self, date: dict[str, int]) -> dict[str, int]:
        found = [
            n for n in self._candidates.of("time", "hour", "dated time") if n not in date.values()
        ]
        # A "time" beside a date of birth that has its own is the time of something else.
        if (index := date.get("born", date.get("date"))) is not None and self._sample.mostly(
            index, value_types.is_timed
        ):
            found = [n for n in found if self._meanings[n].certainty is Certainty.SURE]
        found = [n for n in found if not self._is_other_event(n)]
        if not found:
            return {}
        # A double hour's name gives way to a clock time, and stands in where that is missing.
        named = [n for n in found if self._sample.mostly(n, value_types.is_double_hour)]
        clocks = [n for n in found if n not in named and self._may_outrank(n, named)]
        if named and clocks:
            return self._clock_columns(clocks) | {"double_hour": named[0]}
        return self._clock_columns(found)

    def _may_outrank(self, index: int, named: list[int]) -> bool:
        """Whether a time's header speaks of birth as surely as those of the double hours."""
        certainty = self._meanings[index].certainty
        return all(certainty <= self._meanings[n].certainty for n in named)

    def _clock_columns(self, found: list[int]) -> dict[str, int]:
        minute = self._candidates.best("minute")
        hours = [n for n in found if self._meanings[n].role == "hour"]
        chosen = hours[0] if minute and hours else found[0]
        self._candidates.passed_over([n for n in found if n != chosen], "time of birth", chosen)
        if minute and not self._sample.mostly(chosen, lambda text: ":" in text):
            return (
                {"hour": chosen}
                | minute
                | self._candidates.best("second")
                | self._candidates.best("period")
            )
        return {"hour" if chosen in hours else "time": chosen} | self._candidates.best("period")

    def _is_other_event(self, index: int) -> bool:
        """Whether a vaguely headed time has dates of its own, as when a form was filled in."""
        meaning = self._meanings[index]
        if meaning.role != "dated time" or meaning.certainty is Certainty.SURE:
            return False
        dates = {
            text.split()[0] for n in self._candidates.of("date") for text in self._sample.values(n)
        }
        return not self._sample.mostly(
            index,
            lambda text: text.split()[0] in dates or bool(re.search("1899|190[04]|1970", text)),
        )

    def _stated_zone(self, columns: dict[str, int]) -> str | None:
        for index in (
            columns[role] for role in ("time", "hour", "born", "date") if role in columns
        ):
            header = self._sample.layout.headers[index]
            last_word = re.findall(r"[ _(](utc|gmt)\)?$", fold(header))
            # "(est)" is an estimate, and "(ROC)" an era, though both are zones too.
            said = [
                h
                for h in hints(header)
                if not h.islower() or not h.isalpha() or h.upper() in header
            ]
            said = [h for h in said if h not in ("roc", "gb", "nz") and not h[:1].isdigit()]
            for hint in (*said, *last_word, self._table.zones.get(index, "")):
                if value_types.reads(parse_zone)(hint):
                    zone = parse_zone(hint).name
                    self._sample.notes.append(
                        f"{self._sample.name(index)} says that its times are in {zone}."
                    )
                    return zone
        return None

    def _is_west(self, index: int) -> bool:
        header = fold(self._sample.layout.headers[index])
        west = bool(re.search(r"^西[经經経]$|\((?:deg\w* ?|°)?(?:w|west|西[经經経])\)", header))
        if west:
            self._sample.notes.append(
                f"Plain numbers in {self._sample.name(index)} are read as degrees west."
            )
        return west
