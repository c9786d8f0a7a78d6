"""Where to go after a form is sent: only ever to a page of this site."""

from django.http import HttpRequest, HttpResponseRedirect
from django.urls import get_script_prefix
from django.utils.http import url_has_allowed_host_and_scheme

from lextypedb.web.forms import NextForm


def back(request: HttpRequest, otherwise: str) -> HttpResponseRedirect:
    """Redirects to the form's `next`, if that is on this site."""
    return HttpResponseRedirect(local_address(NextForm.posted(request)["next"], otherwise))


def local_address(wanted: str, otherwise: str) -> str:
    """The address that is wanted if it is a page of this site, below any path prefix."""
    is_local = wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if is_local and wanted.startswith(get_script_prefix()) else otherwise
