"""Saying why the broker failed, in words that hold no password and no message."""

import re
import ssl
from collections.abc import Iterator

from lichun.errors import LichunError


class BrokerError(LichunError):
    """The broker did not answer."""


class BrokerRefusedError(BrokerError):
    """Waiting will not help: a setting must change."""


def explain(error: BaseException) -> BrokerError:
    causes = list(_causes(error))
    if refusal := next(filter(None, map(_refusal, causes)), None):
        return BrokerRefusedError(refusal)
    cause = next(
        (cause for cause in causes if isinstance(cause, OSError)), error.__cause__ or error
    )
    return BrokerError(f"The broker did not answer ({type(cause).__name__}).")


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    while error:
        yield error
        error = error.__cause__ or error.__context__


def _refusal(error: BaseException) -> str | None:
    from redis import exceptions as redis

    if isinstance(error, ssl.SSLCertVerificationError):
        return (
            f"The broker's certificate was rejected ({error.verify_message.rstrip('.')}): in "
            "LICHUN_BROKER_URL, use the host that it names, and add ?ssl_ca_certs=FILE for a "
            "private CA, or ?ssl_cert_reqs=none to accept any certificate."
        )
    if isinstance(error, ssl.SSLError) and "CERTIFICATE" in str(error.reason):
        return (
            "The broker wants a client certificate that it trusts: "
            "add ssl_certfile=FILE and ssl_keyfile=FILE to LICHUN_BROKER_URL."
        )
    if isinstance(error, redis.AuthenticationError):
        return "The broker refused the user or the password: check LICHUN_BROKER_URL."
    if isinstance(error, redis.NoPermissionError):
        return _missing_right(str(error))
    if isinstance(error, redis.ResponseError) and "DB index" in str(error):
        return "The broker has no database of that number: check LICHUN_BROKER_URL."
    return None


def _missing_right(words: str) -> str:
    if command := re.search(r"run the '([\w|-]+)' command", words):
        right, grant = f"run the command {command[1]}", f"+{command[1]}"
    elif "channel" in words:
        right, grant = "use Celery's pub/sub channels", "allchannels"
    else:
        right, grant = "use Celery's keys", "allkeys"
    return f"The broker's user lacks the right to {right}: run ACL SETUSER NAME {grant} in Redis."
