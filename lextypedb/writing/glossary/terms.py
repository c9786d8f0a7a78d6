"""The text of a glossary, read into groups of terms.

    # Abbreviations
    Cmps, cmps = complements
    # Parts of speech
    names *_le
    field 1
    v = verb

A heading starts a group. `names` keeps the group's terms to the names that fit a glob, and `field`
to one of a name's parts between underscores. A group with neither explains running text too.
"""

import functools
import re
from dataclasses import dataclass, field

from lextypes.spelling import fold_name
from lextypes.wording import N_

MOST_TERMS = 2_000
MOST_PATTERNS = 200
TERM_CHARACTERS = 40
MEANING_CHARACTERS = 300

_DEFINITION = re.compile(r"([^=]+)=(.*)")
_FIELD = re.compile(r"field\s+(-?[1-9])")


@dataclass(frozen=True, slots=True)
class Term:
    term: str
    meaning: str
    group: str
    """Its heading."""


@dataclass(slots=True)
class Group:
    heading: str = ""
    names: tuple[str, ...] = ()
    place: int = 0
    """The field, counted from 1, or from -1 for the last. 0 for any."""
    terms: dict[str, Term] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Fault:
    line: int
    message: str
    """Marked for translation."""


@dataclass(frozen=True, slots=True)
class ReadGlossary:
    groups: tuple[Group, ...]
    faults: tuple[Fault, ...]
    """These lines are left out."""


class _LineError(Exception):
    pass


@functools.lru_cache(maxsize=32)
def read_glossary(text: str) -> ReadGlossary:
    """The result is shared between callers, who must not change it."""
    groups, faults = [Group()], []
    terms = patterns = 0
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        try:
            if line.startswith("#"):
                groups.append(Group(line.lstrip("#").strip()))
            elif definition := _DEFINITION.fullmatch(line):
                terms += _add_terms(groups[-1], definition[1], definition[2], MOST_TERMS - terms)
            elif line:
                patterns += _restrict(groups[-1], line, room=MOST_PATTERNS - patterns)
        except _LineError as error:
            faults.append(Fault(number, error.args[0]))
    return ReadGlossary(tuple(group for group in groups if group.terms), tuple(faults))


def _add_terms(group: Group, spellings: str, meaning: str, room: int) -> int:
    terms, meaning = [each.strip() for each in spellings.split(",")], meaning.strip()
    if not all(0 < len(term) <= TERM_CHARACTERS for term in terms):
        raise _LineError(N_("A term has 1 to %(most)s characters.", most=TERM_CHARACTERS))
    if not 0 < len(meaning) <= MEANING_CHARACTERS:
        raise _LineError(N_("A meaning has 1 to %(most)s characters.", most=MEANING_CHARACTERS))
    if len(terms) > room:
        raise _LineError(N_("The limit is %(most)s terms.", most=format(MOST_TERMS, ",")))
    for term in group.terms.keys() & terms:
        raise _LineError(N_("“%(term)s” is explained twice under one heading.", term=term))
    group.terms.update({term: Term(term, meaning, group.heading) for term in terms})
    return len(terms)


def _restrict(group: Group, line: str, room: int) -> int:
    keyword, *patterns = line.split()
    place = _FIELD.fullmatch(line)
    if not place and not (keyword == "names" and patterns):
        raise _LineError(
            N_("Write one of: TERM = meaning, # Heading, names PATTERN, field NUMBER.")
        )
    if group.terms:
        raise _LineError(N_("Put this line right below a heading, before its terms."))
    if place:
        group.place = int(place[1])
        return 0
    if len(patterns) > room or max(map(len, patterns)) > TERM_CHARACTERS:
        message = N_(
            "The limit is %(most)s patterns, of %(length)s characters each.",
            most=MOST_PATTERNS,
            length=TERM_CHARACTERS,
        )
        raise _LineError(message)
    group.names += tuple(map(fold_name, patterns))
    return len(patterns)
