"""What to tell the user of a failure."""

import re

from lextypes.errors import LextypedbError


def explain(error: Exception) -> str | None:
    """A message for a failure that is no fault of the program."""
    if isinstance(error, LextypedbError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory. Nothing was changed; close other programs and retry."
    if isinstance(error, UnicodeEncodeError) and error.reason == "surrogates not allowed":
        return (
            f"The text has U+{ord(error.object[error.start]):04X}, a lone surrogate, which is no "
            "character. Read the text again in its right encoding."
        )
    if isinstance(error, OSError):
        place = f"{error.filename}: " if error.filename else ""
        return f"{place}{error.strerror or error}. Mend that and try again."
    from django.db import DatabaseError, InterfaceError

    if isinstance(error, DatabaseError | InterfaceError):
        return f"The database failed: {str(error).strip()}\n{_database_advice(str(error))}"
    return None


def _database_advice(cause: str) -> str:
    """A failure to connect has no error code, so its words are all there is to go by."""
    if re.search(r'database ".*" does not exist', cause):
        return "Create it with `createdb`, or correct its name in DATABASE_URL."
    if re.search("connection to server|could not connect|could not translate host", cause):
        return "Check that PostgreSQL is running, and the host, user and password in DATABASE_URL."
    if "permission denied for" in cause:
        return "Make the user in DATABASE_URL the owner of the database."
    return "Check the free space in the data folder (LEXTYPEDB_HOME), and DATABASE_URL if set."
