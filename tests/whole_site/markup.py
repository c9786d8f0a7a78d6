"""What the tests need to know of an HTML page or an XML document."""

from collections import Counter
from dataclasses import dataclass, field
from html.parser import HTMLParser


@dataclass
class Form:
    method: str
    action: str
    bookkeeping: dict[str, str] = field(default_factory=dict)
    """The digests of what the page showed, by which the site tells that it has changed since."""
    names: set[str] = field(default_factory=set)


class Markup(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags = Counter()
        self.attributes = set()
        self.ids = Counter()
        self.links = []
        self.forms = []
        self.inline_scripts = []
        self._form = self._open = None
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        given = {key: value or "" for key, value in attributes}
        self.tags[tag] += 1
        self.attributes.update(given)
        self._open = tag if given.get("type") != "application/json" else None
        if "id" in given:
            self.ids[given["id"]] += 1
        self.links += (given[key] for key in ("href", "xlink:href", "src") if key in given)
        if tag == "form":
            self._form = Form(given.get("method", "get").upper(), given.get("action", ""))
            self.forms.append(self._form)
        elif self._form and (name := given.get("name")):
            self._form.names.add(name)
            if name.startswith("was:"):
                self._form.bookkeeping[name] = given["value"]

    def handle_data(self, data):
        if self._open == "script" and data.strip():
            self.inline_scripts.append(data)

    def handle_endtag(self, tag):
        self._open = None
        if tag == "form":
            self._form = None
