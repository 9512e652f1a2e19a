"""A chart as one row of CSV. Flattened whole, its record would have thousands of columns."""

from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any

from lichun.locales.names import Names
from lichun.pillars.details import POSITIONS, PillarDetails
from lichun.pillars.reading.names import reading_names
from service.cli.reading_text import star_labels
from service.pillar_records import RelationRecord, YearRecord
from service.records import ChartRecord

_OF_PILLAR = (
    *("pillar", "stem", "branch", "stem_element", "branch_element"),
    *(field.name for field in fields(PillarDetails)),
)
_OF_LUCK = ("pillar", "start_age", "start_year")
_OF_YEAR = ("year", "pillar", "nominal_age", "ten_god", "stage")
_LEFT_OUT = ("ruling_stem", "seasonal_strength", "minor_luck", "alternatives")


def chart_row(chart: ChartRecord, years: Sequence[YearRecord], names: Names) -> dict[str, Any]:
    """Lists are joined as in a job's export."""
    words = reading_names(names.language)
    stars = {p: ", ".join(star_labels(pillar, words)) for p, pillar in chart["pillars"].items()}
    return {
        **{name: value for name, value in chart.items() if name not in _LEFT_OUT},
        "pillars": {p: _only(pillar, _OF_PILLAR) for p, pillar in chart["pillars"].items()},
        "luck_pillars": [_only(luck, _OF_LUCK) for luck in chart["luck_pillars"]],
        "relations": _joined(chart["relations"]),
        **{f"{position}_stars": stars.get(position) for position in POSITIONS},
        "yearly_luck": [
            _only(year, _OF_YEAR)
            | {
                "relations": _joined(year["relations"]),
                "stars": ", ".join(star_labels(year, words)),
            }
            for year in years
        ],
    }


def _only(record: Mapping[str, Any], keys: Sequence[str]) -> dict[str, Any]:
    return {key: record[key] for key in keys}


def _joined(relations: Sequence[RelationRecord]) -> str:
    return ", ".join(relation["text"] for relation in relations)
