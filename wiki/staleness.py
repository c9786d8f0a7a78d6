"""Pages whose TDL or docstring has changed since they were last edited or confirmed."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError
from lextypes.models import Kind
from lextypes.tdl.canonical import canonical_form
from wiki import store
from wiki.diffs import DiffLine, diff_lines
from wiki.discussion import basis_of, discussion_key, docstring_fields
from wiki.fields import BASIS, texts_in
from wiki.merging import Fields
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import (
    GrammarScope,
    Subject,
    digest,
    documentation_in,
    documents_about,
    find_subjects,
)
from wiki.todos import TODO, words_of


@dataclass(frozen=True, slots=True)
class StalePage:
    kind: str
    name: str
    tdl_changed: bool
    docstring_changed: bool
    author: str
    changed: datetime
    """When it was last edited or confirmed."""
    before: str
    after: str
    """The TDL then and now."""
    tokens: int

    @property
    def seen(self) -> str:
        """A hash of the present TDL. `confirm` takes it, to be sure of what the editor saw."""
        return digest(self.after)

    @property
    def lines(self) -> list[DiffLine]:
        return diff_lines(self.before, self.after)


def stale_pages(scope: GrammarScope) -> list[StalePage]:
    """The stale pages, those of the most frequent names first."""
    documents = documents_about(scope.name, None, [*Kind.values, TODO])
    subjects = find_subjects(scope.snapshot, documents)
    pages = (staleness(subject, documents[target]) for target, subject in subjects.items())
    return sorted(filter(None, pages), key=lambda page: (-page.tokens, page.name, page.kind))


def staleness(subject: Subject, documents: Sequence[Document]) -> StalePage | None:
    """None unless the subject's page is stale. Layout, comments and a new name do not count."""
    page = next((each for each in documents if each.kind == subject.kind), None)
    if page is None or page.is_empty:
        return None
    now = basis_of(subject)
    then = page.fields.get(BASIS, now)
    if then == now:
        return None
    tdl = _constraints(then) != _constraints(now)
    texts = then["docstring"], subject.docstring
    docstring = bool(_changed_fields(*texts, page.fields)) or _todos_changed(*texts, documents)
    if not (tdl or docstring):
        return None
    return StalePage(
        subject.kind,
        subject.name,
        tdl,
        docstring,
        page.author,
        page.changed,
        basis_text(then),
        basis_text(now),
        subject.tokens,
    )


def overtaken_pages(scope: GrammarScope) -> set[Target]:
    """The pages where the wiki overrides a field that has since changed in the docstring."""
    documents = documents_about(scope.name, None, Kind.values)
    subjects = find_subjects(scope.snapshot, documents)
    return {target for target, each in subjects.items() if is_overtaken(each, documents[target])}


def is_overtaken(subject: Subject, documents: Sequence[Document]) -> bool:
    """Whether the docstring has changed a field since the wiki's page wrote over it."""
    written: Fields = next((each.fields for each in documents if each.kind == subject.kind), {})
    before = written.get(BASIS, basis_of(subject))["docstring"]
    return bool(_changed_fields(before, subject.docstring, written) & written.keys())


def confirm(scope: GrammarScope, subject: Subject, seen: str, *, author: str) -> None:
    """Record that the wiki's text still holds for the TDL that `StalePage.seen` stands for."""
    basis = basis_of(subject)
    if seen != digest(basis_text(basis)):
        raise LextypedbError(_("The grammar has changed again. Look at the page once more."))
    summary = _("Confirmed against snapshot %(number)s") % {"number": scope.snapshot.number}
    store.save(discussion_key(scope, subject), {BASIS: basis}, author=author, summary=summary)


def basis_text(basis: Fields) -> str:
    """The statements, and before them the docstring if it stands in a comment."""
    tdl = "\n\n".join(basis["tdl"])
    comment = "" if '"' * 3 in tdl else basis["docstring"]
    return "".join(f"; {line}\n" for line in comment.splitlines()) + tdl


def _constraints(basis: Fields) -> list[str]:
    statements = canonical_form(basis["tdl"], docstrings=False).split("\n")
    return [statement.partition(" ")[2] for statement in statements]


def _changed_fields(before: str, after: str, written: Fields) -> set[str]:
    """The fields that differ between two docstrings, except those that now equal the wiki's."""
    old, new = docstring_fields(before), docstring_fields(after)
    return {
        field
        for field in {*old, *new}
        if _words(new.get(field)) != _words(old.get(field))
        and (field not in written or _words(new.get(field)) != _words(written[field]))
    }


def _todos_changed(before: str, after: str, documents: Sequence[Document]) -> bool:
    old, new = (
        {words_of(t.text) for t in documentation_in(each).todos} for each in (before, after)
    )
    known = {words_of(each.fields.get("text", "")) for each in documents if each.kind == TODO}
    return bool((old ^ new) - known)


def _words(value: Any) -> str:
    return words_of("".join(texts_in(value)))
