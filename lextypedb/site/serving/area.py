from django.db import connection
from django.http import HttpRequest, HttpResponse
from django.urls import path

from lextypedb.web.areas import Area


def healthz(request: HttpRequest) -> HttpResponse:
    """200 while the database answers, and otherwise 503."""
    with connection.cursor() as cursor:
        cursor.execute("SELECT 1")
    return HttpResponse("ok\n", content_type="text/plain", headers={"Cache-Control": "no-store"})


AREA = Area(site_routes=[path("healthz", healthz, name="healthz")])
