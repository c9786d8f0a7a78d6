import os
from contextlib import closing

import pytest

from lexicon.lexdb import with_lexdb
from lextypes.discovery import find_grammar
from lextypes.errors import LextypedbError
from tests.support.homes import scratch_database
from tests.support.inputs import WITH_TOP, words, write

SEVERAL_USERS = """
CREATE TABLE dfn (slot text, field text, path text, type text);
INSERT INTO dfn VALUES ('id', 'name', '', 'sym'), ('orth', 'orth', NULL, 'str-rawlst'),
  ('unifs', 'type', 'nil', 'sym'), ('unifs', 'orth', '(stem)', 'str-lst'),
  ('unifs', 'case', '(synsem local cont pred)', 'mixed');
CREATE TABLE rev (name text, userid text, modstamp timestamptz, dead boolean,
  type text, orth text, "case" text);
INSERT INTO rev VALUES ('inu', 'model', '2007-01-01', false, 'noun-lex', '犬', '"_inu_n"'),
  ('inu', 'model', '2006-01-01', false, 'noun-lex', 'いぬ', NULL),
  ('neko', 'model', '2006-01-01', false, 'noun-lex', '猫', NULL),
  ('neko', 'model', '2007-01-01', true, 'noun-lex', '猫', NULL);
"""


@pytest.fixture
def database():
    """Runs SQL in a new database and gives its URL."""
    if not (server := os.environ.get("DATABASE_URL")):
        pytest.skip("needs a PostgreSQL server in DATABASE_URL")
    import psycopg2

    with scratch_database(server) as url:

        def fill(sql):
            with closing(psycopg2.connect(url)) as connection, connection:
                connection.cursor().execute(sql)
            return url

        yield fill


@pytest.fixture
def grammar(tmp_path):
    return find_grammar(write(tmp_path, {**WITH_TOP, "lexicon.tdl": ""}))


def with_table(url, table):
    return f"{url}{'&' if '?' in url else '?'}table={table}"


def test_the_current_entries_are_read_with_the_mappings_of_the_database(database, grammar):
    layout = with_lexdb(grammar, database(SEVERAL_USERS))
    assert (words(layout), layout.problems) == ({"inu": "犬"}, ())
    assert 'PRED "_inu_n"' in layout.steps[-1].text


def test_another_table_can_be_named_and_its_name_is_only_a_name(database, grammar):
    url = database("CREATE TABLE mine AS SELECT 'a' AS name, 'word' AS type, 'x' AS orthography")
    assert words(with_lexdb(grammar, with_table(url, "mine"))) == {"a": "x"}
    with pytest.raises(LextypedbError, match=r"no table rev or lex.*\?table=NAME"):
        with_lexdb(grammar, url)
    with pytest.raises(LextypedbError, match=r"no table|invalid name"):
        with_lexdb(grammar, with_table(url, "mine;DROP%20TABLE%20mine"))


@pytest.mark.parametrize("url", ["postgresql://me:hunter2@/lex?host={}", "postgres://me:hunter2@["])
def test_a_database_out_of_reach_is_an_error_that_hides_the_password(grammar, tmp_path, url):
    pytest.importorskip("psycopg2")
    with pytest.raises(LextypedbError, match=r"cannot be read|malformed") as raised:
        with_lexdb(grammar, url.format(tmp_path))
    assert "hunter2" not in str(raised.value)
