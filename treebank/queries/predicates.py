"""Semantic predicates: what the lexicon has under them, and how the gold MRSs use them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from django.utils.translation import gettext as _

from lexicon.models import Entry
from lextypes.errors import NotFoundError
from lextypes.limits import QUERY_CHARACTERS
from lextypes.models import Snapshot
from lextypes.spelling import fold_predicate
from treebank.queries.usage import Frequency, frequencies
from treebank.search.conditions import selected
from treebank.search.corpus import search_key
from treebank.search.deadline import Deadline
from treebank.search.fingerprints import written_predicate
from treebank.search.frames import Frames, PredicateUse, Role, predicate_uses
from treebank.search.semantics import Semantics
from treebank.search.syntax import Value, quoted


@dataclass(frozen=True, slots=True)
class PredicateEntry:
    name: str
    word: str
    type: str
    tokens: int


@dataclass(frozen=True, slots=True)
class Predicate(PredicateUse):
    entries: tuple[PredicateEntry, ...]
    arguments: tuple[Role, ...]
    governors: tuple[Role, ...]
    """The roles in which it is the argument of others."""


class Predicates:
    """Those of one snapshot. What is worked out for all of them is kept."""

    def __init__(self, snapshot: Snapshot, semantics: Semantics) -> None:
        self._snapshot = snapshot
        self.semantics = semantics
        self._numbers = {name: number for number, name in enumerate(semantics.predicates)}

    @cached_property
    def _uses(self) -> dict[str, PredicateUse]:
        return {use.name: use for use in predicate_uses(self.semantics)}

    @cached_property
    def _frames(self) -> Frames:
        return Frames(self.semantics)

    def listed(self, pattern: str = "") -> list[PredicateUse]:
        """Those in the treebank, commonest first: all, or those that have a text or fit a glob."""
        text = fold_predicate(pattern.strip()[:QUERY_CHARACTERS])
        if not re.search("[*?]", text):
            return [use for name, use in self._uses.items() if text in name]
        wanted = selected(Value(text), fold_predicate, self._uses, Deadline())
        return [use for name, use in self._uses.items() if name in wanted]

    def named(self, written: str) -> Predicate:
        """With `_rel` or without; NotFoundError if neither lexicon nor treebank has it."""
        name = written if written in self._uses else fold_predicate(written)
        entries = self._entries(name) if name else ()
        if name not in self._uses:
            if not entries:
                message = _("Neither the lexicon nor the treebank has a predicate “%(name)s”.")
                raise NotFoundError(message % {"name": written})
            return Predicate(name, 0, 0, entries, (), ())
        use, number = self._uses[name], self._numbers[name]
        arguments, governors = self._frames.arguments(number), self._frames.governors(number)
        return Predicate(
            name, use.occurrences, use.sentences, entries, tuple(arguments), tuple(governors)
        )

    def fingerprint(self, head: str, arguments: Mapping[str, str]) -> str:
        """The query for a predication and what fills its roles, each a predicate, word or name."""
        given = [(role, text.strip()) for role, text in arguments.items() if text.strip()]
        variables = [f"x{number}" for number in range(1, len(given) + 1)]
        roles = ", ".join(f"{role} {v}" for (role, _), v in zip(given, variables, strict=True))
        fillers = [f"{v}:{self._term(text)}" for (_, text), v in zip(given, variables, strict=True)]
        return " ".join([f"{self._term(head.strip())}[{roles}]", *fillers])

    def _term(self, text: str) -> str:
        if not text or text == "*":
            return "*"
        if fold_predicate(text) in self._uses or text.startswith("_"):
            return written_predicate(text)
        stem = f"_{'+'.join(text.lower().split())}_"
        entries = Entry.objects.spelled(self._snapshot, text).values_list("predicate", flat=True)
        known = {name for name in entries if name.startswith("_") and name in self._uses}
        if known or any(name.startswith(stem) for name in self._uses):
            known.update(name for name in self._uses if name.startswith(stem))
            return "|".join(map(written_predicate, sorted(known)))
        if search_key(text) in self.semantics.constants:
            return f"*({quoted(text)})"
        # Pronouns and the like have predicates of the grammar's own.
        known = {name for name in entries if name in self._uses}
        return "|".join(map(written_predicate, sorted(known) or [f"{stem}*"]))

    def _entries(self, name: str) -> tuple[PredicateEntry, ...]:
        entries = Entry.objects.within(self._snapshot).filter(predicate=name)
        rows = list(entries.values_list("name", "word", "type"))
        counts = frequencies(self._snapshot, "entry", [row[0] for row in rows])
        found = [PredicateEntry(*row, counts.get(row[0], Frequency()).tokens) for row in rows]
        return tuple(sorted(found, key=lambda entry: (-entry.tokens, entry.name, entry.type)))
