"""The forms that edit a discussion or a contrast note."""

from collections.abc import Sequence

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.reference.browse.names import find_subject, latest_subject
from lextypedb.reference.browse.notes import notes_on
from lextypedb.reference.history.revisions import shown_clashes
from lextypedb.runtime.scope import Scope
from lextypedb.web.access import require
from lextypedb.web.redirects import back
from lextypedb.web.scope import WebScope
from lextypedb.writing.discussion.document_kinds import DISCUSSIONS
from lextypedb.writing.discussion.draft import DiscussionDraft, new_draft
from lextypedb.writing.discussion.forms import ContrastForm, DiscussionForm, TextForm
from lextypedb.writing.discussion.material import material_on
from lextypedb.writing.discussion.prose import prose
from lextypes.errors import LextypedbError, NotFoundError
from lextypes.models import Kind
from wiki import store
from wiki.contrasts import contrast_key, edit_contrast
from wiki.discussion import discussion_key, docstring_fields, edit_discussion, overlay
from wiki.fields import BASIS, checked
from wiki.merging import Clash, ConflictError
from wiki.models import Role
from wiki.staleness import staleness
from wiki.subjects import Subject


def edit(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    account = require(request, Role.EDITOR)
    scope, subject = latest_subject(scope, kind, name)
    if request.method != "POST":
        return _form(request, scope, subject, _current(scope, subject))
    form = DiscussionForm(request.POST)
    draft = form.draft()
    if form.cleaned_data["preview"]:
        return _form(request, scope, subject, draft)
    try:
        saved = edit_discussion(
            scope,
            subject,
            draft.changes,
            author=account.username,
            base_revision=draft.base_revision,
            summary=draft.summary,
        )
    except ConflictError as conflict:
        now = _current(scope, subject)
        draft = draft.on_top_of(now.values, now.base_revision)
        message = _("%(author)s changed the same text while you were editing. Yours is not saved.")
        message %= {"author": conflict.author or _("Someone")}
        return _form(request, scope, subject, draft, message, conflict.clashes)
    except LextypedbError as error:
        return _form(request, scope, subject, draft, str(error))
    if saved.revision == draft.base_revision:
        messages.info(request, _("Nothing was changed."))
    elif saved.revision == draft.base_revision + 1:
        messages.success(request, _("Saved."))
    else:
        messages.success(request, _("Saved, together with what others changed meanwhile."))
    return redirect(scope.link(subject.kind, subject.name))


def _current(scope: Scope, subject: Subject) -> DiscussionDraft:
    page = store.load(discussion_key(scope, subject))
    written = {field: value for field, value in page.fields.items() if field != BASIS}
    return new_draft(docstring_fields(subject.docstring) | written, page.revision)


def _form(
    request: HttpRequest,
    scope: WebScope,
    subject: Subject,
    draft: DiscussionDraft,
    error: str = "",
    clashes: Sequence[Clash] = (),
) -> HttpResponse:
    kind, notes = DISCUSSIONS[subject.kind], notes_on(scope, subject)
    grammar, page = docstring_fields(subject.docstring), overlay(subject, notes)
    context = {
        "scope": scope,
        "subject": subject,
        "draft": draft,
        "error": error,
        "clashes": shown_clashes(kind, clashes),
        "stale": staleness(subject, notes),
        "replaced": {
            field: kind.text_of(field, grammar[field])
            for field in sorted(page.edited)
            if grammar.get(field)
        },
        "contrasted": sorted(page.contrasts.keys() & scope.catalogue.parents.keys()),
        "label_of": kind.label_of,
        "material": material_on(scope, subject),
    }
    status = 409 if clashes else 400 if error else 200
    return render(request, "writing/discussion/edit.html", context, status=status)


def contrast(request: HttpRequest, scope: WebScope) -> HttpResponse:
    account = require(request, Role.EDITOR)
    names = [name.strip() for name in request.GET.getlist("type")]
    if len(names) != 2:
        raise NotFoundError(_("Name two types, as in ?type=a&type=b."))
    one, other = (find_subject(scope, Kind.TYPE, name) for name in names)
    key = contrast_key(scope.name, one.name, other.name)
    if request.method == "POST":
        given = ContrastForm.posted(request)
        edit_contrast(
            key,
            given["text"],
            author=account.username,
            base_revision=given["base_revision"],
            summary=given["summary"],
        )
        messages.success(request, _("Saved. The note is on the pages of both types."))
        return back(request, scope.link(Kind.TYPE, one.name))
    context = {"scope": scope, "one": one, "other": other, "note": store.load(key)}
    return render(request, "writing/discussion/contrast.html", context)


@require_POST
def preview(request: HttpRequest, scope: WebScope) -> HttpResponse:
    require(request, Role.ANNOTATOR)
    return HttpResponse(prose(scope, checked("text", TextForm.posted(request)["text"])))
