"""The order in which sentences serve as examples.

While they are ranked, sentences are keys: whole numbers that sort the best first and end in the
item's serial number. A stored ranking is just those serial numbers, four bytes each, so that
the database can cut out one page.
"""

import struct
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from operator import add

SERIAL_BYTES = 4
_SERIAL_MASK = (1 << 32) - 1
_PENALTY_SHIFT = 44
_VARIED_HEAD = 300
# Each further example of one entry counts as that much worse, up to a bound that keeps
# grammatical, verified sentences ahead of all others.
_REPETITION_PENALTIES = [(4 * n) << _PENALTY_SHIFT for n in range(60)]


def sentence_key(penalty: int, item_id: int, serial: int) -> int:
    """Equally good sentences are shuffled by their ids, as neighbours tend to be alike."""
    shuffle = (item_id * 2654435761 >> 12) & 0xFFF
    return penalty << _PENALTY_SHIFT | shuffle << 32 | serial


def ranked(keys: Iterable[int]) -> list[int]:
    """Each sentence once, the best first."""
    return sorted(set(keys))


def varied(rankings: Iterable[Sequence[int]]) -> list[int]:
    """One ranking made of several, whose head draws on as many of them as it can."""
    keys: list[int] = []
    steps, last = len(_REPETITION_PENALTIES), _REPETITION_PENALTIES[-1]
    for ranking in rankings:
        keys += map(add, ranking, _REPETITION_PENALTIES)
        if len(ranking) > steps:
            keys += [key + last for key in ranking[steps:]]
    keys.sort()
    return list(dict.fromkeys([key & _SERIAL_MASK for key in keys]))


def with_varied_head(kinds: Mapping[int, str]) -> list[int]:
    """The ranking of sentences that are each of some kind, with the best few hundred `varied`."""
    ranking = sorted(kinds)
    by_kind: dict[str, list[int]] = defaultdict(list)
    for key in ranking[:_VARIED_HEAD]:
        by_kind[kinds[key]].append(key)
    return varied(by_kind.values()) + ranking[_VARIED_HEAD:]


def pack_ranking(ranking: Sequence[int]) -> bytes:
    return struct.pack(f"<{len(ranking)}I", *[key & _SERIAL_MASK for key in ranking])


def unpack_ranking(packed: bytes | memoryview | None) -> tuple[int, ...]:
    """The serial numbers in a stored ranking, or in a part of one."""
    return struct.unpack(f"<{len(packed) // SERIAL_BYTES}I", packed) if packed else ()
