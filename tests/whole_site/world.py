"""Two snapshots of the marked grammar, a dictionary, and one of all that people write."""

from dataclasses import dataclass
from urllib.parse import quote

from crosslinks.readers.records import Provenance
from crosslinks.store import DictionaryRequest, add_dictionary
from lextypedb.web.scope import WebScope, find_web_scope
from tests.support.grammars import build_indexes, import_folder
from tests.whole_site.marked_grammar import (
    ENTRY,
    FEATURE,
    POS,
    PROFILE,
    RULE,
    TYPE,
    WORD,
    write_marked_dictionary,
    write_marked_grammar,
)
from tests.whole_site.marks import mark, marked_name
from tests.whole_site.visitors import ROLES, Visitor

NAME = "marked"
API = f"/api/v1/grammars/{NAME}"
DICTIONARY = "words"
TOKEN = {"profile": PROFILE, "id": 1, "start": 0, "end": len(WORD), "verdict": "error"}


@dataclass
class World:
    scope: WebScope
    visitors: dict[str, Visitor]


def build_world(folder):
    stated = Provenance(mark("dictionary_title"), "en", mark("dictionary_licence"), mark("credit"))
    path = write_marked_dictionary(folder / "words.csv")
    for name in (DICTIONARY, "more-words"):
        add_dictionary(DictionaryRequest(name, path, provenance=stated))
    visitors = {role: Visitor(role) for role in ROLES}
    scope = import_folder(write_marked_grammar(folder / NAME, edition=1), NAME)
    for method, address, data in _writings(scope):
        answer = visitors["admin"].ask(method, address, data, keep=True)
        assert answer.status < 400 and answer.written, (answer, answer.text)
    world = World(import_folder(write_marked_grammar(folder / NAME, edition=2), NAME), visitors)
    for reference in (NAME, f"{NAME}@1", "sample"):
        build_indexes(find_web_scope(reference))
    return world


def _writings(scope):
    noted = {"base_revision": 0, "summary": mark("summary")}
    discussion = {
        "definition": f"{mark('definition')} [[{RULE}]] [[topic:odd]] [@key, {mark('page')}]",
        "criteria": mark("criteria"),
        "literature": f"[@key] {mark('literature')}",
        "names": {"ja": mark("name")},
        "examples": [{key: mark(f"example_{key}") for key in ("text", "gloss", "translation")}],
    }
    for name in (TYPE, RULE, ENTRY, "root", "np", marked_name("orphan")):
        yield "PUT", f"{API}/discussion/{quote(name)}", {**discussion, **noted}
    again = {"base_revision": 1, "criteria": f"{mark('criteria')} Again."}
    yield "PUT", f"{API}/discussion/{quote(TYPE)}", again
    contrast = scope.url("edit-contrast", {"type": [TYPE, "noun-lex"]})
    yield "POST", contrast, {"text": mark("contrast"), **noted}
    on_type = {"kind": "type", "name": TYPE}
    yield "POST", scope.url("comment", **on_type), {"text": mark("comment")}
    todo = {"text": mark("todo"), "assignee": "editor@site"}
    yield "POST", scope.url("save-todo", **on_type), todo
    yield "POST", scope.url("pin", **on_type), {"profile": PROFILE, "id": 1}
    yield "POST", scope.url("add-literature"), {"bibtex": _bibtex()}
    topic = {
        "name": "odd",
        "title": mark("topic_title"),
        "text": f"{mark('topic_text')}\n\n{_embeds()}",
        "selection": f"# {mark('topic_heading')}\nsubtypes word",
        "columns": "SYNSEM.LOCAL.CAT.HEAD\n" + FEATURE.replace("'", ""),
        "checks": f"# {mark('topic_check')}\nwords dog cat & SYNSEM.LOCAL.CAT.HEAD = noun",
        "sentences": f"# {mark('topic_list')}\nSYNSEM.LOCAL.CAT.HEAD != verb",
        "word_table": "on",
    }
    yield "POST", scope.url("new-topic"), {**topic, **noted}
    defined = {"definition": f"{mark('feature_text')} [[feature:PHRASAL]] MK", **noted}
    yield "POST", scope.url("edit-feature", name=FEATURE), defined
    terms = f"# {mark('glossary_heading')}\nMK, lex = {mark('glossary_meaning')}"
    yield "POST", scope.url("edit-glossary"), {"text": terms, **noted}
    link = {"type": TYPE, "dictionary": DICTIONARY, "pos": POS}
    verdict = {"decision": "confirmed", "note": mark("verdict")}
    yield "POST", scope.url("link-verdict"), {**link, **verdict}
    yield (
        "POST",
        scope.url("settle-words"),
        {"word": "unwanted", "choice": "", "sentence": "", "dismiss": 0},
    )
    yield "PUT", f"{API}/consistency/verdict", {**TOKEN, "note": mark("review"), "base_revision": 0}
    added = {"action": "add", "type": "noun-lex", "word": WORD, "predicate": mark("new_predicate")}
    yield "PUT", f"{API}/entry-changes/new_n", {**added, "note": mark("entry_note")}
    respelled = {"action": "change", "word": mark("new_word")}
    yield "PUT", f"{API}/entry-changes/{quote(ENTRY)}", respelled


def _embeds():
    """One of each kind that shows the grammar's or the writer's own text, in a second language."""
    written = " | ".join(mark(f"embedded_{part}") for part in ("text", "gloss", "translation"))
    embeds = ["lang ja", f"example {written}", f"frame {TYPE}", 'query [word=".*"]']
    embeds += [f"sentence {PROFILE}/1 {mark('embedded_word')}", f"derivation {PROFILE}/1"]
    embeds += [f"query {mark('embedded_query')}", f"count {mark('embedded_query')}"]
    return "\n".join(f"{{{{{each}}}}}" for each in embeds)


def _bibtex():
    """BibTeX takes no brace that is left open."""
    fields = {name: mark(f"work_{name}") for name in ("author", "title", "journal")}
    fields |= {"year": "=1+1", "url": "javascript:mark", "doi": fields["title"]}
    body = ", ".join(f"{name} = {{{text.replace('{%', '')}}}" for name, text in fields.items())
    return f"@article{{key, {body}}}\n@misc{{=mark'<x-mark>/?, title = {{Key}}}}"
