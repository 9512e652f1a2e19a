from service.cli.waiting import _pause_s


def test_a_job_is_looked_at_seldom_in_its_middle_and_often_at_its_start_and_end():
    start, middle, end = _pause_s(0.02, 0, 6), _pause_s(60, 500, 1000), _pause_s(2, 999, 1000)
    assert 0 < max(start, end) < 0.02 < middle <= 0.25
