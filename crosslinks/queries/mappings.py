"""The mapping table, and the part of it that waits for review."""

from dataclasses import dataclass
from typing import Literal, get_args

from crosslinks.queries.assessment import assessment_of
from crosslinks.queries.dictionaries import find_dictionary
from crosslinks.queries.links import Status, TypeLink, select_links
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
    """By type and dictionary, then the surest first, and then by falling Dice."""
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
    order = get_args(Status)
    return sorted(links, key=lambda link: (link.type, link.dictionary, order.index(link.status)))


def review_queue(
    snapshot: Snapshot, dictionary: str, candidates: bool, verdicts: Verdicts
) -> list[TypeLink]:
    """Links with no verdict: the likeliest of each type and dictionary, or else the others.

    They are ordered by the tokens that a mistake would touch, times the chance of one.
    """
    chosen = [find_dictionary(dictionary, snapshot)] if dictionary else None
    level: Literal["listed", "likeliest"] = "listed" if candidates else "likeliest"
    links = [
        link
        for link in select_links(snapshot, verdicts, dictionaries=chosen, level=level)
        if link.key not in verdicts and link.is_likeliest != candidates
    ]
    tokens = dict(Definition.objects.lexical_types(snapshot).values_list("name", "tokens"))
    assessment = assessment_of(snapshot)

    def urgency(link: TypeLink) -> tuple[float, int, str]:
        doubt = 1.0 if candidates else assessment.proposal(link.dictionary, link.type).doubt
        return -doubt * (tokens.get(link.type, 0) + 1), -link.type_words, link.type

    return sorted(links, key=urgency)
