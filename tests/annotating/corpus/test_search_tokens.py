import pytest

from lextypedb.annotating.corpus.searching import find
from lextypes.errors import LimitError, QueryError
from lextypes.limits import QUERY_SECONDS
from lextypes.paging import EVERYTHING
from treebank.queries import search
from treebank.search.deadline import Deadline


def test_plain_words_are_a_phrase(keywords):
    expected = {
        "ＤＯＧＳ  chase": ["Dogs chase"],
        "chase cats.": ["chase cats"],
        "hase": [],
        "dogschase": [],
        "cats cats": [],
        "front of": ["in front of"],
        "1, dogs": [],
        "=1, dogs": ["=1 , dogs"],
        "が吠えた": ["が吠えた"],
        "犬 が 吠えた。": ["犬が吠えた"],
        "chase* ?y": ["chased by"],
        '"by kim"': ["by Kim"],
        "name-lex": ["Kim"],
    }
    assert {query: keywords(query) for query in expected} == expected


def test_token_patterns_have_attributes_logic_gaps_and_rules(keywords):
    expected = {
        '[lemma="chase"]': ["chase", "chased", "chase"],
        '[entry="KIM"]': ["Kim"],
        '[entry="gone"]': ["=1"],
        '[type="nominal"]': [],
        '[isa="nominal" & word!="*s"]': ["Kim"],
        '[type="verb*-lex"]': ["are"],
        '[type="verb*" & parent!="comp"]': ["chased"],
        '[word="by" | !(word="*")]': ["by"],
        '"cats" []{0,2} "by"': ["cats are chased by"],
        '"cats" []{0,1} "by"': [],
        '("are"|"by") [type="*-lex"]+': ["are chased", "by Kim"],
        '[] [isa="nominal"] within <mod/>': ["by Kim"],
        '"chase" [] within <bare/>': [],
        '"cats" "chase" within <s/>': ["cats chase"],
    }
    assert {query: keywords(query) for query in expected} == expected


def test_matches_are_filtered_by_profile_and_sorted_by_context(keywords):
    assert keywords('[lemma="chase"] []', profiles=["b"]) == ["chase dogs"]
    by_left = ["chased by", "chase dogs", "chase cats"]
    assert keywords('[lemma="chase"] []', sort="left") == by_left
    assert keywords('[lemma="chase"] []', sort="-left") == by_left[::-1]
    assert keywords('[lemma="chase"] []', sort="match") == ["chase cats", "chase dogs", "chased by"]
    assert keywords('[lemma="chase"]', sort="right") == ["chased", "chase", "chase"]


def test_groups_are_counted_and_each_leads_to_its_matches(chases, keywords):
    found = find(chases.snapshot, '[isa="nominal"]')

    def groups(by):
        return [(g.key, g.matches, g.sentences) for g in found.groups(by, EVERYTHING).items]

    assert groups("type") == [("noun-lex", 6, 4), ("name-lex", 1, 1)]
    assert groups("form") == [("dogs", 3, 3), ("cats", 3, 3), ("kim", 1, 1)]
    assert groups("parent") == [("bare", 5, 3), ("comp", 1, 1), ("list", 1, 1)]
    assert groups("profile") == [("a", 4, 2), ("b", 3, 2)]
    assert keywords("[] []", only="entry:by_p kim") == ["by Kim"]


def test_earlier_analyses_are_distinct_subtrees_with_counts(chases):
    def analyses(query):
        trees = find(chases.snapshot, query).analyses(EVERYTHING).items
        return [(tree.count, tree.constituent, tree.bracketed) for tree in trees]

    assert analyses("dogs") == [(2, True, "(bare (dog_n Dogs))"), (1, True, "(dog_n dogs)")]
    assert analyses("cats chase") == [
        (1, False, "(subj (bare (cat_n cats)) (comp (chase_v chase) (…)))")
    ]


def test_a_faulty_query_points_at_the_place(chases):
    faults = {
        '[^typ="x"]': "Expected an attribute",
        "[type=^x]": "in quotes",
        '[type^"x"]': "Expected = or !=",
        '[word=^"x]': "never closed",
        '[word="x" ^word="y"]': "Expected ]",
        "[]^{3,1}": "smaller number",
        "[]^{x}": "repetition",
        "([] []^": "Expected )",
        "[] ^)": "closes nothing",
        "[] ^dog": "word in quotes",
        "[] within ^np": "name a rule",
        "^([]{99}){99}": "limit of 300",
        "(" * 51 + "^" + "(" * 900 + "[]": "limit of 50",
        "a" * 2000 + "^a": "limit of 2,000",
        "_dog_n_1[ARG1^]": "Expected a variable",
        "_dog_n_1[ARG1 x^": "Expected a role",
    }
    for marked, message in faults.items():
        with pytest.raises(QueryError) as raised:
            find(chases.snapshot, marked.replace("^", ""))
        assert (message in str(raised.value), raised.value.position) == (True, marked.index("^"))


def test_a_value_that_nothing_has_is_pointed_out(chases):
    found = find(chases.snapshot, '[type="nuon-lex" | type="nominal"]')
    assert [(each.attribute, each.value) for each in found.unknown] == [("type", "nuon-lex")]


def test_a_query_is_stopped_when_its_time_is_up(chases, monkeypatch):
    monkeypatch.setattr(search, "Deadline", lambda seconds: Deadline(0))
    with pytest.raises(LimitError, match=f"limit of {QUERY_SECONDS:g} seconds"):
        find(chases.snapshot, "[]+")
