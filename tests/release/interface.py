"""What programs can rely on, read from the code as it is now.

Each public thing maps to what it `has`, which a later release must keep, and what it `needs` of
a caller, to which a later release must not add.
"""

import dataclasses
import inspect
import re
from datetime import date
from importlib import import_module

from sqlalchemy import inspect as inspect_database
from typer.main import get_command

from feeds import FeedOptions, Kind, render
from lichun.calendars.almanac import COMPUTED
from lichun.choices import CalendarName
from service.cli import app

PUBLIC_MODULES = ("lichun", "lichun.jobs")
PUBLIC_TABLES = ("solar_terms", "moon_phases", "lunar_months", "jobs")
# 2025 has a leap month.
_FEED_YEAR = {"from": "2025", "to": "2025"}
_OWN_PARAMETERS = {
    "local": [{"tz": "America/New_York"}, {"tz": "+05:45"}],
    "family": [{"person": ["birthday,8,15,1950,Grandma", "memorial,6L,30,,Ông, 할머니"]}],
    "anniversary": [
        {"month": "8", "day": "15", "title": "Grandma"},
        {"month": "6", "day": "30", "leap": "prefer", "since": "1950", "title": "Ông, 할머니"},
    ],
}


def _promise(has, needs=()):
    return {"has": sorted(has), "needs": sorted(needs)}


def python_names():
    promises = {}
    for module in map(import_module, PUBLIC_MODULES):
        promises[module.__name__] = _promise(module.__all__)
        for name in module.__all__:
            promises |= _of_object(f"{module.__name__}.{name}", getattr(module, name))
    return promises


def _of_object(name, thing):
    if inspect.isfunction(thing):
        return {name: _of_call(thing)}
    if not inspect.isclass(thing):
        return {}
    members = {key: member for key, member in inspect.getmembers(thing) if key[0] != "_"}
    if issubclass(thing, Exception):
        return {name: _promise(f"is a {base.__name__}" for base in thing.__mro__)}
    promises = {
        f"{name}.{key}()": _of_call(m) for key, m in members.items() if inspect.isroutine(m)
    }
    if dataclasses.is_dataclass(thing):
        members |= {field.name: field for field in dataclasses.fields(thing)}
        promises[f"{name}()"] = _of_call(thing)
    return promises | {name: _promise(members)}


def _of_call(function):
    has, needs = [], []
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        if argument.kind in (argument.VAR_KEYWORD, argument.VAR_POSITIONAL):
            continue
        has.append(argument.name)
        if argument.kind is not argument.KEYWORD_ONLY:
            has.append(f"{argument.name} at {place}")
        if argument.default is argument.empty:
            needs.append(argument.name)
        else:
            has.append(f"{argument.name}={argument.default!r}")
    return _promise(has, needs)


def commands(command=None, name="lichun"):
    command = command or get_command(app)
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    flags = [p for p in command.params if p.param_type_name == "option"]
    has = [f"argument {place}" for place in range(len(arguments))]
    has += [word if flag.is_flag else f"{word} VALUE" for flag in flags for word in flag.opts]
    needs = [f"argument {place}" for place, p in enumerate(arguments) if p.required]
    promises = {name: _promise(has, needs + [flag.opts[0] for flag in flags if flag.required])}
    for word, inner in getattr(command, "commands", {}).items():
        promises |= commands(inner, f"{name} {word}")
    return promises


def routes(openapi):
    """Each route's parameters, and the fields of its request and of its answers."""

    def fields(schema, path):
        if "$ref" in schema:
            schema = openapi["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
        inner = [schema.get("items"), schema.get("additionalProperties"), *schema.get("anyOf", [])]
        for part in inner:
            yield from fields(part, path) if isinstance(part, dict) else ()
        for key, part in schema.get("properties", {}).items():
            yield f"{path}.{key}"
            yield from fields(part, f"{path}.{key}")

    promises = {}
    for path, methods in openapi["paths"].items():
        for method, route in methods.items():
            parameters = {f"{p['in']} {p['name']}": p for p in route.get("parameters", [])}
            has = set(parameters)
            for part, body in {
                "request": route.get("requestBody", {}),
                **route["responses"],
            }.items():
                for content in body.get("content", {}).values():
                    has.update(fields(content.get("schema", {}), part))
            needs = [name for name, parameter in parameters.items() if parameter.get("required")]
            promises[f"{method.upper()} {path}"] = _promise(has, needs)
    return promises


def columns(database):
    """A view keeps its columns in their places, since people write `SELECT *`."""
    inspector = inspect_database(database.engine)
    return {
        name: _promise(
            f"{column['name']} at {place}"
            for place, column in enumerate(inspector.get_columns(name))
        )
        for name in (*PUBLIC_TABLES, *inspector.get_view_names())
    }


def feed_requests():
    """Every kind in every calendar."""
    for kind in Kind:
        for calendar in CalendarName:
            for of_calendar in _OWN_PARAMETERS.get(calendar, [{}]):
                for of_kind in _OWN_PARAMETERS.get(kind, [{}]):
                    yield str(kind), {"calendar": calendar} | of_calendar | of_kind | _FEED_YEAR


def uids(kind, parameters):
    text = render(FeedOptions.parse(kind, parameters, date(2025, 1, 1)), COMPUTED).decode()
    return re.findall(r"^UID:(.*)\r$", text.replace("\r\n ", ""), re.M)
