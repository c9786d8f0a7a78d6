"""Where in a sentence, as it is written, each leaf of its derivation stands."""

import re
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from lextypes.possessive import compile_pattern
from lextypes.spelling import fold_word, is_unspaced

_ADJACENT_OFFSETS = re.compile(r'\+FROM \\"(\d{1,9})\\" \+TO \\"(\d{1,9})\\"', re.ASCII)
_OFFSET = re.compile(r'\+(FROM|TO)\s+(#\w+)?\s*[=&:]?\s*(?:\\*"(\d{1,9})\\*")?', re.ASCII | re.I)
_TAGGED_NUMBER = re.compile(r'(#\w+)\s*[=&:]?\s*\\*"(\d{1,9})\\*"', re.ASCII)
_TOKEN_STRUCTURE = compile_pattern(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"', re.DOTALL)
_STRAIGHT_QUOTES = str.maketrans("‘’“”", "''\"\"")
_LETTERS = re.compile(r"\w*")
# Markup and punctuation that no leaf covers can stand between two words, but not much of it.
# A form that is found further on is more likely another occurrence.
_LONGEST_GAP = 200

Offsets = tuple[int, int]


class Alignment(NamedTuple):
    """For each leaf, its characters in the text, and its form with the text's case and quotes."""

    starts: list[int]
    ends: list[int]
    forms: list[str]


def align(text: str, forms: Sequence[str], token_structures: Sequence[str]) -> Alignment:
    """The leaves' places: those that the tokens give if they fit the text, else found by form."""
    if _is_spelled_out(text, forms) and "+" not in "".join(token_structures):
        after = list(accumulate([len(form) + 1 for form in forms]))
        return Alignment([0, *after[:-1]], [place - 1 for place in after], list(forms))
    lowered = _lower(text)
    wanted = _lower("\0".join(forms)).split("\0")
    places = _stated_places(lowered, wanted, token_structures)
    written = list(forms)
    if places is None:
        places = _found_places(lowered, wanted)
        _take_in_endings(text, lowered, wanted, places, written)
    for index, (start, end) in enumerate(places):
        there = text[start:end]
        if there != forms[index] and (
            straighten_quotes(lowered[start:end]) == straighten_quotes(wanted[index])
        ):
            written[index] = there
    return Alignment([place[0] for place in places], [place[1] for place in places], written)


def straighten_quotes(text: str) -> str:
    """Tokenizers give quotation marks a direction that the text may not have."""
    return text if text.isascii() else text.translate(_STRAIGHT_QUOTES)


def _is_spelled_out(text: str, forms: Sequence[str]) -> bool:
    """Whether the text begins with just these words, as one that was split for the parser does."""
    return f"{text} ".startswith(" ".join(forms) + " ") and all(forms)


def _lower(text: str) -> str:
    """Lower case, character for character, so that offsets hold."""
    lowered = text.lower()
    if len(lowered) != len(text):
        lowered = "".join(char.lower()[0] for char in text)
    return lowered


def _stated_places(
    text: str, forms: Sequence[str], token_structures: Sequence[str]
) -> list[Offsets] | None:
    places = []
    misfits = 0
    previous_end = 0
    for form, structures in zip(forms, token_structures, strict=True):
        place = _stated_place(structures, " " in form) if "+" in structures else None
        if place is None or not place[0] <= place[1] <= len(text):
            return None
        start, end = place
        if text[start:end] != form:
            # Tokens that were split apart, as at a hyphen, all keep the span of the whole.
            found = text.find(form, max(start, previous_end), end)
            if found >= 0:
                place = found, found + len(form)
            elif text.startswith(form, start):
                # A form that a tokenizer has rewritten may keep the span of only its beginning.
                place = start, start + len(form)
            elif not form.isascii() and text.startswith(spelled := fold_word(form), start):
                # So it is where three dots became one character.
                place = start, start + len(spelled)
            elif stretched := _stretched(text, form, start, end):
                place = stretched
            elif form.isalpha() and fold_word(text[start:end])[:1] != fold_word(form)[:1]:
                misfits += 1
        places.append(place)
        previous_end = place[1]
    # Offsets go stale when the text is edited, and some parsers count bytes.
    return places if 2 * misfits < len(forms) or not any(f in text for f in forms) else None


def _stretched(text: str, form: str, start: int, end: int) -> Offsets | None:
    """A token `barnowls`, joined from `barn owls`, can have a span as short as its form."""
    covered, letters = text[start:end].replace(" ", ""), form.replace(" ", "")
    if len(covered) >= len(letters) or not letters.startswith(covered):
        return None
    place = _find(text[: end + 2 * len(form)], form, start)
    return place if place and place[0] == start else None


def _stated_place(structures: str, is_multiword: bool) -> Offsets | None:
    if not is_multiword and (adjacent := _ADJACENT_OFFSETS.search(structures)):
        return int(adjacent[1]), int(adjacent[2])
    offsets: dict[str, list[int]] = {"FROM": [], "TO": []}
    for structure in _TOKEN_STRUCTURE.findall(structures):
        tagged = dict(_TAGGED_NUMBER.findall(structure)) if "#" in structure else {}
        for feature, tag, number in _OFFSET.findall(structure):
            if value := number or tagged.get(tag):
                offsets[feature.upper()].append(int(value))
    return (min(offsets["FROM"]), max(offsets["TO"])) if all(offsets.values()) else None


def _found_places(text: str, forms: Sequence[str]) -> list[Offsets]:
    """Each form's next occurrence. Those with none share what lies between their neighbours."""
    places: list[Offsets] = []
    position = lost = 0
    for index, form in enumerate(forms):
        place = _find(text, form, position)
        if place and place[0] > position + 1 and _skips_next(text, forms, index, position, place):
            place = None
        if place is None:
            lost += 1
            continue
        if lost:
            places += _share(text, position, place[0], lost)
        places.append(place)
        position, lost = place[1], 0
    return places + _share(text, position, len(text), lost) if lost else places


def _find(text: str, form: str, position: int) -> Offsets | None:
    limit = position + _LONGEST_GAP + len(form)
    start = text.find(form, position, limit)
    if start >= 0:
        return start, start + len(form)
    if not (letters := form.replace(" ", "")):
        return None
    # Text and form may differ in spacing and in width.
    window = [(at, char) for at, char in enumerate(text[position:limit], position) if char != " "]
    folded = "".join(fold_word(char)[:1] or char for _, char in window)
    start = folded.find("".join(fold_word(char)[:1] or char for char in letters))
    return (window[start][0], window[start + len(letters) - 1][0] + 1) if start >= 0 else None


def _skips_next(text: str, forms: Sequence[str], index: int, position: int, place: Offsets) -> bool:
    """Whether the place lies beyond the only occurrence of the next form."""
    if index + 1 == len(forms):
        return False
    following = forms[index + 1]
    return following in text[position : place[0]] and _find(text, following, place[1]) is None


def _share(text: str, start: int, end: int, count: int) -> list[Offsets]:
    words = [(start + m.start(), start + m.end()) for m in re.finditer(r"\S+", text[start:end])]
    if len(words) == count:
        return words
    return [(words[0][0], words[-1][1]) if words else (start, start)] * count


def _take_in_endings(
    text: str, lowered: str, forms: list[str], places: list[Offsets], written: list[str]
) -> None:
    """Stretch each stem over its ending: the LKB records stems, not inflected words."""
    for index, (start, end) in enumerate(places):
        if not text[end : end + 1].isalpha() or lowered[start:end] != forms[index]:
            continue
        limit = places[index + 1][0] if index + 1 < len(places) else len(text)
        ending = _LETTERS.match(text, end, max(end, limit))
        if ending and ending[0] and not (is_unspaced(ending[0]) and " " not in text):
            places[index] = start, ending.end()
            written[index] = text[start : ending.end()]
