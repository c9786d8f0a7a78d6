from django.urls import path

from lextypedb.reference.browse.notes import notes_on
from lextypedb.web.areas import Area
from lextypedb.web.scope import WebScope
from lextypedb.writing.examples import views
from lextypedb.writing.examples.checking import checks_unasked
from lextypedb.writing.examples.listing import with_outcome
from lextypedb.writing.examples.notation import sentence_of
from wiki.discussion import overlay
from wiki.subjects import Subject, target_of


def _outcomes(scope: WebScope, subject: Subject) -> dict[str, object]:
    examples = overlay(subject, notes_on(scope, subject)).examples
    found = (with_outcome(scope.snapshot, target_of(subject), each) for each in examples)
    return {"outcomes": [each.as_json() for each in found]}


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
    json_keys=_outcomes,
)
