"""The schema, one module a subject. Views are defined in the migrations."""

from lichun.store.tables import days, families
from lichun.store.tables.base import metadata
from lichun.store.tables.lookups import pillar_details, pillars, term_names
from lichun.store.tables.results import charts, jobs
from lichun.store.tables.sky import lunar_months, moon_phases, sky_years, solar_terms
from lichun.store.tables.work import chunk_inputs, chunks

__all__ = [
    "charts",
    "chunk_inputs",
    "chunks",
    "days",
    "families",
    "jobs",
    "lunar_months",
    "metadata",
    "moon_phases",
    "pillar_details",
    "pillars",
    "sky_years",
    "solar_terms",
    "term_names",
]
