"""A loaded grammar, made ready to insert. This runs in a worker process, without Django."""

import hashlib
import json
from collections.abc import Collection, Iterator

import zstandard

from lextypes.docstrings import parse_docstring
from lextypes.rows import PackedGrammar, PackedSource
from lextypes.source import ENTRY_STATUSES, Declaration, LoadedGrammar, SourceText, instance_kind
from lextypes.stated import stated_values
from lextypes.structures.summary import TypeSummaries, TypeSummary, summarise_types
from lextypes.summaries import opening_sentence


def pack_grammar(grammar: LoadedGrammar, lexical_types: Collection[str]) -> PackedGrammar:
    """Each lexical type has a row, whether it is defined or not."""
    expanded = summarise_types(grammar, lexical_types)
    rows = [*_type_rows(grammar, lexical_types, expanded), *_instance_rows(grammar, expanded)]
    return PackedGrammar(list(map(_pack_source, grammar.files)), rows, expanded.problems)


def _type_rows(
    grammar: LoadedGrammar, lexical_types: Collection[str], expanded: TypeSummaries
) -> Iterator[tuple[object, ...]]:
    for name in dict.fromkeys([*grammar.types, *lexical_types]):
        declaration = grammar.types.get(name)
        stated = stated_values(declaration) if declaration else (name, "", "", "", 0, *[""] * 4)
        own = expanded.types.get(name) or TypeSummary()
        abstract = _abstract(str(stated[2]))
        yield "type", "", *stated, *abstract, own.head, own.valency, own.content, None, None


def _instance_rows(grammar: LoadedGrammar, expanded: TypeSummaries) -> Iterator[tuple[object, ...]]:
    for declaration in (*grammar.all_instances(), *grammar.labels.values()):
        if declaration.status in ENTRY_STATUSES:
            continue
        kind, stated = _kind_of(declaration, grammar), stated_values(declaration)
        shape = expanded.rules.get(declaration.name) if kind == "rule" else None
        yield (
            *(kind, declaration.status, *stated, *_abstract(stated[2]), "", "", ""),
            shape.arity if shape else None,
            (0 if shape.head is None else shape.head + 1) if shape else None,
        )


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
