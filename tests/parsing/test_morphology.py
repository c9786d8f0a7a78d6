import tracemalloc

import pytest

from parsing.grammar import CompiledGrammar
from parsing.morphology.analyser import Analyser
from parsing.morphology.chains import RuleChains
from parsing.morphology.kernel_signs import KernelSigns
from parsing.morphology.lexemes import Lexeme
from parsing.morphology.paradigms import paradigm
from parsing.morphology.plain_signs import PlainSigns
from parsing.morphology.spelling import Spelling
from parsing.parser import Parser
from parsing.tokens.vocabulary import Vocabulary
from tests.support.inflecting import FILES, RULES, inflecting_sources


@pytest.fixture(scope="module")
def analyser(tmp_path_factory):
    return Analyser(inflecting_sources(tmp_path_factory.mktemp("inflecting")))


def ways(analyser, form):
    return {(each.entry, *each.rules) for each in analyser.analyse(form).found}


@pytest.mark.parametrize(
    ("form", "expected"),
    [
        ("tie", {("tie_n",), ("tie_v",)}),
        ("Puppies", {("puppy_n", "plural")}),
        ("tying", {("tie_v", "participle")}),
        ("stopped", {("stop_v", "past")}),
        ("re-tied", {("tie_v", "again", "past")}),
        ("hot dogs", {("hot_dog_n", "plural")}),
        ("'ll", {("will_v",)}),
    ],
)
def test_a_form_leads_to_its_entry_and_rules(analyser, form, expected):
    assert ways(analyser, form) == expected


@pytest.mark.parametrize("form", ["stopted", "hots dog", "puppying", "repuppy", "", "s" * 5_000])
def test_what_the_rules_do_not_make_has_no_analysis(analyser, form):
    assert ways(analyser, form) == set()


def test_a_string_that_a_rule_asks_for_sets_two_entries_of_a_type_apart(analyser):
    assert ways(analyser, "ties") == {("tie_n", "plural")}
    assert ways(analyser, "honeys") == set()


def test_a_rule_that_changes_no_spelling_is_named_where_it_is_needed(analyser):
    assert ways(analyser, "honey's") == {("honey_n", "definite", "genitive")}


def test_an_irregular_form_blocks_the_regular_one(analyser):
    assert ("go_v", "past") in ways(analyser, "went")
    assert ways(analyser, "goed") == set()


def test_a_paradigm_has_each_form_by_the_last_pattern_that_matches(analyser):
    (entry,) = analyser.sources.lexemes(["stop"])
    made = paradigm(analyser, entry)
    forms = [each.form for each in made.inflections]
    assert forms[:5] == ["stop", "stopped", "stoping", "restop", "re-stop"]
    assert ("restopped" in forms, len(forms), made.is_complete) == (True, 9, True)
    for each in made.inflections:
        assert ("stop_v", *each.rules) in ways(analyser, each.form)


def test_past_the_deadline_an_entry_is_unchecked_unless_the_answer_is_remembered(tmp_path):
    sources, memo = inflecting_sources(tmp_path), {}
    late = Analyser(sources, memo).analyse("puppies", deadline=0)
    assert (late.found, [each.name for each in late.unchecked]) == ((), ["puppy_n"])
    Analyser(sources, memo).analyse("ties")
    assert Analyser(sources, memo).analyse("puppies", deadline=0).found[0].rules == ("plural",)


def test_both_unifiers_license_the_same_chains(analyser):
    sources, rules = analyser.sources, analyser.spelling.rules
    plain = RuleChains(PlainSigns(sources), rules)
    kernel = RuleChains(KernelSigns(CompiledGrammar(sources)), rules)
    for name in sources.entry_names():
        for spelt in ((), ("again",), ("plural",)):
            entry = Lexeme.of(sources.entry(name))
            assert kernel.next_rules(entry, spelt) == plain.next_rules(entry, spelt)


def test_a_wild_card_binds_nothing_and_escapes_are_plain_letters(tmp_path):
    rules = (
        RULES
        + r"""
%(wild-card (?v aeiou))
clip := %suffix (?v?v x) noun-rule.
shout := %suffix (* \!c\)) noun-rule.
"""
    )
    spelling = Spelling(inflecting_sources(tmp_path, {"rules.tdl": rules}))
    assert spelling.inflect("clip", ["Tie"]) == [("Tx",)]
    assert {("tie",), ("tau",)} < spelling.routes("tx").steps.keys()
    assert spelling.inflect("shout", ["tie"]) == [("tie!c)",)]


def test_chains_end_at_ortho_max_rules(tmp_path):
    config = FILES["ace/config.tdl"] + "ortho-max-rules := 1."
    analyser = Analyser(inflecting_sources(tmp_path, {"ace/config.tdl": config}))
    assert (len(ways(analyser, "tied")), len(ways(analyser, "retied"))) == (1, 0)


def test_rules_that_make_stems_without_end_are_cut_off(tmp_path):
    rules = RULES + "grow := %suffix (!c!c *) noun-rule."
    routes = Spelling(inflecting_sources(tmp_path, {"rules.tdl": rules})).routes("tie")
    assert (routes.is_complete, len(routes.steps)) == (False, 2_000)


def test_words_with_many_stems_do_not_pile_up_in_memory(tmp_path, monkeypatch):
    monkeypatch.setattr("parsing.morphology.sized_cache._MOST_BYTES", 100_000)
    monkeypatch.setattr("parsing.morphology.spelling._MOST_STEMS", 100)
    rules = RULES + "grow := %suffix (!c!c *) noun-rule."
    vocabulary = Vocabulary(inflecting_sources(tmp_path, {"rules.tdl": rules}))
    tracemalloc.start()
    stems = {len(vocabulary.routes(f"{number}tie").steps) for number in range(40)}
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert stems == {100}
    assert held < 600_000


def test_a_parse_for_which_stems_were_cut_off_is_not_decided(tmp_path):
    rules = RULES + "grow := %suffix (!c!c *) noun-rule."
    grammar = CompiledGrammar(inflecting_sources(tmp_path, {"rules.tdl": rules}))
    parse = Parser(grammar).parse("ties")
    assert parse.status == "limit"
    assert parse.limit == "The spelling rules give ties more than 2,000 possible stems."
