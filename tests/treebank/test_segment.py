import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from treebank.tagging.segmenting import segment

WORDS = ["犬", "が", "吠え", "ました", "do", "n't", "'s", "e.g.", "Kim", "well", "known", "-"]


def cut(text, **options):
    found = segment(text, dict.fromkeys(WORDS, 5.0).get, **options)
    return " ".join(text[span.start : span.end] for span in found.spans), found.method


@pytest.mark.parametrize(
    ("text", "words", "method"),
    [
        ("犬が吠えました。", "犬 が 吠え ました 。", "lexicon"),
        ("コヨーテが吠えました", "コヨーテ が 吠え ました", "lexicon"),
        ("犬が 吠えま した", "犬 が 吠え ま した", "lexicon"),
        ("犬 が 吠えまくる", "犬 が 吠えまくる", "spaces"),
        ("Kim's dogs don't, e.g. (1,000.5)", "Kim 's dogs do n't , e.g. ( 1,000.5 )", "spaces"),
        ("well-known cafe\u0301s", "well - known cafe\u0301s", "spaces"),
    ],
)
def test_a_sentence_is_cut_at_spaces_and_then_into_known_words(text, words, method):
    assert cut(text) == (words, method)


def test_mecab_cuts_unknown_words_and_its_pieces_join_into_the_grammars_own():
    pytest.importorskip("fugashi")
    pytest.importorskip("ipadic")
    assert cut("野生動物が吠えました", japanese=True) == ("野生 動物 が 吠え ました", "mecab")


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text("犬が吠えまコー a'.1\u0301\u3000\n😀"), st.booleans())
def test_every_character_but_the_spaces_is_in_exactly_one_word(text, japanese):
    assert "".join(cut(text, japanese=japanese)[0].split(" ")) == "".join(text.split())
