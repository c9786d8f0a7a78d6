"""The types that an address asks to compare."""

from collections.abc import Iterable

from django.utils.translation import gettext as _

from lextypedb.reference.browse.names import unknown_name
from lextypedb.runtime.scope import Scope
from lextypes.errors import LimitError
from lextypes.spelling import fold_name

MOST_TYPES = 8


def chosen_types(scope: Scope, typed: Iterable[str]) -> list[str]:
    """Returns the named types in order, once each. Raises NotFoundError for another name."""
    names = list(dict.fromkeys(fold_name(name.strip()) for name in typed if name.strip()))
    if len(names) > MOST_TYPES:
        raise LimitError(_("Compare at most %(most)s types at a time.") % {"most": MOST_TYPES})
    for name in names:
        if name not in scope.catalogue.parents:
            raise unknown_name(scope, name)
    return names


def counted_types(scope: Scope, name: str) -> frozenset[str]:
    """The type; or, if it has no entries, the lexical types below it."""
    lexical = scope.catalogue.lexical_types
    return frozenset({name}) if name in lexical else lexical & scope.catalogue.descendants(name)
