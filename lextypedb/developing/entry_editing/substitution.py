"""Gold sentences with one word taken out and another put in, inflected as the first was."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from unicodedata import category

from lextypedb.reference.running.morphology import analyser_of
from lextypes.models import Snapshot
from lextypes.spelling import fold_word, is_unspaced
from parsing.morphology.spelling import Spelling
from treebank.highlights import Span
from treebank.models import Item, Usage
from treebank.queries.profiles import ListedItem, iter_items
from treebank.queries.usage import types_of_entries
from treebank.rankings import unpack_ranking
from treebank.trees import Node, Token, Tree

_LOOKED_AT = 60
_FEWEST_WORDS = 3
_MOST_WORDS = 16
_MOST_MARKS = 3


@dataclass(frozen=True, slots=True)
class Phrase:
    rule: str
    span: Span


@dataclass(frozen=True, slots=True)
class Substitution:
    text: str
    span: Span
    """Of the new word."""
    profile: str
    id: int
    original: str
    replaced: str
    """The entry whose place it has."""
    phrase: Phrase | None
    """The smallest around the word in the gold tree, as it would lie in the new text."""


@dataclass(frozen=True, slots=True)
class _Slot:
    listed: ListedItem
    token: Token
    rules: tuple[str, ...]
    """The spelling rules above the token, innermost first."""
    phrase: Phrase | None
    words: int


def substitutions(
    snapshot: Snapshot, type_name: str, orthography: Sequence[str]
) -> list[Substitution]:
    """Returns sentences of a lexical type with this word. Short ones in varied forms come first."""
    spelling = analyser_of(snapshot).spelling
    by_form: dict[tuple[str, ...], list[Substitution]] = {}
    slots = _slots(snapshot, type_name, spelling)
    # A sentence of a word or two shows little of what an entry can do.
    for slot in sorted(slots, key=lambda slot: (slot.words < _FEWEST_WORDS, slot.words)):
        if form := _inflected(spelling, orthography, slot.rules):
            by_form.setdefault(form, []).append(_substituted(slot, form))
    turns = sorted(
        ((turn, each) for own in by_form.values() for turn, each in enumerate(own)),
        key=lambda pair: pair[0],
    )
    return list({each.text: each for _turn, each in turns}.values())


def _slots(snapshot: Snapshot, type_name: str, spelling: Spelling) -> Iterator[_Slot]:
    usage = Usage.objects.within(snapshot).filter(kind=Usage.Kind.TYPE, name=type_name).first()
    serials = unpack_ranking(usage.ranking if usage else None)[:_LOOKED_AT]
    trees = [
        (listed, tree)
        for listed in iter_items(snapshot, serials)
        if _is_plain(listed.item)
        and (tree := listed.item.tree())
        and len(tree.tokens) <= _MOST_WORDS
    ]
    types = types_of_entries(snapshot, {token.entry for _, tree in trees for token in tree.tokens})
    for listed, tree in trees:
        for token, rules, phrase in _tokens_in_context(tree):
            written = listed.item.text[token.start : token.end]
            # Where the tokenizer has rewritten the word, its place cannot be trusted.
            if type_name in types.get(token.entry, ()) and _alike(written, token.form):
                spelt = tuple(rule for rule in rules if rule in spelling.rules)
                yield _Slot(listed, token, spelt, phrase, len(tree.tokens))
                break


def _is_plain(item: Item) -> bool:
    """Whether it is grammatical and has little punctuation, much of which is usually markup."""
    marks = sum(category(character)[0] in "PS" for character in item.text)
    return item.wf != 0 and marks <= _MOST_MARKS


def _tokens_in_context(tree: Tree) -> Iterator[tuple[Token, tuple[str, ...], Phrase | None]]:
    """Each token with the unary rules right above it, innermost first, and the phrase above."""
    waiting: list[tuple[Node, tuple[str, ...], Phrase | None]] = [(tree.top, (), None)]
    while waiting:
        node, above, phrase = waiting.pop()
        if node.token:
            yield node.token, above, phrase
        rules = (node.name, *above) if len(node.daughters) == 1 else ()
        if len(node.daughters) > 1:
            span = Span(tree.tokens[node.start].start, tree.tokens[node.end - 1].end)
            phrase = Phrase(node.name, span)
        waiting += ((daughter, rules, phrase) for daughter in reversed(node.daughters))


def _alike(written: str, form: str) -> bool:
    return bool(written) and fold_word(written).split() == fold_word(form).split()


def _inflected(spelling: Spelling, stem: Sequence[str], rules: Sequence[str]) -> tuple[str, ...]:
    """Empty if a rule has no pattern for the word."""
    form = tuple(stem)
    for rule in rules:
        form = next(iter(spelling.inflect(rule, form)), ()) if form else ()
    return form


def _substituted(slot: _Slot, form: Sequence[str]) -> Substitution:
    item, token = slot.listed.item, slot.token
    before, after = item.text[: token.start], item.text[token.end :]
    is_run_on = is_unspaced(item.text) and " " not in item.text
    word = ("" if is_run_on else " ").join(form)
    if item.text[token.start].isupper() and not any(map(str.isalnum, before)):
        word = word[:1].upper() + word[1:]
    span = Span(len(before), len(before + word))
    text = before + word + after
    phrase, growth = slot.phrase, len(text) - len(item.text)
    if phrase:
        phrase = Phrase(phrase.rule, Span(phrase.span.start, phrase.span.end + growth))
    origin = slot.listed.profile, item.number, item.text, token.entry
    return Substitution(text, span, *origin, phrase)
