from lextypedb.writing.worklist.needs import needs_of
from tests.support.editing import api, put
from wiki.contrasts import contrast_key, edit_contrast


def names(client, query=""):
    return [each["types"] for each in api(client, f"to-write{query}")["items"]]


def test_a_type_leaves_the_list_when_it_is_defined(editor):
    assert ["noun-lex"] not in names(editor) and ["verb-lex"] in names(editor)
    put(editor, "verb-lex", names={"en": "Verb"})
    assert ["verb-lex"] in names(editor)
    put(editor, "verb-lex", 1, definition="It takes a subject.")
    assert ["verb-lex"] not in names(editor)


def test_types_and_pairs_are_ranked_together_by_their_tokens(sample, client_as):
    put(client_as("editor"), "adv-p-lex-1", grammar="sample", definition="", criteria="")
    needs = needs_of(sample)
    assert {need.kind for need in needs} == {"definition", "contrast"}
    assert [need.tokens for need in needs] == sorted((need.tokens for need in needs), reverse=True)


def test_a_pair_is_listed_once_until_it_has_a_note(sample, client):
    pairs = [need.types for need in needs_of(sample, "contrast")]
    pair = ("adv-p-lex-1", "ga-wo-ni-p-lex")
    assert pairs.count(pair) == 1 and pair[::-1] not in pairs
    assert (
        "\ncontrast,adv-p-lex-1 ga-wo-ni-p-lex," in client.get("/sample/to-write?format=csv").text
    )
    assert "Write a note" in client.get("/sample/to-write?kind=contrast").text
    edit_contrast(contrast_key("sample", *pair), "Ask the verb.", author="aki")
    assert pair not in [need.types for need in needs_of(sample)]
    edit_contrast(contrast_key("sample", *pair), "", author="aki")
    assert pair in [need.types for need in needs_of(sample)]
