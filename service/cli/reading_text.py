"""A chart's reading as text: its stars and relations, and the pillars that pass over it."""

from collections.abc import Iterable, Sequence

from lichun.locales.names import Names
from lichun.pillars.reading.names import ReadingNames, reading_names
from service.cli.output import aligned
from service.pillar_records import (
    PillarRecord,
    RelationRecord,
    YearlyLuckRecord,
    YearRecord,
)
from service.records import ChartRecord, MatchRecord


def star_labels(pillar: PillarRecord, words: ReadingNames) -> list[str]:
    """A Korean reader gets all twelve of the trines, and gets them first."""
    if not words.korean_first:
        return [star["label"] for star in pillar["stars"]]
    others = [star for star in pillar["stars"] if not star["of_twelve"]]
    return [star["label"] for star in (*pillar["twelve_stars"], *others)]


def stars_text(chart: ChartRecord, names: Names) -> str:
    words = reading_names(names.language)
    rows = [
        (names.labels[position], ", ".join(star["label"] for star in stars) or "-")
        for position, pillar in chart["pillars"].items()
        for stars in [[s for s in pillar["stars"] if not (words.korean_first and s["of_twelve"])]]
    ]
    return f"{words.labels['stars']}\n{aligned(rows)}"


def relations_text(relations: Sequence[RelationRecord], names: Names) -> str:
    lines = [relation["text"] for relation in relations] or ["-"]
    return "\n".join([reading_names(names.language).labels["relations"], *lines])


def minor_luck_text(chart: ChartRecord, names: Names) -> str:
    if not (years := chart["minor_luck"]):
        return ""
    labels = reading_names(names.language).labels
    return f"{labels['minor_luck']}\n" + aligned(
        [
            ["", *(year["pillar"] for year in years)],
            [labels["nominal_age"], *(year["nominal_age"] for year in years)],
            [names.labels["from_year"], *(year["year"] for year in years)],
        ]
    )


def luck_years_text(years: Sequence[YearlyLuckRecord], names: Names) -> str:
    if not years:
        return ""
    labels = reading_names(names.language).labels
    text = f"{labels['yearly_luck']}\n{_periods(years, names)}"
    if months := years[0]["months"]:
        text += f"\n\n{labels['monthly_luck']}\n{_periods(months, names)}"
    return text


def alternatives_text(chart: ChartRecord, names: Names) -> str:
    rows = [
        (
            other["cause"],
            "  ".join(f"{names.labels[p]} {pillar}" for p, pillar in other["pillars"].items()),
            other["choice_name"],
        )
        for other in chart["alternatives"]
    ]
    heading = reading_names(names.language).labels["alternatives"]
    return f"{heading}\n{aligned(rows)}" if rows else ""


def match_text(match: MatchRecord, names: Names) -> str:
    people = {"A": match["first"], "B": match["second"]}
    positions = ("year", "month", "day", "hour")
    day_stems = reading_names(names.language).labels["day_stems"]
    rows = [["", *(names.labels[p] for p in positions), day_stems, ""]]
    notes = []
    for (letter, chart), god in zip(people.items(), match["day_stems"].values(), strict=True):
        four = (chart["pillars"][p]["pillar"] if p in chart["pillars"] else "-" for p in positions)
        rows.append([letter, *four, god, chart["place_name"] or chart["working"]["tz"]])
        notes += [
            f"! {letter} {code}: {names.warnings[code]}" for code in chart["warnings"].split()
        ]
    parts = aligned(rows), relations_text(match["relations"], names), "\n".join(notes)
    return "\n\n".join(filter(None, parts))


def _periods(periods: Iterable[YearRecord], names: Names) -> str:
    words = reading_names(names.language)
    headings = (names.labels["from_year"], "", words.labels["nominal_age"])
    rows: list[Sequence[object]] = [(*headings, names.labels["ten_god"], names.labels["stage"])]
    below: list[list[str]] = [[]]
    for period in periods:
        start = period["start"]["local"][:10] if period["start"] else period["year"]
        age = period["nominal_age"] or "-"
        rows.append((start, period["pillar"], age, period["ten_god"], period["stage"]))
        relations = [relation["text"] for relation in period["relations"]]
        below.append(
            [", ".join(items) for items in (relations, star_labels(period, words)) if items]
        )
    lines = aligned(rows).split("\n")
    return "\n".join("\n    ".join([line, *more]) for line, more in zip(lines, below, strict=True))
