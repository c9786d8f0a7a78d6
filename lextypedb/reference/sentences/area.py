from django.urls import path

from lextypedb.reference.sentences import views
from lextypedb.web.areas import Area

AREA = Area(
    grammar_routes=[path("sentences/<path:profile>/<int:id>", views.sentence, name="sentence")]
)
