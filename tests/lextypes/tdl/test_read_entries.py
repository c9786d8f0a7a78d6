import pytest

from lexicon.entries import entry_problems, read_entries


@pytest.mark.parametrize(
    "orthography",
    [
        'STEM < "ad", "hoc" >',
        'STEM <! "ad", "hoc" !>',
        'STEM "ad hoc"',
        'STEM < "ad hoc" >',
        'STEM < "ad", "", "hoc", ... >',
        'STEM < "ad" . < "h\\oc" > >',
        'STEM [ FIRST "ad", REST.FIRST "hoc" ]',
        'STEM.LIST < "ad", "hoc" >',
        'stem cons & < \'ad, #x >, KEY #x & "hoc"',
        'STEM #x & < "ad", "hoc" . #x >',
    ],
)
def test_orthography_is_read_however_it_is_written(load_lexicon, orthography):
    (entry,) = read_entries(load_lexicon(f"a := noun & [ {orthography} ]."))
    assert entry.word == "ad hoc"


def test_the_orthography_path_is_the_configured_one_or_the_one_in_use(load_lexicon):
    text = 'a := noun & [ ORTH < "に", "は" >, MORPH [ FORM < "x" > ] ].'
    assert read_entries(load_lexicon(text))[0].word == "には"
    assert read_entries(load_lexicon(text, orth_path=("MORPH", "FORM")))[0].word == "x"


@pytest.mark.parametrize("orthography", ['ORTH <! "a", "b" !>', 'ORTH.LIST.FIRST "a b"'])
def test_the_path_may_lead_to_the_first_word_of_a_list(load_lexicon, orthography):
    grammar = load_lexicon(f"a := noun & [ {orthography} ].", orth_path=("ORTH", "LIST", "FIRST"))
    assert read_entries(grammar)[0].word == "a b"


def test_orthography_and_predicate_may_come_from_a_type(load_lexicon):
    types = """word := *top* & [ STEM list, SYNSEM.LKEYS.KEYREL.PRED predsort ].
    be := word & [ STEM < "be" >, SYNSEM.LKEYS.KEYREL.PRED "_be_v" ]. aux-be := be."""
    text = 'be_1 := aux-be. is := aux-be & [ STEM < "is" > ]. the := word & [ STEM < "the" > ].'
    found = [(each.word, each.predicate) for each in read_entries(load_lexicon(text, types))]
    assert found == [("be", "_be_v"), ("is", "_be_v"), ("the", "")]


@pytest.mark.parametrize(
    ("semantics", "predicate", "carg"),
    [
        ('SYNSEM.LKEYS.KEYREL.PRED "_Dog_n"', "_Dog_n", ""),
        ("SYNSEM.LKEYS.KEYREL.PRED '_dog_n", "_dog_n", ""),
        ('SYNSEM [ PHON c, LKEYS [ KEYREL [ CARG "Kim", PRED Named ] ] ]', "named", "Kim"),
        ('SYNSEM.LOCAL.KEYS.KEY.PRED "_old"', "_old", ""),
        ('SYNSEM.LKEYS.ALTKEYREL.PRED "_other"', "", ""),
    ],
)
@pytest.mark.parametrize("comment", ["", "; which keeps it off the fast path\n"])
def test_predicate_and_carg_are_those_of_the_key_relation(
    load_lexicon, semantics, predicate, carg, comment
):
    (entry,) = read_entries(load_lexicon(f'a := noun & {comment}[ STEM < "a" >, {semantics} ].'))
    assert (entry.predicate, entry.carg) == (predicate, carg)


def test_entries_without_a_word_or_a_type_are_kept_and_reported(load_lexicon):
    grammar = load_lexicon(
        'a := noun & [ STEM < > ].\nb := [ STEM < "b" > ].\nc := noun & v & [ STEM "c" ].\nd := ['
    )
    entries = read_entries(grammar)
    assert [each.supertypes for each in entries] == [("noun",), (), ("noun", "v"), ()]
    problems = [(each.code, each.line) for each in entry_problems(grammar, entries)]
    assert problems == [("entry-without-word", 1), ("entry-without-type", 2)]


def test_a_generic_entry_needs_no_word_and_a_rule_is_no_entry(load):
    grammar = load(
        """:begin :instance :status generic-lex-entry. g := noun & [ STEM < *top* > ].
        :begin :instance :status rule. r := phrase. :end :instance. :end :instance."""
    )
    (entry,) = read_entries(grammar)
    assert (entry.name, entry.generic, entry.word) == ("g", True, "")
    assert list(entry_problems(grammar, [entry])) == []
