from django.urls import path, re_path

from lextypedb.site.legacy import views
from lextypedb.web.areas import Area

_SCRIPTS = "description|showtype|search|more|ltypes|rules|index"

AREA = Area(
    site_routes=[
        re_path(rf"^(?P<database>[^/]+)/(?P<script>{_SCRIPTS})\.cgi$", views.script),
        re_path(r"^(?P<page>ltypes|rules|grammar)\.html$", views.list_page),
        path("type/<path:name>", views.name_page),
        path("sent/<path:profile>/<int:id>", views.sentence_page),
    ]
)
