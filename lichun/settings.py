"""Settings, from environment variables that begin with LICHUN_.

Read without Pydantic, whose loading would be a sixth of each `lichun jobs` command's start.
"""

import math
import os
import re
from collections.abc import Callable
from dataclasses import dataclass, field, fields
from functools import partial
from pathlib import Path
from typing import Any

from platformdirs import user_data_path

from lichun.errors import InputError, LichunError
from lichun.redis_url import parse_redis_url

_PUBLIC_URL = re.compile(
    r"(?P<scheme>https?)://(?P<host>[\w-]+(\.[\w-]+)*\.?|\[[0-9a-f:.]+\])(:(?P<port>[0-9]{1,5}))?"
    r"(?P<path>(/(?a:[\w.~%-])*)*)",
    re.IGNORECASE,
)
USUAL_PORTS = {"http": 80, "https": 443}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each value is checked and cleaned, and may be given as text."""

    home: Path = field(default=user_data_path("lichun", appauthor=False))
    database_url: str | None = field(default=None, repr=False)
    database_schema: str | None = None
    broker_url: str | None = field(default=None, repr=False)
    token: str | None = field(default=None, repr=False)
    domain: str | None = None
    public_url: str | None = None
    retention_days: float | None = None
    lease_seconds: float = 4

    def __post_init__(self) -> None:
        if self.domain and not self.public_url:
            object.__setattr__(self, "public_url", f"https://{self.domain}")
        for name, clean in _CLEANERS.items():
            try:
                if (value := getattr(self, name)) is not None:
                    object.__setattr__(self, name, clean(value))
            except ValueError as error:
                # Never with the value, which may hold a password.
                raise InputError(f"LICHUN_{name.upper()} is not valid: {error}.") from None

    def in_home(self, name: str) -> Path:
        """A path in the home folder, which is made, for its owner alone, when first needed."""
        try:
            self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise LichunError(
                f"Cannot make the home folder {self.home} ({error.strerror}): "
                "set LICHUN_HOME to a folder that you can write to."
            ) from None
        return self.home / name


def load_settings() -> Settings:
    """A variable's name may be in any case. An empty one counts as unset."""
    given: dict[str, Any] = {name.lower(): value for name, value in os.environ.items() if value}
    names = (item.name for item in fields(Settings))
    return Settings(**{n: given[f"lichun_{n}"] for n in names if f"lichun_{n}" in given})


def _folder(path: str | Path) -> Path:
    try:
        return Path(path).expanduser().absolute()
    except RuntimeError:
        raise ValueError("it begins with the name of no user") from None


def _schema(name: str) -> str:
    if not re.fullmatch(r"(?!pg_)[a-z_][a-z0-9_]{0,62}", name):
        raise ValueError("use up to 63 small letters, digits and underscores, as in lichun")
    return name


def _redis_url(url: str) -> str:
    parse_redis_url(url)
    return url


def _host_name(domain: str) -> str:
    if not re.fullmatch(r"[\w-]+(\.[\w-]+)*", domain):
        raise ValueError("use a name alone, as in calendar.example.org")
    return domain


def _web_address(url: str) -> str:
    """In one plain form, since links are made by changing its scheme and adding a path."""
    parts = _PUBLIC_URL.fullmatch(url.strip())
    if not parts or not 0 < int(parts["port"] or 1) < 2**16:
        raise ValueError("use https://HOST, with no space, query, fragment or password")
    scheme, host = parts["scheme"].lower(), parts["host"].lower().encode("idna").decode()
    port = int(parts["port"] or USUAL_PORTS[scheme])
    if port != USUAL_PORTS[scheme]:
        host += f":{port}"
    return f"{scheme}://{host}{parts['path'].rstrip('/')}"


def _number(given: str | float, most: int) -> float:
    try:
        number = float(given)
    except ValueError:
        number = math.nan
    if not 0 < number <= most:
        raise ValueError(f"use a number above 0 and up to {most}")
    return number


_CLEANERS: dict[str, Callable[[Any], object]] = {
    "home": _folder,
    "database_schema": _schema,
    "broker_url": _redis_url,
    "domain": _host_name,
    "public_url": _web_address,
    "retention_days": partial(_number, most=36_500),
    "lease_seconds": partial(_number, most=86_400),
}
