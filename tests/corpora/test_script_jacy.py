"""A first session with the Python API, held against the JSON of the same pages."""

import pytest
from delphin.derivation import Derivation
from delphin.mrs import MRS

import lextypedb

NI = "case-p-lex-np-ni"


def test_a_script_reaches_from_a_word_to_its_entries_sentences_and_links(
    jacy, db, client, tmp_path
):
    (tmp_path / "words.tsv").write_text("word\tpos\nに\t格助詞\nが\t格助詞\n", "utf-8")
    lextypedb.add_dictionary("words", tmp_path / "words.tsv")
    page = client.get(f"/api/v1/grammars/jacy/types/{NI}").json()

    grammar = lextypedb.open("jacy")
    assert NI in [each.name for each in grammar.lookup("に").types]
    assert len(grammar.lexical_types()) == grammar.counts["lexical_types"]
    ni = grammar.type(NI)
    entries = ni.entries()
    assert (entries[0].word, len(entries)) == ("に", page["entries"])
    assert sum(entry.tokens for entry in entries) == page["tokens"]

    examples = list(ni.examples())
    assert len(set(examples)) == page["sentences"] > 200
    for each in (examples[0], examples[-1]):
        assert isinstance(each.derivation, Derivation) and isinstance(each.mrs, MRS)
        assert {leaf.entity for leaf in each.derivation.preterminals()} & {e.name for e in entries}

    assert [(each.name, each.words) for each in ni.confusable()] == [
        (each["type"], each["words"]) for each in page["confusable"]
    ]
    [link] = [each for each in ni.links() if each.dictionary == "words"]
    words = {entry.word for entry in entries}
    assert link.pos == "格助詞"
    assert link.dice == pytest.approx(2 * len(words & {"に", "が"}) / (len(words) + 2))

    found = grammar.search(f'[type="{NI}"]')
    assert (found.total, set(found)) == (page["tokens"], set(examples))

    reading = grammar.parse("雨が降った。")[0]
    assert [word.form for word in reading.tokens()][:4] == ["雨", "が", "降っ", "た"]
    assert isinstance(reading.mrs, MRS)
