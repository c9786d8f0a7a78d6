import ast
import re

import pytest
from django.conf import settings

from tools.translations import (
    LOCALES,
    PACKAGES,
    ROOT,
    compiled,
    is_translated,
    marked_messages,
    read_catalogue,
)

ADVICE = "Run `python -m tools.translations`, and see docs/translating.md."
# Placeholders, percent signs, tags, options and the wiki's markup must all outlive translation.
VERBATIM = re.compile(r"%(?:\(\w+\)\w*?[sdX]|.?)|</?[a-z][^>]*>|--[a-z-]+|\[\[\w+\]\]|\[@")


@pytest.fixture(scope="module", params=[code for code, _ in settings.LANGUAGES if code != "en"])
def path(request):
    return LOCALES / request.param / "LC_MESSAGES" / "django.po"


@pytest.fixture(scope="module")
def catalogue(path):
    return read_catalogue(path)


@pytest.fixture(scope="module")
def messages(catalogue):
    return [message for message in catalogue if message.id]


def test_it_has_every_marked_string_and_no_other(messages):
    marked = {(each.context, each.id) for each in marked_messages()}
    assert {(each.context, each.id) for each in messages} == marked, ADVICE


def test_no_translation_is_empty_or_fuzzy(messages):
    assert [each.id for each in messages if not is_translated(each)] == []


def test_translations_keep_placeholders_and_markup(messages):
    differing = []
    for each in filter(is_translated, messages):
        english, forms = (
            (each.id[1], each.string) if each.pluralizable else (each.id, [each.string])
        )
        wanted = set(VERBATIM.findall(english))
        differing += [(english, form) for form in forms if set(VERBATIM.findall(form)) != wanted]
    assert differing == []


def test_the_compiled_file_is_that_of_the_source(path, catalogue):
    assert path.with_suffix(".mo").read_bytes() == compiled(catalogue), ADVICE


def test_the_japanese_catalogue_says_that_a_model_translated_it():
    assert "Model-translated" in (LOCALES / "ja/LC_MESSAGES/django.po").read_text("utf-8")[:200]


def test_no_marked_string_hides_from_extraction_in_an_f_string():
    hidden = [
        f"{file}:{call.lineno}"
        for package in PACKAGES
        for file in (ROOT / package).rglob("*.py")
        if re.search(r"\{N?_\(", text := file.read_text("utf-8"))
        for string in ast.walk(ast.parse(text))
        if isinstance(string, ast.JoinedStr)
        for call in ast.walk(string)
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("_", "N_")
    ]
    assert hidden == []
