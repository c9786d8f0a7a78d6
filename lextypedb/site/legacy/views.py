"""Where each of LTDB's pages is here."""

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from lextypedb.reference.browse.names import subject_named, unknown_name
from lextypedb.site.legacy.versions import scopes_named
from lextypedb.web.access import is_logged_in
from lextypedb.web.scope import WebScope
from lextypes.models import Kind

LISTS = {"ltypes": "lexical-types", "rules": "rules", "grammar": "overview", "index": "overview"}


def script(request: HttpRequest, database: str, script: str) -> HttpResponse:
    """The CGI scripts, which stand below the name of a grammar."""
    scope = _scope(request, database)
    # FFTB leaves the + of a name unescaped, so it arrives as a space, which no name has.
    given = {key: str(value).replace(" ", "+") for key, value in request.GET.items()}
    name = given.get("lexid") or given.get("typ") or given.get("type") or given.get("lextyp")
    if script in LISTS:
        return HttpResponseRedirect(scope.url(LISTS[script]))
    if lemma := request.GET.get("lemma"):
        is_pattern = "%" in lemma or "*" in lemma
        route, query = (
            ("search", {"q": _glob(lemma)}) if is_pattern else ("lookup", {"word": lemma})
        )
        return HttpResponseRedirect(scope.url(route, query))
    if not name:
        wanted = given.get("pred")
        return HttpResponseRedirect(
            scope.url("search", {"q": _glob(wanted), "go": 1}) if wanted else scope.prefix
        )
    subject = subject_named(scope, Kind.ENTRY if given.get("lexid") else "", name)
    if subject is None and script == "search":
        return HttpResponseRedirect(scope.url("search", {"q": _glob(name)}))
    if subject is None:
        raise unknown_name(scope, name)
    if script != "more":
        return HttpResponseRedirect(scope.link(subject.kind, subject.name))
    if given.get("lextyp") and not given.get("lexid"):
        return HttpResponseRedirect(scope.url("entries", {"type": subject.name}))
    return HttpResponseRedirect(scope.url("examples", kind=subject.kind, name=subject.name))


def name_page(request: HttpRequest, name: str) -> HttpResponse:
    """LTDB shows rules and entries at `/type/NAME` too, and may have the grammar in a cookie."""
    for scope in scopes_named(request.GET.get("grm", ""), is_logged_in(request)):
        if subject := subject_named(scope, "", name):
            return HttpResponseRedirect(scope.link(subject.kind, subject.name))
    raise unknown_name(_scope(request, request.GET.get("grm", "")), name)


def list_page(request: HttpRequest, page: str) -> HttpResponse:
    return HttpResponseRedirect(_scope(request, request.GET.get("grm", "")).url(LISTS[page]))


def sentence_page(request: HttpRequest, profile: str, id: int) -> HttpResponse:
    scope = _scope(request, request.GET.get("grm", ""))
    return HttpResponseRedirect(scope.url("sentence", profile=profile, id=id))


def _scope(request: HttpRequest, database: str) -> WebScope:
    scope = scopes_named(database, is_logged_in(request))[0]
    # The page for an unknown name shows this grammar's header and suggestions.
    request.scope = scope  # type: ignore[attr-defined]
    return scope


def _glob(pattern: str) -> str:
    """LTDB's patterns are those of SQL."""
    return pattern.replace("%", "*")
