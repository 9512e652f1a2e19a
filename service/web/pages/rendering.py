"""From a template to a response."""

from typing import Any

from fastapi.responses import HTMLResponse
from jinja2 import Environment, PackageLoader, StrictUndefined

from feeds import Kind
from feeds.wording import capitalised
from lichun.calendars.cycle import BRANCH_ELEMENTS, BRANCHES, STEMS
from lichun.jobs.export import Format
from lichun.locales.languages import Language
from lichun.locales.names import names
from lichun.zones import tzdb
from service.web.pages.wording import Wording

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "private, no-cache",
    "Vary": "Accept-Language",
}

_templates = Environment(
    loader=PackageLoader(__package__),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False}
_templates.filters["capitalised"] = capitalised
_templates.globals.update(
    languages={language: language.own_name for language in Language},
    kinds=[kind for kind in Kind if kind is not Kind.ANNIVERSARY],
    formats=list(Format),
    zones=["UTC", *tzdb.places()],
    han_terms=names(Language.ZH_HANT).terms,
    element_of={stem: n // 2 for n, stem in enumerate(STEMS)}
    | dict(zip(BRANCHES, BRANCH_ELEMENTS, strict=True)),
)


def render(template: str, words: Wording, status: int = 200, **values: Any) -> HTMLResponse:
    page = _templates.get_template(template)
    text = page.render(words=words, say=words.say, names=words.names, **values)
    return HTMLResponse(text, status, {**_HEADERS, "Content-Language": words.language})
