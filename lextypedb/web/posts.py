"""Reading the bookkeeping fields of a form."""

import re

from django.http import HttpRequest, HttpResponseRedirect, QueryDict
from django.urls import get_script_prefix
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from lextypes.errors import LextypedbError


def posted_number(request: HttpRequest, key: str) -> int:
    text = request.POST.get(key, "").strip()
    if not re.fullmatch("-?[0-9]{1,18}", text):
        message = _("The form has no number for “%(field)s”. Reload its page and send it again.")
        raise LextypedbError(message % {"field": key})
    return int(text)


def optional_number(given: QueryDict, key: str) -> int | None:
    """None unless the value is digits, and few enough for a database."""
    text = given.get(key, "").strip()
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else None


def back(request: HttpRequest, otherwise: str) -> HttpResponseRedirect:
    """To the form's `next`, if that is on this site."""
    return HttpResponseRedirect(local_address(request.POST.get("next", ""), otherwise))


def local_address(wanted: str, otherwise: str) -> str:
    """The address that is wanted if it is a page of this site, below any path prefix."""
    is_local = wanted.isprintable() and url_has_allowed_host_and_scheme(wanted, None)
    return wanted if is_local and wanted.startswith(get_script_prefix()) else otherwise
