"""A grammar's glossary: the wiki's text, or else a starter from `fixtures/glossaries`."""

import functools
import tomllib
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.runtime.home import shipped
from lextypedb.runtime.scope import Scope
from lextypedb.writing.glossary.name_parts import explain_name
from lextypedb.writing.glossary.terms import Group, Term, read_glossary
from lextypes.catalogue import catalogue_of
from lextypes.errors import LextypedbError
from lextypes.models import Snapshot
from lextypes.translating import translated
from wiki import store
from wiki.fields import checked

GLOSSARY = "glossary"
"""Both the kind and the name of its one document."""


@dataclass(frozen=True, slots=True)
class Glossary:
    text: str
    revision: int
    is_starter: bool
    """Whether it is still as it was shipped, and so model-written."""

    @property
    def groups(self) -> tuple[Group, ...]:
        return read_glossary(self.text).groups

    def explain(self, name: str) -> list[Term]:
        return explain_name(self.groups, name)

    def terms(self, query: str = "") -> list[Term]:
        """All of them; or those that are the query, have it in their meaning, or are part of it."""
        query = query.strip()
        terms = [term for group in self.groups for term in group.terms.values()]
        if not query:
            return terms
        folded = query.casefold()
        spelled = [term for term in terms if term.term.casefold() == folded]
        meant = [term for term in terms if len(folded) > 2 and folded in term.meaning.casefold()]
        return list(dict.fromkeys([*(spelled or self.explain(query)), *meant]))


def load_glossary(snapshot: Snapshot) -> Glossary:
    document = store.load(_key(snapshot))
    text = document.fields.get("text", starter_text(snapshot))
    return Glossary(text, document.revision, bool(text) and "text" not in document.fields)


def glossary_of(scope: Scope) -> Glossary:
    """As `load_glossary`, and cached on the scope for the many texts of one request."""
    if "_glossary" not in vars(scope):
        vars(scope)["_glossary"] = load_glossary(scope.snapshot)
    glossary: Glossary = vars(scope)["_glossary"]
    return glossary


def save_glossary(
    snapshot: Snapshot, text: str, *, author: str, summary: str = "", base_revision: int | None
) -> None:
    """Saves as `store.save` does. A faulty line is refused with its number."""
    for fault in read_glossary(checked("text", text)).faults:
        place = {"number": fault.line, "fault": translated(fault.message)}
        raise LextypedbError(_("Line %(number)s: %(fault)s") % place)
    store.save(
        _key(snapshot),
        {"text": text},
        author=author,
        summary=summary,
        base_revision=base_revision,
        defaults={"text": starter_text(snapshot)},
    )


def starter_text(snapshot: Snapshot) -> str:
    """That of the first starter whose required names the grammar has, or nothing."""
    catalogue = catalogue_of(snapshot)
    for required, text in _starters():
        if all(name in catalogue.parents or name in catalogue.instances for name in required):
            return text
    return ""


@functools.cache
def _starters() -> list[tuple[list[str], str]]:
    paths = sorted((shipped("fixtures") / "glossaries").glob("*.toml"))
    files = (tomllib.loads(path.read_text(encoding="utf-8")) for path in paths)
    return [(each["requires"], each["text"].strip()) for each in files]


def _key(snapshot: Snapshot) -> store.Key:
    return store.Key(snapshot.grammar_id, GLOSSARY, GLOSSARY)
