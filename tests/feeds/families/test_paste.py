import pytest
from hypothesis import given
from hypothesis import strategies as st
from lunar_python import Solar

from feeds.families.paste import read_paste
from feeds.families.rows import Reckoning, Row
from lichun.calendars.almanac import COMPUTED
from lichun.calendars.lunisolar import Calendar
from lichun.errors import InputError

CHINA = Calendar.named("china")


def rows(pasted, **answers):
    paste = read_paste(pasted.replace("|", "\t"), **answers)
    assert paste.question is None
    return [f"{r.title} {r.occasion} {r.reckoning} {r.year}/{r.month}/{r.day}" for r in paste.rows]


@pytest.mark.parametrize(
    ("pasted", "expected"),
    [
        ("Gran|1950-08-15|lunar", "Gran birthday lunar 1950/8/15"),
        ("Gran, 26 Sep 1950, Gregorian, memorial\r\n\r\n", "Gran memorial gregorian 1950/9/26"),
        ("Aunt May lunar-side;Aug 15;lunar", "Aunt May lunar-side birthday lunar /8/15"),
        ('"Lee, Ann",1950-08-15,lunar', "Lee, Ann birthday lunar 1950/8/15"),
        ("奶奶 农历1950年八月十五", "奶奶 birthday lunar 1950/8/15"),
        ("1|爷爷忌日|闰六月初三", "爷爷忌日 memorial leap /6/3"),
        ("奶奶|农历生日|八月十五|1950", "奶奶 birthday lunar 1950/8/15"),
        ("Gran|birthday|6L|30|1950", "Gran birthday leap 1950/6/30"),
        ("Gran|1950|8|15|lunar", "Gran birthday lunar 1950/8/15"),
        ("Name|Lunar birthday\nGran|1950-08-15", "Gran birthday lunar 1950/8/15"),
        ("Name|Born|Lunar?\nGran|1950-08-15|no", "Gran birthday gregorian 1950/8/15"),
        ("Name|Event|Lunar date\nUs|Housewarming|1990-02-30", "Us other lunar 1990/2/30"),
        ("Name|Day|Month|Year|Calendar\nGran|5|8||lunar", "Gran birthday lunar /8/5"),
        ("Name|Day|Month|Year|Calendar\nGran|5|May|1950|lunar", "Gran birthday lunar 1950/5/5"),
        ("姓名|农历月|农历日|闰月\n奶奶|6|3|是", "奶奶 birthday leap /6/3"),
        ("姓名|公历生日|农历生日\n奶奶|1950-09-26|八月十五", "奶奶 birthday lunar /8/15"),
        ("姓名|公历生日|农历生日\n奶奶|1950-09-26|", "奶奶 birthday gregorian 1950/9/26"),
        (
            "이름|구분|날짜|음력/양력\n할머니|기일|1950. 8. 15.|음력",
            "할머니 memorial lunar 1950/8/15",
        ),
        ("할머니|음력 8월 15일|생신", "할머니 birthday lunar /8/15"),
        ("Họ tên|Ngày giỗ (âm lịch)\nÔng nội|15/8", "Ông nội memorial lunar /8/15"),
        ("名前|命日（旧暦）\n祖父|昭和25年8月15日", "祖父 memorial lunar 1950/8/15"),
        ("할머니|음력 6월 3일|윤달", "할머니 birthday leap /6/3"),
        ("할머니 음력1950년 8월 15일", "할머니 birthday lunar 1950/8/15"),
        ("할머니|양력 1950-08-15", "할머니 birthday gregorian 1950/8/15"),
        ("奶奶，八月十五，农历", "奶奶 birthday lunar /8/15"),
        ("奶奶，外婆|农历生日|1950-08-15", "奶奶，外婆 birthday lunar 1950/8/15"),
        ("memorial|lunar|Pa|Aug 15|1990", "Pa memorial lunar 1990/8/15"),
        ("Pa|lunar memorial|1990-03-04", "Pa memorial lunar 1990/3/4"),
        ("Name|Event|Lunar date\nPa|His memorial rite|1990-03-04", "Pa memorial lunar 1990/3/4"),
        ("Name|Lunar date|Birthday?\nGran|1950-08-15|yes", "Gran birthday lunar 1950/8/15"),
        ("Name|Born|Lunar?\nGran|1950-08-15|yes", "Gran birthday lunar 1950/8/15"),
        ("Name|Date|Calendar|Leap\nGran|1952-05-10|lunar|yes", "Gran birthday leap 1952/5/10"),
        ("姓名|农历月|农历日|闰月\n奶奶|6月|3日|否", "奶奶 birthday lunar /6/3"),
        ("Name|Lunar birthday\nGran|8|15", "Gran birthday lunar /8/15"),
    ],
)
def test_what_the_cells_say_is_read(pasted, expected):
    assert rows(pasted) == [expected]


@pytest.mark.parametrize("header", ["Date", "Day", "Ngày", "Born"])
def test_a_date_in_a_column_of_notes_is_passed_over(header):
    pasted = f"Name|Added|{header}\nGran|2020-01-13|1950-08-15"
    assert rows(pasted, reckoning="lunar") == ["Gran birthday lunar 1950/8/15"]


@pytest.mark.parametrize(
    ("pasted", "fault"),
    [
        ("Name|Month\nGran|8", "Give the month and the day"),
        ("Gran|1950", "Give the month and the day"),
        ("Name|Date|Phone\nGran||5551234", "Give the month and the day"),
        ("奶奶|8月15日12", "'8月15日12'"),
        ("Name|Date|Phone\nGran|about 60|5551234", "'about 60'"),
    ],
)
def test_a_rows_fault_quotes_only_what_was_meant_as_its_date(pasted, fault):
    [row] = read_paste(pasted.replace("|", "\t"), reckoning="lunar").rows
    with pytest.raises(InputError, match=fault):
        row.person(COMPUTED, CHINA)


def test_a_paste_holds_up_to_five_hundred_people_counting_both_days_of_a_line():
    pasted = "Name|Born|Died" + "\nPa|1920-01-20|1990-03-04" * 250
    assert len(rows(pasted, reckoning="lunar")) == 500
    with pytest.raises(InputError, match="501 people"):
        rows(pasted + "\nMa|1920-01-20|")


def test_a_line_with_a_birth_and_a_death_gives_two_rows():
    assert rows("Name|Born|Died\nPa|1920-01-20|1990-03-04", reckoning="gregorian") == [
        "Pa birthday gregorian 1920/1/20",
        "Pa memorial gregorian 1990/3/4",
    ]


@pytest.mark.parametrize(
    "pasted",
    [
        *("A|1950-08-15", "A|八月十五", "Name|Date (not lunar)\nA|1950-08-15"),
        *("Name|Date (lunar or solar)\nA|1950-08-15", "A|1950-08-15|lunar|Gregorian"),
        "Name|Gregorian birthday|Celebrates\nA|1950-08-15|lunar",
    ],
)
def test_lunar_or_gregorian_is_asked(pasted):
    paste = read_paste(pasted.replace("|", "\t"))
    assert (paste.rows, paste.question.option) == ([], "reckoning")


def test_an_answer_fills_only_what_is_open():
    pasted = "A|1950-08-15\nB|1950-08-15|lunar"
    assert [row.split()[2] for row in rows(pasted, reckoning="gregorian")] == ["gregorian", "lunar"]
    assert rows(pasted, reckoning="each")[0] == "A birthday  1950/8/15"


@pytest.mark.parametrize("dates", [["5/8/1950"], ["5/8"], ["5\t8"], ["5/8", "13/1", "1/13"]])
def test_day_or_month_first_is_asked(dates):
    pasted = "\n".join(f"A\t{date}\tlunar" for date in dates)
    assert read_paste(pasted).question.option == "order"
    assert rows(pasted, order="dmy")[0].endswith("/8/5")
    assert rows(pasted, order="mdy")[0].endswith("/5/8")


def test_an_order_that_another_date_proves_is_taken_and_said():
    paste = read_paste("A,5/8/1950,lunar\nB,13/1/1950,lunar")
    assert (paste.rows[0].month, paste.rows[0].day) == ("8", "5")
    assert "Day first" in paste.notice and "13/1/1950" in paste.notice


@pytest.mark.parametrize(
    "pasted", ["A\t5/6/50", "A\tsoon", "A\t1950-01-20\t1990-03-04", 'A\t"1950', "A\t1950-08"]
)
def test_a_line_that_cannot_be_read_stays_as_a_row_with_a_fault(pasted):
    bad, good = read_paste(f"{pasted}\nB\t1950-08-15", reckoning="lunar").rows
    assert (bad.title, str(good.person(COMPUTED, CHINA))) == ("A", "birthday,8,15,1950,B")
    with pytest.raises(InputError):
        bad.person(COMPUTED, CHINA)


@given(st.text('Aa12905/-.,\t\n"月日年闰L lunar\0', max_size=40))
def test_any_text_gives_rows_or_a_question(pasted):
    paste = read_paste(pasted, "dmy", "lunar")
    assert paste.question is None and len(paste.rows) <= pasted.count("\n") + 1


@pytest.mark.parametrize("day", [(1952, 7, 1), (1985, 1, 25)], ids=["leap month", "January"])
def test_a_gregorian_row_becomes_its_lunar_date(day):
    lunar = Solar.fromYmd(*day).getLunar()
    month = f"{abs(lunar.getMonth())}{'L' * (lunar.getMonth() < 0)}"
    person = Row("A", "other", Reckoning.GREGORIAN, *map(str, day)).person(COMPUTED, CHINA)
    assert str(person) == f"other,{month},{lunar.getDay()},{lunar.getYear()},A"


@pytest.mark.parametrize(
    ("fields", "fault"),
    [
        ((" ", "lunar", "1950", "8", "15"), "Give a name"),
        (("A", "", "1950", "8", "15"), "lunar or Gregorian"),
        (("A", "lunar", "950", "8", "15"), "four digits"),
        (("A", "lunar", "", "8", ""), "the month and the day"),
        (("A", "gregorian", "", "8", "15"), "needs its year"),
        (("A", "gregorian", "1950", "2", "30"), "no such date"),
    ],
)
def test_a_rows_faults(fields, fault):
    title, reckoning, *numbers = fields
    with pytest.raises(InputError, match=fault):
        Row(title, "other", Reckoning(reckoning), *numbers).person(COMPUTED, CHINA)
