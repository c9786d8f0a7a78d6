import pytest
from django.db import OperationalError

from lextypedb.runtime.failures import explain

CONNECTING = 'connection to server at "db", port 5432 failed: '


@pytest.mark.parametrize(
    ("cause", "advice"),
    [
        (CONNECTING + 'FATAL:  database "lex" does not exist', "Create it with `createdb`"),
        (CONNECTING + "Connection refused", "Check that PostgreSQL is running"),
        ("permission denied for schema public", "Make the user in DATABASE_URL the owner"),
        ("database or disk is full", "Check the free space"),
    ],
)
def test_the_advice_fits_the_cause(cause, advice):
    said = explain(OperationalError(cause)).splitlines()
    assert said[0].endswith(cause) and said[1].startswith(advice)
