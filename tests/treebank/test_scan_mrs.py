import pytest

from treebank.readers.mrs import scan_mrs


def scanned(relation):
    [predication] = scan_mrs(f"[ TOP: h0 RELS: < [ {relation} ] > HCONS: < > ]")
    return predication


@pytest.mark.parametrize(
    ("roles", "constant"),
    [('CARG: "Bob" WLINK: "z"', "Bob"), ('WLINK: "z" CARG: 3', "3"), ('NAME: "Bob"', "Bob")],
)
def test_the_constant_is_the_carg_or_else_the_first_string(roles, constant):
    predication = scanned(f"named<0:3> LBL: h1 ARG0: x2 {roles}")
    assert (predication.constant, predication.arguments) == (constant, {"ARG0": "x2"})


def test_a_link_says_whether_it_counts_chart_positions():
    assert [scanned(f"p<2{mark}3> LBL: h1").in_chart for mark in ":#"] == [False, True]
