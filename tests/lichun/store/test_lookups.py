"""The small tables from which the views take their words."""

from lichun.store.lookups import fill_lookups


def test_filling_them_again_gives_each_code_its_words(database):
    with database.write() as connection:
        fill_lookups(connection)

        def pairs(query):
            return dict(connection.exec_driver_sql(query).all())

        warnings = pairs("SELECT mask, code FROM warning_codes")
        kinds = pairs("SELECT key, kind FROM term_names")
        gods = pairs("SELECT position, ten_god FROM pillar_details WHERE day_stem = 0")
    assert sorted(warnings) == [2**bit for bit in range(31)]
    assert [warnings[mask] for mask in (1, 4, 2**30)] == ["no_time", "near_term", "warning_30"]
    assert (kinds["lichun"], kinds["dongzhi"]) == ("sectional", "principal")
    # To a 甲 day, the stem 乙 is 劫财.
    assert gods[1] == "Rob Wealth"
