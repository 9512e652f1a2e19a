"""The seasonal marks, each on its first day: 三伏, 数九, 入梅 and 社日; 삼복; Japan's 雑節."""

from collections.abc import Iterator

from feeds.customs import UNTIL, about_customs
from feeds.declaration import Declaration
from feeds.event import Event
from feeds.source import Source
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.day_marks.notes import is_borrowed
from lichun.calendars.day_marks.seasons import seasons_of_years
from lichun.texts import text, text_table

_RULES = text_table(
    "almanac.feeds.seasons",
    {
        "fu": "The hottest days, counted in Gēng days from the summer solstice and Lìqiū.",
        "jiu": "The cold is counted in nine spans of nine days from the winter solstice.",
        "mei": "A mark of the calendar, not the weather service's announcement.",
        "she": "The fifth Wù day from the start of spring or of autumn.",
        "doyo": "The last 18 degrees of the Sun's path before a new season.",
        "ushi": "A day of the Ox in summer's Doyō, when eel is eaten.",
        "shanichi": (
            "The Wù day nearest the equinox. Of two as near, the earlier if the equinox is before "
            "noon, as in the official almanac from 1881. Many calendars always take the earlier."
        ),
        "other": "Counted from the Sun's position.",
    },
)
_RULE_OF = {
    **dict.fromkeys(("chufu", "zhongfu", "mofu", "chobok", "jungbok", "malbok"), "fu"),
    **dict.fromkeys(("rumei", "chumei", "nyubai"), "mei"),
    **dict.fromkeys(("chunshe", "qiushe"), "she"),
    **dict.fromkeys(("haru-shanichi", "aki-shanichi"), "shanichi"),
    "ni-no-ushi": "ushi",
}


def events(source: Source, years: range) -> Iterator[Event]:
    words, names = source.words, mark_names(source.language)
    for season in seasons_of_years(source.almanac, source.calendar, years):
        # Every 土用 has its days of the Ox, but only summer's are widely kept.
        if season.within not in ("", "doyo-summer"):
            continue
        rule = _RULE_OF.get(season.key, season.key.partition("-")[0])
        lines = [words.phrase(_RULES.get(rule, _RULES["other"]))]
        if season.last > season.first:
            lines.insert(0, words.phrase(UNTIL, first=season.first, last=season.last))
        key = f"{season.within}-{season.key}" if season.within else season.key
        uid, title = source.uid(f"season-{season.year}-{key}"), names.seasons[season.key]
        yield source.event(uid, title, lines, season.first, season.uncertain, says=(season.key,))


KIND = Declaration(
    key="seasons",
    name=text("almanac.feeds.seasons.name", "Seasonal days"),
    hint=text("almanac.feeds.seasons.hint", "Dog days, plum rains, Doyō and the like"),
    events=events,
    events_a_year=17,
    event_bytes=460,
    about=lambda source: about_customs(
        source, is_borrowed=is_borrowed(source.calendar.name, "seasons")
    ),
)
