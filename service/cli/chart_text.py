"""A chart as text: the four columns, the luck pillars, and the working."""

from collections.abc import Callable
from itertools import zip_longest

from lichun.locales.names import Names
from lichun.pillars.details import POSITIONS
from service.calendar_records import TermRecord
from service.cli.output import aligned, clock_text
from service.pillar_records import PillarRecord
from service.records import ChartRecord


def chart_text(chart: ChartRecord, names: Names) -> str:
    warnings = (f"! {code}: {names.warnings[code]}" for code in chart["warnings"].split())
    parts = (
        *(_columns(chart, names), _summary(chart, names), _luck(chart, names)),
        *(_working(chart, names), "\n".join(warnings)),
    )
    return "\n\n".join(filter(None, parts))


def _columns(chart: ChartRecord, names: Names) -> str:
    pillars = [chart["pillars"].get(position) for position in POSITIONS]

    def row(label: str, cell: Callable[[PillarRecord], str]) -> list[str]:
        return [names.labels[label], *(cell(pillar) if pillar else "-" for pillar in pillars)]

    hidden = [
        map("{} {}".format, p["hidden_stems"], p["hidden_gods"].split(", ")) if p else ["-"]
        for p in pillars
    ]
    hidden_rows = list(zip_longest([names.labels["hidden_stems"]], *hidden, fillvalue=""))
    return aligned(
        [
            ["", *(names.labels[position] for position in POSITIONS)],
            ["", *(pillar["pillar"] if pillar else "-" for pillar in pillars)],
            row("ten_god", lambda p: p["ten_god"]),
            row("stem", lambda p: _words(p["pillar"][0], p["stem"], p["stem_element"])),
            row("branch", lambda p: _words(p["pillar"][1], p["branch"], p["branch_element"])),
            *hidden_rows,
            row("stage", lambda p: p["stage"]),
            row("nayin", lambda p: p["nayin"]),
            row("void", lambda p: p["void"]),
        ]
    )


def _words(*words: str) -> str:
    return " ".join(dict.fromkeys(words))


def _summary(chart: ChartRecord, names: Names) -> str:
    counts = zip(names.elements, chart["elements"].values(), strict=True)
    rows = [
        (names.labels["elements"], "  ".join(f"{name} {count}" for name, count in counts)),
        (names.labels["animal"], chart["animal"]),
    ]
    if lunar := chart["lunar_date"]:
        cycle = f"{lunar['year_name']}年 {lunar['month_name']}月"
        text = f"{lunar['year']} {lunar['name']} ({cycle}; {names.calendars[chart['calendar']]})"
        rows.append((names.labels["lunar_date"], text))
    return aligned(rows)


def _luck(chart: ChartRecord, names: Names) -> str:
    if not chart["luck_direction"]:
        return ""
    luck, labels = chart["luck_pillars"], names.labels
    return f"{labels['luck']} ({labels[chart['luck_direction']]})\n" + aligned(
        [
            ["", *(step["pillar"] for step in luck)],
            [labels["age"], *(f"{step['start_age']:.1f}" for step in luck)],
            [labels["from_year"], *(step["start_year"] for step in luck)],
        ]
    )


def _working(chart: ChartRecord, names: Names) -> str:
    working, labels = chart["working"], names.labels

    def applied(text: str, *bases: str) -> str:
        return text if chart["time_basis"] in bases else f"{text} ({labels['not_applied']})"

    def term(record: TermRecord) -> str:
        doubt = labels["uncertain"] if record["uncertain"] else ""
        return f"{clock_text(record['local'])}  {record['name']} {doubt}"

    solar_clock, degrees = chart["solar_clock"], working["longitude"]
    wall_clock = clock_text(working["wall_clock"]) if solar_clock else working["wall_clock"][:10]
    place = f"{chart['place_name']}  {chart['place_tz']}  {chart['place_longitude']}°"
    rows = {
        **({"place": place} if chart["place_name"] else {}),
        "wall_clock": f"{wall_clock}  {working['tz']}",
        "summer_time": _duration(working["summer_time_s"]),
        "longitude": "-" if degrees is None else applied(f"{degrees}°", "mean", "apparent"),
        "equation_of_time": applied(_duration(working["equation_of_time_s"]), "apparent"),
        "solar_clock": "-",
        "term_before": term(working["term_before"]),
        "term_after": term(working["term_after"]),
    }
    if solar_clock:
        rows["solar_clock"] = f"{clock_text(solar_clock)}  {names.time_bases[chart['time_basis']]}"
    if chart["is_late_zi"]:
        rows["late_zi"] = f"{chart['late_zi']}: {names.late_zi_schools[chart['late_zi']]}"
    return aligned((labels[label], text) for label, text in rows.items())


def _duration(seconds: float) -> str:
    minutes, second = divmod(round(abs(seconds)), 60)
    return f"{'-' if seconds < 0 else '+'}{minutes // 60}:{minutes % 60:02}:{second:02}"
