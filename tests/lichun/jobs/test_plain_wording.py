import re
from string import Formatter

import pytest

from lichun.jobs.plain_wording import without_flags
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.texts import text
from service.web.pages.wording import wording
from tools.translations import texts_in_source

OF_THE_COMMAND_LINE = r"(?<![\w-])--[a-z]|\{flags?\}|\blichun [a-z]"
NEVER_SHOWN = {
    # Questions, of which the page shows `plain`.
    *("columns.ask", "columns.ask_birthplace_flags", "columns.no_zone"),
    *("files.which_encoding", "files.unknown_encoding", "files.wrong_encoding"),
    *("files.empty_header_row", "files.no_such_sheet", "files.which_sheet"),
    # The page's scripts have their own words for these.
    *("http.no_token", "jobs.unknown"),
    # Only commands say these.
    *("jobs.queued", "jobs.go_on", "reading.flag_too_often"),
}
OF_OTHER_PARTS = ("commands", "feeds", "almanac", "servers", "pages")


@pytest.fixture(scope="module")
def flagged():
    """Each text that names a flag or a command, with something in each of its fields."""
    found = {}
    for subject, texts in texts_in_source().items():
        if subject in OF_OTHER_PARTS or (subject.endswith("_page") and subject != "jobs_page"):
            continue
        for code, english in texts.items():
            if re.search(OF_THE_COMMAND_LINE, english):
                names = [name for _, name, _, _ in Formatter().parse(english) if name]
                fields = {name: "--column x=" if "flag" in name else 7 for name in names}
                found[code] = text(code, english, **fields)
    return found


def test_every_text_that_names_a_flag_has_a_twin_or_never_reaches_the_page(flagged):
    still = {code for code, words in flagged.items() if without_flags(words) == words}
    assert still == NEVER_SHOWN, "Give each new one a twin in lichun/jobs/plain_wording.py."


@pytest.mark.parametrize("language", Language)
def test_a_twin_names_no_flag_and_only_controls_that_the_page_has(flagged, language):
    labels = set(wording(language).phrases.values())
    for code in flagged.keys() - NEVER_SHOWN:
        twin = without_flags(flagged[code])
        said = translate(twin, language)
        assert not re.search(OF_THE_COMMAND_LINE, said)
        assert (said == twin) == (language is Language.EN)
        named = re.findall("[“「](.*?)[”」]", said)
        assert set(named) <= labels
        assert len(named) == twin.count("“")


def test_a_cause_inside_another_text_is_reworded_and_the_users_cell_is_kept(flagged):
    pattern = "Column {column}{value}: {cause}"
    cause = flagged["births.no_zone"]
    error = text("jobs.cell_refused", pattern, column="tz", value=" '--tz'", cause=cause)
    assert without_flags(error) == f"Column tz '--tz': {without_flags(cause)}"
    korean = translate(without_flags(error), Language.KO)
    assert "“시간대”" in korean
    assert korean.count("--tz") == 1


@pytest.mark.parametrize(
    ("stored", "expected"),
    [
        (
            "The birth has no time zone: give a tz, such as Asia/Shanghai, or use --tz.",
            "The birth has no time zone.",
        ),
        (
            "The encoding cp949 is a guess: if names look wrong, give --encoding.",
            "The encoding cp949 is a guess.",
        ),
        ("Column born: cannot read '--05-12'.", "Column born: cannot read '--05-12'."),
    ],
)
def test_what_the_first_release_stored_loses_the_clause_with_the_flag(stored, expected):
    assert without_flags(stored) == expected
