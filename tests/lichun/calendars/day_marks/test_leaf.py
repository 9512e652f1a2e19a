"""The lines of the manual's day, 2026-03-17: a 庚寅 day, and the 29th of a month of 30."""

from datetime import date
from itertools import product

from lichun.calendars.almanac import COMPUTED
from lichun.calendars.day_marks.days import marks_between
from lichun.calendars.day_marks.leaf import leaf
from lichun.calendars.day_marks.names import mark_names
from lichun.calendars.lunisolar import Calendar
from lichun.choices import CalendarName
from lichun.locales.languages import Language


def marks_on(calendar, day=date(2026, 3, 17)):
    [marks] = marks_between(COMPUTED, Calendar.named(calendar), day, day)
    return marks


def lines(*where):
    return {line.mark: line for line in leaf(marks_on(*where), mark_names(Language.EN))}


def test_the_spirit_and_the_hours_in_words():
    china = lines("china")
    assert china["spirit"].value == "Azure Dragon (Yellow Path day)"
    assert lines("vietnam")["spirit"].value.endswith("(Black Path day)")
    assert china["lucky_hours"].value.replace("\u00a0", " ") == (
        "Zǐ 23–1, Chǒu 1–3, Chén 7–9, Sì 9–11, Wèi 13–15, Xū 19–21"
    )


def test_a_calendars_own_marks_come_first_and_only_japan_has_rokuyo():
    china, japan = lines("china"), lines("japan")
    assert "rokuyo" not in china and not any(line.is_borrowed for line in china.values())
    assert japan["rokuyo"].value == "Taian"
    own = "rokuyo special_days seasons pillars officer mansion star pentad"
    assert " ".join(japan).startswith(own)
    assert " ".join(mark for mark, line in japan.items() if not line.is_borrowed) == own


def test_why_a_day_is_lucky_in_each_country():
    assert [marks_on(name).lucky for name in ("china", "vietnam", "korea", "japan")] == [
        *[("yellow_path",), (), ("son-eomneun-nal",), ("ichiryu-manbai", "taian")]
    ]


def test_only_the_lines_that_hang_on_an_uncertain_date_say_so():
    """Month 9 of 2057 may begin on September 28 or 29."""
    found = lines("china", date(2057, 9, 28)) | lines("china", date(2057, 10, 12))
    assert [mark for mark, line in found.items() if "uncertain" in line.value] == ["fasts"]


def test_a_japanese_day_is_lucky_for_taian_only_on_taian():
    """2026-03-18 is 赤口, and none of the chosen days."""
    assert marks_on("japan", date(2026, 3, 18)).lucky == ()
    assert list(map(mark_names(Language.JA).lucky, ("taian", "tensha"))) == ["大安", "天赦日"]


def test_only_japans_pentads_in_japanese_have_a_reading():
    pairs = product((CalendarName.JAPAN, CalendarName.CHINA), (Language.JA, Language.EN))
    readings = [mark_names(language).pentad_reading(name, 0) for name, language in pairs]
    assert list(map(bool, readings)) == [True, False, False, False]
