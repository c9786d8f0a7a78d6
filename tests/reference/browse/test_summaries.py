import pytest

from lextypes.summaries import opening_sentence


@pytest.mark.parametrize(
    ("definition", "summary"),
    [
        ("Takes a subject and an object. Then more.", "Takes a subject and an object."),
        ("Blocks a generic name, e.g. Kim. More.", "Blocks a generic name, e.g. Kim."),
        ("One\nparagraph\n\nAnother", "One paragraph"),
        ("Of **the object**: [[noun-lex]], [[rule:r|a rule]]", "Of the object: noun-lex, a rule"),
        ("Like v_np*_le, `that' and *top*", "Like v_np*_le, `that' and *top*"),
    ],
)
def test_a_summary_is_the_opening_sentence_as_plain_text(definition, summary):
    assert opening_sentence(definition) == summary
