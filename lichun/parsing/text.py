"""One spelling for the many ways that the same text is typed."""

import re
import unicodedata
from functools import cache

from lichun.parsing.refusals import refusal

MAX_VALUE_CHARACTERS = 200

pattern = cache(re.compile)
"""Compile on first use, so that a command pays only for the forms that it meets."""

_MARKS: dict[int, str | None] = {
    **dict.fromkeys(range(0x300, 0x370)),  # accents and Vietnamese tones
    **dict.fromkeys(map(ord, "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u202d\u2060\ufeff")),
    **dict.fromkeys(map(ord, "‐‒–—―−"), "-"),
    **dict.fromkeys(map(ord, "‘’′ʹ"), "'"),
    **dict.fromkeys(map(ord, "“”"), '"'),
    **dict.fromkeys(map(ord, "。・·"), "."),
    **{ord("đ"): "d", ord("∶"): ":", ord("、"): ",", ord("〜"): "~"},
    **{ord("【"): "(", ord("】"): ")"},
}
_BLANKS = frozenset(
    (
        *("", "unknown", "unk", "not known", "n/a", "#n/a", "na", "n.a.", "none", "null", "nil"),
        *("nan", "nat", "\\n", "tbd", "unbekannt", "inconnu", "inconnue", "desconocido"),
        *("不详", "不詳", "未详", "未詳", "未知", "不明", "不清楚", "不知道", "不知", "无", "無"),
        *("不确定", "不確定", "未填", "未填写", "なし", "わからない", "모름", "미상", "없음"),
        *("불명", "khong ro", "khong biet", "khong nho", "chua ro", "khong co"),
        *("不记得", "不記得", "忘了", "不清", "未提供", "待定", "唔知", "分からない", "未入力"),
        *("모르겠음", "미입력", "chua biet", "not sure", "unsure", "don't know", "<na>"),
        *("记不清", "記不清", "记不清了", "記不清了", "不记得了", "不記得了", "记不得", "記不得"),
        *("忘记", "忘記", "忘记了", "忘記了", "不晓得", "不曉得", "暂无", "暫無", "不太清楚"),
        *("わかりません", "分かりません", "覚えていない", "おぼえていない", "未記入", "不明です"),
        *("몰라요", "모릅니다", "모르겠어요", "기억 안남", "기억 안 남", "기억안남", "알 수 없음"),
        *("quen", "ko ro", "ko biet", "ko nho", "khong nho ro", "khong xac dinh", "no idea"),
        *("dont know", "do not know", "don't remember", "can't remember", "forgot", "idk"),
        *("not recorded", "not available", "not provided", "tbc", "tba", "pending", "missing"),
    )
)
# The same as whole sentences: 잘 모르겠어요, "not known yet", 母も覚えていません.
_NOT_KNOWN = (
    r"(?:(?:i|we|mum|mom|mother|family|exact|sorry,?) ){0,2}"
    r"(?:unknown|unsure|not (?:yet )?(?:known|sure|recorded|given|stated)"
    r"|(?:do|does|did|can)(?: ?not|n'?t|'t) (?:know|remember|recall)|no (?:idea|record|clue)"
    r"|to be (?:confirmed|determined|advised)|forgot(?:ten)?"
    r"|(?:khong|chua|ko|k) (?:ro|biet|nho|chac|xac dinh|co))(?: yet| sorry| ro| lam| nua| a)?"
    r"|(?:잘 |정확히 |정확하게 |전혀 )*(?:모[르름릅]|몰라|기억[이 ]*(?:안|나지|없)"
    r"|확인 ?(?:중|필요|불가)"
    r"|미확인|미정|알 ?수 ?없)[가-힣 ]*"
    r"|(?:本人|家人|[父母妈媽爸亲親]|具[体體]|也|都|已[经經]?|[暂暫][时時]?)*"
    r"(?:[不没沒]太?(?:[记記]得|清楚|知道|[确確]定|[详詳])|[记記]不[清得住]楚?|忘[记記]?"
    r"|待(?:[确確][认認定]|查|[补補]充?|核[实實]|[问問])|[无無未没沒]有?[记記][录錄载載])了?"
    r"|(?:よく|はっきり|正確には|母も|本人も)?(?:[わ分判]か?(?:らない|りません|らず)|覚えて(?:い?ない|い?ません)"
    r"|知らない|知りません|確認中|未確認|未定|記録なし)(?:です)?"
)


def fold(text: str) -> str:
    """Lower case, half width, no accents, single spaces, and no spreadsheet guard around it."""
    if not text.isascii():
        # NFKD would turn these stand-ins for the degree sign into a letter and a space.
        text = unicodedata.normalize("NFKD", text.replace("º", "°").replace("˚", "°")).lower()
        # Only their tones tell the hour of the snake (Tỵ) from that of the rat (Tý).
        text = pattern("\\bt[yi]\u0323(?!\\w)").sub("巳", text)
        text = unicodedata.normalize("NFC", text.translate(_MARKS))
    text = " ".join(text.lower().replace("\0", " ").split()).removeprefix("'")
    return text[2:-1].strip() if text.startswith('="') and text.endswith('"') else text


def fold_value(text: str) -> str:
    if len(text) > MAX_VALUE_CHARACTERS and len(text.strip()) > MAX_VALUE_CHARACTERS:
        raise refusal("too_long", text)
    return fold(text)


def is_blank(folded: str) -> bool:
    """Whether folded text is one of the ways to say that there is no value."""
    return folded in _BLANKS or not folded.strip("-?:/._ ")


def says_not_known(folded: str) -> bool:
    """Whether folded text is blank, or a sentence that only says so."""
    return is_blank(folded) or bool(pattern(_NOT_KNOWN).fullmatch(folded.rstrip(".!~ ")))


def any_of(latin: str, others: str) -> str:
    """Whole words in Latin letters, where `*` is any ending and `_` a space, and other scripts."""
    words = "|".join(latin.split()).replace("*", "[a-z]*").replace("_", " ")
    return f"(?<![a-z])(?:{words})(?![a-z])|{'|'.join(others.split())}"


def take(expression: str, text: str) -> tuple[bool, str]:
    """Whether the expression occurs, and the text without it."""
    rest, count = pattern(expression).subn(" ", text)
    return (True, " ".join(rest.split())) if count else (False, text)
