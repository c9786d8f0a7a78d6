"""A snapshot as one plain SQLite file, for SQL and Datasette. `schema.sql` describes it."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from pathlib import Path

from crosslinks.models import Dictionary
from crosslinks.queries.links import select_links
from lexicon.models import Entry
from lextypedb.dictionaries.verdicts import all_verdicts
from lextypedb.reference.descriptions.index import described_names
from lextypedb.reference.descriptions.queries import description_of
from lextypedb.runtime.scope import Scope
from lextypes.bulk import Row
from lextypes.file_replacing import replacing
from lextypes.models import Definition, Kind
from treebank.queries.sentences import iter_sentences
from treebank.queries.trees import iter_trees
from treebank.queries.usage import types_of_entries
from wiki.discussion import edited_discussions, overlay
from wiki.subjects import Subject, documented

Tables = Iterator[tuple[str, Iterable[Row]]]


def export(scope: Scope, out: Path) -> str:
    with replacing(out) as draft, closing(sqlite3.connect(draft)) as file, file:
        file.executescript(Path(__file__).with_name("schema.sql").read_text())
        for part in (_grammar, _discussions, _descriptions, _treebank, _dictionaries):
            for table, rows in part(scope):
                width = len(file.execute(f"PRAGMA table_info({table})").fetchall())
                file.executemany(f"INSERT INTO {table} VALUES ({', '.join('?' * width)})", rows)
    return f"Wrote {scope.name} to {out}. Its tables are described in it: sqlite3 FILE .schema"


def _grammar(scope: Scope) -> Tables:
    snapshot = scope.snapshot
    about = (snapshot.title, snapshot.version, snapshot.language, snapshot.metadata["licence"])
    when = (snapshot.commit, snapshot.number, snapshot.created.isoformat())
    yield "grammar", [(scope.name, *about, *when)]
    columns = {
        "types": ("is_lexical", "entries", "tokens", "sentences", "head", "valency", "content"),
        "rules": ("status", "arity", "head_daughter", "tokens", "sentences"),
        "entries": ("type", "word", "predicate", "generic", "tokens", "sentences"),
    }
    subjects: dict[str, Sequence[Subject]] = {
        "types": list(Definition.objects.of(snapshot, Kind.TYPE)),
        "rules": list(Definition.objects.of(snapshot, Kind.RULE)),
        "entries": list(Entry.objects.of(snapshot)),
    }
    for table, some in subjects.items():
        yield table, (_stated(each, columns[table]) for each in some)
        yield "supertypes", ((e.kind, e.name, parent) for e in some for parent in e.supertypes)


def _stated(subject: Subject, columns: Sequence[str]) -> Row:
    tdl = "\n\n".join(statement.text for statement in subject.tdl)
    return subject.name, *(getattr(subject, c) for c in columns), subject.file, subject.line, tdl


def _discussions(scope: Scope) -> Tables:
    written = [(each, overlay(each, ())) for each in documented(scope.snapshot)]
    found = {(s.kind, s.name): d for s, d in (*written, *edited_discussions(scope))}
    yield (
        "discussions",
        (
            (*key, json.dumps(d.names, ensure_ascii=False), d.definition, d.criteria, d.revision)
            for key, d in found.items()
        ),
    )
    examples = ((key, example) for key, d in found.items() for example in d.examples)
    yield "examples", ((*key, e.judgement, e.text, e.gloss, e.translation) for key, e in examples)
    yield "todos", ((*key, todo.text, todo.open) for key, d in found.items() for todo in d.todos)


def _descriptions(scope: Scope) -> Tables:
    snapshot = scope.snapshot
    found = (description_of(snapshot, name, kind) for kind, name in described_names(snapshot))
    yield "descriptions", ((d.kind, d.name, d.line, d.text) for d in found if d)


def _treebank(scope: Scope) -> Tables:
    ids: dict[tuple[str, int], int] = {}

    def sentences() -> Iterator[Row]:
        for item in iter_sentences(scope.snapshot):
            if item.results:
                ids[item.profile, item.id] = number = len(ids) + 1
                analysis = item.results[0].derivation, item.results[0].mrs
                texts = item.text, item.translation, *analysis
                yield number, item.profile, item.id, *texts, item.wf, str(item.status)

    def tokens() -> Iterator[Row]:
        types = {entry: own[0] for entry, own in types_of_entries(scope.snapshot).items() if own}
        for tree in iter_trees(scope.snapshot):
            for position, t in enumerate(tree.tokens):
                place = ids[tree.profile, tree.id], position
                yield *place, t.form, t.entry, types.get(t.entry), t.parent, t.start, t.end

    yield "sentences", sentences()
    yield "tokens", tokens()


def _dictionaries(scope: Scope) -> Tables:
    fitting = Dictionary.objects.of_language(scope.snapshot)
    yield "dictionaries", ((d.name, d.title, d.licence, d.credit) for d in fitting)
    links = select_links(scope.snapshot, all_verdicts(scope))
    yield (
        "links",
        (
            (k.type, k.dictionary, k.pos, k.dice, k.shared, k.proposed, k.status, k.sureness)
            for k in links
        ),
    )
