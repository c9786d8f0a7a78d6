"""The prose that is searched: the grammar's own, and what people wrote in the wiki."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from django.db.models import Q

from lexicon.models import Entry
from lextypedb.writing.glossary.glossary import GLOSSARY, load_glossary
from lextypedb.writing.topics.membership import is_live
from lextypedb.writing.topics.topic import TOPIC, Topic, load_topic, starters
from lextypes.docstrings import parse_docstring
from lextypes.embeds import replace_embeds
from lextypes.example_text import read_marks
from lextypes.models import Definition, Kind, Snapshot
from lextypes.text_versions import versions_of
from wiki.comments import COMMENT
from wiki.contrasts import CONTRAST
from wiki.discussion import NAME, PROSE_FIELDS
from wiki.fields import ABOUT
from wiki.literature import WORK
from wiki.models import Document
from wiki.models.document import DocumentQuerySet
from wiki.references import FEATURE, Target
from wiki.subjects import digest
from wiki.todos import TODO

# No topic has a colon in its name.
_GLOSSARY_KEY = f":{GLOSSARY}"
_ABOUT_A_NAME = (TODO, COMMENT, CONTRAST)
# Table rules, heading marks, bold and code would clutter a snippet.
_MARKDOWN = re.compile(r"^[-|: ]+$|^[#|]+|\*\*|`", re.MULTILINE)


@dataclass(frozen=True, slots=True)
class Passage:
    kind: str
    name: str
    """With `kind`, the page that shows it."""
    source: str
    """`docstring`, `tdl-comment`, `wiki`, or the kind of a document."""
    title: str
    text: str
    version: str = ""
    """Of the document that it comes from; empty for the grammar's own text."""


def grammar_passages(snapshot: Snapshot) -> Iterator[Passage]:
    """Docstrings, and the comments above all but entries, whose comments are mostly dead TDL."""
    definitions = Definition.objects.filter(~Q(docstring="", comment=""), snapshot=snapshot)
    for kind, name, docstring, comment in sorted(
        definitions.values_list("kind", "name", "docstring", "comment")
    ):
        if docstring:
            yield _docstring_passage(kind, name, docstring)
        if text := " ".join(line.strip(" \t;#|") for line in comment.split("\n")).strip():
            yield Passage(kind, name, "tdl-comment", "", text)
    entries = Entry.objects.of(snapshot).exclude(docstring="")
    for name, docstring in sorted(entries.values_list("name", "docstring")):
        yield _docstring_passage(Kind.ENTRY.value, name, docstring)


def wiki_mark(snapshot: Snapshot) -> str:
    return _documents(snapshot).mark()


def wiki_versions(snapshot: Snapshot) -> dict[str, int | str]:
    """Maps the version of each wiki text to its document's id, or to its topic's name."""
    rows = _documents(snapshot).filter(is_empty=False).exclude(kind=GLOSSARY)
    versions: dict[str, int | str] = {}
    if glossary := load_glossary(snapshot).text:
        versions[digest(GLOSSARY, glossary)] = _GLOSSARY_KEY
    untouched = dict(starters())
    for pk, revision, changed, kind, name in rows.values_list(
        "pk", "revision", "changed", "kind", "name"
    ):
        shipped = untouched.pop(name, None) if kind == TOPIC else None
        versions[digest(pk, revision, changed.timestamp(), shipped)] = name if kind == TOPIC else pk
    return versions | {digest(name, fields): name for name, fields in untouched.items()}


def wiki_passages(snapshot: Snapshot, versions: dict[str, int | str]) -> list[Passage]:
    """Returns the passages of these `wiki_versions`. A newer text is indexed again later."""
    by_id = {key: version for version, key in versions.items() if isinstance(key, int)}
    passages = [
        passage
        for document in Document.objects.in_bulk(list(by_id)).values()
        for passage in _document_passages(document, by_id[document.pk])
    ]
    for version, key in versions.items():
        if key == _GLOSSARY_KEY:
            terms = load_glossary(snapshot).terms()
            passages += (
                Passage(GLOSSARY, t.term, GLOSSARY, t.term, t.meaning, version) for t in terms
            )
        elif isinstance(key, str) and is_live(
            snapshot, topic := load_topic(snapshot.grammar_id, key)
        ):
            passages.append(_topic_passage(topic, version))
    return passages


def _documents(snapshot: Snapshot) -> DocumentQuerySet:
    kinds = [*Kind.values, *_ABOUT_A_NAME, TOPIC, WORK, FEATURE, GLOSSARY]
    return Document.objects.filter(grammar=snapshot.grammar_id, kind__in=kinds)


def _docstring_passage(kind: str, name: str, docstring: str) -> Passage:
    read = parse_docstring(docstring)
    examples = (
        part for e in read.examples for part in (read_marks(e.text).text, e.gloss, e.translation)
    )
    text = _joined(
        [
            *map(_words_of, (read.definition, read.criteria)),
            *examples,
            *(t.text for t in read.todos),
        ]
    )
    return Passage(kind, name, "docstring", _joined(read.names.values()), text)


def _words_of(prose: str) -> str:
    """Returns the text in all its languages, without any `{{…}}` but the words of an example."""
    text = "\n".join(version.text for version in versions_of(prose))
    return replace_embeds(
        text, lambda embed, _: read_marks(embed.argument).text if embed.kind == "example" else ""
    )


def _topic_passage(topic: Topic, version: str) -> Passage:
    text = _MARKDOWN.sub("", _words_of(topic.fields.text))
    return Passage(TOPIC, topic.name, TOPIC, topic.fields.title, text, version)


def _document_passages(document: Document, version: str) -> list[Passage]:
    kind, fields = document.kind, document.fields
    if kind in _ABOUT_A_NAME:
        about = map(Target.parse, fields.get(ABOUT, ()))
        text = _words_of(fields.get("text", ""))
        return [Passage(t.kind, t.name, kind, "", text, version) for t in about]
    if kind == FEATURE:
        name = document.name.upper()
        return [Passage(kind, name, "wiki", name, _words_of(fields.get("definition", "")), version)]
    if kind == WORK:
        text = _joined(fields.get(part, "") for part in ("authors", "year", "source"))
        return [Passage(kind, document.name, kind, fields.get("title", ""), text, version)]
    names = [value for field, value in sorted(fields.items()) if field.startswith(NAME)]
    examples = (
        part
        for each in fields.get("examples", ())
        for part in (
            read_marks(each["text"]).text,
            each.get("gloss", ""),
            each.get("translation", ""),
        )
    )
    prose = (_words_of(fields.get(field, "")) for field in PROSE_FIELDS)
    return [
        Passage(kind, document.name, "wiki", _joined(names), _joined([*prose, *examples]), version)
    ]


def _joined(texts: Iterable[str]) -> str:
    return " · ".join(filter(None, texts))
