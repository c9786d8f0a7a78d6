from django.utils.translation import gettext_lazy as _

from lextypedb.dictionaries.addresses import link_url
from lextypedb.dictionaries.verdicts import KIND, key_in
from lextypedb.dictionaries.worklist import dismissals
from lextypedb.reference.history.kinds import DocumentKind
from wiki.models import Document


def _title(document: Document) -> str:
    key = key_in(document)
    return f"{key.type} ↔ {key.dictionary} {key.pos}" if key.pos else key.type


def _judged(document: Document) -> tuple[str, str] | None:
    key = key_in(document)
    return (key.dictionary, key.pos) if "decision" in document.fields else None


KINDS = [
    DocumentKind(
        KIND,
        _("Dictionary link"),
        url=lambda scope, document: link_url(scope, key_in(document)),
        title=_title,
        field_labels={
            "decision": _("Verdict"),
            "note": _("Note"),
            "dictionary": _("Dictionary"),
            "pos": _("Part of speech"),
        },
        settles=_judged,
    ),
    DocumentKind(
        dismissals.KIND,
        _("Dismissed word"),
        url=lambda scope, document: scope.url("missing-words", {"source": "dismissed"}),
        field_labels={"dismissed": _("Dismissed")},
    ),
]
