"""The status and the page for each way in which a request can fail."""

import logging

from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import DisallowedHost
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.urls import get_script_prefix
from django.utils.translation import gettext as _

from lextypedb.runtime.scope import UnknownGrammarError
from lextypedb.web.access import ForbiddenError, LoginRequiredError
from lextypedb.web.forms import NextForm
from lextypedb.web.redirects import local_address
from lextypes.errors import LextypedbError, NotFoundError, NotReadyError, QueryError
from wiki.merging import ConflictError

RETRY_SECONDS = 2
# Django refuses a redirect of over 16 kB, and encoding the address again nearly doubles it.
_LONGEST_RETURN = 8_000
EXPECTED = (LextypedbError, OperationalError, InterfaceError, MemoryError, Http404)
_STATUSES = {
    LoginRequiredError: 401,
    ForbiddenError: 403,
    NotFoundError: 404,
    Http404: 404,
    ConflictError: 409,
    NotReadyError: 503,
    OperationalError: 503,
    InterfaceError: 503,
    MemoryError: 503,
}


def is_api(request: HttpRequest) -> bool:
    return request.path_info.startswith("/api/")


def answer_failure(request: HttpRequest, error: Exception) -> HttpResponse:
    """A page, or JSON under `/api/`, for one of the `EXPECTED` errors."""
    status = next((code for kind, code in _STATUSES.items() if isinstance(error, kind)), 400)
    if isinstance(error, OperationalError | InterfaceError):
        # The reader is told no more than to try again, and the operator needs the cause.
        logging.getLogger(__name__).error("The database failed: %r", str(error).strip())
    if isinstance(error, MemoryError):
        logging.getLogger(__name__).error("Out of memory at %r", request.path)
    response = (_json if is_api(request) else _page)(request, error, status)
    if status == 503:
        response["Retry-After"] = str(RETRY_SECONDS)
    if isinstance(error, NotReadyError):
        # Django would log an error each time that the page of progress reloads.
        response._has_been_logged = True  # type: ignore[attr-defined]
    if response.status_code == 401:
        response["WWW-Authenticate"] = "Bearer"
    return response


def _message(error: Exception) -> str:
    if isinstance(error, LextypedbError):
        return str(error)
    if isinstance(error, Http404):
        return _("There is no page at this address.")
    if isinstance(error, MemoryError):
        return _("The server ran out of memory. Try again in a moment, or ask for less.")
    return _("The database did not answer. Try again in a moment.")


def _json(request: HttpRequest, error: Exception, status: int) -> HttpResponse:
    body: dict[str, object] = {"detail": _message(error)}
    if isinstance(error, QueryError):
        body["position"] = error.position
    if isinstance(error, NotReadyError):
        body["progress"] = error.progress
    if isinstance(error, NotFoundError) and error.near:
        body["near"] = [{"kind": kind, "name": name} for kind, name in error.near]
    return JsonResponse(body, status=status, json_dumps_params={"ensure_ascii": False})


def _page(request: HttpRequest, error: Exception, status: int) -> HttpResponse:
    if isinstance(error, LoginRequiredError):
        return redirect_to_login(_after_login(request))
    if isinstance(error, OperationalError | InterfaceError | MemoryError):
        # The usual page would ask the database who is logged in.
        return HttpResponse(
            _message(error), status=status, content_type="text/plain; charset=utf-8"
        )
    context = {
        "status": status,
        "message": _message(error),
        "error": error,
        "scope": getattr(request, "scope", None),
        "may_be_private": isinstance(error, UnknownGrammarError),
        "retry_seconds": RETRY_SECONDS,
    }
    return render(request, "web/failure.html", context, status=status)


def _after_login(request: HttpRequest) -> str:
    """Returns the page to show after a login. The address of a POST may have no page."""
    if request.method != "POST":
        address = request.get_full_path()
        return address if len(address) <= _LONGEST_RETURN else request.path
    scope = getattr(request, "scope", None)
    start = scope.prefix if scope else get_script_prefix()
    return local_address(NextForm.posted(request)["next"], start)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return answer_failure(request, Http404())


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    """Plain text, since a page could not be drawn for a host that is refused."""
    if isinstance(exception, DisallowedHost):
        text = "This host name is not allowed. Set LEXTYPEDB_URL or LEXTYPEDB_ALLOWED_HOSTS to it."
    else:
        text = "The request is malformed or too large."
    return HttpResponse(text, status=400, content_type="text/plain")
