import re

import pytest

from lextypes.docstrings import Documentation, format_docstring, parse_docstring
from lextypes.summaries import opening_sentence
from lextypes.text_versions import Version, preferring_languages, versions_of
from tests.support.editing import put

TEXT = "A noun.\n{{lang ja}}\n名詞。\n{{lang ko}}\n명사.\n{{lang pt-BR}}\nUm nome."


@pytest.mark.parametrize(
    ("browser", "chosen", "first"),
    [
        ("en,ja;q=0.5", "", "A noun."),
        ("ja", "", "名詞。"),
        ("ko-KR,en;q=0.5", "", "명사."),
        ("pt", "", "Um nome."),
        ("fi", "", "A noun."),
        ("ko", "ja", "名詞。"),
    ],
)
def test_a_reader_gets_their_language_and_the_others_folded(
    editor, client, settings, browser, chosen, first
):
    put(editor, definition=TEXT)
    if chosen:
        client.cookies[settings.LANGUAGE_COOKIE_NAME] = chosen
    page = client.get("/toy/types/noun-lex", headers={"Accept-Language": browser}).text
    shown = re.findall(r'<div class="version" lang="[\w-]*"><p[^>]*>([^<]*)', page)
    assert shown[0] == first and len(shown) == 4
    assert page.count('<details class="other-language">') == 3


def test_a_marker_in_code_or_within_a_line_is_text():
    for text in ("```\n{{lang ja}}\n```", "Write {{lang ja}} first.", "{{lang Japanese}}"):
        assert versions_of(text) == [Version("", text)]


def test_a_summary_is_in_the_readers_language():
    assert opening_sentence(TEXT) == "A noun."
    with preferring_languages(["ja"]):
        assert opening_sentence(TEXT) == "名詞。"


def test_languages_and_embeds_survive_a_docstring():
    written = Documentation(definition=f'{TEXT}\n{{{{query [word="犬"]}}}}')
    assert parse_docstring(format_docstring(written)) == written
