"""/chart: one birth's whole chart, or two people's. Its scripts ask the API for them."""

from fastapi import APIRouter, Response

from service.web.pages.rendering import render
from service.web.pages.visit import Visiting

router = APIRouter(include_in_schema=False)


@router.get("/chart")
async def chart_page(visit: Visiting) -> Response:
    return render("chart.html", visit.words, visit=visit)
