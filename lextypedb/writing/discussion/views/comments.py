"""What an annotator adds to a page: comments and pinned sentences."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from lextypedb.reference.browse.names import find_subject
from lextypedb.web.access import ForbiddenError, require
from lextypedb.web.redirects import back
from lextypedb.web.scope import WebScope
from lextypedb.writing.discussion.forms import PinForm, RewordForm, TextForm
from treebank.queries.sentences import sentence
from wiki import comments, pins, store
from wiki.fields import storable
from wiki.models import Role
from wiki.subjects import target_of


@require_POST
def comment(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    account = require(request, Role.ANNOTATOR)
    about = target_of(find_subject(scope, kind, name))
    id = comments.add_comment(
        scope.name, about, TextForm.posted(request)["text"], author=account.username
    )
    return redirect(f"{scope.link(about.kind, about.name)}#comment-{id}")


@require_POST
def reword_comment(request: HttpRequest, scope: WebScope, id: str) -> HttpResponse:
    author = require(request, Role.ANNOTATOR).username
    document = comments.find_comment(scope.name, id)
    if document.creator != author:
        raise ForbiddenError(_("Only its author can reword this."))
    given = RewordForm.posted(request)
    comments.reword_comment(
        document, given["text"], author=author, base_revision=given["base_revision"]
    )
    return back(request, scope.prefix)


@require_POST
def remove_comment(request: HttpRequest, scope: WebScope, id: str) -> HttpResponse:
    account = require(request, Role.ANNOTATOR)
    document = comments.find_comment(scope.name, id)
    if document.creator != account.username:
        require(request, Role.EDITOR)
    store.clear(document, author=account.username)
    messages.success(request, _("The comment is removed. It stays in the page’s history."))
    return back(request, scope.prefix)


@require_POST
def pin(request: HttpRequest, scope: WebScope, kind: str, name: str) -> HttpResponse:
    account = require(request, Role.ANNOTATOR)
    about = target_of(find_subject(scope, kind, name))
    given = PinForm.posted(request)
    profile, id = storable(given["profile"]), given["id"]
    if given["unpin"]:
        pins.unpin(scope.name, about, profile, id, author=account.username)
    else:
        chosen = pins.Pin(profile, id, sentence(scope.snapshot, profile, id).text)
        pins.pin(scope.name, about, chosen, author=account.username)
        messages.success(request, _("Pinned to %(name)s.") % {"name": about.name})
    return back(request, scope.link(about.kind, about.name))
