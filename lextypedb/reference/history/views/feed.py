"""Recent changes as an Atom feed."""

import re
from collections.abc import Iterable
from datetime import UTC, datetime

from django.http import HttpRequest, HttpResponse
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import escape
from django.utils.translation import get_language

from lextypedb.reference.history.changes import Change

ENTRIES = 50
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class _Feed(Atom1Feed):
    def latest_post_date(self) -> datetime:
        """Django dates an empty feed now, so that it would never answer 304."""
        return super().latest_post_date() if self.items else datetime.fromtimestamp(0, UTC)


def atom_feed(
    request: HttpRequest, title: str, page: str, changes: Iterable[Change]
) -> HttpResponse:
    absolute = request.build_absolute_uri
    feed = _Feed(title, absolute(page), "", get_language(), feed_url=absolute())
    for change in changes:
        feed.add_item(
            _xml(f"{change.grammar}: {change.page.title} ({change.page.label})"),
            absolute(change.url),
            # A feed reader takes the summary for HTML.
            escape(_xml(change.summary or ", ".join(change.fields))),
            author_name=_xml(change.author),
            updateddate=change.created,
            unique_id=absolute(change.url),
        )
    return HttpResponse(feed.writeString("utf-8"), content_type=feed.content_type)


def _xml(text: str) -> str:
    return _NOT_XML.sub("\ufffd", text)
