from lichun.store import family_lists


def test_each_change_is_to_one_list_alone(database):
    other = family_lists.create(database, {"name": "other"})
    ours = family_lists.create(database, {"name": "Bà"})
    assert (ours.version, len(ours.secret), family_lists.every(database)) == (1, 32, [other, ours])
    assert family_lists.edit(database, ours.id, lambda old: old.contents) == ours

    edited = family_lists.edit(database, ours.id, lambda old: {"was": old.contents["name"]})
    assert (edited.contents, edited.version, edited.secret) == ({"was": "Bà"}, 2, ours.secret)
    assert edited.edited_at > edited.created_at == ours.created_at

    moved = family_lists.replace_secret(database, ours.id)
    found = [
        family_lists.with_secret(database, key) for key in (moved.secret, ours.secret, ours.id)
    ]
    assert (found, family_lists.get(database, ours.id)) == ([moved, None, None], moved)

    assert [family_lists.delete(database, key) for key in (ours.id, ours.id, "\0")] == [1, 0, 0]
    assert family_lists.edit(database, ours.id, lambda _: {}) is None
    assert family_lists.every(database) == [other]
