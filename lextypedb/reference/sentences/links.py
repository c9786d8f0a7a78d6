"""Where the names in a picture lead."""

from dataclasses import dataclass
from urllib.parse import quote

from lextypedb.web.scope import WebScope


@dataclass(frozen=True)
class PageLinks:
    scope: WebScope
    origin: str = ""
    """The site's scheme and host, for a picture that is saved and opened elsewhere."""

    def __call__(self, kind: str, name: str, /) -> str:
        """Returns the name's address, or an empty one for a rule or root that the grammar lacks."""
        if kind == "predicate":
            return f"{self.origin}{self.scope.prefix}/predicates/{quote(name, safe='')}"
        if kind in ("rule", "instance") and not self.scope.catalogue.has_instance(kind, name):
            kind = self.scope.catalogue.instances.get(name, "")
        return self.origin + self.scope.link(kind, name) if kind else ""
