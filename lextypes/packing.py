"""A loaded grammar, made ready to insert. This runs in a worker process, without Django."""

import hashlib
import json
from collections.abc import Collection, Iterator

import zstandard

from lextypes.digests import digest_of
from lextypes.docstrings import parse_docstring
from lextypes.rows import DEFINITION_FIELDS, PackedGrammar, PackedSource
from lextypes.source import ENTRY_STATUSES, Declaration, LoadedGrammar, SourceText, instance_kind
from lextypes.stated import StatedValues, stated_values
from lextypes.structures.rules import RuleShape
from lextypes.structures.summary import TypeSummaries, TypeSummary, summarise_types
from lextypes.summaries import opening_sentence
from lextypes.tdl.meaning import meaning_of


def pack_grammar(grammar: LoadedGrammar, lexical_types: Collection[str]) -> PackedGrammar:
    """Each lexical type has a row, whether it is defined or not."""
    expanded = summarise_types(grammar, lexical_types)
    rows = [*_type_rows(grammar, lexical_types, expanded), *_instance_rows(grammar, expanded)]
    sources = list(map(_pack_source, grammar.files))
    return PackedGrammar(sources, rows, expanded.problems, _meaning(grammar, expanded))


def _meaning(grammar: LoadedGrammar, expanded: TypeSummaries) -> str:
    instances = (each for each in grammar.all_instances() if each.status not in ENTRY_STATUSES)
    return digest_of(
        *(
            [(each.name, each.status, [*map(meaning_of, each.statements)]) for each in some]
            for some in (grammar.types.values(), instances, grammar.labels.values())
        ),
        # A table of rule heads can change these.
        list(expanded.rules.items()),
    )


def _type_rows(
    grammar: LoadedGrammar, lexical_types: Collection[str], expanded: TypeSummaries
) -> Iterator[tuple[object, ...]]:
    for name in dict.fromkeys([*grammar.types, *lexical_types]):
        declaration = grammar.types.get(name)
        stated = stated_values(declaration) if declaration else StatedValues(name)
        yield _row("type", stated, paths=expanded.types.get(name))


def _instance_rows(grammar: LoadedGrammar, expanded: TypeSummaries) -> Iterator[tuple[object, ...]]:
    for declaration in (*grammar.all_instances(), *grammar.labels.values()):
        if declaration.status not in ENTRY_STATUSES:
            kind = _kind_of(declaration, grammar)
            shape = expanded.rules.get(declaration.name) if kind == "rule" else None
            yield _row(kind, stated_values(declaration), status=declaration.status, shape=shape)


def _row(
    kind: str,
    stated: StatedValues,
    status: str = "",
    paths: TypeSummary | None = None,
    shape: RuleShape | None = None,
) -> tuple[object, ...]:
    """The `DEFINITION_FIELDS` as a plain tuple, which is the quickest thing to pickle."""
    names, summary = _abstract(stated.docstring)
    paths = paths or TypeSummary()
    values = {
        "kind": kind,
        "status": status,
        **stated._asdict(),
        "names": names,
        "summary": summary,
        "head": paths.head,
        "valency": paths.valency,
        "content": paths.content,
        "arity": shape.arity if shape else None,
        # The column counts from 1, and has 0 for a rule without a head.
        "head_daughter": shape and (0 if shape.head is None else shape.head + 1),
    }
    return tuple(values[field] for field in DEFINITION_FIELDS)


def _kind_of(instance: Declaration, grammar: LoadedGrammar) -> str:
    if grammar.labels.get(instance.name) is instance:
        return "label"
    return instance_kind(instance.status)


def _abstract(docstring: str) -> tuple[str, str]:
    """The conventional names and the opening sentence."""
    if not docstring:
        return "{}", ""
    documentation = parse_docstring(docstring)
    names = json.dumps(documentation.names, ensure_ascii=False)
    return names, opening_sentence(documentation.definition)


def _pack_source(file: SourceText) -> PackedSource:
    # The same bytes make another text in another encoding.
    key = hashlib.sha256(f"{file.encoding} {file.digest}".encode()).hexdigest()
    lines = file.text.count("\n", 0, -1) + 1
    data = zstandard.compress(file.text.encode(), 1)
    return PackedSource(file.path, file.encoding, lines, key, data)
