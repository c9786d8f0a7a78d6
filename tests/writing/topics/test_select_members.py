import pytest

from lextypedb.writing.topics.membership import topics_with
from lextypedb.writing.topics.path_values import INDEX
from lextypedb.writing.topics.topic import TopicFields, save_topic
from lextypes.errors import LextypedbError

HEAD = "SYNSEM.LOCAL.CAT.HEAD"
TYPES = """
gerund := noun.
nominal := word & [ SYNSEM.LOCAL.CAT.HEAD noun ].
noun-lex := nominal.
noun*-lex := nominal & [ SYNSEM.LOCAL.CAT.HEAD gerund, SYNSEM.LOCAL.CONT.PRED "Doing" ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb ].
any-lex := word.
broken-lex := nominal & [ SYNSEM.LOCAL.CAT.HEAD verb ].
"""
LEXICON = """
bark_n := noun-lex & [ STEM < "bark" > ].
barking_n := noun*-lex & [ STEM < "barking" > ].
bark_v := verb-lex & [ STEM < "bark" > ].
give_up := verb-lex & [ STEM < "give", "up" > ].
woof := any-lex & [ STEM < "woof" >, SYNSEM.LOCAL.CAT.HEAD verb ].
oops := broken-lex & [ STEM < "oops" > ].
"""


@pytest.fixture
def scope(toy):
    return toy(TYPES, LEXICON)


def topic(client, **fields):
    save_topic("toy", "mine", TopicFields("Mine", **fields), author="editor")
    return client.get("/api/v1/grammars/toy/topics/mine").json()


@pytest.mark.parametrize(
    ("selection", "members"),
    [
        ("subtypes nominal", "broken-lex noun*-lex noun-lex"),
        ("name NOUN*", "noun*-lex noun-lex"),
        ("name noun*-lex", "noun*-lex"),
        ("words Bark", "noun-lex verb-lex"),
        ('words "give up" woof', "any-lex verb-lex"),
        (f"{HEAD} = noun", "noun*-lex noun-lex"),
        (f"{HEAD.lower()}=gerund verb", "noun*-lex verb-lex"),
        ('SYNSEM.LOCAL.CONT.PRED = "Doing"', "noun*-lex"),
        (f"words bark & {HEAD} = noun", "noun-lex"),
        ("name any-lex\n\nname verb-lex", "any-lex verb-lex"),
        ("subtypes missing\nNO.SUCH = noun", ""),
    ],
)
def test_a_selection_gives_the_same_types_on_the_topic_and_on_their_pages(
    client, scope, selection, members
):
    save_topic("toy", "mine", TopicFields("Mine", selection=selection), author="editor")
    lexical = sorted(scope.catalogue.lexical_types)
    assert [name for name in lexical if topics_with(scope.snapshot, name)] == members.split()
    assert (
        sorted(m["name"] for m in topic(client, selection=selection)["members"]) == members.split()
    )


def test_members_have_their_inherited_values_and_are_grouped_by_them(client, scope):
    members = topic(client, selection="# Nouns\nsubtypes nominal", columns=HEAD, grouped=True)
    assert [(m["name"], m["group"], m["values"]) for m in members["members"]] == [
        ("noun*-lex", "Nouns, HEAD gerund", {HEAD: "gerund"}),
        ("noun-lex", "Nouns, HEAD noun", {HEAD: "noun"}),
        ("broken-lex", "Nouns, HEAD ∅", {HEAD: ""}),
    ]


def test_the_members_follow_the_grammar(client, scope, toy):
    topic(client, selection=f"{HEAD} = verb")
    toy(TYPES.replace("any-lex := word.", "any-lex := verb-lex."), LEXICON)
    members = client.get("/api/v1/grammars/toy/topics/mine").json()["members"]
    assert [member["name"] for member in members] == ["any-lex", "verb-lex"]
    assert "/toy/topics/mine" in client.get("/toy/types/any-lex").text
    assert "/toy/topics/mine" not in client.get("/toy/types/noun-lex").text


def test_words_are_checked_by_their_entries_own_values(client, scope):
    checks = topic(client, checks=f"words woof bark barking purr & {HEAD} = verb")["checks"]
    assert [check["verdict"] for check in checks] == ["marked", "partly", "unmarked", "missing"]


def test_damaged_stored_values_are_computed_again(client, scope, monkeypatch):
    monkeypatch.setattr("lextypedb.writing.topics.path_values._FEW", 1)
    monkeypatch.setattr("lextypedb.writing.topics.path_values._known", lambda snapshot: {})
    save_topic("toy", "mine", TopicFields("Mine", selection=f"{HEAD} = verb"), author="editor")
    [stored] = INDEX.ensure(scope.snapshot).glob("*.json")
    stored.write_text("[1")
    assert len(client.get("/api/v1/grammars/toy/topics/mine").json()["members"]) == 1
    assert "verb-lex" in stored.read_text()


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"selection": "name a\nnoun-lex"}, "Selection: Line 2: Write one of"),
        ({"selection": "name a &"}, "Line 1: Write one of"),
        ({"selection": 'words "give up'}, "not closed"),
        ({"selection": "A..B = c"}, "no feature path"),
        ({"selection": "name a\n" * 201}, "Line 201: The limit is 200 lines"),
        ({"columns": " ".join("ABCDEFGHIJKLM")}, "at most 12"),
        ({"checks": "words bark"}, "Words to check: Line 1"),
    ],
)
def test_a_fault_is_refused_with_its_line_and_cause(scope, fields, message):
    with pytest.raises(LextypedbError, match=message):
        save_topic("toy", "mine", TopicFields("Mine", **fields), author="editor")
