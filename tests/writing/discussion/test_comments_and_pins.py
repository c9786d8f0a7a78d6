from tests.support.editing import Form, api, section

TYPE = "ga-wo-ni-p-lex"


def test_an_annotator_asks_and_a_developer_answers(editor, client_as, client):
    client_as("annotator", "bo").post("/toy/comment/types/noun-lex", {"text": "Is *bark* one?"})
    editor.post("/toy/comment/types/noun-lex", {"text": "Of a tree, yes."})
    thread = api(client, "discussion/noun-lex")["comments"]
    assert [each["author"] for each in thread] == ["bo", "aki"]
    assert "<em>bark</em>" in section(client.get("/toy/types/noun-lex"), "comments")


def test_a_comment_is_removed_by_its_author_or_an_editor(editor, client_as):
    author = client_as("annotator", "bo")
    for text in ("One", "Two"):
        author.post("/toy/comment/types/noun-lex", {"text": text})
    one, two = (
        f"/toy/remove-comment/{c['id']}" for c in api(editor, "discussion/noun-lex")["comments"]
    )
    assert client_as("annotator", "cy").post(one).status_code == 403
    assert (author.post(one).status_code, editor.post(two).status_code) == (302, 302)
    assert api(editor, "discussion/noun-lex")["comments"] == []


def test_only_its_author_rewords_a_comment_and_the_old_words_stay_in_history(editor, client_as):
    author = client_as("annotator", "bo")
    author.post("/toy/comment/types/verb-lex", {"text": "Is brak one?"})
    form = Form(author.get("/toy/types/verb-lex"))
    assert editor.post(form.action, form.fields).status_code == 403
    assert [form.send(text=t).status_code for t in (" ", "Is bark one?", "Is it?")] == [
        400,
        302,
        409,
    ]
    shown = section(editor.get("/toy/types/verb-lex"), "comments")
    assert "Is bark one?" in shown and "Last edited by bo" in shown and "reword" not in shown
    assert "Is brak one?" in editor.get("/toy/history/type/verb-lex").text


def test_a_reader_may_not_comment_and_nobody_may_say_nothing(editor, client_as):
    assert client_as("reader").post("/toy/comment/types/word", {"text": "x"}).status_code == 403
    assert editor.post("/toy/comment/types/word", {"text": " "}).status_code == 400


def pin(client, name=TYPE, id=30):
    return client.post(f"/sample/pin/types/{name}", {"profile": "main", "id": id})


def test_a_pinned_sentence_shows_once_with_its_words_marked(sample, client_as):
    annotator = client_as("annotator")
    pin(annotator)
    pin(annotator)
    page = annotator.get(f"/sample/types/{TYPE}")
    # The docstring has this sentence too, and it is marked there once it has been parsed.
    pinned = section(page, "discussion").partition("Pinned from the treebank")[2]
    assert pinned.count("太郎<mark>が</mark>本<mark>を</mark>読んだ。") == 1
    Form(page, "profile").send(unpin="")
    assert api(annotator, f"discussion/{TYPE}", "sample")["pinned"] == []


def test_a_pin_says_when_the_tree_lacks_the_type(sample, client_as):
    annotator = client_as("annotator")
    pin(annotator, "s-conj-lex")
    assert "its gold tree does not have this" in annotator.get("/sample/types/s-conj-lex").text


def test_only_a_sentence_of_the_treebank_can_be_pinned(sample, client_as):
    annotator = client_as("annotator")
    assert (pin(annotator, id=31).status_code, pin(annotator, id="x").status_code) == (404, 400)


def test_a_pin_outlasts_its_sentence(sample, client_as, toy):
    annotator = client_as("annotator")
    pin(annotator, "word")
    toy(name="sample")
    shown = section(annotator.get("/sample/types/word"), "discussion")
    assert "太郎が本を読んだ。" in shown and "no longer in the treebank" in shown
