"""Editing the wiki as a browser or a script would."""

from html.parser import HTMLParser

DOCUMENTED = '''\
noun-lex := word &
"""
<name lang='en'>Noun
Names a thing.
<ex> The dog barks.
<nex> The barks dog.

ToDo
----
- Plurals
"""
[ SYNSEM.LOCAL.CAT.HEAD noun ].
verb-lex := word & [ SYNSEM.LOCAL.CAT.HEAD verb ].
'''


class Form(HTMLParser):
    """The fields that a browser would send from the page's first form that has `field`."""

    def __init__(self, response, field="base_revision"):
        super().__init__()
        self._forms, self._textarea, self._select = [], None, None
        self.feed(response.text)
        action, self.fields = next(form for form in self._forms if field in form[1])
        self.action = action or response.wsgi_request.get_full_path()
        self._client = response.client

    def send(self, **changes):
        return self._client.post(self.action, self.fields | changes)

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self._forms.append((given.get("action"), {}))
        elif tag == "input" and "name" in given and given.get("type") not in ("checkbox", "file"):
            self._values(given["name"]).append(given.get("value", ""))
        elif tag == "textarea":
            self._textarea = self._values(given["name"])
            self._textarea.append("")
        elif tag == "select":
            self._select = self._values(given["name"])
            self._select.append(None)
        elif tag == "option" and self._select and (self._select[-1] is None or "selected" in given):
            self._select[-1] = given.get("value", "")

    def handle_data(self, data):
        if self._textarea is not None:
            self._textarea[-1] += data.removeprefix("\n").replace("\n", "\r\n")

    def handle_endtag(self, tag):
        self._textarea = None
        if tag == "select":
            self._select = None

    def _values(self, name):
        return self._forms[-1][1].setdefault(name, [])


def edit_form(client, name="noun-lex", kind="types", grammar="toy"):
    return Form(client.get(f"/{grammar}/edit/{kind}/{name}"))


def put(client, name="noun-lex", base_revision=0, grammar="toy", **fields):
    body = {"base_revision": base_revision, **fields}
    return client.put(f"/api/v1/grammars/{grammar}/discussion/{name}", body, "application/json")


def api(client, path, grammar="toy"):
    response = client.get(f"/api/v1/grammars/{grammar}/{path}")
    assert response.status_code == 200, response.text
    return response.json()


def section(response, id):
    """The HTML of one section of a name's page."""
    return response.text.split(f'<section id="{id}"')[1].split("</section>")[0]
