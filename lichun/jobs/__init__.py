"""Jobs: submitting them, following them and reading their results.

`submit` and `get` load when first used, so that a reader process starts without the database.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lichun.jobs.client import Job, get, submit

__all__ = ["Job", "get", "submit"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module("lichun.jobs.client"), name)
