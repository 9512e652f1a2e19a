from benchmarks import speed
from benchmarks.report import Report, duration


def test_the_median_decides_a_goal_and_every_round_that_missed_is_listed(capsys):
    report = Report()
    report.compare("met", [2, 3, 8], "peer", [1, 2, 2], duration, "≤ 2")
    report.compare("missed", [1, 1, 4], "peer", [2, 2, 2], duration, "≥ 1")
    report.compare("quick enough", [0.09], "peer", [0.001], duration, "≤ 10", or_under=0.1)
    assert report.missed_goals == ["missed"]
    rounds = [line.partition(":")[0] for line in report.missed_rounds]
    assert rounds == ["met, round 3 of 3", "missed, round 1 of 3", "missed, round 2 of 3"]
    assert "| missed | 1.00 s | peer, 2.00 s | 0.50 | ≥ 1 MISSED |" in capsys.readouterr().out


def test_a_section_that_fails_does_not_lose_the_others(monkeypatch, capsys):
    sections = {
        "broken": lambda *_: 1 / 0,
        "sound": lambda _, report: report.row("sound", "1 s"),
        "unwanted": lambda _, report: report.row("unwanted", "1 s"),
    }
    monkeypatch.setattr(speed, "SECTIONS", sections)
    assert speed.main(["--only", "broken", "sound"]) == 1
    printed = capsys.readouterr().out
    assert "| sound |" in printed and "- broken: ZeroDivisionError" in printed
    assert "unwanted" not in printed
