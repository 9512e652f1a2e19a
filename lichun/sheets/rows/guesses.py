"""The rows that a guess about the whole file bears on: they are warned `assumed_reading`."""

import numpy as np
import polars as pl

from lichun.arrays import Bools, Ints
from lichun.sheets.layout import Guess, Layout, Topic

LUNAR_WORDS = (
    r"[农農阴陰旧舊夏老古][历曆暦歷]|[闰閏].?月|음력|윤달"
    r"|[(（][农農阴陰음][)）]|(?i:chinese (?:calendar|date|birthday))"
    r"|^\s*(?:[农農阴陰음]|[Ââ]m|\(?AL\)?)\s*$|(?i:ngày âm|sinh âm|tuổi âm)"
    r"|(?i:lunar|[âa]m l[iị]ch|l[iị]ch (?:âm|ta\b)|nhuận|(?:^|[ (])âl(?:[ ).,]|$))"
)
SOLAR_WORDS = r"[公阳陽国國新西][历曆暦歷]|양력|(?i:solar|gregorian|dương lịch|duong lich|lịch tây)"
LUNAR_REMARK = f"{LUNAR_WORDS}|{SOLAR_WORDS}"

_MARK = r"\s*[-/.\\_‐‒–—−。・·]\s*"
_YEAR_LAST = (
    rf"(?:^|[^0-9:.])(?<a>[0-9]{{1,2}})(?:{_MARK}|\s+)(?<b>[0-9]{{1,2}})(?:{_MARK}|,?\s+)"
    r"[0-9]{4}(?:[^0-9:]|$)"
)
_COMPACT_YEAR_LAST = r"^(?<a>[0-3]?[0-9])(?<b>[0-3][0-9])(?:1[6-9]|2[0-6])[0-9]{2}(?:[^0-9.]|$)"
_COMPACT_YEAR_FIRST = r"^(?:1[6-9]|2[0-9])[0-9]{2}(?:0[0-9]|1[0-2])[0-9]{2}"
_FORMS = {
    Guess.SUMMER_TIME: r"(?i)^\s*(?:y|yes|true|t|[1-9].*|是|有|o|○|예|はい|có|co|dst)\s*$",
    Guess.HOUR_OR_MINUTE: r"^\W*(?:[1-9]|0[1-9]|1[0-9]|2[0-4])(?:\.0)?\W*$",
    Guess.DAY_COUNT: r"^\W*[0-9]{4,5}(?:[.,][0-9]+)?\W*$",
    Guess.MIDNIGHT: r"^0?0:00(?::00)?$",
    Guess.HIDDEN_TIME: ":",
    Guess.LONG_YEAR: "^[0-9]{4}-",
    Guess.SWAPPED: "^[0-9]{4}-",
}


def guessed_rows(frame: pl.DataFrame, layout: Layout, lunar: Bools, fixed_zone: Bools) -> Bools:
    rows = np.zeros(frame.height, bool)
    for kind, indexes in layout.guesses.items():
        guess = Guess(kind)
        if guess is Guess.EVERY_ROW:
            return ~np.zeros(frame.height, bool)
        if guess is Guess.LISTED_ROWS:
            rows |= np.isin(frame["row_no"].to_numpy(), indexes)
            continue
        for cells in (frame[f"c{index}"].fill_null("") for index in indexes):
            if guess is Guess.DAY_OR_MONTH:
                a, b = day_and_month(tidy(cells))
                rows |= (a != b) & (np.maximum(a, b) <= 12)
            elif guess is Guess.CALENDAR_REMARK:
                says_lunar, says_solar = (
                    cells.str.contains(s).to_numpy() for s in (LUNAR_WORDS, SOLAR_WORDS)
                )
                says_leap = cells.str.contains("[闰閏]|윤달|nhuận|(?i:leap)").to_numpy()
                rows |= np.where(lunar, says_solar | says_leap, says_lunar)
                if Topic.CALENDAR in layout.remarks:  # a remark may have chosen the calendar
                    rows |= says_solar if layout.lunar_dates else says_lunar
            else:
                found = cells.str.contains(_FORMS[guess]).to_numpy()
                rows |= found & fixed_zone if guess is Guess.SUMMER_TIME else found
    return rows


def day_and_month(texts: pl.Series) -> tuple[Ints, Ints]:
    """The two numbers before a year, in the order written; or zeros."""
    pairs = np.zeros((2, len(texts)), np.int64)
    for form in (_YEAR_LAST, _COMPACT_YEAR_LAST):
        found = texts.str.contains(form)
        if form is _COMPACT_YEAR_LAST and found.any():
            found &= ~texts.str.contains(_COMPACT_YEAR_FIRST)
        if found.any():
            numbers = texts.filter(found).str.extract_groups(form).struct.unnest().cast(pl.Int64)
            pairs[:, found.to_numpy()] = numbers.to_numpy().T
    return pairs[0], pairs[1]


def tidy(cells: pl.Series) -> pl.Series:
    """In half width, and without invisible marks or a spreadsheet's guard."""
    if cells.str.contains(r"[！-～\p{Cf}\u{a0}\u{3000}]").any():
        cells = cells.str.normalize("NFKC").str.replace_all(r"\p{Cf}", "")
    return cells.str.strip_chars(" \t\r\n'=\"")
