"""Reading LICHUN_BROKER_URL. Its options have redis-py's names, which kombu does not know."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

_URL = re.compile(
    r"(?P<server>rediss?://([^/?#@;\[\]\s]*@)?([\w.-]*|\[[0-9a-fA-F:]+\])(:(?P<port>[0-9]{1,5}))?)"
    r"(/(?P<db>[0-9]*))?(\?(?P<query>.*))?"
)
# A worker's read waits this long for a message, so a shorter timeout would cut it off.
_BLOCKING_READ_S = 1


@dataclass(frozen=True)
class RedisUrl:
    plain: str
    """With the database's number, and no options."""
    options: dict[str, Any]
    tls: dict[str, Any] | None


def parse_redis_url(url: str) -> RedisUrl:
    """A `ValueError` says what to change, and never quotes a value: it may be a password."""
    parts = _URL.fullmatch(url)
    if not parts or int(parts["port"] or 0) >= 2**16:
        raise ValueError(
            "use redis://HOST:PORT/0, with any password percent-encoded, "
            "or unset it for the embedded broker"
        )
    pairs = parse_qsl(parts["query"] or "", keep_blank_values=True)
    options = {name: _read(name, value) for name, value in pairs}
    tls = {name: options.pop(name) for name in list(options) if name.startswith("ssl_")}
    plain = f"{parts['server']}/{options.pop('db', int(parts['db'] or 0))}"
    if not url.startswith("rediss:"):
        if tls:
            raise ValueError(f"{min(tls)} needs an address that begins with rediss://")
        return RedisUrl(plain, options, None)
    # kombu's own default is to accept any certificate.
    tls = {"ssl_cert_reqs": "required", "ssl_check_hostname": True} | tls
    if tls["ssl_cert_reqs"] == "none":
        tls["ssl_check_hostname"] = False
    return RedisUrl(plain, options, tls)


def _read(name: str, value: str) -> Any:
    if name not in _OPTIONS:
        which = f"the option {name}" if re.fullmatch("[a-z_]{1,40}", name) else "an option"
        raise ValueError(f"remove {which}, as Lichun takes only {', '.join(_OPTIONS)}")
    convert, wanted = _OPTIONS[name]
    try:
        return convert(value)
    except (KeyError, OSError, ValueError):
        raise ValueError(f"{name} must be {wanted}") from None


def _above(kind: Callable[[str], float], floor: float) -> Callable[[str], float]:
    def convert(value: str) -> float:
        if not floor < kind(value) < math.inf:
            raise ValueError
        return kind(value)

    return convert


def _switch(value: str) -> bool:
    on = dict.fromkeys(("true", "yes", "on", "1"), True)
    return (on | dict.fromkeys(("false", "no", "off", "0"), False))[value.lower()]


def _one_word(value: str) -> str:
    if not re.fullmatch("[!-~]+", value):
        raise ValueError
    return value


def _readable(value: str) -> str:
    path = Path(value).absolute()
    path.open("rb").close()
    return str(path)


def _strictness(value: str) -> str:
    names = {"required": "required", "optional": "required", "none": "none"}
    return names[value.lower().removeprefix("cert_")]


_SWITCH = (_switch, "true or false")
_FILE = (_readable, "the path of a file that Lichun can read")
_OPTIONS: dict[str, tuple[Callable[[str], Any], str]] = {
    "db": (_above(int, -1), "a database's number"),
    "socket_timeout": (_above(float, _BLOCKING_READ_S), f"over {_BLOCKING_READ_S} second"),
    "socket_connect_timeout": (_above(float, 0), "a number of seconds over 0"),
    "socket_keepalive": _SWITCH,
    "retry_on_timeout": _SWITCH,
    "health_check_interval": (_above(int, 0), "a whole number of seconds over 0"),
    "client_name": (_one_word, "one word"),
    "ssl_cert_reqs": (_strictness, "required or none"),
    "ssl_check_hostname": _SWITCH,
    "ssl_ca_certs": _FILE,
    "ssl_certfile": _FILE,
    "ssl_keyfile": _FILE,
}
