"""The addresses of the pages of one grammar and snapshot."""

from functools import cached_property
from typing import Any, Self
from urllib.parse import quote

from django.urls import get_script_prefix

from lextypedb.runtime.scope import Scope, find_scope, visible_grammars
from lextypedb.web.addresses import address

PATH_OF_KIND = {
    "type": "types",
    "rule": "rules",
    "entry": "entries",
    "instance": "instances",
    "label": "labels",
    "topic": "topics",
    "feature": "features",
}
KIND_OF_PATH = {path: kind for kind, path in PATH_OF_KIND.items()}


class WebScope(Scope):
    """A scope that can also link to its pages. Code that makes no link takes a plain `Scope`."""

    @classmethod
    def of(cls, scope: Scope) -> Self:
        return cls(scope.grammar, scope.snapshot, scope.pinned)

    @cached_property
    def prefix(self) -> str:
        return get_script_prefix() + quote(self.reference, safe="@")

    def link(self, kind: str, name: str) -> str:
        """The page of a name. A page has hundreds of these, so they skip the URL resolver."""
        return f"{self.prefix}/{PATH_OF_KIND[kind]}/{quote(name, safe='*')}"

    def sentence_link(self, profile: str, item_id: int) -> str:
        return f"{self.prefix}/sentences/{quote(profile)}/{item_id}"

    def url(self, route: str, query: dict[str, Any] | None = None, /, **parts: Any) -> str:
        """The address of a named route of this grammar."""
        return address(route, query, grammar=self.reference, **parts)


def visible_scopes(logged_in: bool) -> list[WebScope]:
    return [WebScope(each, each.current) for each in visible_grammars(logged_in) if each.current]


def find_web_scope(reference: str, logged_in: bool = True) -> WebScope:
    return WebScope.of(find_scope(reference, logged_in))
