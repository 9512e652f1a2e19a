"""What a header, a title or a footnote says of all the times: their zone, and how to read them."""

import re
from dataclasses import replace

from lichun.errors import quoted
from lichun.parsing.periods import take_period
from lichun.parsing.precision import Precision
from lichun.parsing.style import TimeStyle
from lichun.parsing.text import any_of, fold, pattern, take
from lichun.sheets.columns import questions
from lichun.sheets.columns import value_types as kinds
from lichun.sheets.columns.asides import ALL
from lichun.sheets.columns.column import Column
from lichun.sheets.columns.context_words import BIRTH, TIME_UNKNOWN
from lichun.sheets.columns.headers import heading_of, hints
from lichun.sheets.columns.sheet import Sheet
from lichun.sheets.layout import PLACE_ROLES, Layout
from lichun.sheets.rows import cell_values, remark_words, zone_words
from lichun.texts import Text, text
from lichun.zones.zone import Zone, parse_zone

_LABELLED = r"^\W*([^:：=]{2,30}?)\s*(?:[:：=]|\s(?=[A-Z]+[a-z]*[-+/]))\s*(.+)$"
_OF_THE_FILE = any_of(
    "export* generat* print* creat* updat* download* report* as_of xuat in_luc cap_nhat",
    "[导導匯]出 生成 打印 列印 更新 作成 出力 [制製]表 출력 작성 생성",
)
_OF_THE_TIMES = (
    r"\btimes\b|\btime is\b|[时時][间間刻](?:[为為是按以は]|采用)|[为為]准|기준|시간은|\btheo gio"
)
_A_STAMP = "[0-9]{4}|[0-9]:[0-9]{2}(?![0-9])(?<![-+][0-9]{2}:[0-9]{2})"
_STANDARD = "standard time|[标標][准準][时時]|표준시"
_FILLED_IN_S = tuple(hour * 3600 for hour in (7, 8, 9, 12))
_SUN_TIME = r"真太[阳陽]|진태양시|(?:true|apparent) solar"
_IF_UNKNOWN = rf"{TIME_UNKNOWN}|わからな|分からな|don't know"
_STAND_IN = r"(?<![0-9])(?:(?:0?0|12|99):00|99:99|0000|9999)(?![0-9])|noon|正午|정오|12 ?[点點時시]"


def with_stated_clock(sheet: Sheet, layout: Layout) -> Layout:
    columns = [sheet.roles[r] for r in ("time", "hour", "born", "date") if r in sheet.roles]
    layout = _with_place(sheet, layout)
    if "tz" not in sheet.options.column or "tz" in sheet.roles:
        layout = _with_zone(sheet, layout, columns)
    if not (time := sheet.roles.get("time") or sheet.roles.get("hour")):
        return replace(layout, stand_in_second=_filled_in(sheet))
    if time.sample.values in (["12:00"], ["12:00:00"]) and _has_several_dates(sheet):
        sheet.assume(_all_alike(time))
    if sun_time := bool(pattern(_SUN_TIME).search(time.heading.words)):
        note = text(
            "columns.sun_time",
            "{column} holds times that were corrected already, so they are not corrected again.",
            column=time.name,
        )
        sheet.assume(note)
    standard = pattern(f"{remark_words.SUMMER_TIME}|{_STANDARD}").search(time.heading.words)
    if standard and not layout.stated_zone:
        note = text(
            "columns.standard_time",
            "{column} speaks of summer or standard time, but is read as what the clocks showed.",
            column=time.name,
        )
        sheet.assume(note)
    return replace(
        layout,
        stated_period=_period(sheet, time),
        stand_in_second=_stand_in(sheet, time),
        corrected_times=sun_time,
    )


def period_over(column: Column) -> str | None:
    """The one part of the day that a header names, as "Time (PM)" does."""
    parts = [*hints(column.header), *fold(column.header).split(" / ")[1:]]
    periods = [take_period(part) for part in parts]
    return next((p.word for p, rest in periods if p and not rest and len(p.word) > 1), None)


def _with_place(sheet: Sheet, layout: Layout) -> Layout:
    if sheet.roles.keys() & set(PLACE_ROLES) or sheet.is_given(*PLACE_ROLES):
        return layout
    for found in filter(None, (re.match(_LABELLED, said) for said in sheet.asides)):
        label = heading_of(found[1])
        if label.role in PLACE_ROLES and label.of_birth and label.is_own and label.words != "place":
            sheet.notes.append(
                text(
                    "columns.stated_place",
                    "{said} is read as the birthplace of every row.",
                    said=quoted(found[0]),
                )
            )
            return replace(layout, stated_place=found[2].strip())
    return layout


def _with_zone(sheet: Sheet, layout: Layout, columns: list[Column]) -> Layout:
    zone = next(filter(None, (_zone_over(sheet, column) for column in columns)), None)
    zone = zone or next(filter(None, (_zone_stated(sheet, s) for s in sheet.asides)), None)
    if not (zone and columns):
        _check_mentions(sheet, layout)
        return layout
    note = text(
        "columns.stated_zone",
        "{column} says that its times are in {zone}.",
        column=columns[0].name,
        zone=zone.name,
    )
    sheet.notes.append(note)
    given = sheet.given_zone
    outranks = given is not None and zone.fixed_s is None and not zone_words.agree(zone, given)
    if outranks and not sheet.roles.keys() & {"tz", *PLACE_ROLES}:
        sheet.assume(
            text(
                "columns.zone_outranked",
                "The file's own zone, {zone}, is used and not {given}.",
                zone=zone.name,
                given=str(given),
            )
        )
    return replace(layout, stated_zone=zone.name, stated_zone_outranks=outranks)


def _zone_over(sheet: Sheet, column: Column) -> Zone | None:
    header = column.header
    # "(est)" is an estimate, and "(ROC)" an era, though both are zones too.
    said = [h for h in hints(header) if not h.islower() or not h.isalpha() or h.upper() in header]
    said = [h for h in said if h not in ("roc", "gb", "nz") and not h[:1].isdigit()]
    for hint in (*said, sheet.table.zones.get(column.index, "")):
        if hint and kinds.reads(parse_zone)(hint):
            return parse_zone(hint)
    if sheet.roles.keys() & {"time", "hour"} and column.role in ("date", "born"):
        return None
    if re.search(r"(?i)\b(?:with|e\.?g)\b|例", header):
        return None
    return zone_words.zone_named(_affirmed(header).replace("_", " "))


def _affirmed(said: str) -> str:
    """Without a clause such as "not local time"."""
    clauses = re.split(r"[,;()，；（）、]|\b(?=not\b)|\bbut\b|而是|(?<=ではなく)|(?<=아니라)", said)
    return ", ".join(clause for clause in clauses if not remark_words.denies(clause))


def _zone_stated(sheet: Sheet, said: str) -> Zone | None:
    """As in "Time zone: Asia/Seoul" and 以下均为北京时间."""
    if (found := re.match(_LABELLED, said)) and heading_of(found[1]).role == "tz":
        label = heading_of(found[1])
        if label.is_own or label.of_birth or not (sheet.given_zone or label.other_event):
            value = found[2].strip()
            return (
                parse_zone(value)
                if kinds.reads(parse_zone)(value)
                else zone_words.zone_named(value)
            )
    folded = fold(said := _affirmed(said))
    if pattern(f"{_OF_THE_FILE}|{_A_STAMP}").search(folded):
        return None
    rest = take(rf"{zone_words.ZONE_WORDS}|\W", folded)[1]
    plain = not rest or pattern(f"{ALL}|{BIRTH}|{_OF_THE_TIMES}").search(folded)
    return zone_words.zone_named(said) if plain else None


def _check_mentions(sheet: Sheet, layout: Layout) -> None:
    """Asks if an aside names another zone than the one given, without plainly saying why."""
    given = sheet.given_zone
    if not given or layout.stated_place or sheet.roles.keys() & {"tz", *PLACE_ROLES}:
        return
    for said in sheet.asides:
        if pattern(_OF_THE_FILE).search(fold(said)) and pattern(_A_STAMP).search(said):
            continue
        if (found := re.match(_LABELLED, said)) and heading_of(found[1]).other_event:
            continue
        zone = zone_words.zone_named(said) or zone_words.zone_of_birth(said)
        if zone and not zone_words.agree(zone, given):
            raise questions.which_of_two_zones(said, zone.name, given.name)


def _period(sheet: Sheet, time: Column) -> str | None:
    if "period" in sheet.roles or sheet.is_given("period"):
        return None
    if word := period_over(time):
        return word
    for said in sheet.asides:
        for clause in re.split("[()（）]", said):
            period = remark_words.period_said(pattern(ALL).sub(" ", fold(clause)))
            if (
                period
                and period.hours.get(6) != 6
                and not re.search(r"\d|a\.?m|[上午]前?午?.{0,2}[下午]", fold(clause))
            ):
                note = text(
                    "columns.stated_period",
                    "{said} is read as the part of the day of every time.",
                    said=quoted(said),
                )
                sheet.assume(note)
                return period.word
    return None


def _filled_in(sheet: Sheet) -> int | None:
    """The one time that a program gave to every date, as 08:00 is UTC's midnight in China."""
    date = sheet.roles.get("date")
    if not date or sheet.is_given("date") or len(date.sample.values) < 2:
        return None
    if not date.sample.only(kinds.is_timed):
        return None
    clocks = {found[1] for found in map(kinds.moment, date.sample.values) if found}
    if len(clocks) > 1 or (clock := clocks.pop()).offset_s is not None:
        return None
    sheet.assume(_all_alike(date))
    usual = clock.second in _FILLED_IN_S and clock.precision is Precision.EXACT
    return clock.second if usual and _has_several_dates(sheet) else None


def _has_several_dates(sheet: Sheet) -> bool:
    return "date" in sheet.roles and len(sheet.roles["date"].sample.values) > 2


def _all_alike(column: Column) -> Text:
    return text(
        "columns.times_alike",
        "Every time in {column} is the same, so it may only stand in for an unknown one.",
        column=column.name,
    )


def _stand_in(sheet: Sheet, time: Column) -> int | None:
    """The time that a legend such as "12:00 if unknown" gives to those that are not known."""
    for said in map(fold, (time.header, *sheet.asides)):
        found = pattern(_IF_UNKNOWN).search(said) and pattern(_STAND_IN).search(said)
        if found and kinds.is_time(found[0]):
            note = text(
                "columns.stand_in_time",
                "{time} stands for an unknown time, so those rows are read as having none.",
                time=found[0],
            )
            sheet.notes.append(note)
            return cell_values.time_alone(found[0], TimeStyle.PLAIN)
    return None
