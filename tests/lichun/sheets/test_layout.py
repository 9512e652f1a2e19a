import json

from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.layout import Layout


def test_notes_are_stored_in_english_and_still_translate(read):
    stored = json.loads(json.dumps(read("农历生日\n1990-05-03").layout.to_json()))
    assert stored["notes"] == ["The dates in '农历生日' are read as lunar dates."]
    lines = [translate(line, Language.JA) for line in Layout.from_json(stored).describe()]
    assert lines[0] == "形式：区切りテキスト、文字コード utf-8、カンマ区切り、見出しは 1 行目"
    assert lines[-1] == "注：'农历生日' の日付は旧暦として読みます。"


def test_a_layout_from_before_the_codes_keeps_its_notes():
    layout = Layout.from_json({"format": "csv", "headers": ["born"], "notes": ["As it was."]})
    assert layout.describe()[-1] == "Note: As it was."
