from django.urls import path

from lextypedb.site.search.prose_index import INDEX
from lextypedb.site.search.views import search_page
from lextypedb.web.areas import Area

AREA = Area(
    site_routes=[path("search", search_page, name="site-search")],
    grammar_routes=[path("search", search_page, name="search")],
    indexes=[INDEX],
)
