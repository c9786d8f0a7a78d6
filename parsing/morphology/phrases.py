"""Cutting a few words that are no entry into pieces that the grammar makes: 読んだ is 読ん + だ."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass

from lextypes.spelling import is_unspaced
from parsing.morphology.analyser import Analyser, Analyses

MOST_UNITS = 24
"""The longest phrase, in words, or in letters of a script that is written without spaces."""
_LONGEST_PIECE = 8
# What a piece costs at the least. A form that the treebank has N times costs log(N + 1) less.
_PIECE, _UNKNOWN = 12.0, 40.0

Span = tuple[int, int]
Frequencies = Callable[[Collection[str]], Mapping[str, int]]


@dataclass(frozen=True, slots=True)
class Piece:
    form: str
    analyses: Analyses
    """Empty if the grammar lacks the word."""

    @property
    def is_inflected(self) -> bool:
        """Whether rules made it of some entry that is spelled otherwise."""
        return any(each.rules and each.word != self.form for each in self.analyses.found)


def cut_phrase(
    analyser: Analyser, text: str, frequencies: Frequencies, deadline: float = math.inf
) -> list[Piece]:
    """The likeliest cut into several pieces: few, and common. None if the text has no such cut.

    A spaced word that the grammar lacks is a piece too, but letters that fit no word are not.
    """
    units = _units(text)
    if not 1 < len(units) <= MOST_UNITS:
        return []
    forms = {
        (start, end): "".join(units[start:end]).strip()
        for start in range(len(units))
        for end in range(start + 1, min(start + _LONGEST_PIECE, len(units)) + 1)
        if end - start < len(units)
    }
    candidates = analyser.candidates(set(forms.values()))
    counts = frequencies([form for form, own in candidates.items() if own.stems])
    unknown = {(n, n + 1): _UNKNOWN for n, unit in enumerate(units) if not is_unspaced(unit)}
    known = {
        span: _PIECE - min(math.log(counts.get(form, 0) + 1), _PIECE - 1)
        for span, form in forms.items()
        if candidates[form].stems
    }
    # Unification is the slow part, so only the pieces of the best cut so far are put to it.
    while path := _cheapest(unknown | known, len(units)):
        pieces = [Piece(forms[s], analyser.check(candidates[forms[s]], deadline)) for s in path]
        failed = [
            span
            for span, piece in zip(path, pieces, strict=True)
            if span in known and not (piece.analyses.found or piece.analyses.unchecked)
        ]
        if not failed:
            return pieces if any(span in known for span in path) else []
        known = {span: cost for span, cost in known.items() if span not in failed}
    return []


def _units(text: str) -> list[str]:
    """Words and unspaced letters, each with the space that follows it."""
    units: list[str] = []
    for word in text.split():
        letters = list(word) if is_unspaced(word) else [word]
        units += [*letters[:-1], f"{letters[-1]} "]
    return units


def _cheapest(costs: Mapping[Span, float], length: int) -> Sequence[Span]:
    best: dict[int, tuple[float, tuple[Span, ...]]] = {0: (0.0, ())}
    for span in sorted(costs):
        if span[0] in best:
            cost, path = best[span[0]]
            if span[1] not in best or cost + costs[span] < best[span[1]][0]:
                best[span[1]] = cost + costs[span], (*path, span)
    return best[length][1] if length in best else ()
