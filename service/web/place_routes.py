"""/api/places"""

from fastapi import APIRouter

router = APIRouter()
