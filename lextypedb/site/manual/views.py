from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from lextypedb.site.manual.pages import CONTENTS, manual_files, read_page
from lextypedb.web.addresses import address


def contents(request: HttpRequest) -> HttpResponse:
    return redirect("manual-page", name=CONTENTS)


def page(request: HttpRequest, name: str) -> HttpResponse:
    """A page of the manual, or one of its pictures."""
    path = manual_files().get(name)
    if path is None:
        raise Http404
    if path.suffix == ".png":
        return HttpResponse(path.read_bytes(), content_type="image/png")
    return render(request, "site/manual/page.html", {"page": read_page(path, address("manual"))})
