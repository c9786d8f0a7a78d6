import pytest

from lextypedb.writing.glossary.abbreviations import with_abbreviations
from lextypedb.writing.glossary.glossary import load_glossary
from lextypedb.writing.glossary.name_parts import explain_name
from lextypedb.writing.glossary.terms import read_glossary
from tests.support.grammars import import_folder
from tests.support.searching import found, indexed

TEXT = """
NP = noun <phrase>
p = anywhere
# First
names *_le
field 1
p = preposition
# Second
names *_le
field 2
p = particle
- = nothing
* = optional
np-pp = both
np = nominal
# Last
field -1
le = lexical type
"""
TYPES = 'noun-lex := word.\nverb-lex := word.\np_np_le := word & """Takes an NP.""".\n'


@pytest.fixture
def toy(db, write_grammar):
    return import_folder(write_grammar(TYPES), "toy")


def write(client, text, revision=0):
    return client.post("/toy/glossary-editor", {"text": text, "base_revision": revision})


@pytest.mark.parametrize(
    ("name", "meanings"),
    [
        ("p_p-np*_p_le", "preposition, particle, nominal, optional, anywhere, lexical type"),
        ("x_-_le", "nothing, lexical type"),
        ("x_np-pp-zz_le", "both, lexical type"),
        ("le_p_rule", "anywhere"),
        ("np-pp", ""),
    ],
)
def test_a_part_of_a_name_is_explained_by_the_narrowest_group_that_fits(name, meanings):
    terms = explain_name(read_glossary(TEXT).groups, name)
    assert ", ".join(term.meaning for term in terms) == meanings


def test_an_abbreviation_is_marked_only_as_a_whole_word_outside_links_and_code():
    left = '<code>NP</code> <a href="/NP" title="a > NP">NP</a> NPs np le'
    marked = '<abbr title="noun &lt;phrase&gt;">NP</abbr>'
    assert with_abbreviations(TEXT, f"<p>&lt;NPを {left}</p>") == f"<p>&lt;{marked}を {left}</p>"
    assert with_abbreviations("lt, amp = x", "&lt; &amp;") == "&lt; &amp;"


def test_what_an_editor_writes_shows_on_pages_in_previews_and_in_search(toy, client, client_as):
    assert "no glossary yet" in client.get("/toy/glossary").text
    assert write(client_as("editor"), TEXT).status_code == 302
    for page in ("/toy/types/p_np_le", "/toy/preview/types/p_np_le"):
        text = client.get(page).text
        assert "<code>p</code> preposition" in text and "NP</abbr>" in text
    answer = client.get("/api/v1/grammars/toy/glossary", {"q": "p_np_le"}).json()
    assert [each["term"] for each in answer["items"]] == ["p", "np", "le"]
    indexed(toy)
    assert "glossary:le" in found(client, "lexical type")
    assert "Glossary" in client.get("/toy/history/glossary/glossary").text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("a = b\nnonsense", "Line 2: Write one of"),
        ("a = b\nfield 1", "Line 2: Put this line"),
        ("a = b\n\na = c", "Line 3: “a” is explained twice"),
        ("a =", "Line 1: A meaning"),
        ("\n".join(f"t{n} = x" for n in range(2001)), "Line 2001: The limit"),
    ],
    ids=range(5),
)
def test_a_faulty_line_is_refused_and_the_text_given_back(toy, client_as, text, message):
    answer = write(client_as("editor"), text)
    assert answer.status_code == 400 and message in answer.text and text in answer.text
    assert not load_glossary(toy.snapshot).revision


def test_two_edits_of_one_revision_conflict(toy, client_as):
    write(client_as("editor"), "a = first")
    assert write(client_as("editor"), "a = second").status_code == 409


def test_a_starter_shows_where_its_names_exist_until_it_is_edited(db, write_grammar, client_as):
    names = ("hd-cmp_u_c", "sb-hd_mc_c", "v_np*_le", "cm_np-vp_that_le", "n_-_c_le")
    types = TYPES + "".join(f"{name} := word.\n" for name in names)
    snapshot, editor = import_folder(write_grammar(types), "toy").snapshot, client_as("editor")
    starter = load_glossary(snapshot)
    assert starter.is_starter and not read_glossary(starter.text).faults
    assert "model-written" in editor.get("/toy/types/v_np*_le").text
    write(editor, "")
    assert not load_glossary(snapshot).groups
