"""Web pages and XML spreadsheets, as systems export them under the name .xls."""

from email.message import EmailMessage

import pytest

from lichun.errors import InputError
from lichun.sheets.options import NeedsOption
from tests.lichun.sheets.readers.tables import opened

TABLE = "<table><tr><th>이름<th>생년월일<tr><td>김&amp;이<td>1990-05-12</table>"


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        *(("ks_c_5601-1987", "cp949"), ("euc-kr", "cp949"), ("utf-8", "utf-8-sig")),
        *(("euc-kr", "utf-8"), ("utf-8", "cp949"), ("nonsense", "cp949"), ("utf-8", "utf-16")),
    ],
)
def test_a_declared_encoding_counts_only_if_the_bytes_fit(declared, encoding):
    got = opened(f'\n<html><meta content="text/html; charset={declared}">{TABLE}'.encode(encoding))
    assert (got.headers, got.rows) == (["이름", "생년월일"], [["김&이", "1990-05-12"]])


def test_a_page_around_its_table():
    got = opened(
        "<!DOCTYPE html><style>td{}</style><table><tr><td>Menu</table>"
        "<table><tr><td><h1>음력 명단</h1>"
        "<table><caption>2024</caption><tr><th>name<th>date of<br>birth<tr><td><b>A</b><![x]>nn"
        "<script>x('<td>')</script><td>&nbsp;1990-05-12\n</td></tr></table></table>"
    )
    assert (got.headers, got.rows) == (["name", "date of birth"], [["Ann", "1990-05-12"]])
    assert got.table.titles == ["음력 명단", "2024"]


def test_two_tables_of_births_need_a_choice():
    page = TABLE + TABLE.replace("1990", "1985")
    with pytest.raises(NeedsOption) as question:
        opened(page)
    assert (question.value.option, question.value.choices) == ("sheet", ["1", "2"])
    assert opened(page, sheet="2").rows[0][1] == "1985-05-12"


def test_a_single_file_web_page():
    message = EmailMessage()
    message.set_content(f"<html>{TABLE}", subtype="html", cte="quoted-printable")
    message.make_related()
    assert opened(message.as_bytes()).rows == [["김&이", "1990-05-12"]]


def spreadsheet(rows, start=""):
    return (
        f'<?xml version="1.0"?>{start}'
        '<Workbook xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles>'
        '<Style ss:ID="day"><NumberFormat ss:Format="Short Date"/></Style>'
        '<Style ss:ID="time"><NumberFormat ss:Format="Short Time"/></Style>'
        '<Style ss:ID="md"><NumberFormat ss:Format="m/d"/></Style></Styles>'
        f'<Worksheet ss:Name="名单"><Table><Column ss:StyleID="day"/>{rows}</Table></Worksheet>'
        "</Workbook>"
    )


def test_an_xml_spreadsheet():
    day = '<Data ss:Type="DateTime">1990-05-12T00:00:00.000</Data>'
    got = opened(
        spreadsheet(
            '<Row><Cell><Data ss:Type="String">born</Data><Comment><Data>no</Data></Comment></Cell>'
            '<Cell ss:Index="3"><Data ss:Type="String"><B>ti</B>me</Data></Cell></Row>'
            f'<Row ss:Index="4"><Cell>{day}</Cell><Cell><Data ss:Type="Number">7</Data></Cell>'
            '<Cell ss:StyleID="time"><Data ss:Type="DateTime">1899-12-31T14:30:00</Data>'
            "</Cell></Row>"
            f'<Row><Cell ss:StyleID="md">{day}</Cell><Cell ss:Formula="=RC[1]"/></Row>'
        )
    )
    assert (got.table.layout.sheet, got.headers) == ("名单", ["born", "", "time"])
    assert got.rows == [["1990-05-12", "7", "14:30"], ["--05-12", "=RC[1]", ""]]
    assert got.row_numbers == [4, 5]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("<?xml version='1.0'?><people><born>1990-05-12</people>", "no table"),
        (spreadsheet("<Row>")[:-20], "damaged"),
        (spreadsheet("", '<!DOCTYPE a [<!ENTITY b "c">]>'), "damaged"),
        (spreadsheet('<Row ss:Index="99999999"><Cell><Data>a</Data></Cell></Row>'), "reaches row"),
    ],
)
def test_refusals(content, cause):
    with pytest.raises(InputError, match=cause):
        opened(content)
