from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from lextypedb.web.scope import WebScope
from wiki.entry_changes import ENTRY_CHANGE
from wiki.models import Document


def _listed_at(scope: WebScope, document: Document) -> str:
    return scope.url("entry-changes", {"state": "closed"} if "closed" in document.fields else None)


KINDS = [
    DocumentKind(
        ENTRY_CHANGE,
        _("Change to an entry"),
        url=_listed_at,
        field_labels={
            "action": _("Kind of change"),
            "supertypes": _("New type"),
            "orthography": _("New spelling"),
            "old_types": _("Old type"),
            "old_word": _("Old spelling"),
            "semantics": _("Predicate and constant argument"),
            "constraints": _("Other constraints"),
            "tdl": "TDL",
            "note": _("Note"),
            "closed": _("Imported in"),
        },
    )
]
