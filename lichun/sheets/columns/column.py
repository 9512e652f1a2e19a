"""One column: its header, its values, and the role that the two suggest together."""

import re
from dataclasses import dataclass
from functools import cached_property

from lichun.errors import quoted
from lichun.parsing import parse_flag
from lichun.parsing.words import LEAP
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.calendar_marks import Mark
from lichun.sheets.columns.context_words import BIRTH
from lichun.sheets.columns.headers import Certainty, Heading
from lichun.sheets.columns.sample import Sample
from lichun.sheets.layout import PLACE_ROLES
from lichun.sheets.rows.zone_words import ABROAD

DATE_PARTS = ("year", "month", "day")
IS_ONE_SEX = r"(?:is |是否)(male|female|男|女)性?\??"
_DOCUMENTED = ("date", "time", *DATE_PARTS, "hour", "minute")
_ARCMINUTES = r"^(?!.*(?:deg|\(度|\(도)).*(?:\b(?:arc)?min(?:ute)?s?|分|분)\)?$"


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    header: str
    heading: Heading
    sample: Sample

    @property
    def name(self) -> str:
        """For messages."""
        return quoted(" ".join(self.header.split()), 40) if self.header else f"#{self.index + 1}"

    @property
    def is_empty(self) -> bool:
        return not self.sample.weights

    @cached_property
    def role(self) -> str | None:
        """The first of the header's roles that the values bear out. `dated time` is one too."""
        heading = self.heading
        if self.flags_abroad:
            return None
        if flag := self._flag_role():
            return flag
        if re.fullmatch(IS_ONE_SEX, heading.words) and self.sample.only(kinds.reads(parse_flag)):
            return "sex"
        roles = [self._by_content(role) for role in heading.roles]
        if len(roles) == 1 and heading.certainty is Certainty.SURE:
            return roles[0]
        if found := next((role for role in roles if role and self._bears_out(role)), None):
            return found
        # These keep their roles, so that bad cells are refused by name.
        sure = heading.certainty is Certainty.SURE or heading.words in _DOCUMENTED
        dates = heading.of_birth and heading.is_own and roles[:1] in (["date"], ["born"])
        return roles[0] if sure or (dates and self.sample.some(kinds.has_digits)) else None

    @cached_property
    def flags_abroad(self) -> bool:
        """Whether it has yes and no under "Born abroad?". Có and NO are countries' codes too."""
        words = self.heading.words
        named = re.search(f"{ABROAD}|foreign|outside|境外|국외", words) and re.search(BIRTH, words)
        return bool(named) and self.sample.mostly(kinds.reads(parse_flag))

    @cached_property
    def holds_dates(self) -> bool:
        """Whatever its header says."""
        if self.role in ("id", "name", "longitude"):
            return False
        named = self.role in ("born", "date") and self.heading.certainty < Certainty.WEAK
        return self.sample.mostly(kinds.is_date if named else kinds.is_written_date)

    def _bears_out(self, role: str) -> bool:
        check = kinds.BEARS_OUT.get(role)
        if not check or self.is_empty:
            return True
        strict = role in ("tz", "calendar", *PLACE_ROLES) or len(self.heading.roles) > 1
        return self.sample.mostly(check) if strict else self.sample.some(check)

    def _flag_role(self) -> str | None:
        """The role of yes and no under a header such as "Is it a lunar date?"."""
        heading = self.heading
        if re.search(LEAP, heading.words) and "year" not in heading.roles:
            return "leap" if self.sample.mostly(kinds.BEARS_OUT["leap"]) else None
        if heading.mark is Mark.NONE or set(heading.roles) & set(DATE_PARTS):
            return None
        if heading.mark is Mark.EITHER:
            return "calendar" if self.sample.mostly(kinds.BEARS_OUT["calendar"]) else None
        if not self.sample.mostly(kinds.is_flag):
            return None
        return "solar" if heading.mark is Mark.SOLAR else "lunar"

    def _by_content(self, role: str) -> str | None:
        """Settle the names that stand for several things."""
        mostly = self.sample.mostly
        if role == "reckoned":
            return self._reckoned()
        if role in ("date", "born") and self._holds_calendars():
            return "lunar"  # as under 生日类型, the kind of birthday
        if role in DATE_PARTS and mostly(kinds.is_full_date):
            return "date"
        if role == "day" and self.heading.of_birth and mostly(kinds.is_date_without_year):
            return "date"
        if role in ("date", "born") and mostly(kinds.is_day_alone):
            return "day"
        if role in ("date", "born") and mostly(kinds.is_year_alone):
            return role if self.sample.some(kinds.is_written_date) else "year"
        if role in ("date", "born") and not mostly(kinds.is_date) and mostly(kinds.is_time_alone):
            return "time"  # as under "What time were you born?"
        if role in ("date", "born") and "born" in self.heading.roles and self._holds_places():
            return "place"
        if role in ("time", "hour") and mostly(kinds.is_full_date):
            return "dated time"
        if role == "hour" and self.heading.words.endswith("시") and self._holds_places():
            return "city"
        if role == "longitude" and re.search(_ARCMINUTES, self.heading.words):
            return "arcminute"
        if role in PLACE_ROLES and mostly(kinds.is_zone_name):
            return "tz"
        if role == "tz" and self.heading.certainty > Certainty.SURE and mostly(kinds.is_time_alone):
            return None if self.sample.some(kinds.BEARS_OUT["tz"]) and self._is_offset() else "time"
        return role

    def _holds_calendars(self) -> bool:
        return not self.sample.some(kinds.has_digits) and self.sample.some(kinds.is_reckoning)

    def _is_offset(self) -> bool:
        return not re.search("시간대|時間帯", self.heading.words)

    def _holds_places(self) -> bool:
        """As under "Where were you born?"."""
        asks_where = re.search(r"where|哪[里裡儿]|どこ|어디|o dau|시$", self.heading.words)
        named = self.sample.mostly(lambda text: kinds.is_place(text) and not kinds.is_time(text))
        return bool(asks_where) and named

    def _reckoned(self) -> str | None:
        """The role of a column headed only 农历 or "solar", whose values are not yes and no."""
        lunar = self.heading.mark is Mark.LUNAR
        if self.is_empty:
            return "lunar" if lunar else None
        if not lunar or self.sample.some(lambda t: len(re.findall(r"\d", t)) > 2 or "月" in t):
            return "date"
        # Unreadable flags must refuse their rows, rather than leave the dates Gregorian.
        return "lunar"
