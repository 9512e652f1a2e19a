"""Bringing a folder up to date, touching only the files that an earlier run wrote."""

import hashlib
import json
import secrets
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from lichun.errors import InputError
from lichun.texts import text

RECORD = ".lichun-published.json"
"""For each file written, the digests that it may have: two while it is being replaced."""


class Changes(NamedTuple):
    written: list[str]
    removed: list[str]


def update_folder(folder: Path, contents: Mapping[str, bytes]) -> Changes:
    """If anything is in the way, nothing is written."""
    try:
        return _update(folder, contents)
    except OSError as error:
        raise InputError(
            text(
                "feeds.publish.cannot_write",
                "Cannot write to {folder} ({cause}): choose a folder that you can write to.",
                folder=str(folder),
                cause=str(error.strerror),
            )
        ) from None


def _update(folder: Path, contents: Mapping[str, bytes]) -> Changes:
    folder.mkdir(parents=True, exist_ok=True)
    record = _read_record(folder)
    wanted = {name: _digest(content) for name, content in contents.items()}
    present = {path.name: path for path in folder.iterdir()}
    found = {name: _digest_of(present[name]) for name in present.keys() & {*record, *wanted}}
    ours = {name for name, digest in found.items() if digest in record.get(name, [])}
    changed = [name for name in wanted if found.get(name) != wanted[name]]
    for name in changed:
        # `exists` also finds it in another letter case, where the file system ignores that.
        if name not in ours and (name in found or (folder / name).exists()):
            raise _in_the_way(folder / name)
    # Recorded first, so that a run which is cut short still knows its files the next time.
    coming = {name: [*record.get(name, []), wanted[name]] for name in changed}
    _write_record(folder, record | coming)
    for name in changed:
        _write(folder / name, contents[name])
    removed = sorted(ours - wanted.keys())
    for name in removed:
        (folder / name).unlink()
    _write_record(folder, {name: [wanted[name]] for name in wanted if name in {*ours, *changed}})
    return Changes(changed, removed)


def _in_the_way(path: Path) -> InputError:
    return InputError(
        text(
            "feeds.publish.in_the_way",
            "Lichun did not write {path} as it is now, and will not overwrite it: "
            "move it away, or publish to another folder.",
            path=str(path),
        )
    )


def _read_record(folder: Path) -> dict[str, list[str]]:
    path = folder / RECORD
    if not path.exists():
        return {}
    try:
        return {name: list(digests) for name, digests in json.loads(path.read_bytes()).items()}
    except (ValueError, AttributeError, TypeError):
        raise _in_the_way(path) from None


def _write_record(folder: Path, record: dict[str, list[str]]) -> None:
    path, content = folder / RECORD, json.dumps(record, indent=1, sort_keys=True).encode()
    if not path.exists() or path.read_bytes() != content:
        _write(path, content)


def _write(path: Path, content: bytes) -> None:
    """In one step, so that a host never serves half a feed."""
    draft = path.with_name(f".lichun-{secrets.token_hex(8)}")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _digest_of(path: Path) -> str | None:
    return _digest(path.read_bytes()) if path.is_file() and not path.is_symlink() else None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
