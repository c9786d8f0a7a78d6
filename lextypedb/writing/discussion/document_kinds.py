"""How history shows discussions, contrast notes, comments and pins."""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from lextypedb.web.scope import WebScope
from lextypes.docstrings import Documentation, Example, format_docstring
from lextypes.models import Kind
from wiki.comments import COMMENT
from wiki.contrasts import CONTRAST
from wiki.discussion import docstring_fields
from wiki.fields import ABOUT, BASIS
from wiki.merging import Fields
from wiki.models import Document, Role
from wiki.pins import PIN
from wiki.staleness import basis_text
from wiki.subjects import targets_about

NOTE_LABELS = {ABOUT: _("Page"), "text": _("Text")}


def page_with(section: str) -> Callable[[WebScope, Document], str]:
    """Returns the `url` of a kind of document that is shown on its subject's page."""

    def url(scope: WebScope, document: Document) -> str:
        target = targets_about(document)[0]
        return f"{scope.link(target.kind, target.name)}#{section}"

    return url


def names_about(document: Document) -> str:
    return " / ".join(target.name for target in targets_about(document))


def _docstring_then(document: Document, fields: Fields) -> Fields:
    return docstring_fields(fields[BASIS]["docstring"]) if BASIS in fields else {}


def _examples_text(examples: list[dict[str, Any]]) -> str:
    return format_docstring(Documentation(examples=tuple(Example(**each) for each in examples)))


DISCUSSIONS = {
    kind: DocumentKind(
        kind,
        _("Discussion"),
        page_with("discussion"),
        field_labels={
            "name": _("Name"),
            "definition": _("Definition"),
            "criteria": _("Criteria"),
            "examples": _("Examples"),
            "literature": _("Literature"),
            BASIS: _("The TDL that it was written for"),
        },
        defaults=_docstring_then,
        field_texts={"examples": _examples_text, BASIS: basis_text},
    )
    for kind in Kind.values
}

KINDS = [
    *DISCUSSIONS.values(),
    DocumentKind(
        CONTRAST,
        _("Contrast note"),
        page_with("discussion"),
        title=names_about,
        field_labels=NOTE_LABELS,
    ),
    DocumentKind(
        COMMENT, _("Comment"), page_with("comments"), title=names_about, field_labels=NOTE_LABELS
    ),
    DocumentKind(
        PIN,
        _("Pinned sentence"),
        page_with("discussion"),
        title=names_about,
        revert_role=Role.ANNOTATOR,
        field_labels={**NOTE_LABELS, "profile": _("Profile"), "id": _("Item")},
    ),
]
