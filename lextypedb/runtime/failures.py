"""What to tell the user of a failure."""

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
        return (
            f"The database failed: {str(error).strip()}\n"
            "Check the free space in the data folder (LEXTYPEDB_HOME), and DATABASE_URL if set."
        )
    return None
