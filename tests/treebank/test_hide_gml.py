import pytest

from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.gml import without_gml


@pytest.mark.parametrize(
    ("written", "shown"),
    [
        ("⌊#⌊/Old/⌋ ⌊>dog>⌋s bark.#⌋•⌋", "Old dogs bark."),
        ("⌊=Barking¦2=⌋", "Barking"),
        ("Say ⌊λ/wuf/¦/wuf/¦IPAλ⌋ twice.", "Say /wuf/ twice."),
        ("So ⌊x⌋ and ⌊π⌋ are whole ¦ -.", "So ⌊x⌋ and ⌊π⌋ are whole ¦ -."),
    ],
)
def test_tags_and_their_attributes_go_and_other_brackets_stay(written, shown):
    assert without_gml(written) == shown


def test_a_tag_that_is_itself_the_marked_token_stays():
    assert without_gml("⌊/", keep_alone=True) == "⌊/"


def test_examples_are_shown_without_it_and_the_json_has_the_text_whole(db, write_grammar, client):
    text = "⌊>dogs>⌋ ⌊∗bark∗⌋"
    sentence = item(1, "(subj dog_n:dogs bark_v:bark)", text)
    import_folder(add_profiles(write_grammar(), main=[sentence]), "toy")
    page = client.get("/toy/types/noun-lex").text
    assert "<mark>dogs</mark> bark" in page and "⌊" not in page
    assert text in client.get("/api/v1/grammars/toy/sentences/main/1").json().values()
