import json
import pickle

import pytest
from babel.messages import Catalog

from lichun.errors import InputError
from lichun.locales.catalogues import FOLDER, translate
from lichun.locales.languages import Language
from lichun.texts import from_json, text, to_json
from tools import translations


@pytest.fixture(scope="module")
def subjects():
    return translations.texts_in_source()


@pytest.mark.parametrize("language", translations.TRANSLATED)
def test_no_catalogue_lacks_an_entry_or_a_field(language, subjects):
    assert {path.stem for path in (FOLDER / language).glob("*.po")} == subjects.keys()
    for subject, english in subjects.items():
        catalogue = translations.updated(FOLDER / language / f"{subject}.po", language, english)
        assert list(translations.faults(catalogue)) == []


@pytest.mark.parametrize(
    ("translation", "flags", "fault"),
    [("", [], "no translation"), ("{n}행", ["fuzzy"], "new English"), ("{m}행", [], "other")],
)
def test_the_check_finds_each_kind_of_gap(translation, flags, fault):
    catalogue = Catalog("ko")
    catalogue.add("Row {n}", translation, flags=flags, context="rows.row")
    assert [fault in found for found in translations.faults(catalogue)] == [True]


def test_a_translation_of_older_english_becomes_fuzzy():
    path = FOLDER / "ko" / "http.po"
    catalogue = translations.updated(path, Language.KO, {"http.failed": "It broke."})
    assert catalogue.get("It broke.", "http.failed").fuzzy


def test_a_refusal_keeps_its_code_through_json_and_pickle():
    with pytest.raises(InputError) as refused:
        Language.parse("{klingon}")
    english = refused.value.text
    assert english.startswith("Unknown language '{klingon}': use one of en, ")
    stored = from_json(json.loads(json.dumps(to_json(english))))
    for message in (english, stored, pickle.loads(pickle.dumps(refused.value)).text):
        assert translate(message, Language.EN) == english
        assert translate(message, Language.KO).startswith("알 수 없는 언어 '{klingon}'")


def test_english_stands_in_for_a_text_that_an_earlier_release_stored():
    assert translate(text("choices.unknown", "Odd {x}.", x=1), Language.JA) == "Odd 1."
    assert translate(text("gone.code", "Gone."), Language.JA) == "Gone."
    assert translate("a user's words", Language.JA) == "a user's words"


def test_the_terminal_and_the_api_translate_a_refusal(site, served):
    refused = site.run("terms", 2026, "--calendar", "mars", "--lang", "ja", status=2)
    assert "暦の名前" in refused.stderr
    answer = served.get("/api/months?from=2026&calendar=mars", headers={"Accept-Language": "ja"})
    error = answer.json()["error"]
    assert (error["reason"], error["parameters"]["value"]) == ("choices.unknown", "'mars'")
    assert error["message"].startswith("Unknown") and error["translation"] == refused.stderr.strip()
