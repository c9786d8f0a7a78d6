"""Notes of an orphan that would overrule those of the name that they are to move to."""

from django.utils.translation import gettext as _

from lextypedb.reference.history.kinds import kind_of
from lextypedb.runtime.scope import Scope
from lextypes.errors import LextypedbError
from wiki.fields import ABOUT
from wiki.merging import changed_fields
from wiki.orphans import Orphan
from wiki.references import Target
from wiki.subjects import Subject, documents_about, target_of


def check_no_conflicts(scope: Scope, orphan: Orphan, heir: Subject | Target) -> None:
    target = target_of(heir)
    theirs = documents_about(scope.name, [target]).get(target, ())
    settled = {(each.kind, kind_of(each).settles(each)): each for each in theirs}
    for document in orphan.documents:
        kind = kind_of(document)
        if (question := kind.settles(document)) and (rival := settled.get((kind.kind, question))):
            fields = set(changed_fields(document.fields, rival.fields)) - {ABOUT}
            if labels := ", ".join(sorted(map(kind.label_of, fields))):
                raise LextypedbError(
                    _(
                        "“%(name)s” says otherwise in a note of its own (%(kind)s: %(fields)s). "
                        "Make that agree with the orphan’s, or discard the orphan."
                    )
                    % {"name": heir.name, "kind": kind.label, "fields": labels}
                )
