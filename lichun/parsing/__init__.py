"""Dates, times, longitudes and words, as people write them in the six languages."""

from lichun.parsing.longitudes import parse_longitude
from lichun.parsing.when import Written, parse_when
from lichun.parsing.words import parse_flag, parse_sex

__all__ = ["Written", "parse_flag", "parse_longitude", "parse_sex", "parse_when"]
