import pytest

from crosslinks.suggestions.draft import draft_entry
from crosslinks.suggestions.evaluation import evaluate_suggestions
from crosslinks.suggestions.suggest import rank_types
from lexicon.models import Entry


def test_a_new_word_gets_the_type_of_words_that_the_dictionaries_class_alike(hub, ask):
    best, *others = ask("suggest", word="報告")["candidates"]
    assert best["type"] == "verbal-noun-lex"
    assert best["score"] > others[0]["score"]
    reasons = [(r["dictionary"], r["value"], r["of_type"], r["words"]) for r in best["reasons"]]
    assert ("fine", "名詞-サ変接続", 3, 3) in reasons
    assert {entry["word"] for entry in best["similar"]} == {"勉強", "散歩", "料理"}


def test_the_suggested_entry_can_be_pasted_into_the_lexicon(hub, ask, toy):
    tdl = ask("suggest", word="報告")["candidates"][0]["tdl"]
    assert '"_報告_v_1_rel"' in tdl
    toy("verbal-noun-lex := word.", tdl)
    assert [found["name"] for found in ask("lookup", word="報告")["types"]] == ["verbal-noun-lex"]
    assert ask("problems")["count"] == 0


def test_without_a_dictionary_the_shape_of_a_word_still_counts(japanese):
    assert rank_types(japanese().snapshot, ["眠る"])["眠る"][0].type == "verb-lex"


def test_an_empty_lexicon_or_a_blank_word_has_no_candidates(toy, ask):
    toy("noun-lex := word.", "")
    assert ask("suggest", word="dog")["candidates"] == ask("suggest", word=" ")["candidates"] == []


@pytest.mark.parametrize(
    ("model", "word", "drafted"),
    [
        (
            'dog_n1 := t & [ ORTH < "dog" >, ; a pet\n  K.PRED "_dog_n_1_rel" ].',
            "ice cream",
            'ice_cream_n2 := t & [ ORTH < "ice", "cream" >,\n  K.PRED "_ice+cream_n_1_rel" ].',
        ),
        (
            'ny := t & [ ORTH <! "New", "York" !>, K [ PRED named_rel, CARG "NY" ] ].',
            'O"Hare',
            'o_hare_1 := t & [ ORTH <! "O\\"Hare" !>, K [ PRED named_rel, CARG "O\\"Hare" ] ].',
        ),
        (
            "a := t & [ ORTH 'a, K.PRED '_a_q_rel ].",
            "b",
            'b_1 := t & [ ORTH "b", K.PRED "_b_q_rel" ].',
        ),
        (
            'inu_1 := t & [ ORTH < "犬" >, K.PRED \'inu_rel ].',
            "owl",
            'owl_1 := t & [ ORTH < "owl" >, K.PRED "owl_rel" ].',
        ),
        (
            'it := t & [ ORTH.LIST < "it" >, K.PRED "thing_n_rel" ].',
            "that",
            'that_1 := t & [ ORTH.LIST < "that" >, K.PRED "thing_n_rel" ].',
        ),
        ("comma := t.", "!", 'entry_1 := t &\n  [ ORTH < "!" > ].'),
    ],
)
def test_a_draft_follows_its_model(model, word, drafted):
    entry = Entry(name=model.split()[0], text=model, type="t", parents="t", error="")
    assert draft_entry(word, entry, ["ORTH"], {"ice_cream_n1"}) == drafted


def test_the_words_that_only_a_dictionary_has_are_listed(hub, ask):
    assert ask("missing-words", dictionary="fine")["count"] == 5
    assert ask("missing-words", dictionary="fine", pos="名詞-一般")["items"] == [
        {"word": "海", "pos": ["名詞-一般"], "readings": ["うみ"], "gloss": "sea"},
        {"word": "空", "pos": ["名詞-一般"], "readings": [], "gloss": ""},
    ]


def test_an_entry_is_doubted_until_one_dictionary_bears_it_out(hub, ask, client_as):
    [doubted] = ask("disagreements")["items"]
    assert (doubted["word"], doubted["found"]) == ("走り", {"coarse": ["v"], "fine": ["動詞"]})
    verdict = {"type": "noun-lex", "dictionary": "coarse", "pos": "v", "decision": "confirmed"}
    client_as("editor").post("/toy/mappings/verdict", verdict)
    assert ask("disagreements")["count"] == 0


def test_evaluation_hides_a_tenth_of_the_words_that_a_dictionary_knows(japanese, add_table):
    nouns, verbs = (" ".join(f"{n}x" for n in range(start, 100, 2)) for start in (0, 1))
    snapshot = japanese({"noun-lex": nouns, "verb-lex": verbs}).snapshot
    assert evaluate_suggestions(snapshot) is None
    add_table("parity", {"even": nouns, "odd": verbs})
    found = evaluate_suggestions(snapshot)
    assert (found.hidden_words, found.training_words, found.top1) == (10, 96, 1.0)
    assert found.baseline < 1.0


@pytest.mark.parametrize(
    ("model", "path", "drafted"),
    [
        ("a := t.", "ORTH.LIST.FIRST", 'b_c_1 := t &\n  [ ORTH.LIST < "b", "c" > ].'),
        ('a := t & [ ORTH <! "a" !> ].', "ORTH.LIST", 'b_c_1 := t & [ ORTH <! "b", "c" !> ].'),
    ],
)
def test_a_draft_has_a_list_wherever_the_path_of_the_orthography_ends(model, path, drafted):
    entry = Entry(name="a", text=model, type="t", parents="t", error="")
    assert draft_entry("b c", entry, path.split("."), ()) == drafted


def test_an_entry_without_a_type_makes_no_type(toy, ask):
    toy(lexicon='dog := noun-lex & [ STEM < "dog" > ].\nfog := [ STEM < "fog" > ].')
    assert [each["type"] for each in ask("suggest", word="log")["candidates"]] == ["noun-lex"]
