"""The mapping table, and the part of it that waits for review."""

from dataclasses import dataclass

from crosslinks.queries.dictionaries import find_dictionary
from crosslinks.queries.links import TypeLink, select_links
from crosslinks.verdicts import Verdicts
from lextypes.models import Definition, Snapshot
from lextypes.spelling import fold_name, fold_word


@dataclass(frozen=True, slots=True)
class MappingFilter:
    """An empty value lets everything through."""

    dictionary: str = ""
    status: str = ""
    """That of a link, or `mapped` for both the confirmed and the proposed."""
    text: str = ""
    """Part of the name of the type or of the part of speech."""
    pooled: bool = False
    type: str = ""


def mapping_table(snapshot: Snapshot, wanted: MappingFilter, verdicts: Verdicts) -> list[TypeLink]:
    """By type and dictionary, then by falling Dice."""
    links = select_links(
        snapshot,
        verdicts,
        dictionaries=[find_dictionary(wanted.dictionary, snapshot)] if wanted.dictionary else None,
        types=[fold_name(wanted.type)] if wanted.type else None,
        pooled=wanted.pooled,
        level="mapped" if wanted.status in ("mapped", "proposed", "confirmed") else "listed",
    )
    if wanted.status not in ("", "mapped"):
        links = [link for link in links if link.status == wanted.status]
    if text := fold_word(wanted.text.strip()):
        links = [link for link in links if text in fold_word(f"{link.type}\n{link.pos}")]
    return sorted(links, key=lambda link: (link.type, link.dictionary))


def review_queue(
    snapshot: Snapshot, dictionary: str, candidates: bool, verdicts: Verdicts
) -> list[TypeLink]:
    """The proposed links, or else the other listed ones, with no verdict; common types first."""
    wanted = MappingFilter(dictionary, "candidate" if candidates else "proposed")
    tokens = dict(Definition.objects.lexical_types(snapshot).values_list("name", "tokens"))
    links = mapping_table(snapshot, wanted, verdicts)
    return sorted(links, key=lambda link: (-tokens.get(link.type, 0), -link.type_words))
