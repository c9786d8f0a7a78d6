"""The pages of changes to entries."""

from dataclasses import replace

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.developing.entry_editing.accepting import settle_words, with_own_semantics
from lextypedb.developing.entry_editing.constructed import constructed_examples, needs_example
from lextypedb.developing.entry_editing.draft_trials import try_accepted, try_draft
from lextypedb.developing.entry_editing.forms import EntryForm, SaveForm, SentenceForm, WorklistForm
from lextypedb.developing.entry_editing.listing import State, list_changes
from lextypedb.developing.entry_editing.proposals import Proposal, entry_named, proposal_so_far
from lextypedb.developing.entry_editing.review import Review, review, save_reviewed, withdraw
from lextypedb.developing.patches.next_import import import_command
from lextypedb.developing.patches.patch import make_patch
from lextypedb.reference.browse.names import find_subject, unknown_name
from lextypedb.web.access import is_logged_in, require
from lextypedb.web.redirects import local_address
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import csv_response, download, wants_csv, window_of
from lextypes.errors import LimitError
from lextypes.models import Definition, Kind
from lextypes.paging import page_of
from lextypes.spelling import fold_name
from lextypes.translating import translated
from wiki.entry_changes import Action, change_revision, pending_change
from wiki.merging import ConflictError
from wiki.models import Role


def changes_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    state: State = "closed" if request.GET.get("state") == "closed" else "pending"
    page = page_of(list_changes(scope, state, request.GET.get("word", "")), window_of(request, 50))
    if wants_csv(request):
        header = "entry action word type old_word old_type tdl note author changed obstacle"
        rows = (
            (
                *(c.name, c.action, c.word, " ".join(c.supertypes), c.old_word),
                *(" ".join(c.old_types), c.tdl, c.note, c.author, c.changed, c.obstacle),
            )
            for c in page.items
        )
        return csv_response(f"{scope.name}-entry-changes", header.split(), rows)
    context = {"scope": scope, "page": page, "state": state}
    return render(request, "developing/entry_editing/changes.html", context)


def new_entry(request: HttpRequest, scope: WebScope) -> HttpResponse:
    require(request, Role.EDITOR)
    scope = scope.current()
    form = EntryForm(request.POST if request.method == "POST" else request.GET)
    proposal = Proposal(Action.ADD, **form.for_new_entry())
    if request.method != "POST" and not (proposal.word and proposal.type):
        return _form(request, scope, proposal)
    saving = SaveForm.posted(request)
    if not saving["seen"] and not saving["save"]:
        proposal = with_own_semantics(scope, proposal)
    reviewed = review(scope, proposal)
    name = reviewed.draft.name if reviewed.draft else ""
    if pending_change(scope, name):
        message = _("“%(name)s” is already pending. Edit that change, or give another name.")
        reviewed = Review(proposal, [message % {"name": name}])
    return _answer(request, scope, reviewed, 0)


def edit_entry(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    require(request, Role.EDITOR)
    scope, name = scope.current(), fold_name(name)
    proposal = proposal_so_far(scope, name)
    if proposal is None:
        raise unknown_name(scope, name)
    if request.method != "POST":
        return _form(
            request, scope, proposal, name=name, revision=change_revision(scope.name, name)
        )
    typed, saving = EntryForm(request.POST).for_change(), SaveForm.posted(request)
    action = Action.REMOVE if saving["remove"] else proposal.action
    reviewed = review(scope, replace(proposal, **{**typed, "action": action, "name": name}))
    return _answer(request, scope, reviewed, saving["base_revision"], name)


@require_POST
def withdraw_change(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    author = require(request, Role.EDITOR).username
    revision = SaveForm.posted(request)["base_revision"]
    withdraw(scope, fold_name(name), author=author, base_revision=revision)
    messages.success(request, _("The change is withdrawn. Its history can bring it back."))
    return redirect(scope.url("entry-changes"))


@require_POST
def settle(request: HttpRequest, scope: WebScope) -> HttpResponse:
    """Saves what was decided on the worklist, and shows the new entries at work."""
    author, scope = require(request, Role.EDITOR).username, scope.current()
    form = WorklistForm(request.POST)
    accepted, dismissed = form.decisions()
    results = settle_words(scope, accepted, dismissed, author)
    text, address = (
        form.values()["text"],
        local_address(form.values()["next"], scope.url("missing-words")),
    )
    if not results and not text:
        messages.success(request, _("Dismissed: %(count)s.") % {"count": len(dismissed)})
        return redirect(address)
    context = {
        "scope": scope,
        "results": results,
        "added": sum(not each.review.errors for each in results),
        "dismissed": len(dismissed),
        "trials": try_accepted(scope, results),
        "text": text,
        "next": address,
    }
    return render(request, "developing/entry_editing/accepted.html", context)


def constructed_page(request: HttpRequest, scope: WebScope, name: str) -> HttpResponse:
    row = find_subject(scope, Kind.TYPE, name)
    if not isinstance(row, Definition) or not needs_example(scope.snapshot, row):
        return redirect(scope.link(Kind.TYPE, row.name))
    data: dict[str, object]
    try:
        data = {"examples": constructed_examples(scope.snapshot, row, not is_logged_in(request))}
    except LimitError as error:
        data = {"examples": None, "limit": translated(error.args[0])}
    context = {"scope": scope, "subject": row, "data": data}
    return render(request, "developing/entry_editing/constructed.html", context)


def patch_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    require(request, Role.EDITOR)
    scope = scope.current()
    patch = make_patch(scope)
    if request.GET.get("format") == "patch":
        return download(f"{scope.name}.patch", patch.data, "application/octet-stream")
    context = {"scope": scope, "patch": patch, "import_command": import_command(scope.snapshot)}
    return render(request, "developing/entry_editing/patch.html", context)


def _answer(
    request: HttpRequest, scope: WebScope, reviewed: Review, revision: int, name: str = ""
) -> HttpResponse:
    """Saves the change if that is asked, and if it is sound and its warnings have been shown."""
    saving = SaveForm.posted(request)
    is_asked = saving["save"] or saving["remove"]
    is_seen = not reviewed.has_warnings or saving["seen"] == reviewed.mark
    if not is_asked or not is_seen or reviewed.errors:
        status = 400 if is_asked and reviewed.errors else 200
        return _form(request, scope, reviewed.proposal, reviewed, name, revision, status)
    author = require(request, Role.EDITOR).username
    try:
        draft = save_reviewed(scope, reviewed, author=author, base_revision=revision)
    except ConflictError as conflict:
        advice = _("Save again to put yours in its place.")
        messages.warning(request, f"{conflict} {advice}")
        return _form(request, scope, reviewed.proposal, reviewed, name, conflict.revision, 409)
    message = _("The change to %(name)s is pending until the grammar has it.")
    messages.success(request, message % {"name": draft.name})
    return redirect(scope.url("entry-changes"))


def _form(
    request: HttpRequest,
    scope: WebScope,
    proposal: Proposal,
    reviewed: Review | None = None,
    name: str = "",
    revision: int = 0,
    status: int = 200,
) -> HttpResponse:
    is_posted = request.method == "POST"
    sentence = SentenceForm(request.POST if is_posted else request.GET).values()["sentence"]
    # A link that fills the form in does not wait for the grammar to load. Check does.
    parses = reviewed and try_draft(scope, reviewed, sentence, wait=30 if is_posted else 2)
    context = {
        "scope": scope,
        "sentence": sentence,
        "parses": parses,
        "proposal": proposal,
        "review": reviewed,
        "name": name,
        "entry": entry_named(scope, name),
        "change": pending_change(scope, name),
        "revision": revision,
    }
    return render(request, "developing/entry_editing/form.html", context, status=status)
