"""The list of the grammar's files, and the page of one."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from lextypedb.reference.browse.sources import source_file, source_files, source_lines
from lextypedb.web.scope import WebScope
from lextypedb.web.tables import MOST_ROWS, csv_response, optional_number, wants_csv, window_of
from lextypes.paging import Window

_LINES_A_PAGE = 400


def source_page(request: HttpRequest, scope: WebScope) -> HttpResponse:
    if "file" not in request.GET:
        files = source_files(scope)
        if wants_csv(request):
            rows = [(file.path, file.lines, file.encoding) for file in files]
            return csv_response(f"{scope.name}-files", ("file", "lines", "encoding"), rows)
        return render(request, "reference/browse/files.html", {"scope": scope, "files": files})
    file = source_file(scope, request.GET["file"])
    window = window_of(request, _LINES_A_PAGE)
    offset = window.offset
    if "offset" not in request.GET and (line := optional_number(request.GET, "line")):
        offset = (line - 1) // _LINES_A_PAGE * _LINES_A_PAGE
    page = source_lines(scope, file, Window(min(window.limit, MOST_ROWS), offset))
    return render(
        request, "reference/browse/source.html", {"scope": scope, "file": file, "page": page}
    )
