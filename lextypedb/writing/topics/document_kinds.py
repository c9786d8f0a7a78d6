from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from lextypedb.web.scope import WebScope
from lextypedb.writing.topics.topic import LABELS, TOPIC, fields_of, starting_fields
from wiki.models import Document


def _url(scope: WebScope, document: Document) -> str:
    exists = fields_of(document.name, document.fields).title and not document.is_empty
    return scope.link(TOPIC, document.name) if exists else scope.url("topics")


KINDS = [
    DocumentKind(
        TOPIC,
        _("topic"),
        url=_url,
        field_labels=LABELS,
        defaults=lambda document, fields: starting_fields(document.name),
    )
]
