import pytest

from lextypedb.developing.health.checks import CHECKS
from lextypedb.developing.health.findings import Reads
from tests.developing.health.conftest import TOP
from tests.support.commands import run_json
from tests.support.editing import api, put

COPY = "copy-lex := word & [ SYNSEM.LOCAL.CAT.HEAD noun ]."
PLANTED = {
    "undefined-type": ({"types": "odd := word & [ STEM nowhere ]."}, ["odd"]),
    "type-clash": ({"types": "both := noun-lex & verb-lex. below := both."}, ["both"]),
    "rule-clash": ({"rules": "never := phrase & [ ARGS null ]."}, ["never"]),
    "entry-clash": (
        {"lexicon": 'cat_n := noun-lex & [ STEM < "cat" >, SYNSEM.LOCAL.CAT.HEAD verb ].'},
        ["cat_n"],
    ),
    "lone-coreference": ({"types": "same := phrase & [ STEM #stem, ARGS #setm ]."}, ["same"]),
    "malformed-predicate": (
        {"lexicon": 'cat_n := noun-lex & [ STEM < "cat" >, SYNSEM.LOCAL.CONT.PRED "_cat_rel" ].'},
        ["cat_n"],
    ),
    "irregular-rule": ({"irregulars": "dogz PLURL dog"}, ["plurl"]),
    "irregular-stem": ({"irregulars": "mice PLURAL mouse"}, ["mouse"]),
    "hierarchy-fault": ({"types": "hen := egg. egg := hen."}, ["egg"]),
    "redefined": ({"types": "verb := head."}, ["verb"]),
    "overlap-equal": ({"types": COPY}, ["copy-lex", "noun-lex"]),
    "overlap-similar": (
        {"types": 'thing-lex := noun-lex & [ STEM < "it" >, SYNSEM.LOCAL.CONT.PRED "it" ].'},
        ["noun-lex", "thing-lex"],
    ),
    "overlap-subsumes": (
        {
            "types": "bare-lex := noun-lex & [ SYNSEM.LOCAL.CAT.VAL.COMPS null ].",
            "lexicon": 'dog_b := bare-lex & [ STEM < "dog" > ]. '
            'cat_b := bare-lex & [ STEM < "cat" > ].',
        },
        ["noun-lex", "bare-lex"],
    ),
    "duplicate-entry": (
        {"lexicon": 'dog_2 := NOUN-LEX & [ STEM [ FIRST "dog", REST null ] ].'},
        ["dog_2", "dog_n"],
    ),
    "similar-entry": (
        {"lexicon": 'dog_2 := noun-lex & [ STEM < "dog" >, ARGS null ].'},
        ["dog_2", "dog_n"],
    ),
    "missing-entry": ({"trees": ["(subj cat_n:cats bark_v:bark)"]}, ["cat_n"]),
    "example-without-type": ({"types": 'verb-lex :+ """<ex>dog""".', "trees": ["dog_n:dog"]}, None),
    "wrong-example-with-type": ({"types": 'verb-lex :+ """<nex>dogs bark""".'}, None),
    "dead-link": ({"types": 'verb-lex :+ """See [[adverb-lex]].""".'}, None),
    "generic-word": (
        {"trees": [f"(subj unknown_n:{word} bark_v:bark)" for word in ["wug", "dog", "12"] * 3]},
        ["unknown_n"],
    ),
    "empty-leaf": ({"types": "adverb-lex := word. adverb := head. np := phrase."}, ["adverb-lex"]),
    "unused-type": ({"types": COPY, "lexicon": 'a := copy-lex & [ STEM < "a" > ].'}, ["copy-lex"]),
    "unused-rule": ({"rules": "comp := phrase."}, ["comp"]),
    "undocumented-type": (
        {"types": COPY, "lexicon": 'a := copy-lex & [ STEM < "a" > ].'},
        ["copy-lex"],
    ),
    "missing-right-example": ({"types": 'verb-lex :+ """<ex>cats bark""".'}, None),
    "missing-wrong-example": ({"types": 'verb-lex :+ """<nex>bark cats""".'}, None),
}


def test_no_check_finds_anything_in_a_sound_grammar(grammar):
    grammar()
    assert run_json("check", "toy", "--fail-on", "note")["findings"] == []


@pytest.mark.parametrize("code", [c.code for c in CHECKS if c.reads is not Reads.OUTCOMES])
def test_each_check_finds_the_fault_planted_for_it_and_links_to_it(grammar, client, code):
    fault, names = PLANTED[code]
    grammar(**fault)
    (finding,) = api(client, f"health/{code}")["items"]
    assert (finding["code"], finding["names"]) == (code, names or ["verb-lex"])
    assert all(name in finding["message"] for name in finding["names"])
    word = {"missing-entry": "cats", "irregular-rule": "dogz", "irregular-stem": "mice"}.get(code)
    link = f"/toy/lookup?word={word}" if word else f'/{finding["names"][0]}"'
    assert link in client.get(f"/toy/health/{code}").text


def test_an_entry_of_an_undefined_type_and_an_addendum_to_nothing_are_found(grammar, client):
    grammar("ghost :+ [ STEM null ].", 'cat_n := nuon-lex & [ STEM < "cat" > ].')
    found = api(client, "health/undefined-type")["items"]
    assert [each["names"] for each in found] == [["cat_n", "nuon-lex"], ["ghost"]]
    assert client.get("/toy/health/undefined-type").status_code == 200


def test_a_type_that_subsumes_another_without_sharing_a_word_is_no_overlap(grammar, client):
    grammar(PLANTED["overlap-subsumes"][0]["types"], 'cat_b := bare-lex & [ STEM < "cat" > ].')
    assert api(client, "health/overlap-subsumes")["count"] == 0


def test_entries_that_split_a_word_differently_are_no_duplicates(grammar, client):
    grammar(lexicon='a := noun-lex & [ STEM < "子犬" > ]. b := noun-lex & [ STEM < "子", "犬" > ].')
    assert api(client, "health")["count"] == 0


def test_an_example_of_a_supertype_or_rule_is_shown_by_what_is_below_it(grammar, client):
    grammar("".join(f'{name} :+ """<ex>dogs bark""".\n' for name in ("word", "phrase", "noun")))
    assert api(client, "health")["count"] == 0


def test_an_edit_in_the_wiki_counts_at_once(grammar, client_as):
    grammar(**PLANTED["undocumented-type"][0])
    editor = client_as("editor")
    assert api(editor, "health/undocumented-type")["count"] == 1
    put(editor, "copy-lex", definition="Like [[nothing]].")
    assert api(editor, "health/undocumented-type")["count"] == 0
    assert api(editor, "health/dead-link")["items"][0]["about"] == "[[nothing]]"


def test_an_entry_with_an_undefined_feature_or_value_is_an_error(grammar):
    grammar(
        lexicon='a := noun-lex & [ STEM < "a" >, SYNSEM.LOKAL local ].\n'
        'b := noun-lex & [ STEM < "b" >, SYNSEM.LOCAL.CAT.HEAD nown ].'
    )
    found = run_json("check", "toy", "--fail-on", "error", status=1)["findings"]
    assert [(each["names"], each["kind"], each["severity"], each["line"]) for each in found] == [
        (["a"], "entry", "error", 4),
        (["b"], "entry", "error", 5),
    ]


def test_the_entries_of_a_faulty_type_are_not_blamed(grammar, client):
    grammar("both := noun-lex & verb-lex.", 'a := both & [ STEM < "a" > ].')
    assert api(client, "health/entry-clash")["count"] == 0


def test_tags_are_counted_in_lists_and_within_one_statement(grammar, client):
    grammar(
        "paired := phrase & [ STEM < #a . #b >, ARGS < [ STEM #b ], #a > ].\n"
        "split := phrase & [ STEM #a ]. split :+ [ ARGS #a ]."
    )
    found = api(client, "health/lone-coreference")["items"]
    assert {(*each["names"], each["about"]) for each in found} == {("split", "#a")}


def test_a_redefinition_in_another_file_is_only_a_note(grammar):
    grammar("verb := head. twice := head. twice := noun.")
    found = run_json("check", "toy", "--only", "redefined")["findings"]
    assert [(*f["names"], f["severity"]) for f in found] == [("twice", "warning"), ("verb", "note")]


def test_the_unused_types_of_the_matrix_are_no_empty_leaves(grammar, client):
    top = TOP.replace(':include "types".', ':include "types". :include "matrix".')
    grammar(files={"top.tdl": top, "matrix.tdl": "adverb-lex := word."})
    assert api(client, "health/empty-leaf")["count"] == 0


@pytest.mark.parametrize(("word", "severity"), [("dog", "warning"), ("may", "note")])
def test_equal_types_with_words_of_their_own_are_only_a_note(grammar, client, word, severity):
    grammar(COPY, f'other := copy-lex & [ STEM < "{word}" > ].')
    assert api(client, "health/overlap-equal")["items"][0]["severity"] == severity


def test_a_predicate_is_judged_by_its_parts(grammar, client):
    names = [
        "_a_n_1_rel",
        "_b+c_p",
        "udef_q_rel",
        "_d_coord_rel",
        "_e f_n_rel",
        "_g_n_1_2",
        "_h_rel",
    ]
    entry = 'e{0} := noun-lex & [ STEM < "w{0}" >, SYNSEM.LOCAL.CONT.PRED "{1}" ].\n'
    grammar(lexicon="".join(entry.format(*each) for each in enumerate(names)))
    found = api(client, "health/malformed-predicate")["items"]
    expected = {"_d_coord_rel": "note"} | dict.fromkeys(names[4:], "warning")
    assert {each["about"]: each["severity"] for each in found} == expected
