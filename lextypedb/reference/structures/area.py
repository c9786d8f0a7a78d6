from django.urls import path
from django.utils.translation import gettext_lazy as _

from lextypedb.reference.structures.views import features, structures
from lextypedb.web.areas import EVERY_PAGE, Action, Area, MenuItem
from lextypedb.web.scope import WebScope
from wiki.subjects import Subject


def _structure_url(scope: WebScope, subject: Subject) -> str:
    """Nothing for a type that entries name and nothing defines."""
    return scope.url("structure", kind=subject.kind, name=subject.name) if subject.text else ""


AREA = Area(
    grammar_routes=[
        path("structure/<kind:kind>/<path:name>", structures.structure, name="structure"),
        path("features", features.features, name="features"),
        path("features/<path:name>", features.feature, name="feature"),
        path("feature-preview/<path:name>", features.preview, name="feature-preview"),
        path("feature-editor/<path:name>", features.edit, name="edit-feature"),
        path("constraints", structures.constraints, name="constraints"),
    ],
    menu=[
        MenuItem(
            "develop",
            40,
            _("Features"),
            "features",
            _("Who introduces and constrains each one"),
            under="lexical-types",
        ),
        MenuItem(
            "develop",
            45,
            _("Find by constraint"),
            "constraints",
            _("See whether the type that you need exists"),
            under="lexical-types",
        ),
    ],
    actions=[
        Action(
            20,
            _("Feature structure"),
            EVERY_PAGE,
            _structure_url,
        )
    ],
)
