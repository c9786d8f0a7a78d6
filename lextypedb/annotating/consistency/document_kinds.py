from django.utils.translation import gettext_lazy as _

from lextypedb.annotating.consistency.verdicts import ERROR, KIND, RIGHT
from lextypedb.reference.history.kinds import DocumentKind
from lextypedb.web.scope import WebScope
from wiki.fields import BASIS
from wiki.models import Document, Role


def _url(scope: WebScope, document: Document) -> str:
    token, verdict = document.fields.get(BASIS, {}), document.fields.get("verdict")
    state = verdict if verdict in (RIGHT, ERROR) else "open"
    query = {"state": state, "profile": token.get("profile", ""), "word": token.get("form", "")}
    return scope.url("consistency", query)


KINDS = [
    DocumentKind(
        KIND,
        _("Review of a token"),
        url=_url,
        revert_role=Role.ANNOTATOR,
        field_labels={"verdict": _("Verdict"), "note": _("Note"), BASIS: _("The token")},
    )
]
