"""MeCab with IPAdic, where the `japanese` extra is installed. Threads may share it."""

import functools
import re
import threading
from typing import Any, NamedTuple

# MeCab takes a NUL for the end of the text, and a lone surrogate has no UTF-8.
_UNREADABLE = re.compile("[\0\ud800-\udfff]")
_running = threading.Lock()


class Morpheme(NamedTuple):
    start: int
    end: int
    features: tuple[str, ...]
    """IPAdic's: four levels of the part of speech, the conjugation, the form, and more."""


def has_mecab() -> bool:
    return _tagger() is not None


def morphemes(text: str) -> list[Morpheme]:
    """The words of the text as MeCab cuts it. There are none without MeCab."""
    if not has_mecab():
        return []
    text = _UNREADABLE.sub(" ", text)
    with _running:
        nodes = [(node.surface, tuple(node.feature)) for node in _tagger()(text)]
    found, end = [], 0
    for surface, features in nodes:
        start = max(text.find(surface, end), end)
        end = min(start + len(surface), len(text))
        found.append(Morpheme(start, end, features))
    return found


@functools.cache
def _tagger() -> Any:
    try:
        import fugashi
        import ipadic
    except ImportError:
        return None
    return fugashi.GenericTagger(ipadic.MECAB_ARGS)
