"""The grammar and snapshot that a page, a command or a script is about."""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Self

from django.utils.translation import gettext as _

from lextypedb.runtime.grammar_names import GRAMMAR_NAME
from lextypes.catalogue import Catalogue, catalogue_of
from lextypes.errors import NotFoundError
from lextypes.models import Grammar, Snapshot
from lextypes.models.grammar import GrammarQuerySet
from lextypes.prepared import prepared

GRAMMAR_REFERENCE = rf"{GRAMMAR_NAME}(?:@[0-9]{{1,9}})?"


class UnknownGrammarError(NotFoundError):
    """Also raised for a private grammar, whose very name is not for strangers."""


@dataclass(frozen=True)
class Scope:
    grammar: Grammar
    snapshot: Snapshot
    pinned: bool = False
    """Whether it was asked for by naming the snapshot, as in `/jacy@3`."""

    @property
    def name(self) -> str:
        return self.grammar.name

    @property
    def reference(self) -> str:
        return str(self.snapshot) if self.pinned else self.name

    @property
    def is_current(self) -> bool:
        return self.snapshot.pk == self.grammar.current_id

    def current(self) -> Self:
        """Returns the scope of the current snapshot, which edits to the wiki are about."""
        if self.is_current and not self.pinned:
            return self
        found = find_scope(self.name)
        return type(self)(found.grammar, found.snapshot)

    @property
    def language(self) -> str:
        """For the `lang` attribute, where an empty value means unknown."""
        return self.snapshot.language

    @cached_property
    def catalogue(self) -> Catalogue:
        return catalogue_of(self.snapshot)


def visible_grammars(logged_in: bool) -> GrammarQuerySet:
    grammars = Grammar.objects.published()
    return grammars if logged_in else grammars.filter(private=False)


def find_scope(reference: str, logged_in: bool = True) -> Scope:
    """The scope of `jacy` or `jacy@3`. Commands see every grammar."""
    name, pinned, number = reference.partition("@")
    found = _grammars_named(name.lower()) if re.fullmatch(GRAMMAR_REFERENCE, reference) else []
    grammar = next((each for each in found if logged_in or not each.private), None)
    if grammar is None or grammar.current is None:
        known = ", ".join(visible_grammars(logged_in).values_list("name", flat=True))
        advice = (
            _("The grammars are: %(names)s.") % {"names": known}
            if known
            else _("Add one with: lextypedb import FOLDER")
        )
        missing = _("There is no grammar named “%(name)s”.") % {"name": reference}
        raise UnknownGrammarError(f"{missing} {advice}")
    if not pinned:
        return Scope(grammar, grammar.current)
    snapshot = grammar.snapshots.filter(number=int(number)).first()
    if snapshot is None:
        raise NotFoundError(
            _("%(name)s has no snapshot %(number)s. It may have been pruned.")
            % {"name": name, "number": number}
        )
    return Scope(grammar, snapshot, pinned=True)


@prepared
def _grammars_named(name: str) -> GrammarQuerySet:
    return Grammar.objects.published().filter(name=name)
