"""Notes on how to tell two types apart. A pair has one note, which both of its pages show."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError
from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document

CONTRAST = "contrast"


def contrast_key(grammar: str, one: str, other: str) -> store.Key:
    if one == other:
        raise LextypedbError(_("A note of this kind is about two different types."))
    return store.Key(grammar, CONTRAST, " ".join(sorted((one, other))))


def other_type(note: Document, name: str) -> str:
    first, _space, second = note.name.partition(" ")
    return second if first == name else first


def pair_in(key: store.Key) -> dict[str, list[str]]:
    return {ABOUT: [f"type:{name}" for name in key.name.split(" ")]}


def contrasts_in(name: str, documents: Iterable[Document]) -> dict[str, str]:
    """The text of each note among the documents about a type, by the name of the other type."""
    return {
        other_type(document, name): document.fields["text"]
        for document in documents
        if document.kind == CONTRAST and not document.is_empty
    }


def edit_contrast(
    key: store.Key, text: str, *, author: str, base_revision: int | None = None, summary: str = ""
) -> Document:
    """An empty text takes the note away."""
    return store.save(
        key,
        {"text": text.strip()},
        author=author,
        summary=summary,
        base_revision=base_revision,
        defaults={"text": ""},
        stamp=pair_in(key),
    )
