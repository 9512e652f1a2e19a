"""Feed the place reader odd texts: `python tests/lichun/places/fuzz.py SECONDS [SEED]`."""

import csv
import random
import sys
import time
from contextlib import suppress
from pathlib import Path

from lichun.errors import InputError
from lichun.places import find_place, find_place_in_parts
from lichun.places.searching import suggest_places

PIECES = [
    *("San Jose", "Santa Maria", "San Antonio", "la", "in", "St", "city", "TP", "城关镇", "太平"),
    *("市", "县", "구", "路", ",", " ", "(", "]", " [1.00°N 2.00°E]", "\0", "\ud800", "\u0301"),
    *("ﷺ", "㍿", "İ", "１２", "²", "😀", "Москва", "'", "-", "\n", "\t", "~", "{0}"),
]


def texts(seed):
    chance = random.Random(seed)
    real = []
    for path in sorted(Path(__file__).parent.glob("*.csv")):
        real += [row["text"] for row in csv.DictReader(path.read_text("utf-8").splitlines())]

    def piece():
        text = chance.choice(chance.choice([real, PIECES]))
        cut = sorted(chance.choices(range(len(text) + 1), k=2))
        return chance.choice([text, text, text[cut[0] : cut[1]], chr(chance.randrange(0x30000))])

    while True:
        gap = chance.choice(["", " ", ", "])
        text = gap.join(piece() for _ in range(chance.choice([1, 2, 2, 3, 8])))
        repeated = (text + gap) * 300
        yield chance.choice([text, text, text, repeated[:300], repeated[:60], repeated * 100])


def slowest_call(text):
    """In seconds of CPU. Any error but a refusal escapes."""
    third, spent = len(text) // 3, []
    for call in (
        lambda: find_place(text),
        lambda: find_place_in_parts(text[:third], text[third:-third], text[-third:], "Asia/Seoul"),
        lambda: suggest_places(text),
    ):
        start = time.process_time()
        with suppress(InputError):
            call()
        spent.append(time.process_time() - start)
    return max(spent)


def main(seconds, seed=None):
    seed = seed or str(random.randrange(10**9))
    end, count, worst = time.monotonic() + float(seconds), 0, (0.0, "")
    for text in texts(seed):
        try:
            worst = max(worst, (slowest_call(text), text[:300]))
        except Exception:
            print(f"Seed {seed} crashed on {text[:300]!a}")
            raise
        count += 1
        if time.monotonic() > end:
            break
    print(f"Seed {seed}: {count} texts; the slowest took {worst[0]:.2f} s: {worst[1]!a}")
    return worst[0] > 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
