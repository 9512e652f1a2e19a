"""The application: its routes, and what they share."""

from importlib.metadata import version

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from lichun.settings import Settings
from service.web import (
    almanac_routes,
    calendar_routes,
    errors,
    feed_routes,
    job_routes,
    list_routes,
    place_routes,
    status_routes,
    uploads,
)
from service.web.body_limit import BodyLimit
from service.web.middleware import HeadAsGet, PublicRedirects
from service.web.pages import add_pages, calendar_page, chart_page
from service.web.state import State

_ROUTES = (
    *(list_routes, feed_routes, calendar_routes, almanac_routes, place_routes, job_routes),
    *(status_routes, calendar_page, chart_page),
)


def create_app(settings: Settings) -> FastAPI:
    app: FastAPI = FastAPIOffline(
        title="Lichun",
        summary="Solar terms, lunar months, calendar feeds and Four Pillars charts.",
        version=version("lichun"),
        redoc_url=None,
        static_url="/docs/static",
        swagger_ui_parameters={"validatorUrl": None},
        responses=errors.RESPONSES,
    )
    app.state.lichun = State(settings)
    uploads.clear_abandoned(settings)
    errors.handle_errors(app)
    app.add_middleware(BodyLimit)
    app.add_middleware(PublicRedirects, public_url=settings.public_url)
    app.add_middleware(HeadAsGet)
    for routes in _ROUTES:
        app.include_router(routes.router)
    add_pages(app)
    feed_routes.add_fast_route(app)
    return app
