"""Each way of writing to the site: the least role that may, and a request that does it."""

from dataclasses import dataclass, field
from urllib.parse import urlencode

from lextypedb.site.accounts.login_links import login_link
from tests.whole_site.marked_grammar import POS, PROFILE, TYPE
from tests.whole_site.marks import marked_name
from tests.whole_site.world import API, DICTIONARY, NAME, TOKEN
from wiki.models import Account, Document, Revision

WITHOUT_EFFECT = {
    "language",
    "logout",
    "word-list",
    "api:word_list",
    "text-words",
    "api:words_to_add",
}
"""The routes that take a POST from anybody, and store nothing."""


@dataclass
class Write:
    role: str
    address: str
    data: dict = field(default_factory=dict)
    method: str = "POST"
    stores: bool = True


def all_writes(scope):
    return [*_of_the_site(), *_of_annotators(scope), *_of_editors(scope), *_of_scripts()]


def _of_the_site():
    login = {"username": "reader@site", "password": "correct horse"}
    yield Write("anonymous", "/login", login)
    yield Write("anonymous", login_link(Account.objects.get(username="reader@site"), ""))
    yield Write("reader", "/account", {"action": "issue", "label": "new"})
    yield Write("admin", "/admin/accounts", {"name": "new", "role": "admin"})
    for action in ("role", "deactivate", "revoke", "reset"):
        yield Write("admin", "/admin/accounts/reader@site", {"action": action, "role": "admin"})
    yield Write("admin", "/admin/grammars", {"grammar": NAME, "access": "private"})
    for site in (f"/{NAME}", API):
        yield Write("admin", f"{site}/snapshots/switch", {"number": 1})
    yield Write("admin", f"/{NAME}/snapshots/prune", {"number": 1})
    yield Write("admin", f"{API}/snapshots/prune", {"numbers": [1]})


def _of_annotators(scope):
    on_type = {"kind": "type", "name": TYPE}
    yield Write("annotator", scope.url("markdown"), {"text": "new"}, stores=False)
    yield Write("annotator", scope.url("comment", **on_type), {"text": "new"})
    todo, pin = scope.url("save-todo", **on_type), scope.url("pin", **on_type)
    yield Write("annotator", todo, {"text": "new", "assignee": ""})
    yield Write("annotator", todo, {"id": _first("todo").name, "state": "done", "base_revision": 1})
    yield Write("annotator", pin, {"profile": "main", "id": 1})
    yield Write("annotator", pin, {"profile": PROFILE, "id": 1, "unpin": ""})
    # Only its author may reword a comment or a TODO, and the admin wrote them all.
    reworded = {"text": "new", "base_revision": 1}
    yield Write("admin", scope.url("reword-comment", id=_first("comment").name), reworded)
    yield Write("admin", todo, {"id": _first("todo").name, **reworded})
    review = {**TOKEN, "verdict": "right", "base_revision": 1}
    yield Write("annotator", scope.url("token-verdict"), review)
    yield Write("annotator", f"{API}/consistency/verdict", review, "PUT")


def _of_editors(scope):
    on_type, orphan = (
        {"kind": "type", "name": TYPE},
        {"kind": "type", "name": marked_name("orphan")},
    )
    page = {"definition": "new", "criteria": "", "summary": "", "base_revision": 0}
    page |= {"language": "en", "name": "new", "example": "new", "judgement": "good"}
    topic = {"title": "New", "text": "", "selection": "name *", "columns": "", "checks": ""}
    entry = {
        "type": "noun-lex",
        "word": "fox",
        "predicate": "_fox_n",
        "constraints": "",
        "save": "",
    }
    link = {"type": "noun-lex", "dictionary": DICTIONARY, "pos": "noun", "note": ""}
    revised = {"base_revision": 1}
    forms = [
        (scope.url("edit", kind="type", name="verb-lex"), page),
        (scope.url("edit-contrast", {"type": [TYPE, "noun-lex"]}), {"text": "new", **revised}),
        (scope.url("remove-comment", id=_first("comment").name), {"next": "/"}),
        (scope.url("add-literature"), {"bibtex": "@misc{new, title = {New}}", "encoding": ""}),
        (scope.url("edit-work", key="key"), {"bibtex": "@misc{key, title = {New}}", **revised}),
        (scope.url("edit-work", key="key"), {"remove": ""}),
        (scope.url("new-topic"), {"name": "new", **topic}),
        (scope.url("edit-topic", name="odd"), {"action": "delete", **revised}),
        (scope.url("edit-feature", name="PHRASAL"), {"definition": "new", "base_revision": 0}),
        (scope.url("edit-glossary"), {"text": "new = new", **revised}),
        (scope.url("link-verdict"), {"decision": "rejected", **link}),
        (scope.url("new-entry"), entry),
        (
            scope.url("settle-words"),
            {"word": "owl", "choice": "noun-lex", "sentence": "", "accept": 0},
        ),
        (scope.url("restore-words"), {"word": "unwanted"}),
        (scope.url("edit-entry", name="new_n"), {**entry, **revised}),
        (scope.url("withdraw-entry", name="new_n"), revised),
        (scope.url("move-orphan", **orphan), {"to": "renamed-lex"}),
        (scope.url("move-orphan", **orphan), {"discard": ""}),
    ]
    yield from (Write("editor", address, data) for address, data in forms)
    yield Write("editor", scope.url("confirm", **on_type))
    for kind in sorted(set(Document.objects.values_list("kind", flat=True))):
        document = _first(kind)
        id = Revision.objects.filter(document=document).latest("id").id
        address = scope.url("revert", id=id)
        role = "annotator" if kind in ("todo", "pin", "token-verdict") else "editor"
        yield Write(role, address, {"to": 0, "base_revision": document.revision})


def _of_scripts():
    link = urlencode({"type": TYPE, "dictionary": DICTIONARY, "pos": POS})
    edit = {"base_revision": 0, "definition": "new"}
    yield Write("editor", f"{API}/discussion/verb-lex", edit, "PUT")
    yield Write("editor", f"{API}/mappings/link?{link}", {"decision": "rejected"}, "PUT")
    yield Write("editor", f"{API}/entry-changes/howl_v", {"action": "remove"}, "PUT")
    yield Write("editor", f"{API}/entry-changes/new_n?base_revision=1", {}, "DELETE")


def _first(kind):
    return Document.objects.filter(kind=kind).earliest("id")
