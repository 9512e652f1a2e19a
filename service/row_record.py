"""A job's rows, and a file's preview, as the command line and the HTTP API show them."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from typing_extensions import TypedDict

from lichun.jobs.plain_wording import without_flags
from lichun.jobs.preview import Preview
from lichun.locales.catalogues import translate
from lichun.locales.languages import Language
from lichun.sheets.layout import Layout
from lichun.sheets.options import NeedsOption
from lichun.sheets.result_columns import COLUMNS
from lichun.texts import Text

_BESIDE_RESULTS = (
    "person_name",
    "born",
    "place",
    "error_reason",
    "error_translation",
    "error_plain",
)

if TYPE_CHECKING:
    ResultRow = dict[str, Any]
else:
    ResultRow = TypedDict(
        "ResultRow",
        {column.name: column.kind for column in COLUMNS if not column.is_detail}
        | dict.fromkeys(_BESIDE_RESULTS, str | None),
    )
    ResultRow.__doc__ = """The result columns, then the name, the birth and the place as written.

    `error_reason` is a code for the error, and `error_translation` follows `Accept-Language`.
    So does `error_plain`, which names the controls of the jobs page where the error names a flag.
    """


class QuestionRecord(TypedDict):
    """Each choice is a value for `option`. `plain` asks in `Accept-Language`, naming no flag."""

    message: str
    reason: str | None
    translation: str
    plain: str
    option: str
    role: str | None
    choices: list[str]


class PreviewRecord(TypedDict):
    """With a `question`, `layout` and `rows` are null, and `columns` has the roles found so far."""

    headers: list[str]
    first_rows: list[list[str]]
    columns: dict[str, int]
    layout: dict[str, Any] | None
    notes: list[str]
    rows: int | None
    results: list[ResultRow]
    question: QuestionRecord | None


def row_record(row: Mapping[str, Any], language: Language) -> ResultRow:
    error = row["error"]
    cause = error.parameters.get("cause", error) if isinstance(error, Text) else None
    said = {"error_reason": _code(cause), "error_translation": error and translate(error, language)}
    return {**row, **said, "error_plain": error and translate(without_flags(error), language)}


def plain_notes(layout: Layout, language: Language) -> list[str]:
    return [translate(without_flags(note), language) for note in layout.notes]


def preview_record(preview: Preview, language: Language) -> PreviewRecord:
    layout = preview.layout
    return {
        "headers": preview.headers,
        "first_rows": preview.first_rows,
        "columns": preview.columns,
        "layout": layout.to_json() if layout else None,
        "notes": plain_notes(layout, language) if layout else [],
        "rows": preview.rows,
        "results": [row_record(row, language) for row in preview.results],
        "question": _question_record(preview.question, language) if preview.question else None,
    }


def _question_record(question: NeedsOption, language: Language) -> QuestionRecord:
    return {
        "message": str(question),
        "reason": _code(question.text),
        "translation": translate(question.text, language),
        "plain": translate(question.plain, language),
        "option": question.option,
        "role": question.role,
        "choices": question.choices,
    }


def _code(words: object) -> str | None:
    return words.code if isinstance(words, Text) else None
