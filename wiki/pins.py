"""Treebank sentences that people have chosen as the examples of a name."""

from collections.abc import Iterable
from dataclasses import dataclass

from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import digest, documents_about

PIN = "pin"


@dataclass(frozen=True, slots=True)
class Pin:
    profile: str
    id: int
    text: str
    """A copy of the sentence, which is shown if the treebank no longer has it."""


def pins_in(documents: Iterable[Document]) -> list[Pin]:
    found = (each for each in documents if each.kind == PIN and not each.is_empty)
    return list(dict.fromkeys(_pin(document) for document in found))


def pin(grammar: str, about: Target, sentence: Pin, *, author: str) -> None:
    known = _stored(grammar, about, sentence.profile, sentence.id)
    name = known[0].name if known else digest(str(about), sentence.profile, sentence.id)
    fields = {"profile": sentence.profile, "id": sentence.id, "text": sentence.text}
    store.save(
        store.unclaimed(store.Key(grammar, PIN, name), about),
        fields,
        author=author,
        summary=store.excerpt(sentence.text),
        stamp={ABOUT: [str(about)]},
    )


def unpin(grammar: str, about: Target, profile: str, item_id: int, *, author: str) -> None:
    for document in _stored(grammar, about, profile, item_id):
        store.clear(document, author=author)


def _pin(document: Document) -> Pin:
    return Pin(document.fields["profile"], document.fields["id"], document.fields["text"])


def _stored(grammar: str, about: Target, profile: str, item_id: int) -> list[Document]:
    return [
        document
        for document in documents_about(grammar, [about], [PIN]).get(about, ())
        if (document.fields.get("profile"), document.fields.get("id")) == (profile, item_id)
    ]
