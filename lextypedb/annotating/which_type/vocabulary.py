"""The types that a grammar allows a word, whatever its context."""

import math
import time
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from crosslinks.suggestions.suggest import rank_types
from lextypedb.annotating.which_type.learnt import Learnt
from lextypedb.annotating.which_type.words import Candidate, Source, Stretch, Word
from lextypedb.dictionaries.classifier_index import kept_classifier
from lextypedb.reference.running.morphology import analyse_forms, analyser_of
from lextypes.models import Snapshot
from lextypes.snapshot_cache import per_snapshot
from lextypes.spelling import join_word
from parsing.morphology.analyser import Analyses
from treebank.queries.tagging import word_list_of
from treebank.tagging.segmenting import is_punctuation
from treebank.tagging.text import word_key

_LONGEST_MULTIWORD = 6
_LONGEST_INFLECTED = 12
"""A longer stretch of text is not tried as an inflected form while the text is being cut."""
_CUTTING_SECONDS, _UNIFYING_SECONDS = 1.0, 1.5
_MOST_UNIFIED = 60
"""With more forms than these, only the remembered unifications are used, which loads no types."""
_UNSEEN = 0.001
"""The count assumed for a form that no tree has. It is low, so that two attested words win."""
_OTHER_FORMS = 0.7
"""A form that no tree has weighs as much as its entry's other tokens, raised to this power."""


class Vocabulary:
    """For one text, since it keeps count of the processor time that morphology takes."""

    def __init__(self, snapshot: Snapshot, learnt: Learnt) -> None:
        self._snapshot, self._learnt = snapshot, learnt
        self._counts = learnt.model.counts if learnt.model else {}
        self._lexicon = word_list_of(snapshot)
        self._spelling = analyser_of(snapshot).spelling
        self._costs: dict[str, float | None] = {}
        self._spelling_ends = time.thread_time() + _CUTTING_SECONDS
        self._unifying_ends = self._spelling_ends + _UNIFYING_SECONDS

    def cost(self, form: str) -> float | None:
        """For `segment`. With no treebank all words cost the same, and the fewest win."""
        if form not in self._costs:
            key = word_key(form)
            tokens = self._learnt.form_tokens.get(key, 0)
            known = tokens or key in self._lexicon.spellings or self._may_be_inflected(key)
            cost = math.log((self._learnt.tokens + 100) / (tokens or _UNSEEN))
            self._costs[form] = cost if known else None
        return self._costs[form]

    def is_attested(self, form: str) -> bool:
        return word_key(form) in self._learnt.form_tokens

    def words(self, text: str, forms: Mapping[Stretch, str]) -> list[Word]:
        """`forms` has the spelling under which each stretch of the text is looked up."""
        found = self._known({word_key(form) for form in forms.values()})
        unknown = {f for f in forms.values() if not found[word_key(f)] and not is_punctuation(f)}
        guessed = self._guesses(sorted(unknown))
        return [
            Word(text[start:end], key, start, end, bool(found[key]), guessed.get(form, found[key]))
            for (start, end), form in forms.items()
            for key in [word_key(form)]
        ]

    def multiwords(self, text: str, tokens: Sequence[Word]) -> list[Word]:
        """The runs of tokens that can be one entry, whose last word may be inflected."""
        beginnings, runs = _multiword_beginnings(self._snapshot), {}
        for first, token in enumerate(tokens):
            for last in range(first + 1, min(first + _LONGEST_MULTIWORD, len(tokens))):
                keys = [each.key for each in tokens[first : last + 1]]
                key = join_word(keys)
                is_listed = key in self._lexicon.spellings or key in self._counts
                if is_listed or " ".join(keys[:-1]) in beginnings:
                    runs[token.start, tokens[last].end] = key
        found = self._known(set(runs.values()))
        return [
            Word(text[start:end], key, start, end, True, found[key])
            for (start, end), key in runs.items()
            if found[key]
        ]

    def _may_be_inflected(self, key: str) -> bool:
        """By spelling alone: unifying for every stretch that might be a word would be too slow."""
        if len(key) > _LONGEST_INFLECTED or time.thread_time() > self._spelling_ends:
            return False
        stems = self._spelling.routes([key]).steps
        return any(join_word(stem) in self._lexicon.spellings for stem in stems)

    def _known(self, keys: Collection[str]) -> dict[str, list[Candidate]]:
        seconds = self._unifying_ends - time.thread_time() if len(keys) <= _MOST_UNIFIED else 0
        analyses = analyse_forms(self._snapshot, sorted(keys), seconds)
        return {key: self._candidates(key, analyses[key]) for key in keys}

    def _candidates(self, key: str, analyses: Analyses) -> list[Candidate]:
        """The likeliest out of context is first, which is how a neighbour's features see it."""
        seen = self._counts.get(key, {})
        found = {name: Candidate(name, Source.TREEBANK, tokens) for name, tokens in seen.items()}
        for name in self._lexicon.spellings.get(key, ()):
            found.setdefault(name, Candidate(name, Source.LEXICON))
        made = [(each.entry, each.type, each.word, each.rules) for each in analyses.found]
        made += [(each.name, each.type, each.word, ()) for each in analyses.unchecked]
        for _, name, stem, rules in reversed(made):
            if name and word_key(stem) != key and name not in self._lexicon.spellings.get(key, ()):
                own = found.get(name) or Candidate(name, Source.INFLECTION)
                found[name] = replace(own, stem=stem, rules=rules)
        tokens = self._type_tokens({(entry, name) for entry, name, _, _ in made})
        # The more often the form itself was seen, the less its entries' other forms have to say.
        power = _OTHER_FORMS / math.sqrt(1 + sum(seen.values()))
        weighed = [
            replace(each, weight=(1 + max(tokens[name] - each.tokens, 0)) ** power)
            for name, each in found.items()
        ]
        return sorted(weighed, key=lambda each: (-each.tokens, -each.weight, each.type))

    def _type_tokens(self, entries: Iterable[tuple[str, str]]) -> Counter[str]:
        tokens: Counter[str] = Counter()
        for entry, name in entries:
            tokens[name] += self._learnt.entry_tokens.get(entry, 0)
        return tokens

    def _guesses(self, forms: Collection[str]) -> dict[str, list[Candidate]]:
        """Returns types for unknown words. Generic entries and suggestions weigh the same."""
        if not forms:
            return {}
        entries: dict[str, list[str]] = defaultdict(list)
        shares: dict[str, float] = defaultdict(float)
        uses = {each: self._learnt.entry_tokens.get(each.name, 0) for each in self._lexicon.generic}
        total = sum(uses.values()) + len(uses)
        for entry, tokens in uses.items():
            entries[entry.type].append(entry.name)
            shares[entry.type] += (tokens + 1) / total
        guesses = {}
        for form, suggested in rank_types(self._snapshot, forms, kept_classifier).items():
            scores = {each.type: each.score for each in suggested}
            guesses[form] = [
                Candidate(
                    name,
                    Source.GENERIC if name in entries else Source.SUGGESTION,
                    entries=entries.get(name, ()),
                    weight=shares.get(name, 0.0) + scores.get(name, 0.0),
                )
                for name in {**entries, **scores}
            ]
        return guesses


@per_snapshot(keep=3)
def _multiword_beginnings(snapshot: Snapshot) -> frozenset[str]:
    """All but the last word of each entry that has spaces."""
    return frozenset(key.rpartition(" ")[0] for key in word_list_of(snapshot).spellings) - {""}
