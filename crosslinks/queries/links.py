"""Links between types and parts of speech, with the editors' verdicts on them."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Literal

from crosslinks.models import Dictionary, DictionarySet, PartOfSpeech
from crosslinks.queries.assessment import assessment_of
from crosslinks.queries.link_table import SURENESS as SURENESS
from crosslinks.queries.link_table import Status as Status
from crosslinks.queries.link_table import Sureness as Sureness
from crosslinks.queries.link_table import TypeLink as TypeLink
from crosslinks.queries.link_table import link_table, weighed_link
from crosslinks.verdicts import LinkKey, Verdict, Verdicts
from lextypes.catalogue import catalogue_of
from lextypes.models import Snapshot

# A part of speech that running text gives to this share of a type's tokens is listed.
_LISTED_TOKENS = 0.1


def links_of_type(snapshot: Snapshot, name: str, verdicts: Verdicts) -> list[TypeLink]:
    """By falling Dice: those of a lexical type's own words, or of another type's subtypes."""
    pooled = name not in catalogue_of(snapshot).lexical_types
    return select_links(snapshot, verdicts, types=[name], pooled=pooled)


def links_of_pos(
    snapshot: Snapshot, pos: PartOfSpeech, verdicts: Verdicts, pooled: bool = False
) -> list[TypeLink]:
    """By falling Dice, those in the mapping first."""
    links = select_links(
        snapshot, verdicts, dictionaries=[pos.dictionary], pos=pos.name, pooled=pooled
    )
    return sorted(links, key=lambda link: not link.is_mapped)


def select_links(
    snapshot: Snapshot,
    verdicts: Verdicts,
    *,
    dictionaries: Sequence[Dictionary] | None = None,
    types: Collection[str] | None = None,
    pos: str | None = None,
    pooled: bool = False,
    level: Literal["mapped", "likeliest", "listed", "all"] = "listed",
) -> list[TypeLink]:
    """Links by falling Dice, of lexical types or else of pooled supertypes.

    Listed are those that reach their dictionary's threshold, the closest and the likeliest one of
    each type, those that a tenth of its tokens have, and any with a verdict.
    """
    if dictionaries is not None and not dictionaries:
        return []
    fitting = Dictionary.objects.of_language(snapshot)
    names = {each.name for each in dictionaries or fitting}
    chosen = [each for each in fitting if each.name in names]
    if not chosen:
        return []
    table = link_table(snapshot, DictionarySet.of(fitting), pooled)
    links = [
        link
        for name in (table if types is None else set(types))
        for link in table.get(name, ())
        if link.dictionary in names and pos in (None, link.pos)
    ]
    if judged := _judged(snapshot, verdicts, chosen, types, pos, pooled):
        assessment, by_key = assessment_of(snapshot, fitting), {link.key: link for link in links}
        for key, verdict in judged.items():
            if key.pos in assessment.evidence[key.dictionary].pos_words:
                link = by_key.get(key) or weighed_link(assessment, key, pooled)
                by_key[key] = replace(link, status=verdict.decision, note=verdict.note)
        links = list(by_key.values())
    if level == "mapped":
        links = [link for link in links if link.is_mapped]
    elif level == "likeliest":
        settled = {(k.type, k.dictionary) for k, v in verdicts.items() if v.decision == "confirmed"}
        links = [
            link
            for link in links
            if link.is_mapped or (link.is_likeliest and (link.type, link.dictionary) not in settled)
        ]
    elif level == "listed":
        thresholds = {each.name: each.threshold for each in chosen}
        links = [link for link in links if _is_listed(link, thresholds[link.dictionary])]
    return sorted(links, key=lambda link: (-link.dice, link.dictionary, link.pos, link.type))


def _is_listed(link: TypeLink, threshold: float) -> bool:
    is_in_text = link.tokens > _LISTED_TOKENS * link.type_tokens
    is_singled_out = link.status != "candidate" or link.closest or bool(link.ground)
    return is_singled_out or is_in_text or link.dice >= threshold


def _judged(
    snapshot: Snapshot,
    verdicts: Verdicts,
    dictionaries: Iterable[Dictionary],
    types: Collection[str] | None,
    pos: str | None,
    pooled: bool,
) -> dict[LinkKey, Verdict]:
    """The verdicts within a selection, leaving out those on types that this snapshot lacks."""
    if not verdicts:
        return {}
    catalogue = catalogue_of(snapshot)
    names = {dictionary.name for dictionary in dictionaries}
    return {
        key: verdict
        for key, verdict in verdicts.items()
        if key.dictionary in names
        and (types is None or key.type in types)
        and pos in (None, key.pos)
        and key.type in catalogue.parents
        and pooled != (key.type in catalogue.lexical_types)
    }
