"""Settings, from environment variables that begin with LICHUN_."""

import re
from pathlib import Path
from typing import Annotated

from platformdirs import user_data_path
from pydantic import Field, SecretStr, ValidationError, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from lichun.errors import InputError, LichunError

_REDIS_URL = re.compile(
    r"rediss?://(?P<login>[^/?#@;\[\]]*@)?(?P<host>[\w.-]*|\[[0-9a-fA-F:]+\])"
    r"(:(?P<port>\d{1,5}))?(?P<database>/\d*)?(\?.*)?"
)


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="LICHUN_", env_ignore_empty=True, frozen=True)

    home: Path = user_data_path("lichun", appauthor=False)
    database_url: Annotated[str | None, Field(repr=False)] = None
    broker_url: Annotated[str | None, Field(repr=False)] = None
    token: SecretStr | None = None
    public_url: str | None = None
    retention_days: Annotated[float | None, Field(gt=0, le=36_500)] = None
    lease_seconds: Annotated[float, Field(gt=0, le=86_400)] = 20

    @field_validator("home")
    @classmethod
    def _absolute(cls, home: Path) -> Path:
        try:
            return home.expanduser().absolute()
        except RuntimeError:
            raise ValueError("it begins with the name of no user") from None

    @field_validator("broker_url")
    @classmethod
    def _is_redis(cls, url: str | None) -> str | None:
        if url and not ((parts := _REDIS_URL.fullmatch(url)) and int(parts["port"] or 0) < 2**16):
            raise ValueError(
                "use redis://HOST:PORT/0, with any password percent-encoded, "
                "or unset it for the embedded broker"
            )
        return url

    @field_validator("public_url")
    @classmethod
    def _is_web_address(cls, url: str | None) -> str | None:
        if url and not url.startswith(("http://", "https://")):
            raise ValueError("begin it with https:// or http://")
        return url and url.rstrip("/")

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
