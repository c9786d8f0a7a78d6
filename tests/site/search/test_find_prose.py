import pytest

from lextypedb.reference.browse.names import find_subject
from lextypedb.site.search.terms import ProseQuery
from lextypedb.writing.topics.topic import TopicFields, delete_topic, save_topic
from tests.support.grammars import LEXICON
from tests.support.searching import found, hits, indexed
from wiki.contrasts import contrast_key, edit_contrast
from wiki.discussion import edit_discussion
from wiki.references import Target
from wiki.todos import add_todo

TYPES = '''
noun-lex := word & """
<name lang='ja'>普通名詞
Nouns that take determiners. 主格の助詞が付く。<script>alert(1)</script>
<ex> ｶﾞﾗｽが割れた
ToDo: mass readings
""".
; Intransitives were split off long ago.
verb-lex := word & """Verbs take nouns that agree. 普通名詞と主語。東京と京都。""".
'''


@pytest.fixture
def scope(toy):
    return indexed(toy(TYPES, LEXICON))


def marked(hit):
    return [piece["text"] for piece in hit["snippet"] if piece["marked"]]


def edit(scope, name, **changes):
    edit_discussion(scope, find_subject(scope, "", name), changes, author="editor")


@pytest.mark.parametrize(
    ("query", "highlighted"),
    [
        ("Determiner", ["determiners"]),
        ("主格", ["主格"]),
        ("格", ["格"]),
        ("ガラス", ["ｶﾞﾗｽ"]),
        ("mass reading", ["mass", "readings"]),
        ('"that take"', ["that take"]),
    ],
)
def test_a_docstring_is_found_and_the_match_is_marked(client, scope, query, highlighted):
    [hit] = hits(client, query)
    assert (hit["name"], marked(hit)) == ("noun-lex", highlighted)


def test_japanese_must_stand_together_as_typed(client, scope):
    assert found(client, "東京都") == []
    assert found(client, "東京 京都") == ["type:verb-lex"]


def test_a_conventional_name_counts_for_more_than_a_mention(client, scope):
    assert found(client, "普通名詞") == ["type:noun-lex", "type:verb-lex"]


def test_the_comment_above_a_type_is_searched(client, scope):
    [hit] = hits(client, "intransitive")
    assert (hit["name"], hit["found_in"]) == ("verb-lex", "tdl-comment")


def test_markup_in_a_snippet_or_a_query_stays_text(client, scope):
    page = client.get("/toy/search", {"q": "<script>alert"}).text
    assert "<mark>alert</mark>" in page
    assert "<script>" not in page


def test_an_edit_is_found_by_the_next_search_and_its_old_text_is_not(client, scope):
    assert found(client, "ergative") == []
    edit(scope, "dog_n", definition="Never ergative.")
    assert found(client, "ergative") == ["entry:dog_n"]
    edit(scope, "dog_n", definition="能格にならない。")
    assert found(client, "ergative") == []
    assert found(client, "能格") == ["entry:dog_n"]


def test_the_wikis_marks_and_embeds_are_no_part_of_its_words(client, scope):
    edit(scope, "dog_n", criteria="{{count [zebra]}}", examples=[{"text": "犬**が**吠える"}])
    [hit] = hits(client, "犬が吠")
    assert marked(hit) == ["犬が吠"]
    assert found(client, "zebra") == []


def test_each_of_many_edits_is_found(client, scope):
    for number in range(25):
        edit(scope, "verb-lex", criteria=f"step{number}")
        assert found(client, f"step{number}") == ["type:verb-lex"]
    assert found(client, "step3") == []


def test_todos_and_notes_lead_to_the_pages_that_show_them(client, scope):
    add_todo("toy", Target("verb-lex", "type"), "Handle gerunds", author="annotator")
    edit_contrast(contrast_key("toy", "noun-lex", "verb-lex"), "Gerunds are both.", author="editor")
    assert sorted(found(client, "gerund")) == ["type:noun-lex", "type:verb-lex"]
    assert hits(client, "handle")[0]["found_in"] == "todo"


def test_a_topic_is_found_until_it_is_deleted(client, scope):
    save_topic("toy", "animals", TopicFields("Animals", "What barks."), author="editor")
    assert found(client, "animal") == ["topic:animals"]
    delete_topic("toy", "animals", author="editor")
    assert found(client, "animal") == []


def test_a_starter_is_found_only_where_it_is_live(client, scope, sample):
    indexed(sample)
    assert "topic:honorifics" in found(client, "suppletive", "sample")
    assert found(client, "suppletive") == []


def test_the_wiki_is_still_found_after_an_import_even_on_a_name_that_is_gone(client, scope, toy):
    edit(scope, "dog_n", definition="Never ergative.")
    indexed(toy(TYPES, LEXICON.replace("dog_n", "hound_n")))
    [hit] = hits(client, "ergative")
    assert client.get(hit["url"]).status_code == 200


def test_a_snippet_is_cut_around_the_match():
    pieces = ProseQuery.parse("needle").snippet("hay " * 500 + "needles " + "hay " * 500)
    assert [piece.text for piece in pieces if piece.marked] == ["needles"]
    assert pieces[0].text == pieces[-1].text == "…"
    assert sum(len(piece.text) for piece in pieces) < 210
