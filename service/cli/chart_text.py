"""A chart as text: the four columns, the luck pillars, and the working."""

from collections.abc import Callable, Iterable, Sequence
from itertools import zip_longest

from lichun.locales.names import Names
from lichun.pillars.details import POSITIONS
from lichun.pillars.reading.names import reading_names
from lichun.pillars.reading.stars import TWELVE_BASES
from service.calendar_records import TermRecord
from service.cli import reading_text
from service.cli.output import aligned, clock_text
from service.pillar_records import PillarRecord, YearlyLuckRecord
from service.records import ChartRecord


def chart_text(chart: ChartRecord, names: Names, years: Sequence[YearlyLuckRecord] = ()) -> str:
    warnings = (f"! {code}: {names.warnings[code]}" for code in chart["warnings"].split())
    parts = (
        _columns(chart, names),
        _summary(chart, names),
        reading_text.relations_text(chart["relations"], names),
        reading_text.stars_text(chart, names),
        _luck(chart, names),
        reading_text.minor_luck_text(chart, names),
        reading_text.luck_years_text(years, names),
        _working(chart, names),
        "\n".join(warnings),
        reading_text.alternatives_text(chart, names),
    )
    return "\n\n".join(filter(None, parts))


def _columns(chart: ChartRecord, names: Names) -> str:
    pillars = [chart["pillars"].get(position) for position in POSITIONS]

    def row(label: str, cell: Callable[[PillarRecord], str]) -> list[str]:
        return [names.labels[label], *(cell(pillar) if pillar else "-" for pillar in pillars)]

    def rows(label: str, cells: Callable[[PillarRecord], Iterable[str]]) -> list[Sequence[str]]:
        columns = (cells(pillar) if pillar else ["-"] for pillar in pillars)
        return list(zip_longest([label], *columns, fillvalue=""))

    words = reading_names(names.language)
    hidden = rows(
        names.labels["hidden_stems"],
        lambda p: map("{} {}".format, p["hidden_stems"], p["hidden_gods"].split(", ")),
    )
    korean = rows(
        words.labels["korean_hidden_stems"],
        lambda p: (f"{h['stem']} {h['ten_god']} {h['days']}" for h in p["korean_hidden_stems"]),
    )
    twelve = [
        [
            f"{words.labels['twelve_stars']} ({words.bases[base]})",
            *(pillar["twelve_stars"][n]["name"] if pillar else "-" for pillar in pillars),
        ]
        for n, base in enumerate(TWELVE_BASES)
    ]
    return aligned(
        [
            ["", *(names.labels[position] for position in POSITIONS)],
            ["", *(pillar["pillar"] if pillar else "-" for pillar in pillars)],
            row("ten_god", lambda p: p["ten_god"]),
            row("stem", lambda p: _words(p["pillar"][0], p["stem"], p["stem_element"])),
            row("branch", lambda p: _words(p["pillar"][1], p["branch"], p["branch_element"])),
            *(korean if words.korean_first else hidden),
            row("stage", lambda p: p["stage"]),
            *(twelve if words.korean_first else ()),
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
    labels, ruling = reading_names(names.language).labels, chart["ruling_stem"]
    states = (
        f"{state['element']} {state['name']}" for state in chart["seasonal_strength"].values()
    )
    rows += [
        (labels["seasonal_strength"], "  ".join(states)),
        (
            labels["ruling_stem"],
            f"{_words(ruling['stem'], ruling['name'])} ({ruling['phase_name']})",
        ),
        (labels["conception_pillar"], chart["conception_pillar"]),
        (labels["life_palace"], chart["life_palace"] or "-"),
        (labels["body_palace"], chart["body_palace"] or "-"),
    ]
    return aligned(rows)


def _luck(chart: ChartRecord, names: Names) -> str:
    if not chart["luck_direction"]:
        return ""
    luck, labels = chart["luck_pillars"], names.labels
    words = reading_names(names.language)
    ages = [
        [labels["age"], *(f"{step['start_age']:.1f}" for step in luck)],
        [words.labels["daeun_number"], *(str(step["daeun_number"]) for step in luck)],
    ]
    start = f"{words.labels['luck_start_date']}  {chart['luck_start_date']}"
    return f"{labels['luck']} ({labels[chart['luck_direction']]})\n{start}\n" + aligned(
        [
            ["", *(step["pillar"] for step in luck)],
            *(reversed(ages) if words.korean_first else ages),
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
