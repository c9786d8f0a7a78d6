import shutil

import pytest

from tests.support.editing import Form, api, put
from tests.support.grammars import import_folder
from wiki.board import ALL, BoardFilter, board


@pytest.mark.django_db
def test_the_todos_of_jacys_docstrings_are_on_the_board(jacy):
    cards = board(jacy, BoardFilter(ALL)).cards
    # 157 types have a ToDo heading, but there is nothing under that of s-ell-end-lex.
    assert len({card.todo.about for card in cards if card.todo.about.kind == "type"}) == 156


def test_every_word_written_on_jacy_is_there_after_a_changed_jacy_is_imported(
    corpora, tmp_path, client_as
):
    folder = shutil.copytree(
        corpora / "jacy", tmp_path / "jacy", ignore=shutil.ignore_patterns("tsdb")
    )
    import_folder(folder, "edited")
    editor = client_as("editor")
    kept, changed, renamed = (f"case-p-lex-np-{case}" for case in ("ni", "ga", "wo"))

    def read(path):
        return api(editor, path, "edited")

    def words(name):
        page = read(f"discussion/{name}")
        comments = [(each["author"], each["created"], each["text"]) for each in page["comments"]]
        return [*(page[key] for key in ("names", "definition", "criteria", "examples")), comments]

    for name in (kept, changed, renamed):
        fields = {"names": {"en": name}, "examples": [{"text": "犬 が 走る", "gloss": "dog"}]}
        put(
            editor,
            name,
            grammar="edited",
            definition=f'{name}の"説明"\\',
            criteria="基準",
            **fields,
        )
        editor.post(f"/edited/comment/types/{name}", {"text": "なぜ?"})
        editor.post(f"/edited/todo/types/{name}", {"text": "確認する"})
    before, todos = [words(name) for name in (kept, changed, renamed)], read("todos")["count"]

    for path in folder.rglob("*.tdl"):
        text = path.read_bytes().replace(renamed.encode(), b"accusative-lex")
        text = text.replace(f"{changed} := ".encode(), f"{changed} := p-lex & ".encode())
        path.chmod(0o644)
        path.write_bytes(text)
    import_folder(folder, "edited")

    assert [page["name"] for page in read("stale")["items"]] == [changed]
    [orphan] = read("orphans")["items"]
    assert (orphan["name"], orphan["suggestions"][0]["name"]) == (renamed, "accusative-lex")
    Form(editor.get("/edited/orphans"), "to").send()
    assert [words(name) for name in (kept, changed, "accusative-lex")] == before
    assert read("todos")["count"] == todos and read("todos?q=確認する&source=wiki")["count"] == 3
