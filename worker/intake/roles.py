"""Which column plays which role, from the headers and the first rows."""

import re
from collections.abc import Callable
from dataclasses import replace

import polars as pl

from lichun.calendars.zones import parse_zone
from lichun.parsing import parse_flag, parse_sex
from lichun.parsing.text import fold, is_blank
from lichun.parsing.words import LEAP, LUNAR, SOLAR
from worker.intake import kinds, values
from worker.intake.headers import MINGUO, Certainty, Meaning, hints, meaning_of, no_date_column
from worker.intake.layout import FLAG_ROLES, Layout
from worker.intake.table import Table

_SAMPLE_VALUES = 30
_DATE_PARTS = ("year", "month", "day")
_DOCUMENTED = ("date", "time", *_DATE_PARTS, "hour", "minute")
_ARCMINUTES = r"^(?!.*(?:deg|\(度|\(도)).*(?:\bmin(?:ute)?s?|分|분)\)?$"
_RELATIVES = r"\b(?:mother|father|parent|spouse|partner)|[父母]|配偶|保護者|배우자|보호자"
_SUMMER_TIME = r"\bdst\b|daylight|summer ?time|夏令[时時]|日光節約|サマータイム|[서썸]머 ?타임"


def assign_roles(table: Table, first_rows: pl.DataFrame) -> Layout:
    return _Casting(table, first_rows).layout()


class _Casting:
    def __init__(self, table: Table, first_rows: pl.DataFrame) -> None:
        self._table = table
        self._layout = table.layout
        self._rows = first_rows
        self._samples: dict[int, list[str]] = {}
        self._notes: list[str] = []
        self._meanings = {
            index: self._by_content(index, meaning)
            for index, header in enumerate(table.layout.headers)
            if (meaning := meaning_of(header))
        }

    def layout(self) -> Layout:
        columns = self._date_columns()
        date = columns.get("year", next(iter(columns.values())))
        lunar = self._meanings[date].lunar
        columns |= self._time_columns(columns)
        for role in ("id", "tz", "longitude", "sex", "lunar", "solar", "leap", "calendar"):
            columns |= self._best(role)
        columns |= self._best("time_basis") | self._best("late_zi")
        if "longitude" in columns:
            columns |= self._best("arcminute")
        # The lunar_leap of an export belongs to its lunar_month, not to the date of birth.
        if "leap" in columns and self._meanings[columns["leap"]].lunar and not lunar:
            months = (self._meanings[index] for index in self._candidates("month"))
            if any(month.lunar for month in months):
                del columns["leap"]
        columns |= self._unnamed(columns)
        self._note_unread(columns)
        if lunar:
            self._notes.append(f"The dates in {self._name(date)} are read as lunar dates.")
        return replace(
            self._layout,
            columns=columns,
            lunar_dates=lunar,
            minguo_years=bool(re.search(MINGUO, fold(self._layout.headers[date]))),
            stated_zone=self._stated_zone(columns),
            west_longitudes="longitude" in columns and self._is_west(columns["longitude"]),
            cross_is_no=any(
                fold(text) in ("o", "○", "◯", "〇")
                for role in columns.keys() & FLAG_ROLES
                for text in self._sample(columns[role])
            ),
            notes=self._layout.notes + self._notes,
        )

    def _by_content(self, index: int, meaning: Meaning) -> Meaning:
        """Settle the headers that stand for several things."""
        role = meaning.role
        if role == "reckoned":
            flags = self._mostly(index, kinds.reads(values.lunar)) or not self._sample(index)
            role = ("lunar" if meaning.lunar else "solar") if flags else "date"
            if flags and not self._sample(index) and not meaning.lunar:
                role = "none"
            elif (
                not flags and meaning.lunar and not any(map(kinds.has_digits, self._sample(index)))
            ):
                # Unreadable flags must refuse their rows, rather than leave the dates Gregorian.
                role = "none" if any("月" in text for text in self._sample(index)) else "lunar"
            elif not flags and self._mostly(index, kinds.is_date):
                return meaning._replace(role=role, certainty=Certainty.WITHIN)
        elif role in ("day", "year") and self._mostly(
            index, lambda t: len(t) > 5 and kinds.is_full_date(t)
        ):
            role = "date"
        elif role in ("date", "born") and self._mostly(index, kinds.is_day_alone):
            role = "day"
        elif role in ("date", "born") and self._mostly(index, kinds.is_time_alone):
            role = "time"  # as under "What time were you born?"
        elif role == "longitude" and re.search(_ARCMINUTES, self._words(index)):
            role = "arcminute"
        elif role in ("time", "hour") and self._mostly(index, kinds.is_full_date):
            role = "dated time"
        elif role == "month" and any(
            meaning_of(header) == meaning for header in self._layout.headers[:index]
        ):
            role = "minute"  # the second mm of yyyy, mm, dd, hh, mm
        return meaning._replace(role=role)

    def _date_columns(self) -> dict[str, int]:
        whole = self._candidates("born", "date", "dated time")
        for lunar in (False, True):
            parts = {
                role: found[0]
                for role in _DATE_PARTS
                if (
                    found := [n for n in self._candidates(role) if self._meanings[n].lunar == lunar]
                )
            }
            if lunar and "year" in parts:
                parts = self._best("month") | self._best("day") | parts
            if len(parts) == len(_DATE_PARTS):
                break
        if len(parts) == len(_DATE_PARTS) and (
            not whole or self._standing(parts["year"])[:3] < self._standing(whole[0])[:3]
        ):
            self._passed_over(whole, "date of birth", parts["year"])
            return parts | self._best("era")
        if not whole:
            raise no_date_column(self._layout.headers)
        others = [n for n in whole[1:] if self._meanings[n].role != "dated time"]
        self._passed_over(others, "date of birth", whole[0])
        return {"date" if self._meanings[whole[0]].role == "date" else "born": whole[0]}

    def _time_columns(self, date: dict[str, int]) -> dict[str, int]:
        found = [
            n for n in self._candidates("time", "hour", "dated time") if n not in date.values()
        ]
        # A "time" beside a date of birth that has its own is the time of something else.
        if (index := date.get("born", date.get("date"))) is not None and self._mostly(
            index, kinds.is_timed
        ):
            found = [n for n in found if self._meanings[n].certainty is Certainty.SURE]
        found = [n for n in found if not self._is_other_event(n)]
        if not found:
            return {}
        # A double hour's name gives way to a clock time, and stands in where that is missing.
        named = [n for n in found if self._mostly(n, kinds.is_double_hour)]
        clocks = [n for n in found if n not in named and self._may_outrank(n, named)]
        if named and clocks:
            return self._clock_columns(clocks) | {"double_hour": named[0]}
        return self._clock_columns(found)

    def _may_outrank(self, index: int, named: list[int]) -> bool:
        """Whether a time's header speaks of birth as surely as those of the double hours."""
        certainty = self._meanings[index].certainty
        return all(certainty <= self._meanings[n].certainty for n in named)

    def _clock_columns(self, found: list[int]) -> dict[str, int]:
        minute = self._best("minute")
        hours = [n for n in found if self._meanings[n].role == "hour"]
        chosen = hours[0] if minute and hours else found[0]
        self._passed_over([n for n in found if n != chosen], "time of birth", chosen)
        if minute and not self._mostly(chosen, lambda text: ":" in text):
            return {"hour": chosen} | minute | self._best("second") | self._best("period")
        return {"hour" if chosen in hours else "time": chosen} | self._best("period")

    def _is_other_event(self, index: int) -> bool:
        """Whether a vaguely headed time has dates of its own, as when a form was filled in."""
        meaning = self._meanings[index]
        if meaning.role != "dated time" or meaning.certainty is Certainty.SURE:
            return False
        dates = {text.split()[0] for n in self._candidates("date") for text in self._sample(n)}
        return not self._mostly(
            index,
            lambda text: text.split()[0] in dates or bool(re.search("1899|190[04]|1970", text)),
        )

    def _unnamed(self, columns: dict[str, int]) -> dict[str, int]:
        """Columns whose cells say what they are, where passing them by would change the charts."""
        found: dict[str, int] = {}
        timed = columns.keys() & {"time", "hour"} or self._mostly(
            next(iter(columns.values())), kinds.is_timed
        )
        for index in range(len(self._layout.headers)):
            if index in columns.values():
                continue
            taken, name = columns.keys() | found.keys(), self._name(index)
            if not taken & {"lunar", "solar"} and self._mostly(index, kinds.is_reckoning):
                found["lunar"] = index
                self._notes.append(f"{name} is read as saying which dates are lunar.")
            elif (flag := self._flag_role(index)) and flag not in taken:
                found[flag] = index
                self._notes.append(f"{name} is read as saying which dates are {flag}.")
            elif "tz" not in taken and self._mostly(index, kinds.is_zone_name):
                found["tz"] = index
                self._notes.append(f"{name} is read as the time zone.")
            elif (
                "longitude" in taken
                and "east_west" not in taken
                and self._is_side(index, columns["longitude"])
            ):
                found["east_west"] = index
                self._notes.append(f"{name} is read as saying which longitudes are west.")
            elif not timed and self._mostly(index, lambda t: not t.isdigit() and kinds.is_clock(t)):
                self._notes.append(f"{name} seems to hold times but is not read: head it time.")
            elif "sex" not in taken and self._mostly(index, kinds.reads(parse_sex)):
                self._notes.append(f"{name} seems to hold the sex but is not read: head it sex.")
            elif timed and "period" not in taken and self._mostly(index, kinds.is_am_or_pm):
                found["period"] = index
                self._notes.append(f"{name} is read as the part of the day.")
        return found

    def _is_side(self, index: int, longitude: int) -> bool:
        sample = self._sample(index)
        # Every cell must fit, since W is also German for a woman.
        return abs(index - longitude) <= 2 and bool(sample) and all(map(kinds.is_side, sample))

    def _note_unread(self, columns: dict[str, int]) -> None:
        """Columns that the user may expect to change the charts."""
        for index in range(len(self._layout.headers)):
            if index in columns.values():
                continue
            name = self._name(index)
            if re.search(_SUMMER_TIME, self._words(index)):
                self._notes.append(
                    f"{name} is not read: a zone's name brings its own summer time, "
                    "and an offset must include it."
                )
            elif not columns.keys() & {"lunar", "solar", "calendar"} and any(
                map(kinds.is_reckoning, self._sample(index))
            ):
                self._notes.append(
                    f"Some cells in {name} name a calendar but are not read: "
                    "move them to a column headed lunar."
                )

    def _flag_role(self, index: int) -> str | None:
        """The role of a column of yes and no under a header such as "Is it a lunar date?"."""
        meaning = self._meanings.get(index)
        if meaning and meaning.role in (*_DATE_PARTS, "leap"):
            return None
        header = self._words(index)
        role = "leap" if re.search(LEAP, header) else "lunar" if re.search(LUNAR, header) else None
        plain = role and not re.search(f"{SOLAR}|year", header)
        return role if plain and self._mostly(index, kinds.reads(parse_flag)) else None

    def _stated_zone(self, columns: dict[str, int]) -> str | None:
        for index in (
            columns[role] for role in ("time", "hour", "born", "date") if role in columns
        ):
            header = self._layout.headers[index]
            last_word = re.findall(r"[ _(](utc|gmt)\)?$", fold(header))
            # "(est)" is an estimate, and "(ROC)" an era, though both are zones too.
            said = [
                h
                for h in hints(header)
                if not h.islower() or not h.isalpha() or h.upper() in header
            ]
            said = [h for h in said if h not in ("roc", "gb", "nz") and not h[:1].isdigit()]
            for hint in (*said, *last_word, self._table.zones.get(index, "")):
                if kinds.reads(parse_zone)(hint):
                    zone = parse_zone(hint).name
                    self._notes.append(f"{self._name(index)} says that its times are in {zone}.")
                    return zone
        return None

    def _is_west(self, index: int) -> bool:
        header = fold(self._layout.headers[index])
        west = bool(re.search(r"^西[经經経]$|\((?:deg\w* ?|°)?(?:w|west|西[经經経])\)", header))
        if west:
            self._notes.append(f"Plain numbers in {self._name(index)} are read as degrees west.")
        return west

    def _best(self, role: str) -> dict[str, int]:
        found = self._candidates(role)
        if role == "tz":  # a zone's name tells of summer time, and an offset beside it does not
            found.sort(key=lambda index: not self._mostly(index, kinds.is_place_zone))
        if found and role in ("tz", "longitude", "sex"):
            self._passed_over(found[1:], role, found[0])
        return {role: found[0]} if found else {}

    def _candidates(self, *roles: str) -> list[int]:
        found = [n for n, meaning in self._meanings.items() if meaning.role in roles]
        return sorted(filter(self._borne_out, found), key=self._standing)

    def _standing(self, index: int) -> tuple[bool, int, bool, bool, int, int]:
        meaning = self._meanings[index]
        in_utc = meaning.role != "tz" and "utc" in self._layout.headers[index].lower()
        return (
            not self._sample(index),
            # An export's born_utc gives way to the columns that it was computed from.
            2 if in_utc else meaning.certainty is Certainty.LIKELY,
            meaning.lunar,
            meaning.certainty is not Certainty.SURE or meaning.role == "dated time",
            meaning.rank if meaning.role == "id" else self._is_qualified(index),
            index,
        )

    def _is_qualified(self, index: int) -> bool:
        """Whether it may be another's, as are "Time (registered)" and "Mother's DOB"."""
        if re.search(_RELATIVES, self._words(index)):
            return True
        said = " ".join(hints(self._layout.headers[index]))
        return bool(re.search("[a-z]{5}", said)) and "birth" not in said

    def _borne_out(self, index: int) -> bool:
        meaning = self._meanings[index]
        check = kinds.BEARS_OUT.get(meaning.role)
        if meaning.certainty is Certainty.SURE or not check or not self._sample(index):
            return True
        # The documented headers keep their roles, so that bad cells are refused by name.
        return fold(self._layout.headers[index]) in _DOCUMENTED or any(
            map(check, self._sample(index))
        )

    def _passed_over(self, others: list[int], what: str, chosen: int) -> None:
        self._notes += [
            f"{self._name(index)} also looks like the {what}; {self._name(chosen)} is used."
            for index in others
        ]

    def _sample(self, index: int) -> list[str]:
        if index not in self._samples:
            cells = self._rows[f"c{index}"].drop_nulls().head(10 * _SAMPLE_VALUES)
            texts = (text.strip()[:200] for text in cells)
            filled = [text for text in texts if not is_blank(fold(text))]
            self._samples[index] = filled[:_SAMPLE_VALUES]
        return self._samples[index]

    def _mostly(self, index: int, check: Callable[[str], bool]) -> bool:
        sample = self._sample(index)
        return 2 * sum(map(check, sample)) > len(sample)

    def _words(self, index: int) -> str:
        return fold(self._layout.headers[index]).replace("_", " ")

    def _name(self, index: int) -> str:
        return repr(self._layout.header(index))
