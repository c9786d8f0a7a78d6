"""Paging a table, and downloading it as CSV that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from lextypedb.runtime.work_limit import check_work
from lextypes.errors import LimitError
from lextypes.paging import EVERYTHING, Window

MOST_ROWS = 2_000
CSV_BYTES = 100_000_000

_COPY = "lextypedb.static_copy"

# A spreadsheet takes these for the start of a formula, in their full-width forms too.
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")


def wants_csv(request: HttpRequest) -> bool:
    return request.GET.get("format") == "csv"


def mark_as_copy(request: HttpRequest) -> HttpRequest:
    """The request, marked as being for a static copy, which has no server to page with."""
    request.META[_COPY] = True
    return request


def is_copy(request: HttpRequest) -> bool:
    return _COPY in request.META


def window_of(request: HttpRequest, limit: int = 100) -> Window:
    """The rows that `limit` and `offset` ask for; all of them for a download or a copy."""
    if wants_csv(request) or is_copy(request):
        return EVERYTHING
    return Window(
        min(optional_number(request.GET, "limit") or limit, MOST_ROWS),
        optional_number(request.GET, "offset") or 0,
    )


def download(name: str, content: str | bytes, content_type: str) -> HttpResponse:
    """A file for the browser to save."""
    safe_name = re.sub(r"[^\w.+@-]", "_", name)
    disposition = content_disposition_header(True, safe_name) or "attachment"
    return HttpResponse(
        content, content_type=content_type, headers={"Content-Disposition": disposition}
    )


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel does not read it."""
    out = io.BytesIO()
    text = io.TextIOWrapper(out, "utf-8-sig", newline="")
    writer = csv.writer(text)
    writer.writerow(map(_inert, header))
    for number, row in enumerate(rows):
        writer.writerow(map(_inert, row))
        if out.tell() > CSV_BYTES:
            message = _("A download may have at most %(most)s MB. Ask for less.")
            raise LimitError(message % {"most": CSV_BYTES // 1_000_000})
        if not number % 1000:
            check_work()
    text.flush()
    return out.getvalue()


def csv_response(
    name: str, header: Sequence[str], rows: Iterable[Sequence[object]]
) -> HttpResponse:
    return download(f"{name}.csv", csv_bytes(header, rows), "text/csv; charset=utf-8")


def csv_of(name: str, columns: Sequence[str], items: Iterable[object]) -> HttpResponse:
    """A row for each item, with its attributes that the columns name."""
    return csv_response(name, columns, ([getattr(each, c) for c in columns] for each in items))


def _inert(cell: object) -> object:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def optional_number(query: QueryDict, key: str) -> int | None:
    """None unless the value is digits, and few enough for a database."""
    text = query.get(key, "").strip()
    return int(text) if re.fullmatch("[0-9]{1,9}", text) else None
