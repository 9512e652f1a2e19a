"""Build the index of places, unless it is up to date."""

from lichun.places.building import build, is_current

if not is_current():
    build()
