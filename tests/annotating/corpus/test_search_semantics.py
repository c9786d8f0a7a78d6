from lextypedb.annotating.corpus.index import SEMANTICS, predicates_of
from lextypedb.annotating.corpus.searching import find
from lextypes.paging import EVERYTHING
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles
from treebank.items import ItemRecord, Result


def places(scope, query):
    return [f"{line.profile}/{line.id}" for line in find(scope.snapshot, query).lines(EVERYTHING)]


def test_a_fingerprint_finds_actives_and_passives_alike(indexed):
    expected = {
        "_chase_v_1[ARG2 x] x:_cat_n_1": ["a/1", "a/2"],
        "x:_CAT_n_1_rel _chase_*[arg1 x]": ["b/1"],
        '_chase_v_1[ARG1 x, ARG2 y] x:named("kim") y:_cat_n_1|_dog_n_1': ["a/2"],
        "_chase_v_1[ARG1 x, ARG2 x]": [],
        "_chase_v_1[ARG3 x]": [],
        "udef_q[RSTR h] h:_dog_n_1": ["a/1"],
        "_chase_v_1[ARG1 x] x:*": ["a/1", "a/2", "b/1"],
        "_dog_n_1 _cat_n_1": ["a/1", "b/1"],
        "_cat_n_1 _cat_n_1": [],
        "udef_q": ["a/1"],
        "named[]": ["a/2"],
    }
    assert {query: places(indexed, query) for query in expected} == expected


def test_predications_are_traced_to_words_by_characters_or_chart_positions(indexed, keywords):
    assert keywords("_chase_v_1") == ["chase", "chased", ""]
    line = next(find(indexed.snapshot, "_chase_v_1[ARG2 x] x:_cat_n_1").lines(EVERYTHING))
    assert [segment.text for segment in line.right if segment.marked] == ["cats"]


def test_unlinked_predications_are_traced_through_the_lexicon(sample):
    SEMANTICS.ensure(sample.snapshot)
    assert {line.keyword for line in find(sample.snapshot, "_inu_n").lines(EVERYTHING)} == {"犬"}


def test_the_form_writes_the_fingerprint(indexed, client):
    given = {"predicate": "chase", "ARG1": "Kim", "ARG2": "cat"}
    page = client.get("/toy/sentences", given, follow=True)
    query = '_chase_v_1[ARG1 x1, ARG2 x2] x1:*("Kim") x2:_cat_n_1'
    assert page.wsgi_request.GET["q"] == query
    assert places(indexed, query) == ["a/2"]
    assert "cannot be read: 2" in page.text


def test_a_predicate_lists_its_arguments_and_what_it_is_an_argument_of(indexed, client):
    chase = client.get("/api/v1/grammars/toy/predicates/_chase_v_1_rel").json()
    assert (chase["name"], chase["occurrences"], chase["sentences"]) == ("_chase_v_1", 3, 3)
    assert chase["arguments"][1]["partners"] == [
        {"name": "_cat_n_1", "count": 2},
        {"name": "_dog_n_1", "count": 1},
    ]
    cat = predicates_of(indexed.snapshot).named("_cat_n_1")
    assert [(role.name, role.count) for role in cat.governors] == [("ARG1", 1), ("ARG2", 2)]
    assert "_dog_n_1" in client.get("/toy/predicates/_chase_v_1").text
    assert client.get("/toy/predicates/_mew_v_1").status_code == 404
    assert client.get("/api/v1/grammars/toy/predicates", {"q": "_*_n_1"}).json()["count"] == 2


def test_until_the_index_is_ready_only_semantics_waits(chases, client):
    waiting = client.get("/api/v1/grammars/toy/sentences", {"q": "_dog_n_1"})
    assert (waiting.status_code, "Retry-After" in waiting) == (503, True)
    assert client.get("/toy/predicates").status_code == 503
    assert client.get("/toy/sentences", {"q": "dogs"}).status_code == 200


def test_a_damaged_index_is_thrown_away_and_built_again(indexed, client):
    (SEMANTICS.folder(indexed.snapshot) / "predications.npz").write_bytes(b"PK\x03\x04 damaged")
    assert client.get("/toy/predicates").status_code == 503
    SEMANTICS.ensure(indexed.snapshot)
    assert "_dog_n_1" in client.get("/toy/predicates").text


def test_chart_positions_are_not_places_of_tokens_nor_characters_that_happen_to_fit(
    db, write_grammar
):
    def gold(number, text, leaves, link):
        derivation = f"(0 subj 0 0 3 {leaves})"
        mrs = f"[ LTOP: h0 RELS: < [ _bark_v<{link}> LBL: h1 ARG0: e2 ] > HCONS: < > ]"
        return ItemRecord(number, text, results=(Result(0, derivation, mrs=mrs),))

    multiword = '(0 a 0 0 2 ("hot dogs")) (0 b 0 2 3 ("bark"))'
    short = '(0 a 0 0 1 ("犬")) (0 b 0 1 2 ("が")) (0 c 0 2 3 ("吠える"))'
    items = [gold(1, "hot dogs bark", multiword, "2:3"), gold(2, "犬 が 吠える", short, "2:3")]
    snapshot = import_folder(add_profiles(write_grammar(), a=items), "toy").snapshot
    SEMANTICS.ensure(snapshot)
    found = find(snapshot, "_bark_v").lines(EVERYTHING)
    assert [line.keyword for line in found] == ["bark", "吠える"]
