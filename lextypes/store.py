"""Writing a loaded grammar into an unpublished snapshot."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, get_args

import zstandard

from lextypes.bulk import Row, insert_rows
from lextypes.docstrings import parse_docstring
from lextypes.models import Definition, Kind, Snapshot, SourceBlob, SourceFile, StoredProblem
from lextypes.models.problem import PROBLEM_FIELDS
from lextypes.problems import Problem, Severity
from lextypes.source import ENTRY_STATUSES, RULE_STATUSES, Declaration, LoadedGrammar, SourceText
from lextypes.structures.summary import TypeSummaries, TypeSummary
from lextypes.summaries import opening_sentence

STATED_FIELDS = (
    *("name", "parents", "docstring", "file", "line", "text", "comment", "error"),
    *("other_statements", "tokens", "sentences"),
)
_DEFINITION_FIELDS = (
    *("snapshot", "kind", "status", *STATED_FIELDS, "names", "summary", "is_lexical", "entries"),
    *("words", "head", "valency", "content", "arity", "head_daughter"),
)


class Counted(Protocol):
    """How often the treebank has something."""

    @property
    def tokens(self) -> int: ...

    @property
    def sentences(self) -> int: ...


@dataclass(frozen=True, slots=True)
class Usage:
    types: Mapping[str, Counted]
    instances: Mapping[str, Counted]


@dataclass(frozen=True, slots=True)
class Membership:
    """What the lexicon has under one lexical type."""

    entries: int
    words: Sequence[str]
    """A few, commonest first."""


def stated_values(declaration: Declaration, use: Counted | None) -> Row:
    """The values of `STATED_FIELDS`."""
    first = declaration.statements[0]
    has_others = len(declaration.statements) > 1 or declaration.replaced
    return (
        declaration.name,
        " ".join(declaration.supertypes),
        declaration.docstring,
        first.file,
        first.line,
        first.text,
        first.comment,
        first.error,
        _other_statements(declaration) if has_others else "",
        use.tokens if use else 0,
        use.sentences if use else 0,
    )


def _other_statements(declaration: Declaration) -> str:
    fields = ("file", "line", "text", "comment", "is_addendum", "error")
    others = [
        {**{field: getattr(statement, field) for field in fields}, "replaced": replaced}
        for replaced, some in ((False, declaration.statements[1:]), (True, declaration.replaced))
        for statement in some
    ]
    return json.dumps(others, ensure_ascii=False)


def store_definitions(
    snapshot: Snapshot,
    grammar: LoadedGrammar,
    expanded: TypeSummaries,
    lexicon: Mapping[str, Membership],
    usage: Usage,
) -> None:
    """Everything but the entries. `lexicon` has each lexical type, defined or not."""

    def rows() -> Iterator[Row]:
        for name in {**grammar.types, **lexicon}:
            use, members = usage.types.get(name), lexicon.get(name)
            if declaration := grammar.types.get(name):
                stated = stated_values(declaration, use)
            else:
                counts = (use.tokens, use.sentences) if use else (0, 0)
                stated = (name, "", "", "", 0, "", "", "", "", *counts)
            own = _lexical_values(members, expanded.types.get(name, TypeSummary()))
            yield snapshot.pk, Kind.TYPE.value, "", *stated, *_abstract(stated), *own, None, None
        for declaration in (*grammar.instances.values(), *grammar.labels.values()):
            if declaration.status in ENTRY_STATUSES:
                continue
            kind = _kind_of(declaration, grammar)
            use = usage.instances.get(declaration.name) if kind != Kind.LABEL else None
            stated = stated_values(declaration, use)
            shape = expanded.rules.get(declaration.name) if kind == Kind.RULE else None
            yield (
                *(snapshot.pk, kind.value, declaration.status, *stated, *_abstract(stated)),
                *_lexical_values(None, TypeSummary()),
                shape.arity if shape else None,
                (0 if shape.head is None else shape.head + 1) if shape else None,
            )

    insert_rows(Definition, _DEFINITION_FIELDS, rows())


def _kind_of(instance: Declaration, grammar: LoadedGrammar) -> Kind:
    if grammar.labels.get(instance.name) is instance:
        return Kind.LABEL
    return Kind.RULE if instance.status in RULE_STATUSES else Kind.INSTANCE


def _abstract(stated: Row) -> Row:
    """The conventional names and the opening sentence of the docstring."""
    docstring = str(stated[STATED_FIELDS.index("docstring")])
    if not docstring:
        return "{}", ""
    documentation = parse_docstring(docstring)
    names = json.dumps(documentation.names, ensure_ascii=False)
    return names, opening_sentence(documentation.definition)


def _lexical_values(members: Membership | None, summary: TypeSummary) -> Row:
    if members is None:
        return False, 0, "[]", "", "", ""
    words = json.dumps(members.words, ensure_ascii=False)
    return True, members.entries, words, summary.head, summary.valency, summary.content


def store_sources(snapshot: Snapshot, files: Sequence[SourceText]) -> None:
    """A text that some snapshot already has is not stored again."""
    # The same bytes make another text in another encoding.
    keys = [hashlib.sha256(f"{f.encoding} {f.digest}".encode()).hexdigest() for f in files]
    stored = set(SourceBlob.objects.values_list("digest", flat=True))
    texts = {key: file.text for key, file in zip(keys, files, strict=True) if key not in stored}
    blobs = ((key, zstandard.compress(text.encode(), 1)) for key, text in texts.items())
    insert_rows(SourceBlob, ("digest", "data"), blobs)
    insert_rows(
        SourceFile,
        ("snapshot", "path", "encoding", "lines", "blob"),
        (
            (snapshot.pk, file.path, file.encoding, file.text.count("\n", 0, -1) + 1, key)
            for key, file in zip(keys, files, strict=True)
        ),
    )


def store_problems(snapshot: Snapshot, problems: Iterable[Problem]) -> None:
    gravest_first = sorted(problems, key=lambda each: get_args(Severity).index(each.severity))
    rows = ((snapshot.pk, *(getattr(p, field) for field in PROBLEM_FIELDS)) for p in gravest_first)
    insert_rows(StoredProblem, ("snapshot", *PROBLEM_FIELDS), rows)
