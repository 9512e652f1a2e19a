import json

from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.pillars.warnings import Doubt
from lichun.sheets.chunks import frame_of, pack
from lichun.sheets.layout import Layout
from lichun.sheets.options import RowDefaults
from lichun.sheets.rows.births import parse_chunk


def test_notes_are_stored_in_english_and_still_translate(read):
    stored = json.loads(json.dumps(read("农历生日\n1990-05-03").layout.to_json()))
    assert stored["notes"] == ["The dates in '农历生日' are read as lunar dates."]
    lines = [translate(line, Language.JA) for line in Layout.from_json(stored).describe()]
    assert lines[0] == "形式：区切りテキスト、文字コード utf-8、カンマ区切り、見出しは 1 行目"
    assert lines[-1] == "注：'农历生日' の日付は旧暦として読みます。"


def test_a_layout_from_before_remarks_were_followed_only_warns():
    stored = {"format": "csv", "headers": ["born", "note"], "columns": {"born": 0}}
    stored |= {"guesses": {"calendar_remark": [1]}, "stated_zone": "Asia/Seoul"}
    payload = pack(frame_of([(2, ["1990-04-18 14:30", "lunar"], None)], 2)).payload
    births = parse_chunk(payload, Layout.from_json(stored), RowDefaults("+08:00")).births
    assert (births.lunar[0], births.zones[0].name) == (False, "+08:00")
    assert births.warnings[0] == Doubt.ASSUMED_READING


def test_a_layout_from_before_the_codes_keeps_its_notes():
    layout = Layout.from_json({"format": "csv", "headers": ["born"], "notes": ["As it was."]})
    assert layout.describe()[-1] == "Note: As it was."
