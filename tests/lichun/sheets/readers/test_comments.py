"""A comment on a cell counts as a remark on its row, and one on a header as a title."""

import openpyxl
import pytest
from openpyxl.comments import Comment

from lichun.sheets.options import NeedsOption
from tests.lichun.sheets.readers.tables import ods, opened
from tests.lichun.sheets.readers.test_markup import spreadsheet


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


def marked_up(row, cell, comment):
    """Two births, of which the first has the comment on its date."""
    rows = (("姓名", "生日", ""), ("甲", "1990-04-18", comment), ("乙", "1985-01-25", ""))
    return "".join(row.format(cell.format("", a) + cell.format(said, b)) for a, b, said in rows)


def assert_commented(got):
    assert got.headers == ["姓名", "生日", "Comments"]
    assert got.rows == [["甲", "1990-04-18", "农历"], ["乙", "1985-01-25", ""]]


def test_a_comment_in_ods():
    row = "<table:table-row>{}</table:table-row>"
    cell = '<table:table-cell office:value-type="string">{}<text:p>{}</text:p></table:table-cell>'
    comment = "<office:annotation><text:p>农历</text:p></office:annotation>"
    assert_commented(opened(ods(marked_up(row, cell, comment))))


def test_a_comment_in_an_xml_spreadsheet():
    cell = '<Cell><Data ss:Type="String">{1}</Data>{0}</Cell>'
    comment = "<Comment><Data>农历</Data></Comment>"
    assert_commented(opened(spreadsheet(marked_up("<Row>{}</Row>", cell, comment))))


def test_other_comments_add_no_column(read, tmp_path):
    assert read(commented(tmp_path, "B2", "老客户")).layout.headers == ["姓名", "生日"]
