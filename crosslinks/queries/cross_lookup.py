"""Words in the grammar and in every dictionary, and whether the two agree."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from django.utils.translation import gettext as _

from crosslinks.kana import reading_key
from crosslinks.pos_glossary import is_inflection_class
from crosslinks.queries.links import SURENESS, Sureness, select_links
from crosslinks.queries.words import Found, WordClass, find_headwords, merge_readings
from crosslinks.verdicts import Verdicts
from lexicon.models import Entry
from lextypes.errors import LimitError
from lextypes.models import Snapshot
from lextypes.spelling import fold_word

MOST_WORDS = 2_000
# Older builds of SQLite take 32,766 parameters.
_KEYS_AT_ONCE = 30_000

Match = Literal["spelling", "reading", "none", "form", "unchecked"]
# (dictionary, lexical type) -> the parts of speech in the mapping
Mapped = Mapping[tuple[str, str], Collection[str]]
# The same with the best guesses, and with how sure each link is
_Linked = Mapping[tuple[str, str], Mapping[str, Sureness]]
# A folded phrase -> the entries that stand for it, though they spell only one of its words
Phrasal = Mapping[str, Sequence[Entry]]


@dataclass(frozen=True, slots=True)
class Listing(WordClass):
    agrees_with: Sequence[str]
    """The word's lexical types that are mapped to this part of speech."""
    sureness: Mapping[str, Sureness] = field(default_factory=dict)
    """Of the link from each of those, and from each type of which this is only the best guess."""


@dataclass(frozen=True, slots=True)
class GrammarUse:
    name: str
    entries: Sequence[str]
    tokens: int
    agrees: Sequence[str]
    """The dictionaries that have the word under a part of speech to which the type is mapped."""
    disagrees: Sequence[str]
    """Those that have it only under others."""
    sureness: Mapping[str, Sureness] = field(default_factory=dict)
    """For each that agrees, that of its surest link. `weak` marks one that is only likely to."""


@dataclass(frozen=True, slots=True)
class WordReport:
    query: str
    word: str
    match: Match
    types: Sequence[GrammarUse]
    dictionaries: Sequence[Listing]
    rules: Sequence[str] = ()
    """Where the query is a form of the word: lexical rules that make it."""


def cross_lookup(
    snapshot: Snapshot, word: str, verdicts: Verdicts, phrasal: Phrasal | None = None
) -> list[WordReport]:
    """A report for each spelling: the one asked for, then those read so, the commonest first."""
    word = word.strip()
    if not word:
        return []
    reports = _reports(snapshot, _matches(snapshot, [word]), verdicts, phrasal or {})
    return [report for report in reports if report.match != "none"]


def look_up_list(
    snapshot: Snapshot, words: Sequence[str], verdicts: Verdicts, phrasal: Phrasal | None = None
) -> list[WordReport]:
    """At least one report for each word.

    Where the grammar lacks the spelling, its own words of that reading follow; where the
    dictionaries lack it too, so do theirs.
    """
    distinct = list(dict.fromkeys(filter(None, map(str.strip, words))))
    if len(distinct) > MOST_WORDS:
        raise LimitError(
            _("The list has %(count)s words, and the limit is %(limit)s. Send it in parts.")
            % {"count": len(distinct), "limit": MOST_WORDS}
        )
    reports = _reports(snapshot, _matches(snapshot, distinct), verdicts, phrasal or {})
    spelled = {report.query: report for report in reports if report.match == "spelling"}
    return [
        report
        for report in reports
        if (own := spelled.get(report.query, report)) is report or (report.types and not own.types)
    ]


def mapped_parts(snapshot: Snapshot, verdicts: Verdicts, types: Collection[str] | None) -> Mapped:
    mapped = defaultdict(set)
    for link in select_links(snapshot, verdicts, types=types, level="mapped"):
        mapped[link.dictionary, link.type].add(link.pos)
    return mapped


def _linked(snapshot: Snapshot, verdicts: Verdicts, types: Collection[str]) -> _Linked:
    linked: dict[tuple[str, str], dict[str, Sureness]] = defaultdict(dict)
    for link in select_links(snapshot, verdicts, types=types, level="likeliest"):
        linked[link.dictionary, link.type][link.pos] = link.sureness
    return linked


def _matches(snapshot: Snapshot, words: Sequence[str]) -> dict[str, dict[str, list[Found]]]:
    """For each query, its headwords by folded spelling."""
    by_key, by_reading = defaultdict(list), defaultdict(list)
    keys, readings = set(map(fold_word, words)), set(map(reading_key, words))
    for found in find_headwords(snapshot, keys, readings):
        by_key[found.key].append(found)
        by_reading[found.reading_key].append(found)
    matches = {}
    for word in words:
        key = fold_word(word)
        spellings = matches[word] = {key: by_key.get(key, [])}
        for found in by_reading.get(reading_key(word), ()):
            if found.key != key:
                spellings.setdefault(found.key, []).append(found)
    return matches


def _reports(
    snapshot: Snapshot,
    matches: Mapping[str, Mapping[str, Sequence[Found]]],
    verdicts: Verdicts,
    phrasal: Phrasal,
) -> list[WordReport]:
    entries = _entries(snapshot, list({key for spellings in matches.values() for key in spellings}))
    for key, selecting in phrasal.items():
        entries[key] += selecting
    linked = _linked(snapshot, verdicts, {e.type for rows in entries.values() for e in rows})
    # A dictionary may bear a type out under another reading than the one that was asked for.
    by_reading = {key for query in matches for key in matches[query].keys() - {fold_word(query)}}
    whole = defaultdict(list)
    for found in find_headwords(snapshot, by_reading & entries.keys()):
        whole[found.key].append(found)
    reports = []
    for query, spellings in matches.items():
        group = []
        for key, headwords in spellings.items():
            match: Match = "spelling" if key == fold_word(query) else "reading"
            if headwords or key in entries:
                word = query if match == "spelling" else min(found.word for found in headwords)
                own = entries.get(key, [])
                types = _uses(own, whole.get(key, headwords), linked)
                listings = _listings(own, merge_readings(headwords), linked)
                group.append(WordReport(query, word, match, types, listings))
        reports += sorted(group, key=_interest) or [WordReport(query, query, "none", [], [])]
    return reports


def _interest(report: WordReport) -> tuple[bool, bool, int, int, str]:
    tokens = sum(use.tokens for use in report.types)
    by_reading = report.match == "reading"
    return by_reading, not report.types, -tokens, -len(report.dictionaries), report.word


def _entries(snapshot: Snapshot, keys: Sequence[str]) -> dict[str, list[Entry]]:
    entries = defaultdict(list)
    rows = (
        Entry.objects.within(snapshot).filter(generic=False).only("key", "name", "type", "tokens")
    )
    for start in range(0, len(keys), _KEYS_AT_ONCE):
        for entry in rows.filter(key__in=keys[start : start + _KEYS_AT_ONCE]):
            entries[entry.key].append(entry)
    return entries


def _listings(
    entries: Sequence[Entry], classes: Sequence[WordClass], linked: _Linked
) -> list[Listing]:
    names = sorted({entry.type for entry in entries})
    listings = []
    for c in sorted(classes, key=lambda c: (c.dictionary, c.pos, c.word)):
        links = {name: linked.get((c.dictionary, name), {}) for name in names}
        sureness = {name: parts[c.pos] for name, parts in links.items() if c.pos in parts}
        listings.append(
            Listing(
                *(c.dictionary, c.pos, c.word, c.readings, c.gloss, c.credit, c.licence),
                agrees_with=[name for name in sureness if sureness[name] != "weak"],
                sureness=sureness,
            )
        )
    return listings


def _uses(
    entries: Sequence[Entry], headwords: Sequence[Found], linked: _Linked
) -> list[GrammarUse]:
    uses = []
    for name in sorted({entry.type for entry in entries}):
        own = [entry for entry in entries if entry.type == name]
        levels: dict[str, list[Sureness]] = defaultdict(list)
        against = set()
        for each in headwords:
            parts = linked.get((each.dictionary, name), {})
            if each.pos in parts:
                levels[each.dictionary].append(parts[each.pos])
            elif set(parts.values()) - {"weak"} and not is_inflection_class(each.pos):
                against.add(each.dictionary)
        sureness = {d: min(levels[d], key=SURENESS.index) for d in sorted(levels)}
        uses.append(
            GrammarUse(
                name,
                sorted(entry.name for entry in own),
                sum(entry.tokens for entry in own),
                [dictionary for dictionary in sureness if sureness[dictionary] != "weak"],
                sorted(against - sureness.keys()),
                sureness,
            )
        )
    return sorted(uses, key=lambda use: -use.tokens)
