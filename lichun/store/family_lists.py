"""Saved family lists. A function gives None, or False, where there is no such list."""

import json
import re
import secrets
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import uuid4

from sqlalchemy import ColumnElement, Connection, Row, false, select

from lichun.store.database import Database, now
from lichun.store.tables.families import family_lists

Contents = dict[str, Any]

_SECRET_BYTES = 16
_KEY = re.compile("[0-9a-f-]{32,36}")


@dataclass(frozen=True)
class FamilyList:
    id: str
    secret: str
    contents: Contents
    version: int
    """1 when it is made, and one more after each edit."""
    created_at: datetime
    edited_at: datetime


def create(database: Database, contents: Contents) -> FamilyList:
    with database.write() as connection:
        moment = now(connection)
        made = FamilyList(str(uuid4()), _new_secret(), contents, 1, moment, moment)
        row = vars(made) | {"contents": _as_json(contents)}
        connection.execute(family_lists.insert().values(row))
    return made


def every(database: Database) -> list[FamilyList]:
    with database.read() as connection:
        rows = connection.execute(select(family_lists).order_by(family_lists.c.created_at))
        return [_of_row(row) for row in rows]


def get(database: Database, list_id: str) -> FamilyList | None:
    with database.read() as connection:
        return _find(connection, _has("id", list_id))


def with_secret(database: Database, secret: str) -> FamilyList | None:
    with database.read() as connection:
        return _find(connection, _has("secret", secret))


def edit(
    database: Database, list_id: str, change: Callable[[FamilyList], Contents]
) -> FamilyList | None:
    """`change` sees the list as it is, and no other edit can come between."""
    chosen = _has("id", list_id)
    with database.write() as connection:
        row = connection.execute(select(family_lists).where(chosen).with_for_update()).first()
        if row is None:
            return None
        old = _of_row(row)
        if (contents := change(old)) == old.contents:
            return old
        new = {"version": old.version + 1, "edited_at": now(connection)}
        statement = family_lists.update().where(chosen).values(contents=_as_json(contents), **new)
        connection.execute(statement)
        return _find(connection, chosen)


def replace_secret(database: Database, list_id: str) -> FamilyList | None:
    chosen = _has("id", list_id)
    with database.write() as connection:
        connection.execute(family_lists.update().where(chosen).values(secret=_new_secret()))
        return _find(connection, chosen)


def delete(database: Database, list_id: str) -> bool:
    with database.write() as connection:
        count = connection.execute(family_lists.delete().where(_has("id", list_id))).rowcount
    if count:
        database.empty_log()
    return bool(count)


def _has(column: str, value: str) -> ColumnElement[bool]:
    """Postgres fails on a NUL in text, so what cannot be a key is never sent."""
    return family_lists.c[column] == value if _KEY.fullmatch(value) else false()


def _find(connection: Connection, chosen: ColumnElement[bool]) -> FamilyList | None:
    row = connection.execute(select(family_lists).where(chosen)).first()
    return None if row is None else _of_row(row)


def _of_row(row: Row[*tuple[Any, ...]]) -> FamilyList:
    return FamilyList(**row._asdict() | {"contents": json.loads(row.contents)})


def _as_json(contents: Contents) -> str:
    return json.dumps(contents, ensure_ascii=False)


def _new_secret() -> str:
    return secrets.token_hex(_SECRET_BYTES)
