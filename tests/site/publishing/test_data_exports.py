import json
import sqlite3
from contextlib import closing

from lextypedb.dictionaries.managing import add_sample_dictionary
from lextypedb.reference.browse.names import find_subject
from lextypedb.site.publishing import docs_json, sqlite_file
from tests.support.grammars import TYPES
from wiki.discussion import edit_discussion


def test_docs_json_has_the_wikis_text_over_the_grammars_and_is_served(toy, client, tmp_path):
    scope = toy(TYPES + 'mass-lex := noun-lex """Needs no determiner.""".\n')
    verb = find_subject(scope, "type", "verb-lex")
    edit_discussion(scope, verb, {"definition": "A doing word."}, author="editor")
    docs_json.export(scope, tmp_path / "docs.json")
    written = json.loads((tmp_path / "docs.json").read_text())
    found = {each["name"]: (each["docstring"].strip(), each["parents"]) for each in written}
    assert found["mass-lex"] == ("Needs no determiner.", ["noun-lex"])
    assert found["verb-lex"] == ("A doing word.", ["word"])
    assert client.get("/toy/docs.json").json() == written
    assert client.get("/api/v1/grammars/toy/docs.json").json() == written


def test_the_sqlite_file_answers_as_the_site_does(sample, tmp_path):
    add_sample_dictionary()
    sqlite_file.export(sample, tmp_path / "sample.db")
    with closing(sqlite3.connect(tmp_path / "sample.db")) as file:

        def rows(sql):
            return file.execute(sql).fetchall()

        for table in ("types", "entries", "sentences", "tokens"):
            assert rows(f"SELECT count(*) FROM {table}") == [(sample.snapshot.counts[table],)]
        assert rows("SELECT type, count(*) FROM tokens GROUP BY 1 ORDER BY 1") == rows(
            "SELECT name, tokens FROM types WHERE tokens ORDER BY 1"
        )
        assert rows(
            "SELECT DISTINCT substr(text, first_character + 1, end_character - first_character) "
            "FROM tokens JOIN sentences ON id = sentence WHERE entry = 'ni_case'"
        ) == [("に",)]
        assert rows("SELECT pos FROM links WHERE type = 'ga-wo-ni-p-lex' AND proposed") == [
            ("助詞-格助詞-一般",)
        ]
        for (table,) in rows("SELECT name FROM sqlite_master WHERE type = 'table'"):
            assert rows(f"SELECT 1 FROM {table} LIMIT 1"), table
