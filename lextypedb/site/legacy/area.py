from django.urls import path, re_path

from lextypedb.site.legacy import redirects
from lextypedb.web.areas import Area

_SCRIPTS = "description|showtype|search|more|ltypes|rules|index"

AREA = Area(
    site_routes=[
        re_path(rf"^(?P<database>[^/]+)/(?P<script>{_SCRIPTS})\.cgi$", redirects.script),
        re_path(r"^(?P<page>ltypes|rules|grammar)\.html$", redirects.list_page),
        path("type/<path:name>", redirects.name_page),
        path("sent/<path:profile>/<int:id>", redirects.sentence_page),
    ]
)
