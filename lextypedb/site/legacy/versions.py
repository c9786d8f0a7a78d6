"""Which grammar and snapshot one of LTDB's database names stands for."""

import re

from django.utils.translation import gettext as _

from lextypedb.runtime.scope import UnknownGrammarError
from lextypedb.web.scope import WebScope, visible_scopes
from lextypes.models import Snapshot


def scopes_named(database: str, logged_in: bool) -> list[WebScope]:
    """The one scope that a name like `ERG_2025.db` means; with no name, that of every grammar."""
    current = {each.name: each for each in visible_scopes(logged_in)}
    wanted = _parts(database.removesuffix(".db"))
    if not wanted and current:
        return list(current.values())

    named = [scope for scope in current.values() if _parts(scope.name) == wanted]
    named += [scope for scope in current.values() if _parts(scope.snapshot.version) == wanted]
    earlier = Snapshot.objects.published().filter(grammar__in=list(current)).order_by("-number")
    named += [
        WebScope(current[snapshot.grammar_id].grammar, snapshot, pinned=True)
        for snapshot in earlier
        if _parts(snapshot.version) == wanted
    ]
    # A version that is not loaded starts with the grammar's name: the longest that fits wins.
    for length in range(len(wanted), 0, -1):
        start, scopes = wanted[:length], current.values()
        named += [s for s in scopes if _parts(s.name) == start]
        named += [s for s in scopes if _parts(s.snapshot.metadata["name"]) == start]
    if not named:
        raise UnknownGrammarError(_("There is no grammar named “%(name)s”.") % {"name": database})
    return named[:1]


def _parts(name: str) -> list[str]:
    """LTDB writes `ERG (2025)` as `ERG_2025` or `ERG_(2025)`."""
    return re.findall(r"\d+|[^\W\d_]+", name.lower())[:20]
