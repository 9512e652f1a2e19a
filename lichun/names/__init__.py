"""Names in the six languages, as data: one model-written JSON file for each."""

from lichun.names.vocabulary import Names, names, parse_language

__all__ = ["Names", "names", "parse_language"]
