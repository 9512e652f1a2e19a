"""The two pages, the parts of them that scripts fetch again, and their static files.

Like the open API, they compute in this process, so they answer with the database down.
"""

from typing import Any

from fastapi import APIRouter, FastAPI, Response
from fastapi.staticfiles import StaticFiles
from starlette.types import Scope

from feeds.kinds import COMBINABLE
from lichun.choices import CalendarName
from lichun.errors import InputError
from lichun.locales.catalogues import translate
from service.web.pages import family
from service.web.pages.ready import ready_choices
from service.web.pages.rendering import render
from service.web.pages.subscription import Subscription
from service.web.pages.today import Today
from service.web.pages.visit import Visit, Visiting
from service.web.pages.wheel import Wheel
from service.web.site import Site
from service.web.state import Shared

router = APIRouter(include_in_schema=False)


class _Revalidated(StaticFiles):
    """So that after an upgrade no browser runs old scripts against new pages."""

    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        response.headers["Cache-Control"] = "no-cache"
        return response


def add_pages(app: FastAPI) -> None:
    app.include_router(router)
    app.include_router(family.router)
    app.mount("/static", _Revalidated(packages=[(__package__, "static")]))


@router.api_route("/", methods=["GET", "HEAD"])
async def subscribe_page(visit: Visiting, site: Site, state: Shared) -> Response:
    return await state.gate.run(lambda: _subscribe_page(visit, site))


@router.api_route("/jobs", methods=["GET", "HEAD"])
async def jobs_page(visit: Visiting, state: Shared) -> Response:
    return await state.gate.run(lambda: render("jobs.html", visit.words, visit=visit))


@router.get("/parts/today")
async def today_part(visit: Visiting, state: Shared) -> Response:
    return await state.gate.run(lambda: render("today.html", visit.words, **_today(visit)))


@router.get("/parts/subscription")
async def subscription_part(visit: Visiting, site: Site, state: Shared) -> Response:
    return await state.gate.run(
        lambda: render("subscription.html", visit.words, feed=Subscription.of(visit, site))
    )


def _today(visit: Visit) -> dict[str, Any]:
    today = Today.at(visit.moment(), *visit.place())
    return {"today": today, "wheel": Wheel(today, visit.words), "is_now": not visit.field("date")}


def _subscribe_page(visit: Visit, site: str) -> Response:
    """A refused choice gives the page too, with the message beside the form that can mend it."""
    values: dict[str, Any] = {"today": None, "feed": None, "refusal": ""}
    try:
        values |= _today(visit)
        values["feed"] = Subscription.of(visit, site)
    except InputError as error:
        values["refusal"] = translate(error.text, visit.words.language)
    status = 400 if values["refusal"] else 200
    values |= {"kinds": COMBINABLE, "ready": {name: ready_choices(name) for name in CalendarName}}
    return render("subscribe.html", visit.words, status, visit=visit, **values)
