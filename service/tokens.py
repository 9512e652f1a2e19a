"""The token that guards jobs and metrics."""

import os
import secrets
from contextlib import suppress
from tempfile import NamedTemporaryFile

from lichun.errors import LichunError
from lichun.settings import Settings


def api_token(settings: Settings) -> str:
    """LICHUN_TOKEN, or the one in the home folder, which is made on first use."""
    if settings.token and (given := settings.token.strip()):
        return given
    path = settings.in_home("token")
    if not path.exists():
        # The temporary file has mode 0600. Linking it lets one of two racing processes win whole.
        with NamedTemporaryFile("w", dir=path.parent) as file, suppress(FileExistsError):
            print(secrets.token_urlsafe(32), file=file, flush=True)
            os.fsync(file.fileno())
            os.link(file.name, path)
    if token := path.read_text().strip():
        return token
    raise LichunError(f"The token file {path} is empty: delete it, and a new token is made.")
