"""The edit form's contents. It knows which fields the editor changed, and sends only those."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from wiki.discussion import NAME
from wiki.merging import Fields
from wiki.subjects import digest


@dataclass(frozen=True, slots=True)
class DiscussionDraft:
    values: Fields
    base_revision: int
    was: Mapping[str, str]
    """A digest of each field as the form first showed it. An import may change a docstring."""
    resets: frozenset[str] = field(default_factory=frozenset)
    """The fields that are to be given back to the grammar."""
    summary: str = ""

    @property
    def changes(self) -> dict[str, Any]:
        values = {name: "" for name in self.was if name.startswith(NAME)} | dict(self.values)
        changed = {k: v for k, v in values.items() if _digest(v) != self.was.get(k, _digest(""))}
        return changed | dict.fromkeys(self.resets)

    @property
    def names(self) -> list[tuple[str, str]]:
        named = (key for key, name in self.values.items() if key.startswith(NAME) and name)
        return [(key.removeprefix(NAME), self.values[key]) for key in named]

    def on_top_of(self, current: Fields, revision: int) -> "DiscussionDraft":
        """The same changes, as if they had been made to a later revision."""
        typed = {name: value for name, value in self.changes.items() if value is not None}
        was = new_draft(current, revision).was
        return DiscussionDraft({**current, **typed}, revision, was, self.resets, self.summary)


def new_draft(current: Fields, revision: int) -> DiscussionDraft:
    return DiscussionDraft(
        current, revision, {name: _digest(value) for name, value in current.items()}
    )


def as_stored(typed: object) -> str:
    """The text with Unix line ends and no space around it."""
    return str(typed).replace("\r\n", "\n").strip()


def _digest(value: Any) -> str:
    """Hashes the value as a browser would send it back."""
    if isinstance(value, list):
        return digest([sorted((k, as_stored(v)) for k, v in row.items()) for row in value])
    return digest(as_stored(value))
