"""Embeds, in the wiki's text and in docstrings, that the grammar or treebank cannot fill."""

import math
import time
from collections import defaultdict
from collections.abc import Iterator

from django.utils.translation import gettext as _

from lextypedb.runtime.indexes import caller_waits
from lextypedb.runtime.scope import Scope
from lextypedb.runtime.work_limit import RequestLimitError
from lextypedb.writing.discussion.embeds.contents import EmbeddedItem, EmbeddedQuery, content_of
from lextypes.embeds import Embed, embeds_in
from lextypes.errors import LextypedbError, NotReadyError
from wiki.backlinks import Referrers
from wiki.fields import prose_of
from wiki.models import Document
from wiki.references import Target
from wiki.subjects import documented, target_of

_SECONDS = 5.0


def broken_embeds(scope: Scope) -> Iterator[tuple[Embed, str | None, Referrers]]:
    """Each with what is wrong, and what has it. The fault is None if it could not be tried yet."""
    documents = defaultdict[Embed, list[Document]](list)
    docstrings = defaultdict[Embed, list[Target]](list)
    for document in Document.objects.filter(grammar=scope.name, fields__icontains="{{"):
        for embed in {each for text in prose_of(document.fields) for each in embeds_in(text)}:
            documents[embed].append(document)
    for subject in documented(scope.snapshot):
        for embed in set(embeds_in(subject.docstring)):
            docstrings[embed].append(target_of(subject))
    deadline = math.inf if caller_waits.get() else time.thread_time() + _SECONDS
    for embed in sorted({*documents, *docstrings}, key=str):
        fault = _fault(scope, embed) if time.thread_time() < deadline else None
        if fault != "":
            yield embed, fault, Referrers(documents[embed], docstrings[embed])


def _fault(scope: Scope, embed: Embed) -> str | None:
    try:
        content = content_of(scope, embed)
    except RequestLimitError:
        raise
    except NotReadyError:
        return None
    except LextypedbError as error:
        return str(error)
    if isinstance(content, EmbeddedItem) and content.lacks:
        return _("its gold tree has no %(name)s") % {"name": content.lacks}
    if isinstance(content, EmbeddedQuery) and content.unknown:
        message = _("Nothing in this grammar or treebank is called %(names)s.")
        return message % {"names": ", ".join(content.unknown)}
    return ""
