"""/chart: one birth's whole chart."""

from fastapi import APIRouter

router = APIRouter()
