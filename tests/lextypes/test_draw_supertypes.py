from lextypes.supertype_layout import draw_supertypes


def test_every_supertype_is_drawn_to_the_left_of_its_subtypes():
    parents = {f"t{n}": [f"t{n + 1}"] for n in range(9)} | {"t0": ["t1", "t9", "side"]}
    picture = draw_supertypes("t0", parents)
    x = {box.name: box.x for box in picture.boxes}
    assert x.keys() == {*parents, "t9", "side"}
    assert all(x[parent] < x[child] for child, above in parents.items() for parent in above)
    assert not any(box.more_above for box in picture.boxes)


def test_a_cycle_ends_and_a_hierarchy_past_the_limit_shows_that_it_goes_on():
    assert len(draw_supertypes("a", {"a": ["b"], "b": ["c"], "c": ["b", "a"]}).boxes) == 3
    deep = draw_supertypes("t0", {f"t{n}": [f"t{n + 1}"] for n in range(1000)})
    assert [box.more_above for box in deep.boxes].count(True) == 1
