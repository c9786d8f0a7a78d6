import pytest

from crosslinks.citation import cited_forms, listed_forms
from crosslinks.evidence.assessment import assess
from crosslinks.evidence.records import (
    DictionaryEvidence,
    TextEvidence,
    TypeEvidence,
    load_evidence,
    save_evidence,
)
from crosslinks.evidence.running_text import GoldSentence, count_tags
from crosslinks.evidence.tagger import TaggedWord, open_tagger, tagger_files
from crosslinks.pos_glossary import meaning_of
from tests.support.needs import need

SIZES = {"noun": 90_000, "verb": 9_000, "adv": 4_000, "case": 3_000, "adverbial": 2}


def tagged(**tokens):
    return TextEvidence(tokens, dict(tokens))


def dictionary(types, tagger=""):
    return DictionaryEvidence({(name, False): own for name, own in types.items()}, SIZES, tagger)


def proposal(name, types, heads=None, tagger=""):
    found = assess({"d": dictionary(types, tagger)}, heads or {}).proposal("d", name)
    return found.pos, found.ground


def test_tokens_are_counted_by_the_word_that_starts_where_they_do():
    cuts = [(0, 3, "verb"), (3, 4, "noun"), (4, 5, "suffix")]
    words = [TaggedWord(*cut, "") for cut in cuts]
    tokens = [("eat", 0, 2), ("past", 2, 3), ("they", 3, 5), ("unresolved", 0, 2)]
    types = {"eat": ["stem"], "past": ["ending"], "they": ["pronoun"]}
    found = count_tags([GoldSentence("p", 7, "食べた彼ら", tokens)] * 4, types, lambda text: words)
    assert (found["stem"].tokens, found["stem"].weights) == ({"verb": 4}, {"verb": 2})
    assert (found["ending"].inside, found["pronoun"].split) == (4, 4)
    assert [(s.item, s.text[s.start : s.end]) for s in found["ending"].sentences[""]] == [(7, "た")]


def test_mecab_reads_a_sentence_without_the_spaces_that_a_treebank_put_in():
    files = need(tagger_files("", "mecab-csv", {"名詞-サ変名詞"}), "fugashi and jumandic")
    words = open_tagger(files).words("鳥 が 飛ん だ")
    assert [(w.start, w.end, w.pos, w.lemma) for w in words][1:] == [
        (2, 3, "助詞-格助詞", "が"),
        (4, 8, "動詞", "飛ぶ"),
    ]


def test_running_text_overrules_the_class_that_is_closest_by_spelling():
    own = TypeEvidence(1, 1, {"case": 1, "adverbial": 1}, tagged(case=48, adverbial=2))
    found = assess({"d": dictionary({"ni": own}, "t")}, {}).proposal("d", "ni")
    assert (found.pos, found.ground, found.runner_up) == ("case", "text", "adverbial")


def test_nothing_is_proposed_where_the_text_is_divided_or_has_no_such_word():
    divided = TypeEvidence(1, 1, {"case": 1, "adv": 1}, tagged(case=9, adv=8, noun=8))
    ending = TypeEvidence(1, 1, {"noun": 1}, TextEvidence(inside=30))
    assert proposal("t", {"t": divided})[1] == "doubtful"
    assert proposal("t", {"t": ending}) == ("", "no-such-word")


def test_one_word_in_a_huge_class_is_weak_until_types_with_the_same_head_bear_it_out():
    types = {
        "rare-verb": TypeEvidence(1, 1, {"noun": 1, "verb": 1}),
        "modal": TypeEvidence(1, 1, {"noun": 1}),
        "verbs": TypeEvidence(50, 50, {"verb": 50, "noun": 30}),
    }
    heads = dict.fromkeys(types, "verb") | {"nouns": "noun"}
    assert proposal("rare-verb", types)[1] == proposal("modal", types, heads)[1] == "doubtful"
    assert proposal("rare-verb", types, heads) == ("verb", "head")


def test_a_word_class_that_the_dictionary_mostly_lacks_gets_no_link():
    types = {
        "article": TypeEvidence(2, 2, {"noun": 2}),
        "determiners": TypeEvidence(20, 4, {"adv": 4}),
        "nouns": TypeEvidence(500, 450, {"noun": 450}),
    }
    heads = {"article": "det", "determiners": "det", "nouns": "noun"}
    assert proposal("article", types, heads) == ("", "no-such-class")


def test_a_dictionary_that_tags_nothing_gains_from_one_that_does():
    tagging = {
        "ga": TypeEvidence(1, 1, {"case": 1}, tagged(case=20)),
        "others": TypeEvidence(8, 8, {"case": 8}, tagged(case=90)),
    }
    listing = {
        "ga": TypeEvidence(1, 1, {"noun": 1, "adv": 1}),
        "others": TypeEvidence(8, 8, {"adv": 8, "noun": 2}),
    }
    both = assess({"tagging": dictionary(tagging, "t"), "listing": dictionary(listing)}, {})
    found = both.proposal("listing", "ga")
    assert (proposal("ga", listing)[1], found.pos, found.ground) == (
        "doubtful",
        "adv",
        "other-dictionary",
    )


def test_evidence_is_read_back_as_it_was_saved_and_a_damaged_file_is_not(tmp_path):
    words = [TaggedWord(0, 1, "noun", "")]
    text = count_tags([GoldSentence("p", 1, "犬", [("e", 0, 1)])], {"e": ["t"]}, lambda _: words)
    evidence = dictionary({"t": TypeEvidence(1, 1, {"noun": 1}, text["t"])}, "ipadic")
    save_evidence(evidence, tmp_path)
    assert load_evidence(tmp_path) == evidence
    next(tmp_path.iterdir()).write_text("[[")
    assert load_evidence(tmp_path) is None


@pytest.mark.parametrize(
    ("listed", "pos", "cited"),
    [("静かだ", "形容詞", ["静か"]), ("からだ", "名詞-普通名詞", []), ("보", "VV", ["보다"])],
)
def test_a_citation_form_differs_only_in_the_classes_that_have_the_convention(listed, pos, cited):
    assert cited_forms(listed, pos) == cited
    assert all(listed in listed_forms(form) for form in cited)


def test_a_part_of_speech_is_glossed_level_by_level_or_not_at_all():
    assert meaning_of("助詞-格助詞-引用") == "particle: marks case, quotative"
    assert (meaning_of("助詞-X"), meaning_of("prt", "particle")) == ("", "particle")
