"""Answering 304 to a browser that has the page already."""

import hashlib
import re
from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils.cache import get_conditional_response

_FORM_TOKEN = re.compile(rb'<input type="hidden" name="csrfmiddlewaretoken" value="\w+">')


class UnchangedMiddleware:
    """The tag is a hash of the finished page, so nothing that changes a page can be overlooked."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponse]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        response = self.get_response(request)
        is_page = request.method in ("GET", "HEAD") and response.status_code == 200
        if not is_page or response.streaming or "Cache-Control" in response:
            return response
        response["Cache-Control"] = "private, no-cache"
        tag = response["ETag"] = _tag(request, response.content)
        return get_conditional_response(request, etag=tag, response=response) or response


def _tag(request: HttpRequest, content: bytes) -> str:
    """A form's token differs each time, but stays valid as long as the secret that it masks."""
    content, forms = _FORM_TOKEN.subn(b"", content)
    digest = hashlib.sha256(content)
    if forms:
        digest.update(request.META.get("CSRF_COOKIE", "").encode())
    return f'W/"{digest.hexdigest()[:32]}"'
