"""Chinese, Japanese and Korean numerals as digits."""

import re

from lichun.parsing.text import pattern

NUMERAL = "[〇○零一二三四五六七八九十廿卅两兩百千]"

_DIGITS = str.maketrans("〇○零一二两兩三四五六七八九", "00012223456789")
_KOREAN_HOURS = (
    "한",
    "두",
    "세",
    "네",
    "다섯",
    "여섯",
    "일곱",
    "여덟",
    "아홉",
    "열",
    "열한",
    "열두",
)
_KOREAN_DIGITS = str.maketrans("일이삼사오육칠팔구십", "一二三四五六七八九十")


def with_digits(text: str) -> str:
    """Rewrite 一九九〇 as 1990 and 廿三 as 23. A run that is no number stays as it is."""
    return text if text.isascii() else pattern(f"(?<![0-9]){NUMERAL}+").sub(_number, text)


def with_korean_digits(time: str) -> str:
    """Rewrite 두 시 삼십 분 as 2 시 30 분: hours are counted in native words, minutes are not."""
    time = pattern(f"({'|'.join(_KOREAN_HOURS)})(?= ?시)").sub(
        lambda word: str(_KOREAN_HOURS.index(word[0]) + 1), time
    )
    return pattern("[일이삼사오육칠팔구십]+(?= ?분)").sub(
        lambda word: with_digits(word[0].translate(_KOREAN_DIGITS)), time
    )


def _number(run: re.Match[str]) -> str:
    text = run[0].replace("廿", "二十").replace("卅", "三十").translate(_DIGITS)
    if text.isascii():
        return text
    parts = pattern("(?:([1-9]?)千)?0?(?:([1-9]?)百)?0?(?:([1-9]?)十)?([1-9])?").fullmatch(text)
    if not parts:
        return run[0]
    return str(int("".join("0" if digit is None else digit or "1" for digit in parts.groups())))
