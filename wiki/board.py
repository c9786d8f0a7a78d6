"""All the TODOs of a grammar, those of the most frequent names first."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lextypes.spelling import fold_word
from wiki.subjects import (
    GrammarScope,
    documentation_in,
    documented,
    documents_about,
    find_subjects,
    target_of,
)
from wiki.todos import TODO, TodoItem, todos_of

PENDING = "pending"
"""As a filter: open or in progress."""
ALL = "all"
NOBODY = "-"


@dataclass(frozen=True, slots=True)
class BoardFilter:
    state: str = PENDING
    assignee: str = ""
    source: str = ""
    """`docstring`, `wiki`, or nothing for both."""
    q: str = ""


@dataclass(frozen=True, slots=True)
class Card:
    todo: TodoItem
    tokens: int
    is_orphan: bool


@dataclass(frozen=True, slots=True)
class Board:
    cards: Sequence[Card]
    counts: Mapping[str, int]
    """How many TODOs each choice of state would show, with the other filters as they are."""
    assignees: Sequence[str]


def board(scope: GrammarScope, wanted: BoardFilter) -> Board:
    every = _cards(scope)
    words = set(fold_word(wanted.q).split())
    cards = [card for card in every if _passes(card.todo, wanted, words)]
    return Board(
        [card for card in cards if wanted.state in _states(card.todo)],
        Counter(state for card in cards for state in _states(card.todo)),
        sorted({card.todo.assignee for card in every} - {""}),
    )


def _cards(scope: GrammarScope) -> list[Card]:
    stored = documents_about(scope.name, None, [TODO])
    subjects = {target_of(subject): subject for subject in documented(scope.snapshot)}
    subjects |= find_subjects(scope.snapshot, stored.keys() - subjects.keys())
    cards = []
    for target in {*subjects, *stored}:
        subject = subjects.get(target)
        grammar = documentation_in(subject.docstring if subject else "")
        cards += [
            Card(todo, subject.tokens if subject else 0, subject is None)
            for todo in todos_of(target, grammar, stored.get(target, ()))
        ]
    return sorted(cards, key=lambda card: (-card.tokens, card.todo.about))


def _states(todo: TodoItem) -> list[str]:
    return [ALL, todo.state, *([PENDING] if todo.open else [])]


def _passes(todo: TodoItem, wanted: BoardFilter, words: set[str]) -> bool:
    text = fold_word(f"{todo.about.name} {todo.text}") if words else ""
    return (
        wanted.assignee in ("", todo.assignee or NOBODY)
        and wanted.source in ("", "docstring" if todo.from_docstring else "wiki")
        and all(word in text for word in words)
    )
