"""Loading a grammar without making a statement of each of its usual entries.

Such an entry has one type, one word, at most a predicate or a constant, and no comment. Most of any
lexicon is like that, and a few columns say all that an import needs of it.
"""

import re
from collections import Counter
from collections.abc import Collection
from contextlib import suppress
from itertools import accumulate, repeat
from operator import itemgetter

from lexicon.entries import EntryReader
from lexicon.rows import Columns
from lextypes.errors import NoGrammarError
from lextypes.layout import GrammarLayout
from lextypes.loading import load_grammar
from lextypes.long_values import SURELY_SHORT
from lextypes.source import LoadedGrammar
from lextypes.tdl.defaults import PREDICATE_PATH
from lextypes.tdl.plain import usual_entry

_GROUPS = {"text": 1, "name": 2, "type": 3, "word": 5, "predicate": 6}


def load_skimmed(layout: GrammarLayout, encoding: str | None) -> tuple[LoadedGrammar, Columns]:
    """The grammar without the usual entries, and their file, line and `_GROUPS`."""
    has_lexdb = any(step.text is not None for step in layout.steps)
    if layout.settings.orth_path and not has_lexdb:
        kept: set[str] = set()
        # An entry can turn out to be unusual only once all is read, as when a later file adds to
        # it. The grammar is then read again, with those entries kept as statements.
        # A lexicon without any other definition is not for skimming.
        with suppress(NoGrammarError):
            while True:
                skimmer = _Skimmer(layout, kept)
                grammar = load_grammar(layout, encoding, skimmer.skim)
                columns = skimmer.columns(grammar)
                if not (unusual := _unusual(columns, grammar)):
                    return grammar, columns
                kept |= unusual
    return load_grammar(layout, encoding), {name: [] for name in ("file", "line", *_GROUPS)}


class _Skimmer:
    def __init__(self, layout: GrammarLayout, kept: Collection[str]) -> None:
        settings = layout.settings
        self._match = usual_entry(settings.orth_path, settings.pred_path or PREDICATE_PATH).match
        self._kept = kept
        self._found: dict[str, list[re.Match[str]]] = {}

    def skim(self, file: str, source: str, position: int) -> int:
        match, kept, found = self._match, self._kept, self._found.setdefault(file, [])
        while (entry := match(source, position)) and not (kept and entry[2].lower() in kept):
            found.append(entry)
            position = entry.end()
        return position

    def columns(self, grammar: LoadedGrammar) -> Columns:
        columns: Columns = {name: [] for name in ("file", "line", *_GROUPS)}
        for file, found in self._found.items():
            starts = [entry.start(1) for entry in found]
            # Each entry's line is that of the one before, plus the line breaks between the two.
            breaks = map(str.count, (e.string for e in found), repeat("\n"), [0, *starts], starts)
            columns["file"] += [file] * len(found)
            columns["line"] += list(accumulate(breaks, initial=1))[1:]
            for name, group in _GROUPS.items():
                columns[name] += map(itemgetter(group), found)
        columns["name"] = list(map(str.lower, columns["name"]))
        types = {written: written.lower() for written in set(columns["type"])}
        columns["type"] = list(map(types.__getitem__, columns["type"]))
        reader = EntryReader(grammar)
        columns["predicate"] = [
            own or reader.inherited((name,)).predicate
            for own, name in zip(columns["predicate"], columns["type"], strict=True)
        ]
        return columns


def _unusual(columns: Columns, grammar: LoadedGrammar) -> set[str]:
    """The skimmed entries that are defined again, added to, very long, or of an undefined type."""
    names = columns["name"]
    distinct = set(names)
    added_to = (each.name for each in grammar.problems if each.code == "addendum-undefined")
    unusual = distinct.intersection([*grammar.instances, *added_to])
    lengths = map(len, columns["text"])
    unusual.update(
        name for name, length in zip(names, lengths, strict=True) if length > SURELY_SHORT
    )
    if len(distinct) < len(names):
        unusual.update(name for name, count in Counter(names).items() if count > 1)
    if undefined := set(columns["type"]).difference(grammar.types):
        unusual.update(
            name for name, own in zip(names, columns["type"], strict=True) if own in undefined
        )
    return unusual
