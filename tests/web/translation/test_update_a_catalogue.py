import gettext

import pytest

from tools.translations import marked_messages, update

TEMPLATE = """
{{ _("Word") }} {{ pgettext("concordance", "Right") }} {{ _("Right") }}
{% trans count=2 %}{{ count }}
  entry{% pluralize %}{{ count }} entries{% endtrans %}
"""


@pytest.fixture
def run(tmp_path):
    def run(template=TEMPLATE):
        (tmp_path / "templates").mkdir(exist_ok=True)
        (tmp_path / "templates" / "page.html").write_text(template)
        return update(run.path, marked_messages(tmp_path))

    run.path = tmp_path / "de" / "LC_MESSAGES" / "django.po"
    return run


def translate_word(path, flag=""):
    old, new = 'msgid "Word"\nmsgstr ""', f'{flag}msgid "Word"\nmsgstr "Wort"'
    path.write_text(path.read_text().replace(old, new))


def german(path):
    with path.with_suffix(".mo").open("rb") as file:
        return gettext.GNUTranslations(file)


def test_a_new_language_starts_with_every_string_to_translate(run):
    assert {(each.context, each.id) for each in run()} == {
        (None, "Word"),
        (None, "Right"),
        ("concordance", "Right"),
        (None, ("%(count)s entry", "%(count)s entries")),
    }
    assert "nplurals=2" in run.path.read_text()


def test_a_translation_outlives_its_neighbours(run):
    run()
    translate_word(run.path)
    assert [each.id for each in run('{{ _("Word") }} {{ _("Rule") }}')] == ["Rule"]
    assert "Right" not in run.path.read_text()
    assert [german(run.path).gettext(text) for text in ("Word", "Rule")] == ["Wort", "Rule"]


def test_a_fuzzy_translation_is_kept_but_not_shown(run):
    run()
    translate_word(run.path, "#, fuzzy\n")
    assert "Word" in [each.id for each in run()]
    assert "Wort" in run.path.read_text()
    assert german(run.path).gettext("Word") == "Word"


def test_moving_a_string_within_its_file_changes_nothing(run):
    run()
    before = run.path.read_text()
    run("\n\n" + TEMPLATE)
    assert run.path.read_text() == before
    assert "Date" not in before
