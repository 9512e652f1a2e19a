"""Reading a longitude."""

from lichun.parsing.refusals import refusal
from lichun.parsing.text import fold_value, pattern, take

_EAST = r"[东東][经經経]?|동경|(?<![a-z])(?:(?:kinh )?dong|east|ost|est|e|d)(?![a-z])"
_WEST = r"西[经經経]?|서경|(?<![a-z])(?:(?:kinh )?tay|west|ouest|oeste|w)(?![a-z])"
_LATITUDE = r"[北南]|북위|남위|^[ns] ?[0-9]|[0-9°'\" ]n$|[°'\" ]s$|north|south"
_NUMBER = r"([0-9]{1,3}(?:\.[0-9]*)?)"
_SEXAGESIMAL = (
    rf"{_NUMBER}(?: ?(?:°|度|도|do|deg(?:rees)?|:| |$) ?"
    rf"(?:{_NUMBER}(?: ?(?:'|分|분|phut|:| |$) ?(?:{_NUMBER} ?(?:''|\"|秒|초|giay)?)?))?)"
)


def parse_longitude(text: str) -> float:
    """Degrees east, from a signed or compass-marked decimal, or degrees, minutes and seconds."""
    folded = fold_value(text).replace(",", ".")
    # Accounting formats write -74.01 as (74.01) or 74.01-.
    folded = pattern(r"^\(([0-9.]+)\)$|^([0-9.]+)-$").sub(r"-\1\2", folded)
    if pattern(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e[-+][0-9]+)?").fullmatch(folded):
        degrees = float(folded)
    else:
        degrees = _marked(folded, text)
    if abs(degrees) > 180:
        raise refusal("longitude_range", text)
    return degrees


def _marked(folded: str, typed: str) -> float:
    if pattern(_LATITUDE).search(folded):
        raise refusal("latitude", typed)
    # Astrologers' atlases put the letter between degrees and minutes: 116e25.
    east, folded = take(_EAST, folded)
    west, folded = take(_WEST, folded)
    sign = folded[:1] if folded.startswith(("-", "+")) else ""
    if (east and (west or sign == "-")) or (west and sign == "+"):
        raise refusal("east_and_west", typed)
    match = pattern(_SEXAGESIMAL).fullmatch(folded.removeprefix(sign).strip())
    parts = [part for part in match.groups() if part] if match else []
    if not parts or any("." in part for part in parts[:-1]):
        raise refusal("not_a_longitude", typed)
    if any(float(part) >= 60 for part in parts[1:]):
        raise refusal("arc_minutes", typed)
    degrees = sum(float(part) / 60**place for place, part in enumerate(parts))
    return -degrees if west or sign == "-" else degrees
