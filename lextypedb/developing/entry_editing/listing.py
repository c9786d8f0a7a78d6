"""The list of changes to entries, as its page and its route give it."""

from typing import Literal

from lextypedb.runtime.scope import Scope
from wiki.entry_changes import EntryChange, all_changes, changes_of_word, pending_changes

State = Literal["pending", "closed"]


def list_changes(scope: Scope, state: State = "pending", word: str = "") -> list[EntryChange]:
    """Returns the changes to entries, latest first. `word` filters the pending ones."""
    if state == "closed":
        return [change for change in all_changes(scope) if not change.is_open]
    return changes_of_word(scope, word) if word.strip() else pending_changes(scope)
