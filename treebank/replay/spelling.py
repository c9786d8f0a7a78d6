"""Whether the lexical rules above each entry of a tree still spell its word."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from lextypes.spelling import fold_word
from parsing.morphology.routes import Chain, Words
from parsing.morphology.spelling import Spelling
from treebank.readers.alignment import straighten_quotes
from treebank.replay.replayer import Flaw
from treebank.trees import Node

_KEPT_FORMS = 50_000
_MOST_SPELLINGS = 5


class Speller:
    def __init__(self, spelling: Spelling, words: Mapping[str, str]) -> None:
        """`words` has the word of each entry to check, and so of no generic one."""
        self._spelling, self._words = spelling, words
        self._spells = lru_cache(_KEPT_FORMS)(self._find_spelling)

    def flaws(self, top: Node, text: str) -> Iterator[Flaw]:
        waiting: list[tuple[Node, Chain]] = [(top, ())]
        while waiting:
            node, chain = waiting.pop()
            if node.token is None:
                above = (node.name, *chain) if node.name in self._spelling.rules else chain
                above = above if len(node.daughters) == 1 else ()
                waiting += [(daughter, above) for daughter in reversed(node.daughters)]
                continue
            word, form = self._words.get(node.name), node.token.form
            if not word or self._spells(word, chain, form):
                continue
            # The LKB records the stem where others record the form, which the text then has.
            if _plain(form) == _plain(word):
                form = text[node.token.start : node.token.end] or form
            if not self._spells(word, chain, form):
                yield self._flaw(node, word, chain, form)

    def _find_spelling(self, word: str, chain: Chain, form: str) -> bool:
        words = tuple(form.lower().split())
        stem = _cut_like(word.lower(), words)
        # Making the usual forms is much quicker than undoing every rule, and nearly always enough.
        if _plain(form) in (_plain("".join(each)) for each in self._inflect(stem, chain)):
            return True
        return bool(chain and words) and self._spelling.routes(words).spells(stem, chain)

    def _inflect(self, stem: Words, chain: Chain) -> list[Words]:
        forms = [stem] if stem else []
        for rule in chain:
            forms = [made for form in forms for made in self._spelling.inflect(rule, form)]
            del forms[_MOST_SPELLINGS:]
        return forms

    def _flaw(self, leaf: Node, word: str, chain: Chain, form: str) -> Flaw:
        made = tuple(map(" ".join, self._inflect(tuple(word.split()), chain)))
        source = " + ".join((leaf.name, *chain))
        spelled = " or ".join(f"“{each}”" for each in made) or "nothing"
        message = f"{source} spells {spelled}, not “{form}”"
        place = leaf.name, form, leaf.start, leaf.end
        return Flaw("spelling", *place, message, rules=chain, spelled=made)


def _cut_like(word: str, form: Words) -> Words:
    """The parts of an entry's word. In a script without spaces, only the form shows them."""
    first = "".join(form[:-1])
    if " " not in word and word.startswith(first) and word != first:
        return (*form[:-1], word.removeprefix(first))
    return tuple(word.split())


def _plain(form: str) -> str:
    """Without what a tokenizer may change: case, width, spaces and the direction of quotes."""
    return straighten_quotes(fold_word(form)).replace(" ", "")
