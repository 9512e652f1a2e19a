"""Remarks that would change their row's chart. A plain one is followed, and any other refuses."""

from collections.abc import Iterator
from functools import cache

import numpy as np
import polars as pl

from lichun.arrays import Bools, Ints
from lichun.choices import UNSET
from lichun.errors import Refusal, quoted
from lichun.parsing import parse_flag
from lichun.parsing.dates import Reckoning
from lichun.parsing.precision import Precision
from lichun.parsing.text import fold, pattern
from lichun.pillars.births import Births
from lichun.pillars.word_columns import Words, outcome
from lichun.sheets.layout import PLACE_ROLES, Topic
from lichun.sheets.rows import remark_words as said
from lichun.sheets.rows import zone_words
from lichun.sheets.rows.chunk_cells import ChunkCells
from lichun.sheets.rows.guesses import LUNAR_REMARK, LUNAR_WORDS, SOLAR_WORDS
from lichun.sheets.rows.remark_words import Said
from lichun.texts import text

_LONGEST_REMARK = 300
_LEAP = "[闰閏]|윤달|nhuận|(?i:leap)"
# Narrower than the words of a remark: AL is a state, and Phú Nhuận a district.
_LUNAR_TAG = (
    r"(?:[农農阴陰旧舊][历曆暦歷]|음력|[(（][农農阴陰旧舊음][)）]|ÂL"
    r"|(?i:lunar|[âa]m l[iị]ch|l[iị]ch âm))"
)
_SOLAR_TAG = r"(?:[公阳陽国國新][历曆暦]|양력|(?i:gregorian|\(solar\)|dương lịch|duong lich))"
_ENDS_A_TAG = r" ?(?:生日|생일|(?i:birthday|calendar|date|dob))? ?(?:[)）\]】]|$)"


def with_remarked_calendars(cells: ChunkCells, reckoning: Ints, leap: Bools) -> tuple[Ints, Bools]:
    """Where a remark is only 农历 or "solar date", and the date's own cell does not say."""
    for _, remark, rows in _remarks(cells, Topic.CALENDAR, f"{LUNAR_WORDS}|{SOLAR_WORDS}"):
        calendar = said.calendar_said(remark)
        if calendar in (Said.SOLAR, Said.LUNAR, Said.LUNAR_LEAP):
            rows = rows[np.isin(reckoning[rows], (Reckoning.UNSAID, Reckoning.DOUBTFUL))]
            reckoning[rows] = Reckoning.SOLAR if calendar is Said.SOLAR else Reckoning.LUNAR
            leap[rows] |= calendar is Said.LUNAR_LEAP
    return reckoning, leap


def refusals_by_remark(cells: ChunkCells, births: Births) -> dict[int, Refusal]:
    refusals: dict[int, Refusal] = {}
    checks = (
        (Topic.CALENDAR, f"{LUNAR_WORDS}|{SOLAR_WORDS}", _other_calendar),
        (Topic.OTHER_CALENDAR, f"{LUNAR_WORDS}|{SOLAR_WORDS}", _other_calendar),
        (Topic.PERIOD, None, _other_period),
        (Topic.ZONE, None, _other_zone),
        (Topic.DATE, None, _other_date),
        (Topic.CORRECTION, r"\d|[时時시]", _any_row),
    )
    for topic, words, check in checks:
        for index, remark, rows in _remarks(cells, topic, words):
            found = check(remark, births, rows)
            if index in map(cells.layout.columns.get, ("name", "surname")):
                found = _by_name(remark, births.lunar[rows], found)
            refusals = _refused(cells, index, remark, rows[found]) | refusals
    for index, flag, rows in _remarks(cells, Topic.ABROAD, "."):
        if outcome(parse_flag, flag)[0] is True:
            found = _on_the_jobs_clock(cells, births, rows)
            refusals = _refused(cells, index, flag, rows[found]) | refusals
    return refusals


def refusals_by_place(cells: ChunkCells, places: Words, births: Births) -> dict[int, Refusal]:
    """Where a birthplace such as "Seoul (lunar)" names another calendar than its row's."""
    indexes = [cells.layout.columns[role] for role in PLACE_ROLES if cells.has(role)]
    if not indexes:
        return {}
    # One search of the different places spares most chunks a search of their rows.
    distinct = pl.Series(["\n".join(map(str, places.values))])
    refusals: dict[int, Refusal] = {}
    for tag, lunar in ((_LUNAR_TAG, True), (_SOLAR_TAG, False)):
        if (births.lunar == lunar).all() or not distinct.str.contains(tag).item():
            continue
        for index in indexes:
            for place, rows in _search(cells.frame[f"c{index}"], tag):
                refusals |= _refused(cells, index, place, rows[births.lunar[rows] != lunar])
    return refusals


def _refused(cells: ChunkCells, index: int, remark: str, rows: Ints) -> dict[int, Refusal]:
    if not rows.size:
        return {}
    cause = text(
        "rows.remark",
        "{remark} under {column} may change the date, the time or the zone: "
        "put what it means in their own cells, and delete it.",
        remark=quoted(remark),
        column=quoted(cells.layout.header(index)),
    )
    return dict.fromkeys(rows.tolist(), Refusal("row", cause))


def _by_name(name: str, lunar: Bools, as_a_remark: Bools) -> Bools:
    """In a name, the 祝 of 祝英(农历) is no greeting, and Nhuận is no leap month."""
    if pattern(_LUNAR_TAG + _ENDS_A_TAG).search(name) and not said.denies(name):
        return ~lunar | as_a_remark
    return as_a_remark & bool(pattern(LUNAR_REMARK).search(name.replace(" Nhuận", "")))


def _on_the_jobs_clock(cells: ChunkCells, births: Births, rows: Ints) -> Bools:
    """The rows that have a time, and no offset, zone or birthplace of their own."""
    found: Bools = np.isnan(births.offset_s[rows]) & (births.precision[rows] != Precision.NO_TIME)
    found &= np.broadcast_to(births.place, births.year.shape)[rows] == UNSET
    found &= (cells["tz"].gather(rows).fill_null("").str.strip_chars() == "").to_numpy()
    return found & (not cells.layout.stated_zone_outranks)


def remarks_on_summer_time(cells: ChunkCells) -> Bools:
    found = np.zeros(cells.frame.height, bool)
    for _, remark, rows in _remarks(cells, Topic.ZONE, None):
        found[rows] |= bool(pattern(said.SUMMER_TIME).search(fold(remark)))
    return found


def _remarks(cells: ChunkCells, topic: Topic, words: str | None) -> Iterator[tuple[int, str, Ints]]:
    """Each distinct remark that has such words, with its column and its rows' positions."""
    for index in cells.layout.remarks.get(topic, ()):
        if (index, words) not in cells.remarks:
            cells.remarks[index, words] = _search(cells.frame[f"c{index}"], words)
        yield from ((index, *found) for found in cells.remarks[index, words])


def _search(column: pl.Series, words: str | None) -> list[tuple[str, Ints]]:
    distinct = column.drop_nulls().unique()
    found = distinct.str.contains(words) if words else _folded(distinct).str.contains(_words())
    if not found.any():
        return []
    rows = column.to_frame("remark").with_row_index()
    rows = rows.filter(column.is_in(distinct.filter(found).implode()))
    groups = rows.group_by("remark", maintain_order=True).agg("index").rows()
    return [(remark[:_LONGEST_REMARK], np.array(positions)) for remark, positions in groups]


def _folded(remarks: pl.Series) -> pl.Series:
    # Normalizing is slow, and only accents and full-width letters need it.
    if (marked := remarks.str.contains(r"[\u00c0-\u036f\u1100-\u1eff０-９Ａ-ｚ]")).any():
        bare = remarks.filter(marked).str.normalize("NFKD").str.replace_all(r"[\u0300-\u036f]", "")
        bare = bare.str.normalize("NFC").str.replace_all("[đĐ]", "d")
        remarks = remarks.clone().scatter(marked.arg_true(), bare)
    return remarks.str.to_lowercase()


@cache
def _words() -> str:
    """`REMARK_WORDS` for Polars, which cannot look around."""
    words = said.REMARK_WORDS.replace(r"\b", "").replace(r"\W", "[^a-z]")
    return words.replace("(?<![a-z])", "(?:^|[^a-z])").replace("(?![a-z])", "(?:$|[^a-z])")


def _other_calendar(remark: str, births: Births, rows: Ints) -> Bools:
    calendar, lunar = said.calendar_said(remark), births.lunar[rows]
    names_lunar, names_solar, names_leap = (
        pl.Series([remark]).str.contains(words).item()
        for words in (LUNAR_WORDS, SOLAR_WORDS, _LEAP)
    )
    if calendar is Said.NOTHING:
        # 农历四月十八 beside the 18th of April is no twin: it says that the date is lunar.
        month, day = said.day_said(remark) or (0, 0)
        ours = births.month[rows], births.day[rows]
        same = ((ours[0] == month) & (ours[1] == day)) | ((ours[0] == day) & (ours[1] == month))
        found: Bools = same & np.where(lunar, not names_lunar, not names_solar)
        return found
    if calendar is Said.UNCLEAR and said.denies(remark) and names_lunar != names_solar:
        names_lunar, names_solar = names_solar, names_lunar
    return np.where(lunar, names_solar or (names_leap & ~births.leap[rows]), names_lunar)


def _other_period(remark: str, births: Births, rows: Ints) -> Bools:
    period = said.period_said(remark)
    moved = [hour for hour, meant in period.hours.items() if meant != hour] if period else []
    exact: Bools = births.precision[rows] == Precision.EXACT
    return exact & np.isin(births.second[rows] // 3600, moved)


def _other_zone(remark: str, births: Births, rows: Ints) -> Bools:
    named = zone_words.zone_named(remark)
    open_to_doubt: Bools = np.isnan(births.offset_s[rows]) & (
        births.precision[rows] != Precision.NO_TIME
    )
    if not named:
        open_to_doubt &= np.broadcast_to(births.place, births.year.shape)[rows] == UNSET
    open_to_doubt &= not said.is_beside_the_point(remark)
    if not open_to_doubt.any():
        return open_to_doubt
    if not (zone := named or zone_words.zone_of_birth(remark)):
        return open_to_doubt & zone_words.says_born_abroad(remark)
    others = [n for n, ours in enumerate(births.zones) if not zone_words.may_agree(ours, zone)]
    return open_to_doubt & np.isin(births.zone[rows], others)


def _other_date(remark: str, births: Births, rows: Ints) -> Bools:
    return np.full(len(rows), said.doubts_the_date(remark))


def _any_row(remark: str, births: Births, rows: Ints) -> Bools:
    return np.ones(len(rows), bool)
