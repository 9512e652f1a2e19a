"""Expected values are written out from each country's usage, or come from strftime and openpyxl."""

import re
from datetime import datetime, timedelta, timezone

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.utils.datetime import to_excel

from lichun.choices import DateOrder
from lichun.errors import InputError
from lichun.parsing import Written, parse_when
from lichun.parsing.precision import Precision
from lichun.parsing.style import DateStyle
from lichun.parsing.when import read_when

quick = settings(derandomize=True, max_examples=200, deadline=None, database=None)
moments = st.datetimes(datetime(1600, 1, 1), datetime(2600, 12, 31))


def cases(text):
    return [case.strip() for case in re.split(r"[|\n]", text) if case.strip()]


@pytest.mark.parametrize(
    "text",
    cases("""
    1990-05-25 | 1990/5/25 | 1990.5.25 | 1990. 5. 25. | 1990 05 25 | 19900525 | 19900525.0
    1990年5月25日 | 1990年05月25号 | 1990 年 5 月 25 日 | １９９０年５月２５日 | 1990년 5월 25일
    一九九〇年五月二十五日 | 一九九零年五月廿五日 | 公元1990年5月25日 | 西暦1990年5月25日(金)
    1990年5月25日 星期五 | 1990년 5월 25일 금요일 | 1990년 5월 25일생 | 1990年5月25日生まれ
    民國79年5月25日 | 中華民國七十九年五月二十五日 | 民國79/5/25 | 079/05/25 | 0790525 | 民國790525
    平成2年5月25日 | H2.5.25 | h02/05/25 | 平2.5.25 | ㍻2年5月25日 | H020525 | 단기 4323년 5월 25일
    25/05/1990 | 5/25/1990 | 25.5.1990 | 25-05-1990 | 25 05 1990 | 25051990 | 05251990 | 5251990
    May 25, 1990 | 25 May 1990 | 25-MAY-1990 | 25MAY1990 | Friday, May 25th, 1990 | 1990-May-25
    25th of May 1990 | 25. Mai 1990 | 25 de mayo de 1990 | vendredi 25 mai 1990
    25-5月-1990
    ngày 25 tháng 5 năm 1990 | Thứ Sáu, 25 tháng Năm 1990 | 25 thg 5, 1990 | 25 Tháng Năm năm 1990
    1990–05–25 | '1990-05-25 | ="1990-05-25" | \u200e1990-\u200e05-25 | 公历1990年5月25日
    1990年(平成2年)5月25日 | 平成2(1990)年5月25日 | 民國79年(1990年)5月25日 | 1990(H2)/5/25
    1990年庚午年5月25日 | 경오년 1990년 5월 25일 | 25/5/1990 (Canh Ngọ) | 1990.05.25(+)
    le 25 mai 1990 | viernes, 25 de mayo de 1990 | 1990年5月25日 不记得
    양력 1990.05.25 | 1990-05-25 不详 | 1990-05-25 (time unknown) | 1990年5月25日 时辰不详
    """),
)
def test_a_date_alone(text):
    assert parse_when(text) == Written(1990, 5, 25, 0, Precision.NO_TIME, None, False, False)


@pytest.mark.parametrize(
    "text",
    cases("""
    1990-05-25T14:30 | 1990-05-25t14:30:00.000 | 199005251430 | 19900525143000 | 19900525T1430
    19900525 1430 | 1990-05-25 14:29:59.9999 | 1990-05-25, 14.30 | 25.05.1990 14.30 Uhr
    25.05.1990 - 14.30 | 1990-05-25_14:30 | 1990年5月25日14点30分 | 1990年5月25日下午两点半
    1990/5/25 下午 02:30:00 | 1990年5月25日 14時30分頃 | H2.5.25 午後2時半 | 1990. 5. 25. 오후 2:30
    1990년 5월 25일 오후 2시 30분
    1990년 5월 25일 낮 2시 반 | 25/05/1990 14h30 | 25/05/1990 2:30 CH
    14h30 ngày 25/5/1990 | 25/5/1990 lúc 2 giờ 30 phút chiều | 25/5/1990 14g30p | 2:30 PM 5/25/1990
    May 25, 1990 at 2:30 p.m. | 5/25/1990 2:30p | Fri May 25 14:30:00 1990
    25 mai 1990 à 14h30
    1990-05-25 14：30 | 1990-05-25 14:30 (未时) | 1990-05-25 1430 hrs | 1990年5月25日 十四时三十分
    1990-05-25/14:30 | 25-05-1990 14u30 | 25.5.1990 kl. 14.30 | 1990年5月25日 下晝2點半
    1990년 5월 25일 오후 두 시 삼십 분 | May 25, 1990, 2:30 in the afternoon
    1990-05-25 14:30 (approx) | 1990-05-25 14:30 local time
    1990-05-25 14:30 PM | 14.30 25.05.1990 | 25MAY1990:14:30:00 | 1990年5月25日 中午2:30
    """),
)
def test_a_date_and_its_time(text):
    rough = "approx" in text or "頃" in text
    assert parse_when(text) == Written(
        1990, 5, 25, 52200, Precision.EXACT, None, False, False, rough
    )


@pytest.mark.parametrize(
    ("time", "clock"),
    [
        *((t, "00:20") for t in cases("12:20 AM|上午 12:20|午前0時20分|오전 12:20|凌晨12点20分")),
        *((t, "00:20") for t in cases("12:20 SA|零点二十分|0h20|0020|0.20|새벽 12시 20분")),
        *((t, "12:20") for t in cases("12:20 PM|下午 12:20|午後0時20分|中午12点20|12h20 trưa")),
        *((t, "24:00") for t in cases("24:00|24:00:00|晚上12点|밤 12시|12 giờ đêm")),
        *((t, "12:00") for t in cases("noon|12 noon|正午|정오|中午十二点整")),
        *((t, "06:05") for t in cases("605|6:5|6点05|早上六点零五分|6h05 sáng|朝6時5分")),
        *((t, "23:45") for t in cases("晚上11点三刻|夜11時45分|11h45 tối|밤 11시 45분")),
        ("半夜两点", "02:00"),
        ("2 pm", "14:00"),
        ("11:45 at night", "23:45"),
        ("밤 열한 시 오 분", "23:05"),
    ],
)
def test_the_twelve_hour_clock_and_its_edges(time, clock):
    written = parse_when(f"1990-05-25 {time}")
    assert (written.day, "{:02}:{:02}".format(*divmod(written.second // 60, 60))) == (25, clock)


@pytest.mark.parametrize(
    ("name", "hour"),
    [
        *((t, 12) for t in cases("午时|午時|午の刻|오시|giờ Ngọ|wu shi|午时(11:00-13:00)|丙午时")),
        *((t, 0) for t in cases("子时|早子时|조자시|giờ Tý|Tí|23:00-01:00 子时")),
        *((t, 23.5) for t in cases("晚子时|夜子時|야자시")),
        *((t, 23.5) for t in cases("子时(23:00-23:59)|子时 23:00~00:00|23-24点 子时")),
        *((t, 0) for t in cases("子时(23:00-00:59)|자시(23:30~01:29)|子时(00:00-00:59)")),
        *((t, 14) for t in cases("未時(미시)|미(未)시")),
        *((t, 10) for t in cases("巳时|사시|giờ Tỵ|giờ Tị")),
        ("下午申时", 16),
        ("giờ Mão", 6),
    ],
)
def test_a_double_hour_by_name(name, hour):
    written = parse_when(f"1990-05-25 {name}")
    assert (written.second, written.precision) == (hour * 3600, Precision.NAMED_HOUR)


@pytest.mark.parametrize(
    ("text", "offset_s"),
    [
        ("1990-05-25T14:30Z", 0),
        ("1990-05-25 14:30-04:00", -14400),
        ("1990-05-25 14:30:00 +0545", 20700),
        ("1990-05-25 14:30:00+08", 28800),
        ("1990-05-25 14:30:00+08:05:43", 29143),
        ("1990-05-25 14:30 UTC+8", 28800),
        ("1990-05-25 2:30 PM EST", -18000),
        ("1990-05-25 14:30 (JST)", 32400),
        ("Fri May 25 1990 14:30:00 GMT+0800 (China Standard Time)", 28800),
    ],
)
def test_an_offset_in_the_value(text, offset_s):
    written = parse_when(text)
    assert (written.day, written.second, written.offset_s) == (25, 52200, offset_s)


@pytest.mark.parametrize(
    ("text", "month", "day", "leap"),
    [
        ("农历1990年闰五月初三", 5, 3, True),
        ("農曆一九九〇年閏五月廿三", 5, 23, True),
        ("1990年正月十五", 1, 15, False),
        ("1990年腊月三十 辰时", 12, 30, False),
        ("1990庚午年冬月初十", 11, 10, False),
        ("民國79年農曆2月30日", 2, 30, False),
        ("旧暦1990年5月3日", 5, 3, False),
        ("음력 1990년 윤5월 3일", 5, 3, True),
        ("1990.05.03(음)", 5, 3, False),
        ("1990-05-03 음력 윤달", 5, 3, True),
        ("23/5/1990 âm lịch", 5, 23, False),
        ("mùng 3 tháng 5 nhuận năm 1990 (ÂL)", 5, 3, True),
        ("mùng 3 tháng Giêng năm 1990", 1, 3, False),
    ],
)
def test_text_that_says_it_is_lunar(text, month, day, leap):
    written = parse_when(text)
    assert (written.year, written.month, written.day) == (1990, month, day)
    assert (written.lunar, written.leap) == (True, leap)


@pytest.mark.parametrize(
    ("text", "year"),
    [
        ("平成元年1月8日", 1989),
        ("S64.1.7", 1989),
        ("R1.5.1", 2019),
        ("民前3年1月2日", 1909),
        ("1130204", 2024),
    ],
)
def test_the_edges_of_eras(text, year):
    assert parse_when(text).year == year


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((t, "two-digit year") for t in cases("5/12/90|90-05-12|79年5月12日|12-May-90|900512")),
        *((t, "day or the month") for t in cases("03/04/1990|03.04.1990 10:00|03041990")),
        *((t, "part of a date") for t in cases("1990|1990-05|1990年5月")),
        *((t, "Cannot read") for t in cases("soon|33055|1990-05-12 sometime")),
        ("庚午年四月十八", "no year"),
        ("", "missing"),
        ("1990-13-01", "month 13"),
        ("1990-01-32", "day 32"),
        ("199/05/12", "three digits"),
        ("昭和64年1月8日", "ended on 1989-01-07"),
        ("令和元年4月30日", "began on 2019-05-01"),
        ("明治4年1月2日", "lunar until"),
        ("1990年五月十五", "worded like a lunar date"),
        ("公历1990年闰5月3日", "both lunar and Gregorian"),
        ("14:30", "no date"),
        ("1991年(平成2年)5月12日", "two years"),
        ("1990.05.12(-)", "worded like a lunar date"),
        ("642522600000", "count from 1970"),
        ("1990-05-12-14", "a number too many"),
        ("1990-05-12 24:30", "00:00 to 24:00"),
        ("1990-05-12 14:60", "0 to 59"),
        ("1990-05-12 14:30 AM", "does not fit"),
        ("1990-05-12 14.5", "decimals"),
        ("1990-05-12 midnight", "00:00 or 24:00"),
        ("1990-05-12 晚上12点30分", "that date or the next"),
        ("1990-05-12 上午12点", "noon or midnight"),
        ("1990-05-12 09:00-11:00", "span of time"),
        ("1990-05-12 8-11", "span of time"),
        ("1990-05-12 14:30 CST", "may mean"),
        ("1990-05-12 14:30 Asia/Seoul", "zone's name"),
        ("1990-05-12 14:30+15:00", "No clock has"),
        ("1" * 300, "too long"),
    ],
)
def test_a_refusal_names_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_when(text)


def test_a_caller_may_know_that_a_date_is_lunar():
    written = parse_when("1990年四月十八", lunar=True)
    assert (written.month, written.day, written.lunar) == (4, 18, True)


def test_a_given_order_is_kept_to():
    assert parse_when("03/04/1990", DateOrder.DMY).month == 4
    assert parse_when("03/04/1990", DateOrder.MDY).month == 3
    assert parse_when("1990/03/04", DateOrder.DMY).month == 3
    with pytest.raises(InputError, match="month 25 in the order dmy"):
        parse_when("05/25/1990", DateOrder.DMY)


_FORMATS = (
    *("%Y-%m-%d %H:%M:%S", "%Y%m%d%H%M%S", "%d/%m/%Y %I:%M:%S %p", "%A, %B %d, %Y %H:%M:%S"),
    *("%d-%b-%Y %H.%M.%S", "%Y年%m月%d日%H时%M分%S秒", "%c", "%Y-%m-%dT%H:%M:%S%z"),
)


@quick
@given(moments, st.sampled_from(_FORMATS), st.integers(-48, 56))
def test_what_strftime_writes_is_read_back(moment, form, quarters):
    moment = moment.replace(tzinfo=timezone(timedelta(minutes=15 * quarters)))
    written = parse_when(moment.strftime(form), DateOrder.DMY)
    assert (written.year, written.month, written.day) == moment.timetuple()[:3]
    assert written.second == moment.hour * 3600 + moment.minute * 60 + moment.second
    assert written.offset_s == (900 * quarters if "%z" in form else None)


@quick
@given(st.datetimes(datetime(1910, 1, 1), datetime(2099, 1, 1)), st.integers(4, 10))
def test_a_rounded_day_count_gives_its_minute_back(moment, decimals):
    text = f"{to_excel(moment.replace(second=0, microsecond=0)):.{decimals}f}"
    day, clock = read_when(text, DateStyle(serial_base=1900))
    assert day[:3] == moment.timetuple()[:3]
    assert clock.second == moment.hour * 3600 + moment.minute * 60


_PIECES = cases("""1990|05|12|5|0|00|30|99|24|-|/|.|:|,|T|Z|+|年|月|日|点|分|时|闰|农历|初|十|廿|百
    |民國|H|pm|上午|May|(|)|子|h|tháng|٣|²|utc|'|半""")


@settings(quick, max_examples=600)
@given(
    st.sampled_from(["", "1990-05-12 "]),
    st.text(max_size=20) | st.lists(st.sampled_from([*_PIECES, " "]), max_size=9).map("".join),
)
def test_any_text_gives_a_value_or_a_refusal(start, text):
    try:
        written = parse_when(start + text)
    except InputError as error:
        assert str(error).endswith((".", "?"))
    else:
        assert 1 <= written.month <= 12 and 1 <= written.day <= 31 and 0 <= written.second <= 86400
