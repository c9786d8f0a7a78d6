"""The edit form's contents. It knows which fields the editor changed, and sends only those."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from itertools import zip_longest
from typing import Any

from django.http import QueryDict

from lextypes.docstrings import Example, Judgement
from wiki.discussion import NAME, PROSE_FIELDS
from wiki.merging import Fields
from wiki.subjects import digest

_JUDGEMENTS: dict[str, Judgement] = {"good": "good", "bad": "bad", "marginal": "marginal"}


@dataclass(frozen=True, slots=True)
class Draft:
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

    def on_top_of(self, current: Fields, revision: int) -> "Draft":
        """The same changes, as if they had been made to a later revision."""
        typed = {name: value for name, value in self.changes.items() if value is not None}
        was = new_draft(current, revision).was
        return Draft({**current, **typed}, revision, was, self.resets, self.summary)


def new_draft(current: Fields, revision: int) -> Draft:
    return Draft(current, revision, {name: _digest(value) for name, value in current.items()})


def posted_draft(form: QueryDict, base_revision: int) -> Draft:
    values: dict[str, Any] = {name: _text(form[name]) for name in PROSE_FIELDS if name in form}
    for language, name in _rows(form, "language", "name"):
        if name:
            key = NAME + (language or "und")
            values[key] = f"{values[key]}; {name}" if key in values else name
    if "example" in form:
        values["examples"] = [
            asdict(Example(text, _JUDGEMENTS.get(judgement, "good"), gloss, translation))
            for text, judgement, gloss, translation in _rows(
                form, "example", "judgement", "gloss", "translation"
            )
            if text or gloss or translation
        ]
    was = {key[4:]: str(form[key]) for key in form if key.startswith("was:")}
    resets = frozenset(name for name in form.getlist("reset") if name in {*was, *values})
    return Draft(values, base_revision, was, resets, form.get("summary", ""))


def _rows(form: QueryDict, *columns: str) -> list[list[str]]:
    rows = zip_longest(*(form.getlist(column) for column in columns), fillvalue="")
    return [[_text(cell) for cell in row] for row in rows]


def _text(typed: object) -> str:
    return str(typed).replace("\r\n", "\n").strip()


def _digest(value: Any) -> str:
    """Of the value as a browser would send it back."""
    if isinstance(value, list):
        return digest([sorted((k, _text(v)) for k, v in row.items()) for row in value])
    return digest(_text(value))
