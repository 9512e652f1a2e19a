"""The columns whose headers suggest each role, the likeliest first."""

import re

from lichun.parsing.text import fold
from lichun.sheets.columns import value_types
from lichun.sheets.columns.headers import Certainty, Meaning, hints, meaning_of
from lichun.sheets.columns.sample import Sample
from lichun.sheets.rows import cell_values

DATE_PARTS = ("year", "month", "day")
_DOCUMENTED = ("date", "time", *DATE_PARTS, "hour", "minute")
_ARCMINUTES = r"^(?!.*(?:deg|\(度|\(도)).*(?:\bmin(?:ute)?s?|分|분)\)?$"
_RELATIVES = r"\b(?:mother|father|parent|spouse|partner)|[父母]|配偶|保護者|배우자|보호자"


class Candidates:
    def __init__(self, sample: Sample) -> None:
        self._sample = sample
        self.meanings = {
            index: self._by_content(index, meaning)
            for index, header in enumerate(sample.layout.headers)
            if (meaning := meaning_of(header))
        }

    def of(self, *roles: str) -> list[int]:
        found = [n for n, meaning in self.meanings.items() if meaning.role in roles]
        return sorted(filter(self._borne_out, found), key=self.standing)

    def best(self, role: str) -> dict[str, int]:
        found = self.of(role)
        if role == "tz":  # a zone's name tells of summer time, and an offset beside it does not
            found.sort(key=lambda index: not self._sample.mostly(index, value_types.is_place_zone))
        if found and role in ("tz", "longitude", "sex"):
            self.passed_over(found[1:], role, found[0])
        return {role: found[0]} if found else {}

    def standing(self, index: int) -> tuple[bool, int, bool, bool, int, int]:
        meaning = self.meanings[index]
        in_utc = meaning.role != "tz" and "utc" in self._sample.layout.headers[index].lower()
        return (
            not self._sample.values(index),
            # An export's born_utc gives way to the columns that it was computed from.
            2 if in_utc else meaning.certainty is Certainty.LIKELY,
            meaning.lunar,
            meaning.certainty is not Certainty.SURE or meaning.role == "dated time",
            meaning.rank if meaning.role == "id" else self._is_qualified(index),
            index,
        )

    def passed_over(self, others: list[int], what: str, chosen: int) -> None:
        name = self._sample.name
        self._sample.notes += [
            f"{name(index)} also looks like the {what}; {name(chosen)} is used." for index in others
        ]

    def _by_content(self, index: int, meaning: Meaning) -> Meaning:
        """Settle the headers that stand for several things."""
        role, mostly, texts = meaning.role, self._sample.mostly, self._sample.values(index)
        if role == "reckoned":
            flags = mostly(index, value_types.reads(cell_values.lunar)) or not texts
            role = ("lunar" if meaning.lunar else "solar") if flags else "date"
            if flags and not texts and not meaning.lunar:
                role = "none"
            elif not flags and meaning.lunar and not any(map(value_types.has_digits, texts)):
                # Unreadable flags must refuse their rows, rather than leave the dates Gregorian.
                role = "none" if any("月" in text for text in texts) else "lunar"
            elif not flags and mostly(index, value_types.is_date):
                return meaning._replace(role=role, certainty=Certainty.WITHIN)
        elif role in ("day", "year") and mostly(
            index, lambda t: len(t) > 5 and value_types.is_full_date(t)
        ):
            role = "date"
        elif role in ("date", "born") and mostly(index, value_types.is_day_alone):
            role = "day"
        elif role in ("date", "born") and mostly(index, value_types.is_time_alone):
            role = "time"  # as under "What time were you born?"
        elif role == "longitude" and re.search(_ARCMINUTES, self._sample.words(index)):
            role = "arcminute"
        elif role in ("time", "hour") and mostly(index, value_types.is_full_date):
            role = "dated time"
        elif role == "month" and any(
            meaning_of(header) == meaning for header in self._sample.layout.headers[:index]
        ):
            role = "minute"  # the second mm of yyyy, mm, dd, hh, mm
        return meaning._replace(role=role)

    def _is_qualified(self, index: int) -> bool:
        """Whether it may be another's, as are "Time (registered)" and "Mother's DOB"."""
        if re.search(_RELATIVES, self._sample.words(index)):
            return True
        said = " ".join(hints(self._sample.layout.headers[index]))
        return bool(re.search("[a-z]{5}", said)) and "birth" not in said

    def _borne_out(self, index: int) -> bool:
        meaning = self.meanings[index]
        check = value_types.BEARS_OUT.get(meaning.role)
        if meaning.certainty is Certainty.SURE or not check or not self._sample.values(index):
            return True
        # The documented headers keep their roles, so that bad cells are refused by name.
        return fold(self._sample.layout.headers[index]) in _DOCUMENTED or any(
            map(check, self._sample.values(index))
        )
