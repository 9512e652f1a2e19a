"""Telling legacy code pages apart, in as little as one name.

Most bytes are valid in several of them. A decoding wins by the headers and values that it makes
recognisable and, failing those, by how usual its characters are in names and places.
"""

import re
import unicodedata
from collections import Counter
from itertools import islice
from typing import NamedTuple

from lichun.parsing.text import fold
from lichun.sheets.columns.headers import meaning_of

CODE_PAGES = ("gb18030", "cp950", "cp949", "cp932", "cp1252", "cp1258", "big5hkscs", "euc_jp")

# Model-written lists of the characters most usual in surnames, given names and places.
_SHARED = (
    "王李黄周徐胡朱高林何郭梁宋唐曹曾彭肖田董袁潘于蔡余杜程魏丁任沈姚姜崔范金石廖夏方白孟熊秦"
    "邱江尹薛段雷侯史陶黎郝毛邵武康洪施柯翁游詹文明海玉建春志永俊玲芳敏秀英平桂娟霞婷雪梅美淑"
    "惠雅怡君宏家豪佳欣宇浩子涵思嘉成安心慧芬天大小中山北京上南西州市台新港三四五一二人生日月"
    "年的是不有在先女男客朋友老子小姐父母太本川村井木藤原松野佐伊加吉口清水森池福光正和智信德"
    "我他她你了到以要可出也能下自前同家用多好工作公司名字姓期分午早晚提供重要知道未定回路村"
)
_USUAL = {
    "gb18030": _SHARED + "张刘陈杨赵吴孙马罗郑谢韩冯邓许吕苏卢蒋贾叶阎钟汪谭陆邹万钱严龙伟娜静丽"
    "强磊军洋勇艳杰涛超刚华红国庆飞鹏辉晓东广深圳杭省县区备注户员这个们来时为说会对过确认约间测试数据",
    "cp950": _SHARED + "張劉陳楊趙吳孫馬羅鄭謝韓馮鄧許呂蘇盧蔣葉鍾黃賴莊蕭簡偉靜麗強軍傑華國慶"
    "輝曉東廣臺灣縣區雄桃園竹備註戶員瑋龍銘宗冠承翰儀萱這個們來時為說會對過確認約間",
    "cp932": _SHARED + "鈴橋渡辺斎島崎阿部岡長谷後近遠坂青前太郎花健翔愛陽菜結衣裕介也彦恵由香奈"
    "里直樹真理東都阪府県区横浜名古屋神戸様",
    "cp949": "김이박최정강조윤장임한오서신권황안송전홍유류고문양손배백허남심노하곽성차주우구민진지"
    "엄채원천방공현함변염여추도소석선설마길연위표명기반왕금옥육인맹제모탁국어은편용준수영희철호훈"
    "동재상경미숙자순혜아예윤빈태승종창병광규환우웅나라리다가보세시울부산대광역특별객님의에는사"
    "람메고회친족을를로그것있없니습합요해했들면게만내때않되된음일월년생출간확필개결",
}
_USUAL |= {"big5hkscs": _USUAL["cp950"], "euc_jp": _USUAL["cp932"]}
# The narrower standard behind a code page, and the range of its everyday characters.
_EVERYDAY = {
    "gb18030": ("gb2312", b"\xb0\xa1", b"\xd7\xfe"),
    "cp950": ("big5", b"\xa4\x40", b"\xc6\x7e"),
    "big5hkscs": ("big5", b"\xa4\x40", b"\xc6\x7e"),
    "cp949": ("euc_kr", b"\xb0\xa1", b"\xc8\xfe"),
    "cp932": ("shift_jis", b"\x88\x9f", b"\x98\x72"),
    "euc_jp": ("euc_jp", b"\xb0\xa1", b"\xcf\xd3"),
}
_VALUE_WORDS = (
    r"^(?:男性?|女性?|남자?|여자?|남성|여성|nữ|männlich|féminin)$"
    r"|\d ?[年년] ?\d+ ?[月월]"
    r"|\d[点點時时시] ?\d|[上下]午|午[前後]|오[전후]"
    r"|[农公]历|[農國]曆|[음양]력|[东西]经|[東西][經経]"
    r"|\d ?° ?[\dew]|^[子丑寅卯辰巳午未申酉戌亥][时時]$|\d giờ|tháng \d"
)
_VIETNAMESE_SYLLABLE = (
    r"(?:ngh?|[cgknpt]h|tr|qu|gi|[bcdđghklmnprstvx])?"
    r"(?:[aeiouyâêôơư]{1,3}(?:ng|nh|ch|[cmnpt])?|o?ă(?:ng|[cmnpt]))"
)
_TONES = dict.fromkeys((0x300, 0x301, 0x303, 0x309, 0x323))
_PUNCTUATION = "°–—‘’“”…€£·×\xa0\u3000，。、（）：；！？・ー々"
_SAMPLE_CELLS = 60
_CLEAR_MARGIN = 0.2


class Ranking(NamedTuple):
    names: list[str]
    clear: bool
    by_words: bool


def rank_code_pages(lines: list[bytes], *others: str) -> Ranking:
    """The code pages and `others`, likeliest first, for lines that are not plain ASCII."""
    size = sum(byte > 127 for line in lines for byte in line[:2000])
    scores: dict[str, tuple[int, float]] = {}
    seen = set()
    for name in (*CODE_PAGES, *others):
        decoded = "\n".join(line[:2000].decode(name, "replace") for line in lines)
        text = unicodedata.normalize("NFC", decoded)
        if text not in seen:
            seen.add(text)
            cells = dict.fromkeys(c for c in re.split(r"[,;\t|\n\"]", text) if not c.isascii())
            usual = _usualness(text if name in _EVERYDAY else decoded, name) / size
            words = sum(map(_is_known, islice(cells, _SAMPLE_CELLS))) if usual > -1 else 0
            scores[name] = (words, usual)
    names = sorted(scores, key=scores.__getitem__, reverse=True)
    if len(names) == 1:  # junk in all of them alike
        return Ranking([*CODE_PAGES, *others], False, False)
    (words, usual), (next_words, next_usual) = scores[names[0]], scores[names[1]]
    twins = set(names[:2]) == {"cp950", "big5hkscs"}
    clear = words > 0 or (usual > 0.5 and (twins or usual - next_usual >= _CLEAR_MARGIN))
    return Ranking(names, clear, words > next_words or (words > 0 and twins))


def _is_known(cell: str) -> bool:
    if "\ufffd" in cell:
        return False
    if re.search(_VALUE_WORDS, cell.strip().lower()):
        return True
    # Junk that folds away, or stands beside an English word, proves nothing.
    letters = "".join(c for c in cell if not c.isascii() and c.isalpha())
    if len(letters) < 2 and fold(letters) not in "年月日时時分년월일시분adeiouy":
        return False
    plain = "".join(c for c in cell if c.isascii())
    meaning = meaning_of(cell)
    return bool(letters and meaning and meaning != meaning_of(plain))


def _usualness(text: str, name: str) -> float:
    """Up to 2 for each byte beyond ASCII, and below 0 for junk."""
    total = -6.0 * text.count("\ufffd")
    if name in _EVERYDAY:
        counts = Counter(re.findall(r"[^\x00-\x7f\ufffd]", text))
        total += sum(count * _character_score(c, name) for c, count in counts.items())
        # An accented letter and the plain one after it can make one ideograph inside a word.
        total -= 4 * len(
            re.findall(r"(?:[a-zA-Z][^\x00-\x7f]|(?<![^\x00-\x7f]))[^\x00-\x7f][a-z]", text)
        )
        # Spreadsheets do not write EUC-JP, and most GB18030 is valid in it.
        return (
            min(total, 0.6 * total)
            if name == "euc_jp" and not re.search("[ぁ-ヶ]", text)
            else total
        )
    for word, count in Counter(re.findall(r"(?:[a-zA-Z]|[^\x00-\x7f\ufffd])+", text)).items():
        if not word.isascii():
            # Counted before composing, since Windows-1258 has no byte for a composed ạ.
            size = sum(byte > 127 for byte in word.encode(name, "replace"))
            total += count * size * _word_score(unicodedata.normalize("NFC", word), name)
    return total


def _character_score(character: str, name: str) -> float:
    japanese = name in ("cp932", "euc_jp")
    if character in _USUAL[name] or (japanese and "ぁ" <= character <= "ヶ"):
        return 4
    standard, first, last = _EVERYDAY[name]
    code = character.encode(standard, "ignore")
    if character in _PUNCTUATION or (len(code) == 2 and first <= code <= last):
        return 2
    return 0 if "\uff61" <= character <= "\uff9f" or (code and character.isalpha()) else -2


def _word_score(word: str, name: str) -> float:
    letters = "".join(c for c in word if c not in _PUNCTUATION)
    if name == "utf-8" or letters.isascii():
        return 2 if name != "cp1258" else 1.5
    if not letters.isalpha() or not (letters[1:].islower() or letters.isupper()):
        return -1
    if name == "cp1258":
        toneless = unicodedata.normalize("NFD", letters.lower()).translate(_TONES)
        syllable = re.fullmatch(_VIETNAMESE_SYLLABLE, unicodedata.normalize("NFC", toneless))
        return 2 if syllable else -1
    if re.search(r"[^\x00-\x7f]{3}|[ðþÐÞ]|^[^a-zA-Z]{2}$", letters):
        return -1
    return 1.5
