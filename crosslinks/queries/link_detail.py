"""One pair of a type and a part of speech, linked or not, with the words on each side."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from crosslinks.models import PartOfSpeech
from crosslinks.queries.dictionaries import find_dictionary, find_pos
from crosslinks.queries.links import TypeLink, select_links
from crosslinks.queries.word_sets import Sides, sides_of_link
from crosslinks.verdicts import LinkKey, Verdicts
from lextypes.catalogue import catalogue_of
from lextypes.errors import NotFoundError
from lextypes.models import Snapshot


@dataclass(frozen=True, slots=True)
class LinkDetail:
    link: TypeLink
    pos: PartOfSpeech
    sides: Sides

    def words(self, side: str) -> Sequence[str]:
        """Those of `type` alone, of `pos` alone, the `cited` ones, or else the shared ones."""
        only = {"type": self.sides.type_only, "pos": self.sides.pos_only, "cited": self.sides.cited}
        return only.get(side, self.sides.shared)


def find_pair(snapshot: Snapshot, key: LinkKey) -> PartOfSpeech:
    """The key's part of speech, if both it and the type exist."""
    catalogue = catalogue_of(snapshot)
    if key.type not in catalogue.parents:
        raise NotFoundError(_("There is no type named “%(name)s”.") % {"name": key.type})
    return find_pos(find_dictionary(key.dictionary, snapshot), key.pos)


def link_detail(snapshot: Snapshot, key: LinkKey, verdicts: Verdicts) -> LinkDetail:
    pos = find_pair(snapshot, key)
    pooled = key.type not in catalogue_of(snapshot).lexical_types
    sides = sides_of_link(snapshot, key.type, pos, pooled)
    stored = select_links(
        snapshot,
        verdicts,
        dictionaries=[pos.dictionary],
        types=[key.type],
        pos=pos.name,
        pooled=pooled,
        level="all",
    )
    unlinked = TypeLink(
        *(key.type, key.dictionary, key.pos, 0.0, 0, len(sides.type_only), pos.words),
        *(False, pooled, (), "candidate", ""),
    )
    return LinkDetail(stored[0] if stored else unlinked, pos, sides)
