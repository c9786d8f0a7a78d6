"""Types, entries, rules, links and the wiki's text, from a program."""

import pytest

import lextypedb
from crosslinks.models import Link
from lextypedb.dictionaries.managing import add_sample_dictionary
from lextypes.models import Snapshot
from tests.support.grammars import LEXICON, TYPES
from wiki.discussion import edit_discussion


def names(things):
    return [each.name for each in things]


@pytest.fixture
def imported(db, write_grammar):
    return lambda *texts, **more: lextypedb.import_grammar(write_grammar(*texts, **more))


def test_the_lists_are_as_long_as_the_counts(grammar):
    counts = grammar.counts
    for key in ("types", "lexical_types", "entries", "sentences"):
        assert len(getattr(grammar, key)()) == counts[key], key
    assert sum(rule.is_lexical for rule in grammar.rules()) == counts["lexical_rules"]
    assert len(grammar.rules()) == counts["rules"] + counts["lexical_rules"]


def test_a_lookup_agrees_with_its_json(grammar, client):
    page = client.get("/api/v1/grammars/sample/lookup?word=に").json()
    found = grammar.lookup("に")
    assert [(each.name, len(each.entries), each.tokens) for each in found.types] == [
        (each["name"], each["entries"], each["tokens"]) for each in page["types"]
    ]
    for each in found.types:
        assert {entry.type() for entry in each.entries} == {each.type}
        assert each.examples and all(one in each.type.examples() for one in each.examples)
    assert repr(grammar.lookup("zzz")) == "<Lookup 'zzz': no types>"


def test_types_and_entries_lead_to_each_other(imported):
    toy = imported()
    noun, word = toy.type("NOUN-lex"), toy.type("word")
    assert (noun.head, noun.is_lexical, noun.supertypes()) == ("noun", True, [word])
    assert names(word.subtypes()) == names(word.descendants()) == ["noun-lex", "verb-lex"]
    assert names(noun.ancestors()) == ["sign", "word"]
    assert names(noun.entries()) == ["bark_n", "dog_n"]
    assert word.entries() == [] and set(word.entries(inherited=True)) == set(toy.entries())
    assert names(toy.entries("BARK")) == ["bark_n", "bark_v"]
    assert toy.entry("bark_n").homonyms() == [toy.entry("bark_v")]
    assert [(each.name, each.words) for each in noun.confusable()] == [("verb-lex", ["bark"])]
    assert names(toy.lexical_types("HEAD verb")) == ["verb-lex"]
    assert len(noun.examples()) == len(toy.sentences()) == 0


def test_a_name_that_is_missing_is_answered_with_near_ones(imported):
    with pytest.raises(lextypedb.NotFoundError, match="Did you mean the type noun-lex"):
        imported().type("nuon-lex")
    with pytest.raises(lextypedb.NotFoundError, match="The grammars are: sample, toy"):
        lextypedb.open("tyo")
    with pytest.raises(lextypedb.NotFoundError, match="import_grammar"):
        lextypedb.open("path/to/toy")


def test_a_structure_is_read_by_path(imported):
    toy = imported(TYPES + "odd-lex := noun-lex & verb-lex.")
    structure = toy.entry("dog_n").structure()
    assert structure["synsem.local.cat.head"] == "noun"
    assert structure["STEM.FIRST"] == '"dog"'
    assert [structure[path] for path in structure] == [row.type for row in structure.rows]
    assert "HEAD" not in structure and "        HEAD noun" in str(structure).splitlines()
    with pytest.raises(lextypedb.NotFoundError, match="no path HEAD"):
        structure["HEAD"]
    with pytest.raises(lextypedb.UnificationError, match="do not unify"):
        toy.type("odd-lex").structure()


def test_an_import_reports_what_it_could_not_read(imported, tmp_path):
    [problem] = imported(TYPES + "broken := word & [ .").problems()
    assert (problem.file, problem.line, problem.severity) == ("types.tdl", 3, "error")
    (tmp_path / "empty").mkdir()
    with pytest.raises(lextypedb.NoGrammarError):
        lextypedb.import_grammar(tmp_path / "empty")


def test_a_grammar_stays_at_its_snapshot_and_says_when_that_is_gone(imported):
    first = imported()
    second = imported(lexicon=LEXICON + 'cat_n := noun-lex & [ STEM < "cat" > ].')
    assert (len(first.entries()), len(second.entries())) == (3, 4)
    assert lextypedb.open("toy", snapshot=1) == lextypedb.open("toy@1") == first
    assert lextypedb.open("toy") == second != first
    Snapshot.objects.filter(grammar="toy", number=1).delete()
    with pytest.raises(lextypedb.NotFoundError, match="toy@1 has been pruned"):
        first.entries()


def test_the_wikis_text_stands_in_place_of_the_docstring(grammar, sample):
    particle = grammar.type("ga-wo-ni-p-lex")
    assert particle.discussion().definition in particle.docstring
    row = sample.snapshot.types().named(particle.name)
    edit_discussion(sample, row, {"definition": "Marks an argument."}, author="editor")
    assert particle.discussion().definition == "Marks an argument."
    assert particle in grammar.topic("particles").types()
    assert "particles" in names(grammar.topics())


def test_a_topic_gives_its_lists_of_sentences(grammar):
    subject, _other, _addressee = grammar.topic("honorifics").sentences().values()
    assert "召し上がり" in {each.text[slice(*each.spans[0])] for each in subject}


def test_links_and_cross_lookup_cover_the_dictionaries(grammar):
    add_sample_dictionary()
    [dictionary] = grammar.dictionaries()
    best = grammar.type("ga-wo-ni-p-lex").links()[0]
    assert best.pos in dictionary.parts_of_speech
    assert best in grammar.links("sample", best.pos)
    assert grammar.links()[0].dice == Link.objects.filter(pooled=False).by_dice()[0].dice
    assert best.pos in [each.pos for each in grammar.cross_lookup("に")[0].dictionaries]
    with pytest.raises(lextypedb.NotFoundError, match="no part of speech"):
        grammar.links("sample", "gerund")
