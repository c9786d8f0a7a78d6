"""The trigram part-of-speech tagger whose model the ERG ships as `english-postagger.hmm`.

The model is text in three parts. Tags are given by number, and probabilities as logarithms:

    tags 46
    1 DT 108320 -2.476303       P(DT)
    words 48345
    1 "The" 6874 3
    > 1 DT -0.024176            P(DT | The)
    hmm states 2116
    state 4 1 39
    > 0 -0.203570               P(tag 4 | tag 0, then tag 1)
"""

import math
import re
from collections import Counter
from collections.abc import Sequence

from lextypes.errors import LextypedbError
from lextypes.wording import N_

_TAG = re.compile(r"^\d+ (\S+) \d+ (\S+)$", re.MULTILINE)
_WORD = re.compile(r'\n\d+ "(.*)" \d+ \d+((?:\n>.*)*)')
_STATE = re.compile(r"\nstate (\d+) (\d+) \d+((?:\n>.*)*)")
# The model was trained on words without these marks.
_MARKS = str.maketrans("", "", ".?![]\",'|{}()\\/")
# How ACE weighs the tags of a word that the model lacks. The ending "" fits every word.
_BY_ENDING = {
    "": {"NN": 1.5, "JJ": 0.75, "RB": 0.25, "VB": 0.5},
    "ly": {"RB": 3.0},
    "ed": {"VBN": 2.0, "VBD": 2.0, "JJ": 1.5},
    "ing": {"VBG": 5.0, "JJ": 2.0},
    "s": {"NNS": 4.0, "VBZ": 3.0},
}


class Tagger:
    """Raises `LextypedbError` if the model is faulty. Its numbers are read when they are needed."""

    def __init__(self, model: str, file: str) -> None:
        self._file = file
        head, _, rest = model.replace("\r\n", "\n").partition("\nwords ")
        words, _, states = rest.partition("\nhmm states ")
        tags = _TAG.findall(head)
        self._names = [name for name, _ in tags]
        self._priors = [prior for _, prior in tags]
        self._words = {_key(word): lines for word, lines in reversed(_WORD.findall(words))}
        self._states = {(int(last), int(tag)): rows for tag, last, rows in _STATE.findall(states)}
        self._transitions: dict[tuple[int, int], dict[int, float]] = {}
        if "." not in self._names or not self._states:
            raise self._faulty()

    def tag(self, words: Sequence[str]) -> list[str]:
        """The likeliest tags, by Viterbi's algorithm."""
        try:
            return self._likeliest(words)
        except (ValueError, IndexError):
            raise self._faulty() from None

    def _likeliest(self, words: Sequence[str]) -> list[str]:
        stop = self._names.index(".")
        # For the last two tags: the score of the best way there, and all the tags on that way.
        best: dict[tuple[int, int], tuple[float, tuple[int, ...]]] = {(stop, stop): (0.0, ())}
        for place, word in enumerate(words):
            reached: dict[tuple[int, int], tuple[float, tuple[int, ...]]] = {}
            for tag, given_word in self._tags_of(word.translate(_MARKS), place == 0).items():
                emission = given_word - float(self._priors[tag])
                for (before, last), (score, way) in best.items():
                    total = score + emission + self._transition(last, tag).get(before, -math.inf)
                    if (last, tag) not in reached or total > reached[last, tag][0]:
                        reached[last, tag] = (total, (*way, tag))
            best = reached
        return [self._names[tag] for tag in max(best.values())[1]]

    def _transition(self, last: int, tag: int) -> dict[int, float]:
        if (last, tag) not in self._transitions:
            self._transitions[last, tag] = _numbers(self._states.get((last, tag), ""))
        return self._transitions[last, tag]

    def _tags_of(self, word: str, is_first: bool) -> dict[int, float]:
        if lines := self._words.get(_key(word)):
            return _numbers(lines)
        weights: Counter[str] = Counter()
        for ending, tags in _BY_ENDING.items():
            if word.endswith(ending) and (word != ending or not word):
                weights.update(tags)
        if "A" <= word[:1] <= "Z":
            weights["NNPS" if word.endswith("s") else "NNP"] += (
                2 if is_first else 19 if word.endswith("s") else 22
            )
            weights["NNP"] += 2 if is_first else 17
        return {
            self._names.index(tag): math.log(weight / weights.total())
            for tag, weight in weights.items()
            if tag in self._names
        }

    def _faulty(self) -> LextypedbError:
        return LextypedbError(
            N_("%(file)s is not a tagger model in ACE's text format.", file=self._file)
        )


def _key(word: str) -> str:
    """ACE, which made the model, tells cases apart only in the last six letters of a word."""
    return word[:-6].lower() + word[-6:]


def _numbers(lines: str) -> dict[int, float]:
    rows = (line.split() for line in lines.split("\n") if line)
    return {int(row[1]): float(row[-1]) for row in rows}
