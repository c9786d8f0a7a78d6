"""The linguistic discussion of a name: its docstring, overlaid field by field with the wiki's."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import datetime
from typing import Any

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from lextypes.docstrings import Documentation, Example, Todo
from lextypes.errors import LextypedbError
from lextypes.models import Kind
from lextypes.prepared import prepared
from wiki import store
from wiki.contrasts import CONTRAST, contrasts_in
from wiki.fields import BASIS
from wiki.merging import Fields
from wiki.models import Document
from wiki.subjects import (
    GrammarScope,
    Subject,
    documentation_in,
    documents_about,
    find_subjects,
    target_of,
)
from wiki.todos import TODO, TodoItem, todos_of

NAME = "name:"
"""The prefix of the fields for conventional names: `name:ja` holds the Japanese one."""
PROSE_FIELDS = ("definition", "criteria", "literature")
LANGUAGE = re.compile(r"[\w-]{1,35}")


@dataclass(frozen=True, slots=True)
class Discussion:
    names: dict[str, str]
    definition: str
    criteria: str
    literature: str
    examples: tuple[Example, ...]
    todos: tuple[TodoItem, ...]
    contrasts: dict[str, str]
    """How to tell this type from another, by the other's name."""
    edited: frozenset[str]
    """The fields in which the wiki's text stands in place of the grammar's."""
    revision: int
    author: str
    changed: datetime | None

    @property
    def edited_names(self) -> list[str]:
        """The languages in which the name is the wiki's."""
        return [language for language in self.names if NAME + language in self.edited]

    @property
    def documentation(self) -> Documentation:
        """What a docstring would have to say to agree with the wiki."""
        todos = tuple(Todo(todo.text) for todo in self.todos if todo.open)
        return Documentation(self.names, self.definition, self.criteria, self.examples, todos)


def discussion_of(scope: GrammarScope, subject: Subject) -> Discussion:
    return discussions_of(scope, [subject])[subject.name]


def discussions_of(scope: GrammarScope, subjects: Iterable[Subject]) -> dict[str, Discussion]:
    """The discussion of each subject, by its name, in one query."""
    by_target = {target_of(subject): subject for subject in subjects}
    documents = documents_about(scope.name, by_target, [*Kind.values, TODO, CONTRAST])
    return {
        target.name: overlay(subject, documents.get(target, ()))
        for target, subject in by_target.items()
    }


def edited_discussions(scope: GrammarScope) -> list[tuple[Subject, Discussion]]:
    """Every name of the snapshot whose text or TODOs the wiki has touched."""
    return [(subject, overlay(subject, documents)) for subject, documents in edited_pages(scope)]


def edited_pages(scope: GrammarScope) -> list[tuple[Subject, Sequence[Document]]]:
    """The same names as `edited_discussions`, each with its page and its TODOs as stored."""
    documents = documents_about(scope.name, None, [*Kind.values, TODO])
    subjects = find_subjects(scope.snapshot, documents)
    return [(subjects[key], documents[key]) for key in sorted(subjects)]


def wiki_names(scope: GrammarScope, kind: str = Kind.TYPE) -> dict[str, dict[str, str]]:
    """For `merge_names`: the conventional names that the wiki changes, by name, in one query."""
    rows = _perhaps_named(scope.name, kind)
    return {name: names for name, fields in rows if (names := _names(fields))}


@prepared
def _perhaps_named(grammar: str, kind: str) -> QuerySet[Document, tuple[str, Fields]]:
    """Most documents change no name, and need not be decoded."""
    documents = Document.objects.of(grammar, kind).alias(text=Cast("fields", TextField()))
    return documents.filter(text__contains=f'"{NAME}').values_list("name", "fields")


def merge_names(grammar: Mapping[str, str], wiki: Mapping[str, str] | None) -> dict[str, str]:
    return {language: name for language, name in {**grammar, **(wiki or {})}.items() if name}


def overlay(subject: Subject, documents: Sequence[Document]) -> Discussion:
    """The subject's docstring with the wiki's edits applied. `documents` are those about it."""
    page = next((each for each in documents if each.kind == subject.kind), None)
    grammar, written = documentation_in(subject.docstring), page.fields if page else {}
    defaults = docstring_fields(subject.docstring) if written else {}
    examples = written.get("examples")
    return Discussion(
        names=merge_names(grammar.names, _names(written)),
        definition=written.get("definition", grammar.definition),
        criteria=written.get("criteria", grammar.criteria),
        literature=written.get("literature", ""),
        examples=grammar.examples if examples is None else tuple(Example(**e) for e in examples),
        todos=tuple(todos_of(target_of(subject), grammar, documents)),
        contrasts=contrasts_in(subject.name, documents),
        edited=frozenset(k for k in written if k != BASIS and written[k] != defaults.get(k, "")),
        revision=page.revision if page else 0,
        author=page.author if page else "",
        changed=page.changed if page else None,
    )


def docstring_fields(docstring: str) -> dict[str, Any]:
    """The starting text, in the shape in which the wiki stores its own."""
    grammar = documentation_in(docstring)
    return {
        **{NAME + language: name for language, name in grammar.names.items()},
        "definition": grammar.definition,
        "criteria": grammar.criteria,
        "examples": [asdict(example) for example in grammar.examples],
        "literature": "",
    }


def basis_of(subject: Subject) -> dict[str, Any]:
    return {"tdl": [statement.text for statement in subject.tdl], "docstring": subject.docstring}


def discussion_key(scope: GrammarScope, subject: Subject) -> store.Key:
    return store.Key(scope.name, subject.kind, subject.name)


def edit_discussion(
    scope: GrammarScope,
    subject: Subject,
    changes: Fields,
    *,
    author: str,
    base_revision: int | None = None,
    summary: str = "",
) -> Document:
    """Saves as `store.save` does. A field set to None shows the docstring's text again."""
    names = [field for field in changes if field.startswith(NAME)]
    for language in (field.removeprefix(NAME) for field in names):
        if not LANGUAGE.fullmatch(language):
            raise LextypedbError(
                _("“%(code)s” is no language code. Write one like en, ja or pt-BR.")
                % {"code": language}
            )
    return store.save(
        discussion_key(scope, subject),
        changes,
        author=author,
        summary=summary,
        base_revision=base_revision,
        defaults={**dict.fromkeys(names, ""), **docstring_fields(subject.docstring)},
        stamp={BASIS: basis_of(subject)},
    )


def _names(fields: Fields) -> dict[str, str]:
    return {key.removeprefix(NAME): fields[key] for key in sorted(fields) if key.startswith(NAME)}
