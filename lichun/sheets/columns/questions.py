"""The questions that a file can raise, each with the flags that answer it."""

import shlex
from collections.abc import Sequence
from functools import reduce

from lichun.errors import quoted
from lichun.sheets.columns.column import Column
from lichun.sheets.options import SHORT_YEARS, NeedsOption, OptionName
from lichun.texts import Text, text, text_table

_MOST_LISTED = 12
_COMMON_ZONES = (
    *("Asia/Shanghai", "Asia/Taipei", "Asia/Hong_Kong", "Asia/Singapore", "Asia/Seoul"),
    *("Asia/Tokyo", "Asia/Ho_Chi_Minh"),
)
SUBJECTS = text_table(
    "columns.subject",
    {
        "date": "the date of birth",
        "time": "the time of birth",
        "tz": "the time zone of the birth",
        "place": "the birthplace",
        "longitude": "the longitude of the birthplace",
        "sex": "the sex",
        "lunar": "the mark of a lunar date of birth",
    },
)
"""What a role's column holds, for the roles that can be asked about."""
_SUBJECT_OF = {
    **dict.fromkeys(("born", "year", "month", "day"), "date"),
    **dict.fromkeys(("hour", "minute", "second", "period"), "time"),
    **dict.fromkeys(("country", "province", "city", "district"), "place"),
    **dict.fromkeys(("solar", "leap", "calendar"), "lunar"),
}
_SIDE_ROLES = ("leap", "period")
"""To say that no column has one of these says nothing of the date or the time itself."""


def subject(role: str) -> str:
    return SUBJECTS.get(_SUBJECT_OF.get(role, role), role)


def assignment(role: str, column: Column, headers: Sequence[str]) -> str:
    """ROLE=HEADER, or the column's number where its header would not single it out."""
    header = column.header
    usable = header.isprintable() and header.strip() and not header.strip().isdigit()
    return f"{role}={header if usable and headers.count(header) == 1 else column.index + 1}"


def question(
    plain: Text, option: OptionName, choices: Sequence[str], role: str | None = None
) -> NeedsOption:
    flags = [f"--{option.replace('_', '-')} {shlex.quote(c)}" for c in choices[:_MOST_LISTED]]
    message = text("columns.ask", "{question} Add {flags}.", question=plain, flags=_either(flags))
    return NeedsOption(message, option, choices, role=role, plain=plain)


def which_column(
    candidates: Sequence[tuple[str, Column]], headers: Sequence[str], or_none: bool = False
) -> NeedsOption:
    """Each candidate is a column, with the role that it would have."""
    role = _SUBJECT_OF.get(candidates[0][0], candidates[0][0])
    choices = [assignment(role, column, headers) for role, column in candidates]
    names = _either([column.name for _, column in candidates[:_MOST_LISTED]])
    if or_none:
        choices.append(f"{candidates[0][0] if candidates[0][0] in _SIDE_ROLES else role}=")
        plain = text(
            "columns.ask_whether",
            "Does {columns} hold {subject}, or does no column hold it?",
            columns=names,
            subject=subject(role),
        )
    else:
        plain = text(
            "columns.ask_which",
            "The file does not show which column holds {subject}: is it {columns}?",
            columns=names,
            subject=subject(role),
        )
    return question(plain, "column", choices, role)


def no_date_column(columns: Sequence[Column], headers: Sequence[str]) -> NeedsOption:
    """`columns` are those that could be it."""
    plain = text(
        "columns.ask_no_date",
        "No date of birth column was found among the headers {headers}: which column holds it?",
        headers=listed(headers),
    )
    return question(plain, "column", [assignment("date", c, headers) for c in columns], "date")


def no_such_column(role: str, wanted: str, columns: Sequence[Column]) -> NeedsOption:
    headers = [column.header for column in columns]
    plain = text(
        "columns.ask_no_such_column",
        "No single column is called {wanted}: which of {headers} is meant?",
        wanted=quoted(wanted),
        headers=listed(headers),
    )
    return question(plain, "column", [assignment(role, c, headers) for c in columns], role)


def lunar_or_not(said: str, column: Column, headers: Sequence[str]) -> NeedsOption:
    plain = text(
        "columns.ask_lunar",
        "{said} speaks of the lunar calendar: are the dates in {column} lunar or Gregorian?",
        said=quoted(said),
        column=column.name,
    )
    roles = ("lunar_year", "year") if column.role == "year" else ("lunar_date", "date")
    return question(plain, "column", [assignment(role, column, headers) for role in roles], "date")


def which_sex_codes(column: Column, codes: Sequence[str]) -> NeedsOption:
    plain = text(
        "columns.ask_sex_codes",
        "{column} gives the sex as a code, and systems differ: which is male and which is female?",
        column=column.name,
    )
    return question(plain, "sex_codes", [",".join(codes), ",".join(reversed(codes))], "sex")


def which_century(column: Column, example: str) -> NeedsOption:
    plain = text(
        "columns.ask_short_years",
        "{column} has two-digit years, as in {example}: which years are meant?",
        column=column.name,
        example=quoted(example),
    )
    return question(plain, "short_years", SHORT_YEARS, "date")


def which_zone() -> NeedsOption:
    message = text(
        "columns.no_zone",
        "The file does not say in which time zone the births took place: "
        "add a tz column, or give one for all rows, such as --tz Asia/Shanghai.",
    )
    plain = text("columns.ask_zone", "In which time zone did the births take place?")
    return NeedsOption(message, "tz", _COMMON_ZONES, role="tz", plain=plain)


def which_of_two_zones(said: str, named: str, given: str) -> NeedsOption:
    plain = text(
        "columns.ask_two_zones",
        "{said} points to the zone {named}: did the births take place there, or in {given}?",
        said=quoted(said),
        named=named,
        given=given,
    )
    message = text(
        "columns.ask_two_zones_flags",
        "{question} Give --tz {named}, or add --column tz= to keep {given}.",
        question=plain,
        named=named,
        given=given,
    )
    return NeedsOption(message, "column", ["tz="], role="tz", plain=plain)


def which_sign(column: Column, headers: Sequence[str]) -> NeedsOption:
    plain = text(
        "columns.ask_sign",
        "JavaScript counts minutes west of UTC, and other programs east: does {column} count east?",
        column=column.name,
    )
    return question(plain, "column", [assignment("tz", column, headers), "tz="], "tz")


def births_or_not(said: str, column: Column, headers: Sequence[str]) -> NeedsOption:
    plain = text(
        "columns.ask_births",
        "{said} speaks of another event or calendar: does {column} hold Gregorian dates of birth?",
        said=quoted(said),
        column=column.name,
    )
    role = "year" if column.role == "year" else "date"
    return question(plain, "column", [assignment(role, column, headers)], "date")


def birthplace_or_zone(column: Column, role: str, headers: Sequence[str]) -> NeedsOption:
    plain = text(
        "columns.ask_birthplace",
        "The file gives no time zone, and {column} may be a home address: is it the birthplace?",
        column=column.name,
    )
    choice = assignment(role, column, headers)
    message = text(
        "columns.ask_birthplace_flags",
        "{question} If so, add {flag}. If not, give a zone, such as --tz Asia/Shanghai.",
        question=plain,
        flag=f"--column {shlex.quote(choice)}",
    )
    return NeedsOption(message, "column", [choice], role="place", plain=plain)


def listed(headers: Sequence[str]) -> str:
    named = [quoted(header, 40) if header else f"#{n}" for n, header in enumerate(headers, 1)]
    return ", ".join(named[:30]) + (", …" if len(named) > 30 else "")


def _either(parts: Sequence[str]) -> str:
    return reduce(lambda a, b: text("columns.or", "{one} or {other}", one=a, other=b), parts)
