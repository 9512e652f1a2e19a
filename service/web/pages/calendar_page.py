"""/calendar: a month to look at."""

from fastapi import APIRouter

router = APIRouter()
