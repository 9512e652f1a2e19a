"""/api/almanac"""

from fastapi import APIRouter

router = APIRouter()
