import random
from datetime import date, datetime, timedelta

import pytest
from lunar_python import Solar

import lichun
from lichun import Pillar
from lichun.locales.names import names
from lichun.pillars.details import element_counts, pillar_details

CHINESE = names("zh-Hans")
THEIR_POSITIONS = {"year": "Year", "month": "Month", "day": "Day", "hour": "Time"}


def test_the_cycle_begins_where_the_rules_say():
    assert Pillar.of_day(date(4, 1, 31)) == Pillar.of_day(date(1949, 10, 1)) == Pillar(0)
    assert [Pillar.of(n % 10, n % 12).position for n in range(60)] == list(range(60))
    with pytest.raises(lichun.InputError, match="甲丑 is no pillar"):
        Pillar.of(0, 1)


@pytest.mark.parametrize("seed", range(4))
def test_all_derived_tables_agree_with_lunar_python(seed):
    chance = random.Random(seed)
    for _ in range(60):
        born = datetime(1930, 1, 1) + timedelta(minutes=chance.randrange(90 * 525_960))
        is_male, sect = chance.randrange(2), chance.choice([1, 2])
        late_zi = "next-day" if sect == 1 else "split"
        chart = lichun.chart(born, 8, sex="male" if is_male else "female", late_zi=late_zi)
        lunar = Solar.fromDate(born).getLunar()
        theirs = lunar.getEightChar()
        theirs.setSect(sect)
        elements = ""
        for position, pillar in chart.pillars.items():

            def their(what, position=position, theirs=theirs):
                return getattr(theirs, f"get{THEIR_POSITIONS[position]}{what}")()

            ours = pillar_details(pillar, chart.day_pillar.stem, CHINESE, position == "day")
            assert str(pillar) == their("")
            assert ours.ten_god == their("ShiShenGan")
            assert list(ours.hidden_stems) == their("HideGan")
            assert ours.hidden_gods.split(", ") == their("ShiShenZhi")
            assert (ours.stage, ours.nayin) == (their("DiShi"), their("NaYin"))
            assert ours.void == their("XunKong")
            elements += their("WuXing")
        counts = element_counts(chart.pillars.values())
        assert list(counts.values()) == [elements.count(element) for element in "木火土金水"]
        assert CHINESE.animals[chart.year_pillar.branch] == lunar.getYearShengXiaoExact()
        assert str(Pillar(chart.lunar_date.year_cycle)) == lunar.getYearInGanZhi()

        luck = theirs.getYun(is_male, 2)
        assert (chart.luck_direction == "forward") == luck.isForward()
        age = luck.getStartYear() + luck.getStartMonth() / 12 + luck.getStartDay() / 360
        assert chart.luck_start_age == pytest.approx(age, abs=0.005)
        steps = luck.getDaYun()[1:]
        assert [str(s.pillar) for s in chart.luck_pillars[:9]] == [s.getGanZhi() for s in steps]
        # They add calendar months and days, so a start at the turn of the year may differ.
        if luck.getStartSolar().toYmd()[5:] not in ("12-29", "12-30", "12-31", "01-01", "01-02"):
            assert [s.start_year for s in chart.luck_pillars[:9]] == [
                s.getStartYear() for s in steps
            ]


def test_a_lunar_month_has_its_own_name_which_a_leap_month_shares():
    days = (date(2025, 1, 29), date(2025, 7, 24), date(2025, 7, 25))
    assert [str(Pillar(lichun.to_lunar(day).month_cycle)) for day in days] == [
        "戊寅",
        "癸未",
        "癸未",
    ]
