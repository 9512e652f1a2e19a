"""A comment on a cell counts as a remark on its row, and one on a header as a title."""

import openpyxl
import pytest
from openpyxl.comments import Comment

from lichun.sheets.options import NeedsOption


def commented(tmp_path, cell, words):
    book = openpyxl.Workbook()
    for row in (["姓名", "生日"], ["甲", "1990-04-18"], ["乙", "1985-01-25"]):
        book.active.append(row)
    book.active[cell].comment = Comment(words, "Ann")
    book.save(tmp_path / "a.xlsx")
    return tmp_path / "a.xlsx"


def test_a_comment_on_a_cell(read, tmp_path):
    got = read(commented(tmp_path, "B2", "农历"))
    assert (got.layout.headers[-1], got["lunar"]) == ("Comments", [True, False])


def test_a_comment_on_a_header(read, tmp_path):
    with pytest.raises(NeedsOption, match="lunar or Gregorian"):
        read(commented(tmp_path, "B1", "请填农历"))


def test_other_comments_add_no_column(read, tmp_path):
    assert read(commented(tmp_path, "B2", "老客户")).layout.headers == ["姓名", "生日"]
