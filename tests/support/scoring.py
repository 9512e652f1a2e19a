"""Judging a file's charts against its line of `expected.csv`: see tests/cases/README.md."""

import csv
import shlex
from datetime import date, datetime

import openpyxl

from lichun.errors import InputError
from lichun.jobs.in_process import chart_table
from lichun.sheets.options import NeedsOption


def cases_in(folder):
    return list(csv.DictReader((folder / "expected.csv").read_text("utf-8").splitlines()))


def options_of(flags):
    words, options = shlex.split(flags), {"column": []}
    for flag, value in zip(words[::2], words[1::2], strict=True):
        if flag == "--column":
            options["column"].append(value)
        else:
            options[flag.removeprefix("--").replace("-", "_")] = value
    return options


def judge(folder, case):
    """`right`, `asked`, `needlessly asked`, `refused` or `wrong`, with what was seen."""
    try:
        rows = chart_table(folder / case["file"], **options_of(case["flags"])).to_dicts()
    except NeedsOption as question:
        assert " --" in str(question)
        return "asked" if case["may_ask"] else "needlessly asked", str(question)
    except InputError as error:
        return "refused", str(error)
    wanted = [want.strip() for want in case["rows"].split("|")] if case["rows"] else []
    if len(rows) == len(wanted):
        rows = [
            row
            for row, want in zip(rows, wanted, strict=True)
            if not any(all(_holds(word, row) for word in way.split()) for way in want.split(" or "))
        ]
        if not rows:
            return "right", ""
    shown = ("row_no", "error", "warnings", "born_utc", "hour_pillar", "luck_direction")
    seen = [[row[name] for name in shown] for row in rows]
    return "wrong" if any(row["status"] == "ok" for row in rows) else "refused", seen


def _holds(word, row):
    if word in ("refused", "forward", "backward"):
        return word in (row["status"], row["luck_direction"])
    if row["status"] != "ok":
        return False
    if word == "warned":
        return row["warnings"] not in ("", "no_time", "named_hour")
    if "T" in word:
        same = datetime.fromisoformat(word) == datetime.fromisoformat(row["born_utc"])
        return same and bool(row["hour_pillar"])
    if len(word) == 2:
        return row["hour_pillar"] == word
    days = (date.fromisoformat(word) - date(1949, 10, 1)).days
    pillar = "甲乙丙丁戊己庚辛壬癸"[days % 10] + "子丑寅卯辰巳午未申酉戌亥"[days % 12]
    return not row["hour_pillar"] and row["day_pillar"] == pillar


def bundled_cases(bundle):
    """The cases of a text such as `untidy.txt`, each with its file's `text`."""
    cases = []
    for block in bundle.read_text("utf-8").split("\n## ")[1:]:
        head, _, body = block.partition("\n")
        case = dict(
            zip(("file", "flags", "rows", "may_ask"), map(str.strip, head.split(";")), strict=True)
        )
        cases.append(case | {"text": body or cases[-1]["text"]})
    return cases


def save(path, text):
    if path.suffix != ".xlsx":
        path.write_text(text + "\n", "utf-8")
        return
    book = openpyxl.Workbook()
    for line in text.splitlines():
        command, _, argument = line.partition(" ")
        if command == "!sheet":
            book.active.title = argument
        elif command == "!merge":
            for cells in argument.split():
                book.active.merge_cells(cells)
        else:
            book.active.append(list(map(_typed, next(csv.reader([line])))))
    book.save(path)


def _typed(cell):
    if cell.startswith("^"):
        return date.fromisoformat(cell[1:])
    return int(cell) if cell.isdigit() else cell or None
