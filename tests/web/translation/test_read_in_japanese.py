import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.grammars import TYPES, build_indexes

JAPANESE = {"Accept-Language": "ja"}
NAMED_TYPES = '''
noun-lex := word & """
  <name lang='en'>Plain noun
  <name lang='ja'>普通名詞
  """ [ SYNSEM.LOCAL.CAT.HEAD noun ].
verb-lex := word & """
  <name lang='de'>Vollverb
  <name lang='en'>Main verb
  """ [ SYNSEM.LOCAL.CAT.HEAD verb ].
'''


def test_every_page_in_the_menus_is_in_japanese(sample, client_as):
    build_indexes(sample)
    admin = client_as("admin")
    menus = re.search(r'<nav class="menus".*?</nav>', admin.get("/sample").text, re.DOTALL)[0]
    paths = [path for path in re.findall(r'href="([^"]+)"', menus) if "/api/" not in path]
    for path in list(paths):
        if tabs := re.search(r'<nav class="related".*?</nav>', admin.get(path).text, re.S):
            paths += re.findall(r'href="(?!/api/)([^"]+)"', tabs[0])[1:]
    assert len(paths) > 30
    for path in [*paths, "/sample/types/v-trans-lex", "/sample/lookup?word=に"]:
        answer = admin.get(path, headers=JAPANESE, follow=True)
        assert answer.status_code in (200, 503), path
        assert '<html lang="ja">' in answer.text
        assert "本文へ移動" in answer.text
        assert "%(" not in answer.text, path


def test_the_site_says_that_its_japanese_is_model_translated(sample, client):
    assert "model-translated" in client.get("/sample", headers=JAPANESE).text
    assert "language model" not in client.get("/sample").text.partition("<footer")[2]


@pytest.mark.parametrize(
    "path",
    [
        "types/noun-lex",
        "lexical-types",
        "lookup?word=bark",
        "search?q=noun-l",
        "compare?type=noun-lex&type=verb-lex",
        "topics/barkers",
    ],
)
def test_conventional_names_follow_the_language(toy, client, client_as, path):
    build_indexes(toy(NAMED_TYPES))
    topic = {"name": "barkers", "title": "Barkers", "selection": "words bark", "base_revision": 0}
    client_as("editor").post("/toy/topic-editor", topic)

    def first_name(headers):
        body = client.get(f"/toy/{path}", headers=headers).text.partition("<main")[2]
        return re.search("Plain noun|普通名詞", body)[0]

    assert (first_name({}), first_name(JAPANESE)) == ("Plain noun", "普通名詞")


def test_a_type_without_a_japanese_name_has_its_english_one(toy, client):
    toy(NAMED_TYPES)
    page = client.get("/toy/lookup?word=bark", headers=JAPANESE).text
    assert '<span lang="en">Main verb</span>' in page
    assert "Vollverb" not in page


@pytest.mark.parametrize(
    ("path", "query", "english", "japanese"),
    [
        ("sentences", '[word="dog"', "Expected ] to close", "トークンを閉じる ]"),
        ("constraints", "HEED noun", "Did you mean HEAD", "もしかして HEAD"),
        ("constraints", "HEAD 100%", "There is no type 100%.", "100% というタイプはありません。"),
    ],
)
def test_a_faulty_query_is_explained_in_either_language(
    sample, client, path, query, english, japanese
):
    build_indexes(sample)
    assert japanese in client.get(f"/sample/{path}", {"q": query}, headers=JAPANESE).text
    assert english in client.get(f"/sample/{path}", {"q": query}).text


def test_a_clash_is_explained_in_either_language(toy, client):
    toy(TYPES + "both := noun-lex & verb-lex.\n")
    page = client.get("/toy/structure/types/both", headers=JAPANESE).text
    assert "both は展開できません: SYNSEM.LOCAL.CAT.HEAD で" in page.partition("<main")[2]
    assert "both cannot be expanded" in client.get("/toy/structure/types/both").text


def test_a_word_list_that_is_no_text_is_refused_in_japanese(sample, client):
    upload = {"file": SimpleUploadedFile("words.txt", bytes(range(32)) * 8)}
    answer = client.post("/sample/word-list", upload, headers=JAPANESE)
    assert "words.txt はテキストではありません。" in answer.text
