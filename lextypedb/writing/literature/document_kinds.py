from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from wiki.literature import WORK

KINDS = [
    DocumentKind(
        WORK,
        _("Literature"),
        lambda scope, document: scope.url("work", key=document.name),
        field_labels={
            "authors": _("Authors"),
            "bibtex": "BibTeX",
            "label": _("Cited as"),
            "source": _("Source"),
            "title": _("Title"),
            "url": _("Address"),
            "year": _("Year"),
        },
    )
]
