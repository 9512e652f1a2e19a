"""Values that are one of a few words: a sex, a yes or no, lunar or Gregorian."""

from lichun.calendars.traditions import TRADITIONS
from lichun.choices import CalendarName, Sex
from lichun.parsing.refusals import refusal
from lichun.parsing.text import fold_value, pattern, take

LUNAR = (
    r"(?:太陰太陽|太陰|老[黄黃皇]|[农農阴陰旧舊夏老古黄黃皇])[历曆暦歷]|きゅうれき"
    r"|음력|\(음\)|^음|음$|\([阴陰农農旧舊]\)"
    r"|(?<![a-z])(?:am lich|lich am|lich ta|moon calendar|al"
    r"|(?:chinese )?lunar(?: calendar)?|lunisolar|chinese calendar)(?![a-z])"
)
SOLAR = (
    r"(?:太陽|グレゴリオ|[公阳陽国國新洋])[历曆暦歷]|西[历曆歷]|양력|\(양\)|^양|양$|\([阳陽國]\)"
    r"|(?<![a-z])(?:duong lich|lich duong|tay lich|lich tay|dl|(?:solar|gregorian)(?: calendar)?"
    r"|western calendar)(?![a-z])"
)
LEAP = (
    r"[闰閏](?:月(?![0-9初十廿二三]))?|윤달?"
    r"|(?<![a-z])(?:nhuan|(?:leap|intercalary)(?: month)?)(?![a-z])"
)
PLAIN_MONTH = "평달"
_TICK = "[■☑☒✓✔]"

_MALE = (
    *("male", "m", "man", "boy", "masculine", "mannlich", "mann", "homme", "masculin", "hombre"),
    *("masculino", "maschio", "男", "男性", "男生", "男士", "男子", "男孩", "男命", "先生", "乾"),
    *("乾造", "おとこ", "남", "남자", "남성", "건명", "nam", "trai", "nam gioi", "♂", "mr"),
    *("男人", "男宝", "男寶", "乾命", "男の子", "남아", "be trai", "con trai", "nam mang", "herr"),
    *("아들", "儿子", "兒子", "男児", "男婴", "男嬰", "son"),
)
_FEMALE = (
    *("female", "f", "woman", "girl", "feminine", "w", "weiblich", "frau", "femme", "feminin"),
    *("mujer", "femenino", "feminino", "femmina", "女", "女性", "女生", "女士", "女子", "女孩"),
    *("女命", "小姐", "坤", "坤造", "おんな", "여", "여자", "여성", "녀", "곤명", "nu", "gai"),
    *("nu gioi", "♀", "ms", "mrs", "miss"),
    *("女人", "女宝", "女寶", "坤命", "女の子", "여아", "be gai", "con gai", "nu mang", "vrouw"),
    *("딸", "女儿", "女兒", "女児", "女婴", "女嬰", "daughter"),
)
_SEXES = dict.fromkeys(_MALE, Sex.MALE) | dict.fromkeys(_FEMALE, Sex.FEMALE)
_YES = (
    *("yes", "y", "true", "t", "1", "1.0", "✓", "✔", "√", "☑", "○", "◯", "〇", "o", "ja", "wahr"),
    *("oui", "vrai", "si", "是", "是的", "对", "對", "有", "真", "はい", "あり", "예", "네", "참"),
    *("co", "dung"),
)
_NO = (
    *("no", "n", "false", "f", "0", "0.0", "×", "✗", "☐", "nein", "falsch", "non", "faux", "否"),
    *("不", "不是", "非", "假", "无", "無", "いいえ", "なし", "아니오", "아니요", "거짓", "khong"),
    *("sai",),
)
_FLAGS = dict.fromkeys(_YES, True) | dict.fromkeys(_NO, False)
_SHORT_RECKONINGS = {
    **dict.fromkeys(("农", "農", "阴", "陰", "旧", "舊", "am", "yinli", "nongli"), True),
    **dict.fromkeys(
        (
            "公",
            "阳",
            "陽",
            "国",
            "國",
            "新",
            "西暦",
            "西元",
            "duong",
            "western",
            "yangli",
            "gongli",
        ),
        False,
    ),
}


def parse_sex(text: str) -> Sex:
    # A bilingual form says it twice: 男/Male.
    folded = fold_value(text).rstrip(".")
    words = [folded] if folded in _SEXES else pattern(r"[^ /()]+").findall(folded)
    found = {_SEXES.get(word) for word in words}
    if len(found) == 1 and (sex := found.pop()):
        return sex
    if folded.isdigit():
        raise refusal("sex_code", text)
    raise refusal("not_a_sex", text)


def parse_flag(text: str) -> bool:
    folded = fold_value(text)
    if folded == "x":
        raise refusal("cross", text)
    if folded in _FLAGS:
        return _FLAGS[folded]
    raise refusal("not_a_flag", text)


def read_reckoning(folded: str) -> tuple[bool, bool] | None:
    """Lunar and leap, if the text is nothing but words such as 农历, 양력 or 음력(윤달)."""
    if folded in _SHORT_RECKONINGS:
        return _SHORT_RECKONINGS[folded], False
    folded = folded.replace("_", " ")
    if pattern(_TICK).search(folded):  # as in □國曆 ■農曆
        folded = take(f"[□☐] ?\\w+|{_TICK}", folded)[1]
    leap, rest = take(LEAP, folded)
    lunar, rest = take(f"{LUNAR}|{PLAIN_MONTH}", rest)
    solar, rest = take(SOLAR, rest)
    _, rest = take(r"calendar|thang|生日|[()/,+-]", rest)
    return None if rest or (lunar or leap) == solar else (not solar, leap)


def calendar_of_mark(folded: str) -> CalendarName | None:
    """The calendar of the language in which the text says "lunar": 음력 is Korea's."""
    found = (
        name for name, t in reversed(TRADITIONS.items()) if pattern(t.lunar_marks).search(folded)
    )
    return next(found, None)
