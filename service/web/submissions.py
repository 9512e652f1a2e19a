"""Receiving births over HTTP, as a file in a form or as JSON rows."""

from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager
from dataclasses import fields
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO, TypeVar, cast

from fastapi import Request
from starlette.datastructures import UploadFile

from lichun.errors import InputError
from lichun.jobs.options import JobOptions
from lichun.jobs.reader_process import InputFile
from lichun.jobs.small_files import SMALL_BYTES, is_small
from lichun.jobs.sources import unknown_field
from lichun.jobs.submission import ROWS_NAME
from lichun.settings import Settings
from lichun.texts import text
from service.web import uploads
from service.web.body_limit import is_json
from service.web.readers import READERS

T = TypeVar("T")

_OPTIONS = [field.name for field in fields(JobOptions)]
_TEXT = {"type": "string"}
_FIELDS = dict.fromkeys(_OPTIONS, _TEXT) | {"column": {"type": "array", "items": _TEXT}}
_FORM = {
    "type": "object",
    "required": ["file"],
    "properties": {"file": {"type": "string", "format": "binary"}, **_FIELDS},
}
_MESSAGE = {
    "type": "object",
    "required": ["rows"],
    "properties": {
        "rows": {"type": "array", "items": {"type": "object"}},
        "options": {"type": "object", "properties": _FIELDS},
    },
    "examples": [{"rows": [{"name": "Ann", "born": "1990-05-12 14:30", "tz": "Asia/Shanghai"}]}],
}
_CONTENT = {"multipart/form-data": {"schema": _FORM}, "application/json": {"schema": _MESSAGE}}
# Not declared as parameters: FastAPI would take the body before checking the token.
OPENAPI = {"requestBody": {"required": True, "content": _CONTENT}}


async def with_input(request: Request, settings: Settings, use: Callable[[InputFile], T]) -> T:
    """Receive the request's births, and `use` them on a reader's thread."""
    is_message = is_json(request.headers)

    def work() -> T:
        with uploads.on_disk(settings, upload.file) as path:
            name = (upload.filename or "upload")[-255:]
            return use(InputFile(path, name, options, is_message))

    with READERS.place_in_line():
        async with (_message if is_message else _form)(request) as (upload, options):
            await upload.seek(0)
            start = await upload.read(SMALL_BYTES + 1)
            await upload.seek(0)
            return await READERS.run(work, is_small(start))


@asynccontextmanager
async def _form(request: Request) -> AsyncIterator[tuple[UploadFile, dict[str, Any]]]:
    async with request.form(max_files=1, max_fields=60, max_part_size=1024) as form:
        if not isinstance(upload := form.get("file"), UploadFile):
            raise InputError(
                text(
                    "jobs.no_file",
                    "The request has no file: send it as the multipart field `file`, "
                    "or send rows as application/json.",
                )
            )
        given = [name for name in form if name != "file"]
        for name in given:
            if name not in _OPTIONS:
                raise InputError(unknown_field(name, ", ".join(_OPTIONS)))
        yield upload, {n: form.getlist(n) if n == "column" else form[n] or None for n in given}


@asynccontextmanager
async def _message(request: Request) -> AsyncIterator[tuple[UploadFile, dict[str, Any]]]:
    """The reader parses it: as Python objects it would take ten times its size."""
    with SpooledTemporaryFile(2**20) as spool:
        upload = UploadFile(cast(BinaryIO, spool), filename=ROWS_NAME)
        async for block in request.stream():
            await upload.write(block)
        yield upload, {}
