"""Feed the date and time parsers random text: `python tests/lichun/parsing/fuzz.py SECONDS [SEED]`.

Each text must give a possible value or a coded refusal, within a second of CPU.
"""

import random
import re
import sys
import time
from collections import Counter
from datetime import date
from pathlib import Path

from lichun import parsing
from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing.dates import join_date, lacks_year, with_year
from lichun.parsing.short_years import orders_of
from lichun.parsing.style import DateStyle, ShortYears, TimeStyle
from lichun.parsing.text import fold_value
from lichun.parsing.times import join_time, read_time
from lichun.parsing.when import read_when
from lichun.texts import Text

SLOWEST_S = 1.0
WHOLE = (
    *("1990-05-12 14:30", "12/05/90 2:30 PM", "900512", "民國79年5月12日 午时(11:00-13:00)"),
    *(
        "农历一九九〇年闰五月初三 下午三四点",
        "음력 1990년 윤5월 3일 오후 3시 10분 전",
        "33005.6042",
    ),
    *("ngày 12 tháng 5 năm 1990 khoảng 2-4h chiều", "Fri May 25 14:30:00 +0800 1990", "--05-12"),
    *("1990年(平成2年)5月12日 15時すぎ", "between 11 and 1 pm", "23:00-01:00", "14:30:00+08:05:43"),
)
MARKS = [
    *"0123456789-/.:,;~?+()[]'\"= \t\n\0",
    "00",
    "12",
    "24",
    "59",
    "99",
    "1990",
    "٣",
    "²",
    "\ud800",
]


def known_words():
    """Whatever the parsers' source spells out, so that a new word is fuzzed too."""
    source = " ".join(p.read_text("utf-8") for p in Path(parsing.__file__).parent.glob("*.py"))
    runs = re.findall(r"[^\x00-\x7f]+|(?<=[|:\"])[a-z ]{1,12}(?=[|)\"])", source)
    return sorted({*runs, *(letter for run in runs if not run.isascii() for letter in run)})


def random_text(rng, words):
    def piece():
        roll = rng.random()
        return (
            rng.choice(MARKS if roll < 0.6 else words)
            if roll < 0.97
            else chr(rng.randrange(0x110000))
        )

    kind = rng.random()
    if kind < 0.1:  # long repeats are what make a regular expression slow
        unit = "".join(piece() for _ in range(rng.randint(1, 3)))
        return (rng.choice(("", "1990-05-12 ")) + unit * 200)[
            : rng.choice((190, 199, 400))
        ] + piece()
    if kind < 0.5:
        return rng.choice(("", "1990-05-12 ")) + "".join(piece() for _ in range(rng.randint(0, 9)))
    letters = list(rng.choice(WHOLE))
    for _ in range(rng.randint(1, 3)):
        place = rng.randrange(len(letters) + 1)
        letters[place : place + rng.randint(0, 2)] = [piece()] * rng.randint(0, 1)
    return "".join(letters)


def check_clock(clock):
    assert 0 <= clock.second <= 86400
    assert clock.offset_s is None or abs(clock.offset_s) < 86400


def check_date(text, style):
    day, clock = read_when(text, style)
    assert 0 <= day.year <= 9999 and 1 <= day.month <= 12 and 1 <= day.day <= 31
    check_clock(clock)


def try_text(text, rng, outcomes):
    style = DateStyle(
        rng.choice((None, *DateOrder)),
        rng.random() < 0.2,
        rng.choice((None, 1900, 1904)),
        rng.choice((None, *ShortYears)),
        date(2026, 6, 15),
    )
    time_style = rng.choice(list(TimeStyle))
    cuts = [0, *sorted(rng.randint(0, len(text)) for _ in range(3)), len(text)]
    cells = [text[cuts[n] : cuts[n + 1]] for n in range(4)]
    for attempt in (
        lambda: check_date(text, style),
        lambda: check_clock(read_time(fold_value(text), text, time_style)),
        lambda: check_date(join_date(*map(fold_value, cells)), style),
        lambda: check_clock(read_time(join_time(*map(fold_value, cells)), text, time_style)),
        lambda: check_date(with_year("1990", fold_value(text)), style),
        lambda: (orders_of(fold_value(text)), lacks_year(fold_value(text))),
    ):
        try:
            attempt()
            outcomes["read"] += 1
        except InputError as error:
            assert isinstance(error.text, Text), error
            outcomes["refused"] += 1


def fuzz(seed, keep_going):
    """The outcomes, and the most CPU seconds that one text took, with that text."""
    rng, words, outcomes, slowest = random.Random(seed), known_words(), Counter(), (0.0, "")
    while keep_going(outcomes["texts"]):
        text, start = random_text(rng, words), time.process_time()
        try:
            try_text(text, rng, outcomes)
        except Exception as error:
            raise AssertionError(f"Seed {seed} fails on {text!r}") from error
        slowest = max(slowest, (time.process_time() - start, text))
        outcomes["texts"] += 1
    return outcomes, slowest


if __name__ == "__main__":
    end = time.monotonic() + float(sys.argv[1])
    seed = int(sys.argv[2]) if len(sys.argv) > 2 else random.randrange(10**6)
    outcomes, (seconds, text) = fuzz(seed, lambda _: time.monotonic() < end)
    print(f"Seed {seed}: {dict(outcomes)}. Slowest: {seconds:.3f} s of CPU for {text!r}")
    sys.exit(seconds > SLOWEST_S)
