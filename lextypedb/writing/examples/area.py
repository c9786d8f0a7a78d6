from django.urls import path

from lextypedb.web.areas import Area
from lextypedb.writing.examples import views
from lextypedb.writing.examples.checking import checks_unasked
from lextypedb.writing.examples.notation import sentence_of

AREA = Area(
    grammar_routes=[
        path("check-example/<kind:kind>/<path:name>", views.check, name="check-example")
    ],
    template_globals={
        "checks_examples_unasked": checks_unasked,
        "drafted_examples": views.drafted_examples,
        "example_parse_link": views.parse_link,
        "sentence_of_example": sentence_of,
        "shown_example": views.shown_example,
    },
)
