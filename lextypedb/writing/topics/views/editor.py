"""The form in which a topic is written, previewed and deleted."""

from dataclasses import asdict, dataclass, field, replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext as _

from lextypedb.web.access import require
from lextypedb.web.scope import WebScope
from lextypedb.writing.discussion.prose import prose
from lextypedb.writing.topics.forms import TopicForm
from lextypedb.writing.topics.membership import is_live, selected_by
from lextypedb.writing.topics.selection import parse_selection
from lextypedb.writing.topics.topic import (
    LABELS,
    Topic,
    TopicFields,
    delete_topic,
    faults_in,
    fields_of,
    load_topic,
    save_topic,
)
from lextypes.errors import LextypedbError
from wiki import store
from wiki.fields import checked
from wiki.merging import ConflictError
from wiki.models import Role


@dataclass(frozen=True, slots=True)
class TopicDraft:
    """What the form shows."""

    name: str
    fields: TopicFields
    base_revision: int
    summary: str = ""
    error: str = ""
    faults: dict[str, str] = field(default_factory=dict)
    theirs: dict[str, object] = field(default_factory=dict)
    """Of each field that somebody else changed too, their text."""


def edit_topic(request: HttpRequest, scope: WebScope, name: str = "") -> HttpResponse:
    """Shows and saves the form of a topic; with no name, that of a new one."""
    author = require(request, Role.EDITOR).username
    is_new = not name
    form = TopicForm(request.POST)
    given = form.values()
    topic = load_topic(scope.name, name or given["name"])
    draft = TopicDraft(topic.name, topic.fields, topic.document.revision)
    preview = None
    if request.method == "POST":
        revision = topic.document.revision if is_new else given["base_revision"] or 0
        draft = TopicDraft(topic.name, form.topic_fields(), revision, given["summary"])
        try:
            if is_new and topic.fields.title:
                raise LextypedbError(
                    _("There is a topic of that name. Choose another, or edit it.")
                )
            if given["action"] == "delete":
                delete_topic(
                    scope.name, topic.name, author=author, base_revision=draft.base_revision
                )
                messages.success(request, _("The topic is deleted. Its history can bring it back."))
                return HttpResponseRedirect(scope.url("topics"))
            if faults := faults_in(draft.fields):
                draft = replace(draft, faults=faults, error=_("Mend the fields that are marked."))
            elif given["action"] == "preview":
                preview = _preview(scope, draft.fields)
            else:
                return _save(scope, draft, author)
        except ConflictError as conflict:
            draft = _rebased(draft, load_topic(scope.name, topic.name), conflict)
        except LextypedbError as error:
            draft = replace(draft, error=str(error))
    context = {
        "scope": scope,
        "draft": draft,
        "is_new": is_new,
        "exists": bool(topic.fields.title) and not is_new,
        "labels": LABELS,
        "preview": preview,
    }
    status = 409 if draft.theirs else 400 if draft.error else 200
    return render(request, "writing/topics/editor.html", context, status=status)


def _save(scope: WebScope, draft: TopicDraft, author: str) -> HttpResponse:
    saved = save_topic(
        scope.name,
        draft.name,
        draft.fields,
        author=author,
        summary=draft.summary,
        base_revision=draft.base_revision,
    )
    is_shown = is_live(scope.snapshot, saved)
    return HttpResponseRedirect(
        scope.link("topic", saved.name) if is_shown else scope.url("topics")
    )


def _preview(scope: WebScope, fields: TopicFields) -> dict[str, object]:
    for name, value in asdict(fields).items():
        checked(name, value)
    lines = [
        (line, sorted(selected_by(scope.snapshot, line, scope.catalogue.lexical_types)))
        for line in parse_selection(fields.selection)
    ]
    return {"text": prose(scope, fields.text), "lines": lines}


def _rebased(draft: TopicDraft, current: Topic, conflict: ConflictError) -> TopicDraft:
    """What this person changed, on top of the topic as it now stands."""
    base = asdict(
        fields_of(draft.name, store.fields_at(current.document, draft.base_revision) or {})
    )
    changed = {name: value for name, value in asdict(draft.fields).items() if value != base[name]}
    return replace(
        draft,
        fields=replace(current.fields, **changed),
        base_revision=current.document.revision,
        error=str(conflict),
        theirs={clash.field: getattr(current.fields, clash.field) for clash in conflict.clashes},
    )
