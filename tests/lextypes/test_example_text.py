from lextypes.example_text import MarkedText, Piece, aligned, read_marks


def test_marks_are_taken_out_and_their_places_kept():
    assert read_marks("Kim **gave** it **up**.") == MarkedText(
        "Kim gave it up.", ((4, 8), (12, 14))
    )


def test_stars_that_mark_nothing_stay():
    for text in ("*Kim sleep.", "a ** b ** c", "2**3"):
        assert read_marks(text) == MarkedText(text, ())


def test_a_mark_may_cover_several_glossed_words_or_part_of_one():
    words = aligned("**gave up** inu-**ga**", "give.PST up dog-NOM")
    assert [(word.pieces, word.gloss) for word in words] == [
        ([Piece("gave", True)], "give.PST"),
        ([Piece("up", True)], "up"),
        ([Piece("inu-"), Piece("ga", True)], "dog-NOM"),
    ]


def test_a_gloss_of_another_length_is_not_aligned():
    assert aligned("犬が 走る", "dog NOM run") == []
