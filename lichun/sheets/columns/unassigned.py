"""Columns that no header gave a role, though passing them by may change the charts."""

import re

from lichun.parsing import parse_flag, parse_sex
from lichun.parsing.words import LEAP, LUNAR, SOLAR
from lichun.sheets.columns import value_types
from lichun.sheets.columns.candidates import DATE_PARTS
from lichun.sheets.columns.headers import Meaning
from lichun.sheets.columns.sample import Sample

_SUMMER_TIME = r"\bdst\b|daylight|summer ?time|夏令[时時]|日光節約|サマータイム|[서썸]머 ?타임"


class Unnamed:
    def __init__(self, sample: Sample, meanings: dict[int, Meaning]) -> None:
        self._sample = sample
        self._meanings = meanings

    def roles(self, columns: dict[str, int]) -> dict[str, int]:
        """Columns whose cells say what they are, where passing them by would change the charts."""
        found: dict[str, int] = {}
        timed = columns.keys() & {"time", "hour"} or self._sample.mostly(
            next(iter(columns.values())), value_types.is_timed
        )
        for index in range(len(self._sample.layout.headers)):
            if index in columns.values():
                continue
            taken, name = columns.keys() | found.keys(), self._sample.name(index)
            if not taken & {"lunar", "solar"} and self._sample.mostly(
                index, value_types.is_reckoning
            ):
                found["lunar"] = index
                self._sample.notes.append(f"{name} is read as saying which dates are lunar.")
            elif (flag := self._flag_role(index)) and flag not in taken:
                found[flag] = index
                self._sample.notes.append(f"{name} is read as saying which dates are {flag}.")
            elif "tz" not in taken and self._sample.mostly(index, value_types.is_zone_name):
                found["tz"] = index
                self._sample.notes.append(f"{name} is read as the time zone.")
            elif (
                "longitude" in taken
                and "east_west" not in taken
                and self._is_side(index, columns["longitude"])
            ):
                found["east_west"] = index
                self._sample.notes.append(f"{name} is read as saying which longitudes are west.")
            elif not timed and self._sample.mostly(
                index, lambda t: not t.isdigit() and value_types.is_clock(t)
            ):
                self._sample.notes.append(
                    f"{name} seems to hold times but is not read: head it time."
                )
            elif "sex" not in taken and self._sample.mostly(index, value_types.reads(parse_sex)):
                self._sample.notes.append(
                    f"{name} seems to hold the sex but is not read: head it sex."
                )
            elif (
                timed
                and "period" not in taken
                and self._sample.mostly(index, value_types.is_am_or_pm)
            ):
                found["period"] = index
                self._sample.notes.append(f"{name} is read as the part of the day.")
        return found

    def note_unread(self, columns: dict[str, int]) -> None:
        """Columns that the user may expect to change the charts."""
        for index in range(len(self._sample.layout.headers)):
            if index in columns.values():
                continue
            name = self._sample.name(index)
            if re.search(_SUMMER_TIME, self._sample.words(index)):
                self._sample.notes.append(
                    f"{name} is not read: a zone's name brings its own summer time, "
                    "and an offset must include it."
                )
            elif not columns.keys() & {"lunar", "solar", "calendar"} and any(
                map(value_types.is_reckoning, self._sample.values(index))
            ):
                self._sample.notes.append(
                    f"Some cells in {name} name a calendar but are not read: "
                    "move them to a column headed lunar."
                )

    def _is_side(self, index: int, longitude: int) -> bool:
        sample = self._sample.values(index)
        # Every cell must fit, since W is also German for a woman.
        return (
            abs(index - longitude) <= 2 and bool(sample) and all(map(value_types.is_side, sample))
        )

    def _flag_role(self, index: int) -> str | None:
        """The role of a column of yes and no under a header such as "Is it a lunar date?"."""
        meaning = self._meanings.get(index)
        if meaning and meaning.role in (*DATE_PARTS, "leap"):
            return None
        header = self._sample.words(index)
        role = "leap" if re.search(LEAP, header) else "lunar" if re.search(LUNAR, header) else None
        plain = role and not re.search(f"{SOLAR}|year", header)
        return role if plain and self._sample.mostly(index, value_types.reads(parse_flag)) else None
