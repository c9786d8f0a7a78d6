"""Words that are close to one that was typed, found without reading the whole lexicon."""

from difflib import SequenceMatcher
from string import ascii_lowercase

from django.db.models import QuerySet

from lexicon.models import Entry
from lextypes.models import Snapshot
from lextypes.prepared import prepared
from lextypes.spelling import fold_word

_NEIGHBOURS = 40
_LONGEST_RESPELLED = 24
_HIRAGANA = "".join(map(chr, range(0x3041, 0x3097)))
_KATAKANA = "".join(map(chr, range(0x30A1, 0x30F7)))
_OTHER_KANA = str.maketrans(_HIRAGANA + _KATAKANA, _KATAKANA + _HIRAGANA)


def near_words(snapshot: Snapshot, word: str, respell: bool, limit: int = 12) -> list[str]:
    """Best first: words that follow it in the index and, with `respell`, those a slip away."""
    key = fold_word(word)
    slips = _slips(key) if respell else {key.translate(_OTHER_KANA)}
    rows = _following(snapshot, key) + _with_keys(snapshot, slips)
    if respell:
        rows += _words(snapshot).filter(key__lt=key).order_by("-key")[:_NEIGHBOURS]

    scored = []
    for other_key, other, tokens in rows:
        likeness = SequenceMatcher(None, key, other_key).ratio() if respell else 0.0
        is_slip = other_key in slips
        if other_key not in ("", key) and (is_slip or other_key.startswith(key) or likeness > 0.6):
            scored.append((not is_slip, -round(likeness, 1), -tokens, other))
    return list(dict.fromkeys(other for *_order, other in sorted(scored)))[:limit]


def _words(snapshot: Snapshot) -> QuerySet[Entry, tuple[str, str, int]]:
    return Entry.objects.within(snapshot).values_list("key", "word", "tokens")


@prepared
def _following(snapshot: Snapshot, key: str) -> QuerySet[Entry, tuple[str, str, int]]:
    return _words(snapshot).filter(key__gt=key).order_by("key")[:_NEIGHBOURS]


@prepared
def _with_keys(snapshot: Snapshot, keys: set[str]) -> QuerySet[Entry, tuple[str, str, int]]:
    return _words(snapshot).filter(key__in=keys)


def _slips(key: str) -> set[str]:
    """The key in the other kana, and with one character dropped, swapped, changed or added."""
    slips = {key.translate(_OTHER_KANA)}
    letters = ascii_lowercase if key.isascii() else ""
    for cut in range(len(key) + 1) if len(key) <= _LONGEST_RESPELLED else ():
        head, tail = key[:cut], key[cut:]
        slips.update((head + tail[1:], head + tail[1:2] + tail[:1] + tail[2:]))
        slips.update(head + letter + rest for letter in letters for rest in (tail, tail[1:]))
    return slips
