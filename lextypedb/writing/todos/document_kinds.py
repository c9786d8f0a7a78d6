from django.utils.translation import gettext_lazy as _

from lextypedb.reference.history.kinds import DocumentKind
from lextypedb.writing.discussion.document_kinds import NOTE_LABELS, names_about, page_with
from wiki.models import Role
from wiki.todos import TODO, State, words_of

KINDS = [
    DocumentKind(
        TODO,
        _("TODO"),
        page_with("todos"),
        title=names_about,
        revert_role=Role.ANNOTATOR,
        field_labels={
            **NOTE_LABELS,
            "state": _("State"),
            "assignee": _("Assignee"),
            "from_docstring": _("From the docstring"),
        },
        defaults=lambda document, fields: {"state": State.OPEN.value},
        settles=lambda document: words_of(document.fields.get("text", "")),
    )
]
