"""Whether a grammar is public or needs a login."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from lextypedb.runtime.grammar_names import GRAMMAR_NAME
from lextypes.errors import NotFoundError
from lextypes.models import Grammar


@dataclass(frozen=True, slots=True)
class GrammarAccess:
    name: str
    private: bool
    imported: bool


def list_access() -> list[GrammarAccess]:
    rows = sorted(Grammar.objects.values_list("name", "private", "current"))
    return [GrammarAccess(name, private, current is not None) for name, private, current in rows]


def set_private(name: str, private: bool, before_import: bool = False) -> None:
    """Sets who may see a grammar. `before_import` allows a name that is not imported yet."""
    well_formed = re.fullmatch(GRAMMAR_NAME, name)
    if well_formed and before_import:
        Grammar.objects.get_or_create(name=name.lower(), defaults={"private": private})
    if not (well_formed and Grammar.objects.filter(name=name.lower()).update(private=private)):
        raise NotFoundError(
            _("There is no grammar named “%(name)s”. See them all with: lextypedb access")
            % {"name": name}
        )
