"""Two servers, each with a data folder of its own, on one PostgreSQL."""

import json
from importlib.util import find_spec

from tests.support.grammars import LEXICON
from tests.support.homes import Home, call, wait_for
from tests.support.needs import need
from tests.support.postgres import server_programs, throwaway_server

API = "api/v1/grammars/toy"


def answer(url):
    """A server answers 503 while it builds an index."""
    status, text = wait_for(lambda: (got := call(url))[0] != 503 and got, url)
    assert status == 200, text
    return text


def test_an_edit_or_an_import_through_one_server_shows_on_the_other(tmp_path, write_grammar):
    need(server_programs(), "PostgreSQL's server programs")
    need(find_spec("psycopg2"), "psycopg2")
    with throwaway_server() as database:
        first, second = (Home(tmp_path / name, database.url) for name in ("first", "second"))
        token = first.token()
        with first.serve(write_grammar()) as one, second.serve() as other:
            edits = [(one, other, "quokka"), (other, one, "wombat")]
            for revision, (writer, reader, word) in enumerate(edits):
                page, search = f"{reader}/toy/types/noun-lex", f"{reader}/{API}/search?q={word}"
                # Asking first fills the reader's caches with what is about to be stale.
                assert word not in answer(page)
                assert "noun-lex" not in answer(search)
                body = {"base_revision": revision, "definition": f"Names a {word}."}
                assert call(f"{writer}/{API}/discussion/noun-lex", body, token)[0] == 200
                assert word in answer(page)
                assert "noun-lex" in answer(search)

            lookup = f"{one}/{API}/lookup?word=yak"
            assert json.loads(answer(lookup))["types"] == []
            folder = write_grammar(lexicon=LEXICON + 'yak_n := noun-lex & [ STEM < "yak" > ].')
            second.run("import", folder)
            # The first server has only the database to build its indexes from.
            folder.rename(tmp_path / "gone")
            assert "noun-lex" in answer(lookup)
            assert "yak" in answer(f"{one}/toy/structure/entries/yak_n")
            assert "wombat" in answer(f"{one}/toy/types/noun-lex")
