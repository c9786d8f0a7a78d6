"""TODOs. One from a docstring is identified by its words, and stored only once it is edited."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass

from django.db import models
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from lextypes.docstrings import Documentation
from lextypes.errors import LextypedbError, NotFoundError
from wiki import store
from wiki.fields import ABOUT
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import digest, documents_about

TODO = "todo"


class State(models.TextChoices):
    OPEN = "open", gettext_lazy("Open")
    STARTED = "started", gettext_lazy("In progress")
    DONE = "done", gettext_lazy("Done")
    DROPPED = "dropped", gettext_lazy("Dropped")


@dataclass(frozen=True, slots=True)
class TodoItem:
    id: str
    about: Target
    text: str
    state: str = State.OPEN.value
    assignee: str = ""
    in_docstring: bool = True
    from_docstring: bool = True
    """Whether it came from a docstring. If that no longer has it, it may have been done."""
    creator: str = ""
    revision: int = 0

    @property
    def open(self) -> bool:
        return self.state in (State.OPEN, State.STARTED)

    def may_be_reworded_by(self, person: str) -> bool:
        """Only its creator may, and never a docstring's TODO, whose words are its identity."""
        return person == self.creator and not (self.in_docstring or self.from_docstring)


def todos_of(
    about: Target, grammar: Documentation, documents: Iterable[Document]
) -> list[TodoItem]:
    """The TODOs of a name: its docstring's in their order, and then the wiki's."""
    items = {
        words_of(todo.text): TodoItem(_id(about, todo.text), about, todo.text)
        for todo in grammar.todos
    }
    written = set(items)
    for document in documents:
        if document.kind == TODO and "text" in (fields := document.fields):
            items[words_of(fields["text"])] = TodoItem(
                document.name,
                about,
                fields["text"],
                fields.get("state", State.OPEN.value),
                fields.get("assignee", ""),
                words_of(fields["text"]) in written,
                fields.get("from_docstring", False),
                document.creator,
                document.revision,
            )
    return list(items.values())


def add_todo(grammar: str, about: Target, text: str, assignee: str = "", *, author: str) -> str:
    """Adds a TODO and returns its id. If the page already has this TODO, it is reopened."""
    text = _said(text)
    stored = documents_about(grammar, [about], [TODO]).get(about, ())
    known = [
        each.name for each in stored if words_of(each.fields.get("text", "")) == words_of(text)
    ]
    # Its words would not do for an id: it may be reworded, or moved to another name.
    key = store.Key(grammar, TODO, known[0] if known else secrets.token_hex(8))
    changes = {"text": text, "state": None, **({"assignee": assignee} if assignee else {})}
    return store.save(
        key, changes, author=author, summary=store.excerpt(text), stamp={ABOUT: [str(about)]}
    ).name


def find_todo(items: Iterable[TodoItem], id: str) -> TodoItem:
    for item in items:
        if item.id == id:
            return item
    raise NotFoundError(_("There is no such TODO. Its docstring may have changed."))


def check_rewording(items: Iterable[TodoItem], item: TodoItem, text: str) -> None:
    """Two TODOs of a name with the same words would be shown as one."""
    if any(other.id != item.id and words_of(other.text) == words_of(text) for other in items):
        raise LextypedbError(_("Another TODO on this page says that already."))


def update_todo(
    grammar: str,
    item: TodoItem,
    *,
    author: str,
    text: str | None = None,
    state: str | None = None,
    assignee: str | None = None,
    base_revision: int | None = None,
) -> None:
    if state is not None and state not in State.values:
        raise LextypedbError(_("A state is one of: %(all)s.") % {"all": ", ".join(State.values)})
    changes = {"text": None if text is None else _said(text), "state": state, "assignee": assignee}
    origin = {"text": item.text, "from_docstring": True} if item.from_docstring else {}
    store.save(
        store.unclaimed(store.Key(grammar, TODO, item.id), item.about),
        {field: value for field, value in changes.items() if value is not None},
        author=author,
        summary=f"{State(state or item.state).label}: {store.excerpt(text or item.text)}",
        base_revision=base_revision,
        defaults={"state": State.OPEN.value, "assignee": ""},
        stamp={ABOUT: [str(item.about)], **origin},
    )


def words_of(text: str) -> str:
    """The text without white space, so that rewrapping a docstring makes no new TODO."""
    return "".join(text.split())


def _said(text: str) -> str:
    if not text.strip():
        raise LextypedbError(_("Say what is to be done."))
    return text.strip()


def _id(about: Target, text: str) -> str:
    return digest(str(about), words_of(text))
