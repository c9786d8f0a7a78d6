from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from wiki.references import FEATURE

KINDS = [
    DocumentKind(
        FEATURE,
        _("Feature"),
        url=lambda scope, document: scope.link(FEATURE, document.name.upper()),
        title=lambda document: document.name.upper(),
        field_labels={"definition": _("Definition")},
    )
]
