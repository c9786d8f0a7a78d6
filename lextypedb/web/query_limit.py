"""The limit on what may be typed into a box that searches or looks up."""

from django.utils.translation import gettext as _

from lextypes.errors import LimitError
from lextypes.limits import QUERY_CHARACTERS


def checked_length(query: str) -> str:
    """Returns the query, or raises LimitError if it is too long."""
    if len(query) > QUERY_CHARACTERS:
        message = _("A query may have at most %(most)s characters. Shorten it.")
        raise LimitError(message % {"most": QUERY_CHARACTERS})
    return query
