"""Adding a column, or reordering columns or rows, never changes a chart in silence."""

import csv
import io
import random

import pytest

from lichun.pillars.warnings import Doubt
from lichun.sheets.options import NeedsOption

BIRTHS = [
    ("1990", "5", "12", "14", "30", "Asia/Seoul", "M", "Busan"),
    ("1985", "1", "25", "6", "05", "Asia/Tokyo", "F", "Osaka"),
    ("1972", "11", "3", "23", "41", "Asia/Taipei", "F", "Tainan"),
    ("2001", "8", "17", "9", "15", "Asia/Shanghai", "M", "Chengdu"),
    ("1964", "2", "29", "0", "58", "Europe/Paris", "M", "Lyon"),
]
ISO, CLOCK = "{0}-{1:0>2}-{2:0>2}", "{3}:{4}"
TABLES = [
    {"born": f"{ISO} {CLOCK}", "tz": "{5}", "sex": "{6}"},
    {"date": ISO, "time": CLOCK, "tz": "{5}"},
    {"DOB": "{2}/{1}/{0}", "Time": CLOCK, "Gender": "{6}"},
    {"Date of birth": ISO, "Birth time": CLOCK, "Birthplace": "{7}"},
    {"年": "{0}", "月": "{1}", "日": "{2}", "时": "{3}", "分": "{4}", "时区": "{5}"},
    {"生年月日": "{0}年{1}月{2}日", "出生時刻": "{3}時{4}分"},
    {"음력 생일": ISO, "태어난 시간": CLOCK, "출생지": "{7}"},
    {"Ngày sinh": "{2}/{1}/{0}"},
]
EVENTS = [
    *("Appointment {}", "{} of death", "Last visit {}", "Spouse {}", "Current {}", "Frobnicate {}"),
    *("{} (registered)", "order_{}", "Mother's birth {}"),
]
UNRELATED = {
    "date": [
        "Date",
        "Timestamp",
        "Xyz",
        "日期",
        "入會日期",
        "受付日",
        "가입일",
        "Ngày khám",
        "配偶生日",
    ],
    "time": ["Xyz", "预约时间", "來電時間", "受付時刻", "근무 시간", "Giờ hẹn", "배우자 출생시간"],
    "time zone": ["Xyz", "现居时区", "現在のタイムゾーン", "현재 시간대", "Múi giờ hiện tại"],
}


def unrelated_cell(kind, rng, year):
    clock = f"{rng.randrange(24)}:{rng.randrange(60):02}"
    if kind == "date":
        return f"{year}-{rng.randint(1, 12):02}-{rng.randint(1, 28):02}"
    return clock if kind == "time" else rng.choice(["America/Denver", "Europe/Oslo"])


def columns_of(table):
    columns = {header: [form.format(*birth) for birth in BIRTHS] for header, form in table.items()}
    return [("id", [f"p{n}" for n in range(len(BIRTHS))]), *columns.items()]


def charts(read, columns, order=None, **options):
    """For each id what decides its chart, or None if it is refused or carries the warning."""
    rows = list(zip(*(cells for _, cells in columns), strict=True))
    out = io.StringIO()
    csv.writer(out).writerows(
        [[h for h, _ in columns], *(rows[n] for n in order or range(len(rows)))]
    )
    facts = ("born", "tz", "offset_s", "longitude", "sex", "lunar", "leap")
    return {
        row["id"]: None
        if "cause" in row or row["warnings"] & Doubt.ASSUMED_READING
        else [row[name] for name in facts]
        for row in read(out.getvalue(), **options).rows
    }


@pytest.mark.parametrize(
    "seed", [*range(8), *(pytest.param(n, marks=pytest.mark.slow) for n in range(8, 80))]
)
def test_an_unrelated_column_in_any_place(read, seed):
    rng = random.Random(seed)
    columns = columns_of(TABLES[seed % len(TABLES)])
    before, kept = charts(read, columns), 0
    assert all(before.values())
    for _ in range(15):
        kind, year = rng.choice(list(UNRELATED)), rng.choice([1950, 2024])
        header = rng.choice([rng.choice(UNRELATED[kind]), rng.choice(EVENTS).format(kind)])
        changed = rng.sample(columns, len(columns)) if rng.random() < 0.5 else list(columns)
        added = header, [unrelated_cell(kind, rng, year) for _ in BIRTHS]
        changed.insert(rng.randint(0, len(changed)), added)
        try:
            after = charts(read, changed)
        except NeedsOption:
            continue
        assert all(after[n] in (None, before[n]) for n in before), [h for h, _ in changed]
        kept += after == before
    assert kept >= 3


@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_the_rows_changes_nothing(read, seed):
    """Each column's first forty rows say otherwise than the rest."""
    rng, size = random.Random(seed), 120

    def mixed(first, rest):
        return [(first if n < 40 else rest)(n) for n in range(size)]

    columns = [
        ("id", [f"p{n}" for n in range(size)]),
        ("生日", mixed(lambda n: f"3/4/{1950 + n}", lambda n: f"{13 + n % 15}/4/1990")),
        ("时间", mixed(lambda n: "", lambda n: f"{n % 23 + 1}{n % 60:02}")),
        ("kind", mixed(lambda n: "", lambda n: ["农历", "公历"][n % 2])),
        ("where", mixed(lambda n: f"note {n % 3}", lambda n: "Asia/Seoul")),
        ("性别", mixed(lambda n: "1", lambda n: "女")),
        ("备注", mixed(lambda n: "老客户", lambda n: "是农历" if n == 118 else f"no. {n}")),
    ]
    shuffled = rng.sample(range(size), size)
    out = []
    for order in (range(size), shuffled):
        text = io.StringIO()
        rows = list(zip(*(cells for _, cells in columns), strict=True))
        csv.writer(text).writerows([[h for h, _ in columns], *(rows[n] for n in order)])
        got = read(text.getvalue(), chunk_rows=30)
        out.append((got.layout.columns, {r["id"]: r | {"row_no": 0} for r in got.rows}))
    assert out[0] == out[1]
    assert out[0][0] == {"id": 0, "date": 1, "time": 2, "lunar": 3, "tz": 4, "sex": 5}
