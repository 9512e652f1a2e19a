"""A cell gives what its format shows. The expected texts are what Excel displays, in ISO order."""

import re
from datetime import date, datetime
from io import BytesIO

import pytest
import xlsxwriter

from tests.lichun.sheets.readers.tables import edited, ods, opened, saved, workbook

DAY, MOMENT = date(1990, 5, 12), datetime(1990, 5, 12, 14, 30)
SHOWN = [
    *(((DAY, code), "--05-12") for code in ('m"月"d"日"', "d-mmm", 'm"월" d"일";@', "dd/mm")),
    *(((DAY, code), "1990-05") for code in ('yyyy"年"m"月"', "mmm-yy", '[$-411]ggge"年"m"月"')),
    *(((DAY, code), "1990-05-12") for code in ("m/d/yy", "[$-404]e/m/d", "dddd, mmmm d, yyyy")),
    *(((MOMENT, code), "14:30") for code in ("h:mm", "[$-F400]h:mm:ss AM/PM", 'h"时"mm"分"')),
    ((MOMENT, "m/d h:mm"), "--05-12 14:30"),
    ((MOMENT, "yyyy"), "1990"),
    ((DAY, "mmmm"), "5"),
    ((DAY, "dd"), "12"),
    ((DAY, '"农历"yyyy-m-d'), "农历 1990-05-12"),
    ((605, '00":"00'), "06:05"),
    ((2, '[=1]"男";[=2]"女"'), "女"),
    ((116.41, "0.00E+00"), "116.41"),
    ((116.41, "[Red]#,##0.00 \\E\\U\\R"), "116.41"),
    ("=DATE(1990,5,12)", "=DATE(1990,5,12)"),
    ('=IF(A2<1,"",A2)', '=IF(A2<1,"",A2)'),
]


def without_places(xml):
    return re.sub(r'(<c|<row) r="\w+"', r"\1", xml)


@pytest.mark.parametrize("iso_dates", [False, True])
@pytest.mark.parametrize("edit", [str, without_places])
def test_xlsx(iso_dates, edit):
    book = workbook(a=[["id", "born"], *([n, cell] for n, (cell, _) in enumerate(SHOWN))])
    book.iso_dates = iso_dates
    got = opened(edited(saved(book), "sheet1", edit))
    assert [row[1] for row in got.rows] == [text for _, text in SHOWN]
    assert not got.table.hidden_times


@pytest.mark.parametrize(
    ("character_set", "texts"),
    [
        (134, ["1990-05", "--05-12", "00:00"]),
        (128, ["1990-05-12", "1990-05-12", "--05-12"]),
        (129, ["1990-05-12", "--05-12", "1990-05-12"]),
        (136, ["1990-05-12", "1990-05-12", "00:00"]),
    ],
)
def test_built_in_formats_follow_the_language_of_the_fonts(character_set, texts):
    """ECMA-376, part 1, 18.8.30 lists the formats 57, 58 and 56 for each language."""

    def localised(xml):
        for own, built_in in ((164, 57), (165, 58), (166, 56)):
            xml = xml.replace(f'<xf numFmtId="{own}"', f'<xf numFmtId="{built_in}"')
        return xml.replace("</font>", f'<charset val="{character_set}"/></font>')

    content = saved(workbook(a=[["born"], *([(33005, "0." + "0" * n)] for n in (3, 4, 5))]))
    assert opened(edited(content, "styles", localised)).rows == [[text] for text in texts]


def test_a_hidden_time_is_kept_and_its_column_told():
    rows = [[None, "visit", "born"], [None, (DAY, "yyyy-mm-dd"), (MOMENT, "yyyy-mm-dd")]]
    got = opened(saved(workbook(a=rows)))
    assert (got.rows, got.table.hidden_times) == ([["1990-05-12", "1990-05-12 14:30"]], {1})


def test_a_short_year_is_as_shown_where_years_are_minguo():
    typed = date(1979, 5, 12)
    rows = [["生日(民國)", "登記"], [(typed, "yy/m/d")] * 2, [(DAY, "[$-404]e/m/d")] * 2]
    content = saved(workbook(a=rows))
    assert opened(content).rows == [["79/05/12", "1979-05-12"], ["1990-05-12"] * 2]
    assert opened(content, short_years="minguo").rows[0] == ["79/05/12"] * 2


def test_only_a_formula_that_was_never_computed_shows_itself():
    content = BytesIO()
    with xlsxwriter.Workbook(content) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["born", "time", "hour"])
        sheet.write_row(1, 0, ["1990-05-12", "=TIME(14,30,0)"])
        sheet.write_formula(1, 2, "=7*2", None, 14)
    assert opened(content.getvalue()).rows == [["1990-05-12", "=TIME(14,30,0)", "14"]]
    computed = edited(content.getvalue(), "workbook.xml", lambda x: x.replace("fullCalc", "x"))
    assert opened(computed).rows[0][1] == "0"
    empty = edited(computed, "sheet1", lambda x: re.sub(r"(><f>T.*?<v>)0", r' t="str"\1', x))
    assert opened(empty).rows[0][1] == ""


def test_rows_of_nothing_but_formulas_are_not_lost():
    assert opened(saved(workbook(a=[["born"], ["=B9"], ["=B8"]]))).rows == [["=B9"], ["=B8"]]


def test_ods():
    year, month, day = '<number:year number:style="long"/>', "<number:month/>", "<number:day/>"
    styles = "".join(
        f'<number:date-style style:name="N{name}">{parts}</number:date-style>'
        f'<style:style style:name="{name}" style:data-style-name="N{name}"/>'
        for name, parts in (("md", month + day), ("ym", year + month), ("all", year + month + day))
    )
    dated = 'office:value-type="date" office:date-value="1990-05-12'
    cells = [
        'office:value-type="string" office:string-value="born"',
        f'{dated}"',
        f'{dated}" table:style-name="ym"',
        f'{dated}T14:30:00" table:style-name="all"',
        'table:formula="of:=TODAY()"',
    ]
    rows = "".join(f"<table:table-row><table:table-cell {c}/></table:table-row>" for c in cells)
    got = opened(ods('<table:table-column table:default-cell-style-name="md"/>' + rows, styles))
    assert got.rows == [["--05-12"], ["1990-05"], ["1990-05-12 14:30"], ["=TODAY()"]]
    assert got.table.hidden_times == {0}
