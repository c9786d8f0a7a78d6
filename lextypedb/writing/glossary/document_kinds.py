from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from lextypedb.writing.glossary.glossary import GLOSSARY, starter_text
from wiki.merging import Fields
from wiki.models import Document


def _starter(document: Document, fields: Fields) -> Fields:
    snapshot = document.grammar.current
    return {"text": starter_text(snapshot)} if snapshot else {}


KINDS = [
    DocumentKind(
        GLOSSARY,
        _("Glossary"),
        url=lambda scope, document: scope.url("glossary"),
        title=lambda document: str(_("Glossary")),
        field_labels={"text": _("Text")},
        defaults=_starter,
    )
]
