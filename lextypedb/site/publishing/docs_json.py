"""The documentation of every name, for treebanking tools to show on their trees."""

import json
from dataclasses import asdict, dataclass, replace
from pathlib import Path

from lexicon.models import Entry
from lextypedb.reference.descriptions.queries import description_of
from lextypedb.runtime.indexes import building_in_place
from lextypedb.runtime.scope import Scope
from lextypedb.writing.discussion.embeds.plain_text import written_out
from lextypes.docstrings import format_docstring, parse_docstring
from lextypes.file_replacing import replacing
from lextypes.models import Definition, Kind
from wiki.discussion import edited_discussions


@dataclass(frozen=True, slots=True)
class Documented:
    name: str
    kind: str
    docstring: str
    """In the form of a TDL docstring, with the wiki's text where it has any."""
    parents: list[str]
    description: str
    """Of a lexical type or rule: its frame and description, which are derived. Else empty."""


def documented_names(scope: Scope) -> list[Documented]:
    """Every type, rule and root, and the entries about which anything is written."""
    columns = ("name", "docstring", "parents")
    definitions = Definition.objects.filter(snapshot=scope.snapshot).exclude(kind=Kind.LABEL)
    entries = Entry.objects.of(scope.snapshot).exclude(docstring="")
    rows = [
        *definitions.values_list("kind", *columns),
        *((Kind.ENTRY.value, *row) for row in entries.values_list(*columns)),
        *(
            (str(each.kind), each.name, format_docstring(discussion.documentation), each.parents)
            for each, discussion in edited_discussions(scope)
        ),
    ]
    found = {
        (name, kind): Documented(
            name, kind, _written_out(scope, docstring), parents.split(), _derived(scope, kind, name)
        )
        for kind, name, docstring, parents in rows
    }
    return [found[key] for key in sorted(found)]


def _written_out(scope: Scope, docstring: str) -> str:
    """A tool has no treebank of ours to take an embedded sentence or count from."""
    if "{{" not in docstring:
        return docstring
    read = parse_docstring(docstring)
    definition, criteria = (written_out(scope, text) for text in (read.definition, read.criteria))
    if (definition, criteria) == (read.definition, read.criteria):
        return docstring
    return format_docstring(replace(read, definition=definition, criteria=criteria))


def _derived(scope: Scope, kind: str, name: str) -> str:
    found = description_of(scope.snapshot, name, kind)
    return f"{found.line}\n{found.text}".strip() if found else ""


def docs_text(scope: Scope) -> str:
    return json.dumps(list(map(asdict, documented_names(scope))), ensure_ascii=False, indent=1)


def export(scope: Scope, out: Path) -> str:
    with building_in_place(), replacing(out) as draft:
        draft.write_text(docs_text(scope) + "\n", encoding="utf-8")
    return f"Wrote the documentation of {scope.name} to {out}."
