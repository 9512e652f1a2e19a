"""The letters by which a spreadsheet names its columns: A is 0, and AA is 26."""

from functools import lru_cache


@lru_cache(maxsize=1024)
def column_index(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def column_letters(index: int) -> str:
    earlier, last = divmod(index, 26)
    return (column_letters(earlier - 1) if earlier else "") + chr(ord("A") + last)
