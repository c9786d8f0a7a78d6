from tests.support.editing import DOCUMENTED, Form, api


def board(client, query="?state=all"):
    return [(t["text"], t["state"], t["assignee"]) for t in api(client, f"todos{query}")["items"]]


def change_form(client):
    return Form(client.get("/toy/todos?state=all"))


def test_a_docstring_todo_keeps_its_state_through_imports_without_doubling(editor, toy):
    change_form(editor).send(state="done", assignee="aki")
    toy(DOCUMENTED.replace("- Plurals", "- Gender\n*   Plurals  "))
    assert board(editor) == [("Gender", "open", ""), ("Plurals", "done", "aki")]
    assert [todo["open"] for todo in api(editor, "types/noun-lex")["todos"]] == [True, False]


def test_a_wiki_todo_that_reaches_the_docstring_is_still_one(editor, toy):
    editor.post("/toy/todo/types/noun-lex", {"text": "Mass nouns", "assignee": "aki"})
    toy(DOCUMENTED.replace("- Plurals", "- Mass\n  nouns"))
    assert board(editor) == [("Mass nouns", "open", "aki")]


def test_a_todo_that_was_taken_up_stays_when_the_docstring_drops_it(editor, toy):
    change_form(editor).send(state="started")
    toy()
    assert board(editor) == [("Plurals", "started", "")]
    assert "No longer in the docstring" in editor.get("/toy/types/noun-lex").text


def test_the_board_filters(editor):
    editor.post("/toy/todo/entries/dog_n", {"text": "Spelling", "assignee": "aki"})
    mine, grammars = [("Spelling", "open", "aki")], [("Plurals", "open", "")]
    assert [board(editor, q) for q in ("?assignee=aki", "?source=wiki", "?q=DOG")] == [mine] * 3
    assert [board(editor, q) for q in ("?assignee=-", "?source=docstring")] == [grammars] * 2
    assert board(editor, "?state=done") == []
    assert "Spelling" in editor.get("/toy/todos?format=csv").text


def test_the_most_frequent_types_come_first(sample, client):
    tokens = [todo["tokens"] for todo in api(client, "todos", "sample")["items"]]
    assert len(set(tokens)) > 1 and tokens == sorted(tokens, reverse=True)


def test_one_assigns_while_another_starts_and_both_hold(editor):
    first, second, third = (change_form(editor) for _ in range(3))
    first.send(assignee="aki")
    second.send(state="started")
    third.send(state="dropped")
    assert board(editor) == [("Plurals", "started", "aki")]


def test_a_todo_needs_a_known_state_a_known_person_and_an_annotator(editor, client_as):
    assert change_form(editor).send(state="maybe").status_code == 400
    assert change_form(editor).send(assignee="nobody").status_code == 400
    assert client_as("reader").post("/toy/todo/types/word", {"text": "x"}).status_code == 403
    assert board(editor) == [("Plurals", "open", "")]


def test_its_author_rewords_a_todo_and_the_old_words_are_free_again(editor):
    editor.post("/toy/todo/types/verb-lex", {"text": "Tense", "assignee": "aki"})
    Form(editor.get("/toy/types/verb-lex")).send(text="Aspect")
    editor.post("/toy/todo/types/verb-lex", {"text": "Tense"})
    assert board(editor, "?source=wiki") == [("Aspect", "open", "aki"), ("Tense", "open", "")]
    assert Form(editor.get("/toy/types/verb-lex")).send(text="Tense").status_code == 400


def test_nobody_rewords_the_todo_of_another_or_of_a_docstring(editor, client_as):
    client_as("annotator", "bo").post("/toy/todo/types/verb-lex", {"text": "Tense"})
    for name in ("verb-lex", "noun-lex"):
        form = Form(editor.get(f"/toy/types/{name}"))
        assert "text" not in form.fields and form.send(text="Mine").status_code == 403


def test_a_todo_that_moved_to_a_new_name_stays_there_when_the_old_name_returns(editor, toy):
    editor.post("/toy/todo/types/verb-lex", {"text": "Tense"})
    toy(DOCUMENTED.replace("verb-lex", "v-lex"), "")
    editor.post("/toy/move/types/verb-lex", {"to": "v-lex"})
    toy(f"{DOCUMENTED}v-lex := word.", "")
    editor.post("/toy/todo/types/verb-lex", {"text": "Tense"})
    names = [todo["name"] for todo in api(editor, "todos?source=wiki")["items"]]
    assert names == ["v-lex", "verb-lex"]
