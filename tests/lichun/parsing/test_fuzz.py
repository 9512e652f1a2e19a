from tests.lichun.parsing.fuzz import fuzz


def test_a_short_seeded_run_finds_no_crash():
    outcomes, _ = fuzz(1, lambda texts: texts < 1500)
    assert outcomes["read"] > outcomes["texts"] and outcomes["refused"]
