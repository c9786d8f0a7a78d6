from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.web.areas import Area, MenuItem, Section
from lextypedb.writing.glossary import views
from lextypedb.writing.glossary.explaining import explained, name_parts
from lextypedb.writing.glossary.glossary import glossary_of

AREA = Area(
    grammar_routes=[
        path("glossary", views.glossary_page, name="glossary"),
        path("glossary-editor", views.edit_glossary, name="edit-glossary"),
    ],
    menu=[
        MenuItem(
            "wiki",
            25,
            _("Glossary"),
            "glossary",
            _("Abbreviations, and the parts of names"),
            under="topics",
        )
    ],
    sections=[
        Section(
            "name-parts",
            0,
            None,
            ("lexical-type", "type", "rule", "entry", "instance"),
            "writing/glossary/section.html",
            lambda scope, subject: name_parts(scope, subject.name) or None,
        )
    ],
    template_globals={"explained": explained, "glossary_of": glossary_of, "name_parts": name_parts},
)
