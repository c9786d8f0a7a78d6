import sqlite3
from contextlib import closing

from tests.support.commands import run
from tests.support.grammars import import_folder
from tests.support.profiles import add_profiles, item
from treebank.items import Status


def test_the_sqlite_file_marks_ungrammatical_and_unverified_trees(db, write_grammar, tmp_path):
    folder = add_profiles(
        write_grammar(),
        a=[item(1, "dog_n:dog"), item(2, "dog_n:dogs", wf=0)],
        b=[item(1, "dog_n:dog", status=Status.UNVERIFIED)],
    )
    import_folder(folder, "toy", unverified=True)
    run("export", "toy", "--format", "sqlite", "--out", tmp_path / "toy.db")
    with closing(sqlite3.connect(tmp_path / "toy.db")) as file:
        rows = file.execute("SELECT wf, status FROM sentences ORDER BY id").fetchall()
    assert rows == [(1, "gold"), (0, "gold"), (1, "unverified")]
