import pytest

from treebank.delphin_objects import derivation_of
from treebank.items import Result
from treebank.trees import read_tree


@pytest.mark.parametrize(
    ("written", "name"),
    [
        ("gen_card[42]", "gen_card"),
        ("|GEN_NAME[New York (NY)]|", "gen_name"),
        (r"gen_name\[o\'hara\ \(jr\)\]", "gen_name"),
        ('"GEN_MAIL[a@b.example]"', "gen_mail"),
        ("^gen_card[42]@card_le", "gen_card"),
        ("lkb::|GEN_NAME[San José]|", "gen_name"),
        ("LKB::FOX_N", "fox_n"),
        ("|O'CLOCK_N|", "o'clock_n"),
        (r"o\'clock_n", "o'clock_n"),
        ('#A((5) BASE-CHAR . "FOX_N")', "fox_n"),
        ("a|b", "a|b"),
    ],
)
def test_an_entry_has_its_tdl_name_however_lisp_printed_it(written, name):
    tree = read_tree(f'(2 np 0.0 0 1 (1 {written} 0.0 0 1 ("fox" 0 1)))', "fox")
    assert [token.entry for token in tree.tokens] == [name]


def test_the_base_strings_of_sbcl_are_strings():
    udf = (
        '(3 #A((2) base-char . "NP") 0.0 0 3'
        ' (1 red_fox 0.0 0 2 (#A((7) base-char . "RED FOX") 0 2))'
        ' (2 mark 0.0 2 3 ("#A(" 2 3)))'
    )
    tree = read_tree(udf, "Red fox #A(")
    assert (tree.top.name, [each.form for each in tree.tokens]) == ("np", ["Red fox", "#A("])
    assert derivation_of(Result(0, udf)).terminals()[0].form == "RED FOX"


def test_a_token_that_was_joined_from_two_words_covers_both():
    def leaf(form, start, end):
        return f'(0 e 0 0 1 ("{form}" 1 "token [ +FROM \\"{start}\\" +TO \\"{end}\\" ]"))'

    tree = read_tree(
        f"(0 r 0 0 2 {leaf('icecream', 0, 8)} {leaf('melts', 10, 15)})", "Ice cream melts"
    )
    assert [(token.start, token.end) for token in tree.tokens] == [(0, 9), (10, 15)]
