"""Finding the entries that the tokens spell."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from lexicon.entries import LexicalEntry
from lextypes.errors import LimitError
from lextypes.wording import N_
from parsing.lexical.item_budget import ItemBudget
from parsing.morphology.routes import Routes, Words
from parsing.tokens import Token
from parsing.tokens.vocabulary import Vocabulary, stem_of


@dataclass(frozen=True, slots=True)
class Match:
    entry: LexicalEntry
    tokens: tuple[Token, ...]
    routes: Routes
    stems: frozenset[Words]
    """Where on the routes the entry stands. A generic one stands for any stem."""


def matches(tokens: Sequence[Token], vocabulary: Vocabulary, budget: ItemBudget) -> Iterator[Match]:
    """By spelling alone. A multiword entry has prefixes at its start and suffixes at its end.

    Raises `LimitError` if some of the stems of a token could not be looked up.
    """
    following: dict[int, list[Token]] = {}
    for token in tokens:
        following.setdefault(token.start, []).append(token)

    def rows(row: tuple[Token, ...], rest: Words) -> Iterator[tuple[Token, ...]]:
        budget.spend(0)
        if not rest:
            yield row
            return
        for token in following.get(row[-1].end, ()):
            is_last = len(rest) == 1
            if vocabulary.may_be(token.form, rest[0]) if is_last else token.form.lower() == rest[0]:
                yield from rows((*row, token), rest[1:])

    entries = vocabulary.starting((token.form for token in tokens), budget.deadline)
    for token in tokens:
        _all_routes(vocabulary, token.form)
        for entry in entries[token.form]:
            stem = stem_of(entry)
            for row in rows((token,), stem[1:]):
                form = tuple(t.form for t in row) if stem[1:] else token.form
                routes = _all_routes(vocabulary, form)
                if stem in routes.steps:
                    yield Match(entry, row, routes, frozenset((stem,)))


def generic_match(entry: LexicalEntry, token: Token, vocabulary: Vocabulary) -> Match:
    routes = vocabulary.routes(token.form)
    return Match(entry, (token,), routes, frozenset(routes.steps))


def _all_routes(vocabulary: Vocabulary, form: str | Words) -> Routes:
    routes = vocabulary.routes(form)
    if not routes.is_complete:
        raise LimitError(
            N_(
                "The spelling rules give %(word)s more than %(most)s possible stems.",
                word=" ".join(routes.form),
                most=format(len(routes.steps), ","),
            )
        )
    return routes
