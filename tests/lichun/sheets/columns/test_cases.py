"""Whole files against the charts that they must give."""

import re
import shlex
from pathlib import Path

import pytest

from lichun.jobs.options import JobOptions
from lichun.sheets.intake import read_file
from lichun.sheets.options import NeedsOption
from tests.support.scoring import bundled_cases, cases_in, judge, options_of, save

CASES = Path(__file__).parents[3] / "cases"
UNTIDY = bundled_cases(CASES / "untidy.txt")


def named(case):
    return case["file"]


@pytest.mark.parametrize("case", cases_in(CASES / "tricky"), ids=named)
def test_a_tricky_file(case):
    verdict, seen = judge(CASES / "tricky", case)
    assert verdict in ("right", "asked"), seen


@pytest.mark.parametrize("case", UNTIDY, ids=named)
def test_an_untidy_file(case, tmp_path):
    save(tmp_path / case["file"], case["text"])
    verdict, seen = judge(tmp_path, case)
    assert verdict in ("right", "asked"), seen


def answers(path, flags, asked=()):
    """Follow every flag that a question offers, and count the readings that they lead to."""
    try:
        read_file(path, JobOptions.of(options_of(flags)).for_reading()).close()
    except NeedsOption as error:
        question = error
    else:
        return 1
    assert str(question) not in asked and len(asked) < 4, (flags, asked)
    assert question.headers and question.first_rows and "--" not in question.plain
    flag = f"--{question.option.replace('_', '-')}"
    offered = [f"{flag} {shlex.quote(choice)}" for choice in question.choices]
    shown = [answer for answer in offered if answer in str(question)]
    assert shown
    return sum(answers(path, f"{flags} {answer}", (*asked, str(question))) for answer in shown[:3])


def test_every_question_is_settled_by_the_flags_that_it_offers(tmp_path):
    asking = [case for case in UNTIDY if case["may_ask"] and not re.search("xlsx", case["file"])]
    readings = 0
    for case in asking:
        save(tmp_path / case["file"], case["text"])
        readings += answers(tmp_path / case["file"], case["flags"])
    assert readings > len(asking)
