import math

import pytest

from lextypedb.developing.snapshots.plot import plot
from tests.support.editing import api
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles
from treebank.items import ItemRecord


def parsed(*readings, wrong):
    items = [ItemRecord(n, "right", readings=count) for n, count in enumerate(readings, 1)]
    return [*items, ItemRecord(9, "wrong", wf=0, readings=wrong)]


def test_each_profile_is_measured_and_plotted_across_snapshots(db, write_grammar, client):
    for main in (parsed(2, 0, wrong=1), parsed(2, 4, wrong=0)):
        import_folder(add_profiles(write_grammar(), main=main, other=parsed(0, 0, wrong=0)), "toy")

    def measured(query):
        found = api(client, f"snapshots/coverage{query}")["items"]
        return [(e["coverage"], e["ambiguity"], e["overgeneration"]) for e in found]

    assert measured("?profile=main") == [(0.5, 2, 1), (1, 3, 0)]
    assert measured("")[:3] == [(0.25, 2, 0.5), (0.5, 2, 1), (0, None, 0)]
    page = client.get("/toy/snapshots/coverage?profile=main").text
    assert page.count("<circle") == 6 and "@2: 100.0%" in page
    assert "2,main,2,1,1.0,3.0,0.0" in client.get("/toy/snapshots/coverage?format=csv").text
    assert client.get("/toy/snapshots/coverage?profile=none").status_code == 404


def test_a_grammar_without_profiles_says_how_to_get_some(toy, client):
    toy()
    assert "--treebank" in client.get("/toy/snapshots/coverage").text


@pytest.mark.parametrize("values", [[0], [1], [0.5, 0.5], [0, 1], [0.931, None, 0.94], [0.07] * 40])
def test_the_axis_of_a_share_spans_its_values_within_0_and_1(values):
    drawn = plot(dict(enumerate(values)), 0.005, 1)
    low, high = drawn.ticks[0], drawn.ticks[-1]
    assert 0 <= low.value < high.value <= 1 and len(drawn.ticks) <= 6
    assert all(high.y <= point.y <= low.y for point in drawn.points)
    assert sum(point.is_labelled for point in drawn.points) <= 8


def test_nothing_is_drawn_without_a_value():
    assert plot({1: None}, 0.1, math.inf) is None
