"""What may be stored in a document's fields, and the two fields that the wiki itself reads."""

import json
import re
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from lextypes import limits
from lextypes.errors import LextypedbError, LimitError
from wiki.merging import Fields

ABOUT = "about"
"""The names that a document belongs with, each as `kind:name`."""
BASIS = "basis"
"""The TDL as it was when a discussion was last edited or confirmed."""

# PostgreSQL stores neither.
UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def checked(field: str, value: Any) -> Any:
    """The value as it will be read back, with plain line ends. Raises if it cannot be stored."""
    plain = _plain(value)
    text = plain if isinstance(plain, str) else json.dumps(plain, ensure_ascii=False)
    size = len(text.encode())
    if size > limits.WIKI_FIELD_BYTES and field != BASIS:
        raise LimitError(
            _("“%(field)s” has %(size)s bytes, and the limit for one field is %(limit)s kB.")
            % {"field": field, "size": f"{size:,}", "limit": limits.WIKI_FIELD_BYTES // 1000}
        )
    return plain


def storable(text: str) -> str:
    if found := UNSTORABLE.search(text):
        raise LextypedbError(
            _("The text has the character U+%(code)04X, which cannot be stored. Take it out.")
            % {"code": ord(found[0])}
        )
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {storable(key): _plain(inner) for key, inner in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(inner) for inner in value]
    return storable(value) if isinstance(value, str) else value


def prose_of(fields: Fields) -> Iterator[str]:
    """Every text in the fields that a person wrote."""
    return texts_in({field: fields[field] for field in fields.keys() - {ABOUT, BASIS}})


def texts_in(value: Any) -> Iterator[str]:
    """Every string in a JSON value, in an order that does not depend on the database."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for inner in (value[key] for key in sorted(value)) if isinstance(value, dict) else value:
            yield from texts_in(inner)


def is_empty(fields: Fields) -> bool:
    return fields.keys() <= {ABOUT, BASIS}
