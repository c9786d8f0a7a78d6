from dataclasses import dataclass

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.reference.browse.names import find_subject
from lextypedb.reference.browse.notes import notes_on
from lextypedb.runtime.scope import Scope
from lextypedb.web.access import ForbiddenError, require
from lextypedb.web.redirects import back
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, wants_csv, window_of
from lextypedb.writing.todos.forms import TodoForm, TodoRevisionForm
from lextypes.errors import LextypedbError
from lextypes.paging import page_of
from wiki.board import PENDING, BoardFilter, board
from wiki.fields import storable
from wiki.merging import ConflictError
from wiki.models import Account, Role
from wiki.subjects import Subject, documentation_in, target_of
from wiki.todos import State, TodoItem, add_todo, check_rewording, find_todo, todos_of, update_todo


@dataclass(frozen=True, slots=True)
class TodoChoices:
    """What the forms offer."""

    states = State

    @property
    def people(self) -> list[str]:
        accounts = Account.objects.filter(is_active=True).exclude(role=Role.READER)
        return sorted(accounts.values_list("username", flat=True))


@dataclass(frozen=True, slots=True)
class TodoSection(TodoChoices):
    todos: list[TodoItem]


def todo_section(scope: Scope, subject: Subject) -> TodoSection:
    grammar = documentation_in(subject.docstring)
    return TodoSection(todos_of(target_of(subject), grammar, notes_on(scope, subject)))


def todo_board(request: HttpRequest, scope: WebScope) -> HttpResponse:
    asked = {key: request.GET.get(key, "") for key in ("assignee", "source", "q")}
    wanted = BoardFilter(request.GET.get("state") or PENDING, **asked)
    found = board(scope, wanted)
    if wants_csv(request):
        header = ["kind", "name", "tokens", "text", "state", "assignee", "in_docstring"]
        rows = (
            (
                *(card.todo.about.kind, card.todo.about.name, card.tokens, card.todo.text),
                *(card.todo.state, card.todo.assignee, card.todo.in_docstring),
            )
            for card in found.cards
        )
        return csv_response(f"{scope.name}-todos", header, rows)
    page = page_of(found.cards, window_of(request, 40))
    context = {"scope": scope, "board": found, "page": page, "wanted": wanted}
    return render(request, "writing/todos/board.html", {**context, "choices": TodoChoices()})


@require_POST
def save_todo(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    """Change the TODO that the form names, or else add one."""
    author = require(request, Role.ANNOTATOR).username
    subject, form = find_subject(scope, kind, name), TodoForm.posted(request)
    todos = todo_section(scope, subject).todos
    item = find_todo(todos, form["id"]) if form["id"] is not None else None
    unchanged = item.assignee if item else ""
    assignee = storable(unchanged if form["assignee"] is None else form["assignee"]).strip()
    if assignee not in ("", unchanged, *(people := TodoChoices().people)):
        message = _("No annotator or editor is called “%(name)s”. Name nobody, or one of: %(all)s.")
        raise LextypedbError(message % {"name": assignee, "all": ", ".join(people)})
    if item is None:
        add_todo(scope.name, target_of(subject), form["text"] or "", assignee, author=author)
    else:
        text = form["text"]
        if text is not None:
            if not item.may_be_reworded_by(author):
                raise ForbiddenError(_("Only its author can reword this."))
            check_rewording(todos, item, text)
        try:
            update_todo(
                scope.name,
                item,
                author=author,
                text=text,
                state=form["state"],
                assignee=assignee,
                base_revision=TodoRevisionForm.posted(request)["base_revision"],
            )
        except ConflictError as error:
            if any(clash.field == "text" for clash in error.clashes):
                raise  # The page for a held form keeps what was typed.
            warning = _("%(author)s changed this TODO meanwhile. Yours was not saved.")
            messages.warning(request, warning % {"author": error.author})
    return back(request, f"{scope.link(subject.kind, subject.name)}#todos")
