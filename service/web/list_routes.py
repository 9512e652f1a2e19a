"""/api/lists: saved families."""

from fastapi import APIRouter

router = APIRouter()
