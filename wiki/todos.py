"""TODOs. One in a docstring is stored only once somebody takes it up, and is known by its words."""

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
    """Whether it began there. If it is there no longer, the grammar may have dealt with it."""
    creator: str = ""
    revision: int = 0

    @property
    def open(self) -> bool:
        return self.state in (State.OPEN, State.STARTED)


def todos_of(
    about: Target, grammar: Documentation, documents: Iterable[Document]
) -> list[TodoItem]:
    """Those of the docstring in its order, and then the wiki's."""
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
    """Its id. Adding one that is there already opens it again."""
    if not text.strip():
        raise LextypedbError(_("Say what is to be done."))
    stored = documents_about(grammar, [about], [TODO]).get(about, ())
    known = [
        each.name for each in stored if words_of(each.fields.get("text", "")) == words_of(text)
    ]
    key = store.Key(grammar, TODO, known[0] if known else _id(about, text))
    changes = {"text": text.strip(), "state": None, **({"assignee": assignee} if assignee else {})}
    return store.save(
        key, changes, author=author, summary=store.excerpt(text), stamp={ABOUT: [str(about)]}
    ).name


def find_todo(items: Iterable[TodoItem], id: str) -> TodoItem:
    for item in items:
        if item.id == id:
            return item
    raise NotFoundError(_("There is no such TODO. Its docstring may have changed."))


def update_todo(
    grammar: str,
    item: TodoItem,
    *,
    author: str,
    state: str | None = None,
    assignee: str | None = None,
    base_revision: int | None = None,
) -> None:
    if state is not None and state not in State.values:
        raise LextypedbError(_("A state is one of: %(all)s.") % {"all": ", ".join(State.values)})
    changes = {"state": state, "assignee": assignee}
    origin = {"from_docstring": True} if item.from_docstring else {}
    store.save(
        store.Key(grammar, TODO, item.id),
        {field: value for field, value in changes.items() if value is not None},
        author=author,
        summary=f"{State(state or item.state).label}: {store.excerpt(item.text)}",
        base_revision=base_revision,
        defaults={"state": State.OPEN.value, "assignee": ""},
        stamp={ABOUT: [str(item.about)], "text": item.text, **origin},
    )


def words_of(text: str) -> str:
    """Wrapping a docstring anew, even inside a Japanese sentence, makes no new TODO."""
    return "".join(text.split())


def _id(about: Target, text: str) -> str:
    return digest(str(about), words_of(text))
