from tests.support.editing import DOCUMENTED, Form, api, edit_form, put, section


def test_the_docstring_is_the_starting_text_and_is_marked_as_the_grammars(editor):
    assert edit_form(editor).fields["definition"] == ["Names a thing."]
    shown = section(editor.get("/toy/types/noun-lex"), "discussion")
    assert shown.count(">grammar</span>") == 2 and ">wiki</span>" not in shown


def test_a_form_that_is_sent_back_untouched_changes_nothing(editor):
    assert edit_form(editor).send().status_code == 302
    assert api(editor, "types/noun-lex")["revision"] == 0


def test_only_the_changed_field_becomes_the_wikis(editor):
    edit_form(editor).send(criteria="Takes *the*.\r\n\r\nAlways.")
    page = api(editor, "discussion/noun-lex")
    assert (page["edited"], page["criteria"]) == (["criteria"], "Takes *the*.\n\nAlways.")
    shown = section(editor.get("/toy/types/noun-lex"), "discussion")
    assert "<em>the</em>" in shown and shown.count(">wiki</span>") == 1


def test_names_and_examples_are_added_and_taken_out(editor):
    edit_form(editor).send(
        language=["en", "ja"],
        name=["", "名詞"],
        example=["", "犬が走る"],
        judgement=["good", "marginal"],
        gloss=["", "dog NOM run"],
        translation=["", "The dog runs"],
    )
    page = api(editor, "discussion/noun-lex")
    assert page["names"] == {"ja": "名詞"}
    assert [list(each.values()) for each in page["examples"]] == [
        ["犬が走る", "marginal", "dog NOM run", "The dog runs"]
    ]
    assert "名詞" in editor.get("/toy/lexical-types").text


def test_rules_and_entries_have_pages_of_their_own_under_a_shared_name(editor, toy):
    toy(DOCUMENTED, rules="noun-lex := sign.")
    edit_form(editor, kind="rules").send(definition="The rule.")
    edit_form(editor, "DOG_N", "entries").send(definition="The entry.")
    assert api(editor, "discussion/noun-lex")["definition"] == "Names a thing."
    assert api(editor, "discussion/noun-lex?kind=rule")["definition"] == "The rule."
    assert "The entry." in editor.get("/toy/entries/dog_n").text


def test_a_field_can_be_given_back_to_the_docstring(editor):
    put(editor, definition="Mine.")
    edit_form(editor).send(reset="definition")
    page = api(editor, "discussion/noun-lex")
    assert (page["definition"], page["edited"]) == ("Names a thing.", [])


def test_an_import_during_an_edit_does_not_freeze_the_old_docstring(editor, toy):
    form = edit_form(editor)
    toy(DOCUMENTED.replace("a thing", "a person"))
    form.send(criteria="Mine.")
    assert api(editor, "types/noun-lex")["definition"] == "Names a person."


def test_two_editors_of_different_fields_both_keep_their_text(editor, client_as):
    first, second = edit_form(editor), edit_form(client_as("editor", "bo"))
    first.send(definition="First.")
    assert second.send(criteria="Second.").status_code == 302
    page = api(editor, "types/noun-lex")
    assert (page["definition"], page["criteria"]) == ("First.", "Second.")


def test_the_second_editor_of_a_field_sees_both_texts_and_keeps_theirs(editor, client_as):
    first, second = edit_form(editor), edit_form(client_as("editor", "bo"))
    first.send(definition="First.", literature="Read on.")
    conflict = second.send(definition="Second.", criteria="Also mine.")
    assert conflict.status_code == 409
    assert "<pre>First.</pre>" in conflict.text and "<pre>Second.</pre>" in conflict.text
    Form(conflict).send()
    page = api(editor, "discussion/noun-lex")
    texts = [page[field] for field in ("definition", "criteria", "literature")]
    assert texts == ["Second.", "Also mine.", "Read on."]


def test_a_text_past_the_limit_comes_back_in_the_form(editor):
    refused = edit_form(editor).send(definition="x" * 200_001)
    assert refused.status_code == 400 and "200 kB" in refused.text
    assert Form(refused).fields["definition"] == ["x" * 200_001]


def test_the_preview_needs_no_script_and_saves_nothing(editor):
    shown = edit_form(editor).send(definition="**Bold**", preview="")
    assert "<strong>Bold</strong>" in shown.text
    assert api(editor, "types/noun-lex")["revision"] == 0
    Form(shown).send()
    assert api(editor, "types/noun-lex")["definition"] == "**Bold**"


def test_a_contrast_note_is_on_both_pages_and_in_lookup(editor):
    Form(editor.get("/toy/edit-contrast?type=verb-lex&type=noun-lex")).send(text="Try a plural.")
    Form(editor.get("/toy/edit-contrast?type=noun-lex&type=word")).send(text="Not confusable.")
    for path in ("types/noun-lex", "types/verb-lex", "lookup?word=bark"):
        assert editor.get(f"/toy/{path}").text.count("Try a plural.") == 1
    for path in ("types/noun-lex", "types/word"):
        assert editor.get(f"/toy/{path}").text.count("Not confusable.") == 1


def test_links_from_the_wiki_and_from_docstrings_are_backlinks(editor, toy):
    toy(DOCUMENTED + 'adj-lex := word """Unlike verb-lex.""".')
    put(editor, definition="See [[verb-lex]], [[dog_n]] and [[noun-lex]].")

    def backlinks(name):
        return [
            (each["title"], each["kind"]) for each in api(editor, f"discussion/{name}")["backlinks"]
        ]

    assert backlinks("verb-lex") == [("noun-lex", "type"), ("adj-lex", "docstring")]
    assert (backlinks("dog_n"), backlinks("noun-lex")) == ([("noun-lex", "type")], [])
    assert "/toy/types/adj-lex" in section(editor.get("/toy/types/verb-lex"), "backlinks")
    put(editor, base_revision=1, definition="No links.")
    assert backlinks("dog_n") == []
