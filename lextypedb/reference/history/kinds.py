"""How an area says what its documents are called and where they are shown.

Each area with a module `document_kinds` lists its own there, as `KINDS`.
"""

import functools
import json
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from lextypedb.web.areas import area_modules
from lextypedb.web.scope import WebScope
from wiki.merging import Fields
from wiki.models import Document, Role

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise


@dataclass(frozen=True)
class DocumentKind:
    kind: str
    label: "StrOrPromise"
    url: Callable[[WebScope, Document], str] | None = None
    """The page that shows the document, without a query to the database."""
    title: Callable[[Document], str] = lambda document: document.name
    revert_role: str = Role.EDITOR
    field_labels: Mapping[str, "StrOrPromise"] = field(default_factory=dict)
    defaults: Callable[[Document, Fields], Fields] = lambda document, fields: {}
    """What absent fields stood for at the revision with these fields, for its diff."""
    field_texts: Mapping[str, Callable[[Any], str]] = field(default_factory=dict)
    """How a diff shows the fields that are no text, where JSON will not do."""
    settles: Callable[[Document], Hashable] = lambda document: None
    """The question that it answers, where a name can have only one answer to each."""

    def label_of(self, name: str) -> str:
        """A field such as `name:ja` has the label of `name`, with the rest in brackets."""
        family, _colon, member = name.partition(":")
        if name in self.field_labels or not member or family not in self.field_labels:
            return str(self.field_labels.get(name, name))
        return f"{self.field_labels[family]} ({member})"

    def text_of(self, name: str, value: Any) -> str:
        if value is None or isinstance(value, str):
            return value or ""
        if name in self.field_texts:
            return self.field_texts[name](value)
        if isinstance(value, list) and all(isinstance(each, str) for each in value):
            return "\n".join(value)
        return json.dumps(value, ensure_ascii=False, indent=2, sort_keys=True)


@functools.cache
def all_kinds() -> dict[str, DocumentKind]:
    return {kind.kind: kind for module in area_modules("document_kinds") for kind in module.KINDS}


def kind_of(document: Document) -> DocumentKind:
    return all_kinds().get(document.kind) or DocumentKind(document.kind, document.kind)
