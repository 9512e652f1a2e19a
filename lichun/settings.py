"""Settings, from environment variables that begin with LICHUN_."""

import re
from pathlib import Path
from typing import Annotated

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from lichun.errors import InputError, LichunError
from lichun.redis_url import parse_redis_url

_PUBLIC_URL = re.compile(
    r"(?P<scheme>https?)://(?P<host>[\w-]+(\.[\w-]+)*\.?|\[[0-9a-f:.]+\])(:(?P<port>[0-9]{1,5}))?"
    r"(?P<path>(/(?a:[\w.~%-])*)*)",
    re.IGNORECASE,
)
USUAL_PORTS = {"http": 80, "https": 443}


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="LICHUN_", env_ignore_empty=True, frozen=True)

    home: Path = user_data_path("lichun", appauthor=False)
    database_url: Annotated[str | None, Field(repr=False)] = None
    database_schema: str | None = None
    broker_url: Annotated[str | None, Field(repr=False)] = None
    token: SecretStr | None = None
    domain: str | None = None
    public_url: Annotated[str | None, Field(validate_default=True)] = None
    retention_days: Annotated[float | None, Field(gt=0, le=36_500)] = None
    lease_seconds: Annotated[float, Field(gt=0, le=86_400)] = 4

    @field_validator("home")
    @classmethod
    def _absolute(cls, home: Path) -> Path:
        try:
            return home.expanduser().absolute()
        except RuntimeError:
            raise ValueError("it begins with the name of no user") from None

    @field_validator("database_schema")
    @classmethod
    def _is_plain_name(cls, name: str | None) -> str | None:
        if name and not re.fullmatch(r"(?!pg_)[a-z_][a-z0-9_]{0,62}", name):
            raise ValueError("use up to 63 small letters, digits and underscores, as in lichun")
        return name

    @field_validator("broker_url")
    @classmethod
    def _is_redis(cls, url: str | None) -> str | None:
        if url:
            parse_redis_url(url)
        return url

    @field_validator("domain")
    @classmethod
    def _is_host_name(cls, domain: str | None) -> str | None:
        if domain and not re.fullmatch(r"[\w-]+(\.[\w-]+)*", domain):
            raise ValueError("use a name alone, as in calendar.example.org")
        return domain

    @field_validator("public_url")
    @classmethod
    def _is_web_address(cls, url: str | None, others: ValidationInfo) -> str | None:
        """In one plain form, since links are made by changing its scheme and adding a path."""
        if not url and others.data.get("domain"):
            url = f"https://{others.data['domain']}"
        if not url:
            return None
        parts = _PUBLIC_URL.fullmatch(url.strip())
        if not parts or not 0 < int(parts["port"] or 1) < 2**16:
            raise ValueError("use https://HOST, with no space, query, fragment or password")
        scheme, host = parts["scheme"].lower(), parts["host"].lower().encode("idna").decode()
        port = int(parts["port"] or USUAL_PORTS[scheme])
        if port != USUAL_PORTS[scheme]:
            host += f":{port}"
        return f"{scheme}://{host}{parts['path'].rstrip('/')}"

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
    try:
        return Settings()
    except ValidationError as error:
        # Pydantic's own message would print the value, which may hold a password.
        fault = error.errors()[0]
        cause = fault["msg"].removeprefix("Value error, ")
        raise InputError(f"LICHUN_{str(fault['loc'][0]).upper()} is not valid: {cause}.") from None
