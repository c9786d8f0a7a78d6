from django.urls import path

from lextypedb.browse import grammars
from lextypedb.web.areas import Area

AREA = Area(
    site_routes=[path("", grammars.home, name="home")],
    grammar_routes=[path("", grammars.overview, name="overview")],
)
