import pytest

from lextypes.limits import DERIVATION_DEPTH
from tests.support.profiles import udf
from treebank.readers.derivation import DerivationError
from treebank.trees import read_tree


def marked(derivation, text):
    return [text[token.start : token.end] for token in read_tree(derivation, text).tokens]


def leaf(form, *structures):
    tokens = " ".join(f'1 "token [ {each} ]"'.replace("'", '\\"') for each in structures)
    return f'(0 entry 0 0 1 ("{form}" {tokens}))'


def test_roots_head_marks_types_and_case_are_no_part_of_names():
    tree = read_tree('(Root (1 Subj@phrase 0.5 0 1 (2 ^Dog_N@noun-lex -1e-3 0 1 ("DOG"))))', "Dog")
    assert (tree.root, [node.name for node in tree.top.walk()]) == ("root", ["subj", "dog_n"])
    assert (tree.tokens[0].form, tree.tokens[0].parent) == ("Dog", "subj")


def test_a_root_condition_above_an_inner_node_is_ignored():
    clean = '(root (1 r 0 0 2 (2 a 0 0 1 ("(a (")) (3 b 0 1 2 ("b"))))'
    from_pet = '(root (1 r 0 0 2 (frag (2 a 0 0 1 ("(a ("))) (3 b 0 1 2 ("b"))))'
    assert read_tree(from_pet, "(a ( b") == read_tree(clean, "(a ( b")


def test_a_multiword_entry_is_one_token_however_it_is_recorded():
    lkb = '(1 ad_hoc 0 0 2 ("ad" 0 1) ("hoc" 1 2))'
    ace = leaf("ad hoc", "+FROM '2' +TO '4'", "+FROM '5' +TO '8'")
    assert marked(lkb, "* ad hoc") == marked(ace, "* ad hoc") == ["ad hoc"]


def test_quotes_backslashes_and_parentheses_in_forms_are_text():
    tree = read_tree(r'(0 r 0 0 3 (0 a 0 0 1 ("\"")) (0 b 0 1 2 ("\\")) (0 c 0 2 3 (")")))', '"\\)')
    assert [token.form for token in tree.tokens] == ['"', "\\", ")"]


@pytest.mark.parametrize(
    "structure",
    ["+FROM '4' +TO '7'", "+TO '7' +FORM 'dog' +FROM '4'", "+X #1='4' +FROM #1 +TO #2='7'"],
)
def test_token_structures_say_which_occurrence_is_meant(structure):
    assert read_tree(leaf("dog", structure), "dog dog").tokens[0].start == 4


def test_offsets_that_do_not_fit_the_text_give_way_to_the_forms():
    assert marked(leaf("dog", "+FROM '0' +TO '3'"), "The dog") == ["dog"]
    assert marked(leaf("dog", "+FROM '40' +TO '43'"), "The dog") == ["dog"]


def test_an_ellipsis_covers_the_three_dots_that_it_was_made_of():
    assert marked(leaf("…", "+FROM '2' +TO '3'"), "So... yes") == ["..."]


def test_tokens_that_were_split_apart_get_their_own_part_of_the_span():
    halves = leaf("well-", "+FROM '0' +TO '10'") + leaf("known", "+FROM '0' +TO '10'")
    assert marked(f"(0 r 0 0 2 {halves})", "well-known") == ["well-", "known"]


@pytest.mark.parametrize(
    ("sketch", "text", "expected"),
    [
        ("(r a:犬 b:が c:吠え d:た)", "犬が吠えた。", ["犬", "が", "吠え", "た"]),
        ("(r a:について b:2)", "に つい て ２", ["に つい て", "２"]),
        ("(r a:존 b:읽)", "존이 읽었다.", ["존이", "읽었다"]),
        ("(r a:he b:go c:home)", "He went home to go", ["He", "went", "home"]),
        ("(r a:x b:dog)", "İİ dog", ["İİ", "dog"]),
    ],
)
def test_without_offsets_words_are_found_in_the_text(sketch, text, expected):
    assert marked(udf(sketch), text) == expected


@pytest.mark.parametrize(
    ("derivation", "cause"),
    [
        ("", "no nodes"),
        ('(1 a 0 0 1 ("a")', "balance"),
        ('(1 a 0 0 1 ("a")))', "balance"),
        ('(1 a 0 0 1 ("a")) (2 b 0 1 2 ("b"))', "more than one top"),
        ('(1 a 0 0 1 ("a") (2 b 0 1 2 ("b")))', "both a word and a node"),
        ('(root ("a"))', "no entry above"),
        ("(1 a 0 0 1)", "can be read at"),
    ],
)
def test_a_malformed_derivation_says_what_is_wrong(derivation, cause):
    with pytest.raises(DerivationError, match=cause):
        read_tree(derivation, "a")


def test_reading_stops_at_the_first_fault_however_much_follows():
    # Each string holds what would be the start of a node, were it searched for.
    with pytest.raises(DerivationError, match="can be read at"):
        read_tree('(1 a 0 0 1 ("a" ' + '"(1 a 0 0 1 (" ' * 200_000, "a")


def test_nesting_is_read_up_to_the_limit_and_refused_past_it():
    def nested(depth):
        return "(0 r 0 0 1 " * depth + '("a")' + ")" * depth

    assert len(list(read_tree(nested(DERIVATION_DEPTH), "a").top.walk())) == DERIVATION_DEPTH
    with pytest.raises(DerivationError, match="limit of 1,000"):
        read_tree(nested(DERIVATION_DEPTH + 1), "a")
