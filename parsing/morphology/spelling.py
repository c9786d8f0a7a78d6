"""What a grammar's lexical rules do to the spelling of a word, before any unification."""

from collections.abc import Iterator, Sequence

from parsing.morphology.irregulars import irregular_forms
from parsing.morphology.patterns import AffixPattern, letter_sets, patterns_of
from parsing.morphology.routes import Routes, Words
from parsing.morphology.sized_cache import SizedCache
from parsing.sources import GrammarSources

_MOST_STEMS = 2_000
_LONGEST_WORD = 200
_UNCHANGED = AffixPattern(False, "(* *)", (), ())


class Spelling:
    """Analysis ignores case. Safe to share between threads."""

    def __init__(self, sources: GrammarSources) -> None:
        running, declared = sources.running, sources.lexical_rule_texts()
        sets = letter_sets(running.letter_sets)
        written = {name: patterns_of(text, sets) for name, text in declared.items()}
        self.irregular: dict[str, dict[str, list[str]]] = {}
        """For each rule, the forms of each stem in lower case."""
        self._irregular_stems: dict[str, list[tuple[str, str]]] = {}
        for form, rule, stem, _, _ in irregular_forms(sources):
            if rule in declared:
                self.irregular.setdefault(rule, {}).setdefault(stem.lower(), []).append(form)
                self._irregular_stems.setdefault(form.lower(), []).append((rule, stem.lower()))
        self.rules: dict[str, tuple[AffixPattern, ...]] = {
            name: patterns or (_UNCHANGED,)
            for name, patterns in written.items()
            if patterns or name in self.irregular
        }
        """The spelling rules. One that only the table names leaves other stems as they are."""
        self.longest = running.ortho_max_rules
        self._irregular_only = running.irregular_forms_only
        self._by_edge = _index(self.rules)
        self._undone = SizedCache(self._undo, _bytes_of)

    def routes(self, form: str | Sequence[str]) -> Routes:
        """Every stem that the rules could have made this form of, be it in the lexicon or not.

        Of several words, the first takes the prefixes, after the last has taken the suffixes.
        """
        surface = tuple(word.lower() for word in ([form] if isinstance(form, str) else form))
        steps: dict[Words, dict[str, tuple[Words, ...]]] = {surface: {}}
        level = [surface]
        for _ in range(self.longest):
            level, earlier = [], level
            for words in earlier:
                for rule, stem in self._stems(words, surface):
                    if stem not in steps:
                        if len(steps) >= _MOST_STEMS:
                            return Routes(surface, steps, self.longest, is_complete=False)
                        steps[stem] = {}
                        level.append(stem)
                    steps[stem][rule] = (*steps[stem].get(rule, ()), words)
        return Routes(surface, steps, self.longest)

    def inflect(self, rule: str, stem: Sequence[str]) -> list[tuple[str, ...]]:
        """The forms that a spelling rule makes of an orthography; none if no pattern matches.

        They are the irregular ones, or else those of the last pattern that matches, as in ACE,
        and of patterns with the same left side: `(* re) (* re-)`. Analysis takes any pattern.
        """
        patterns = self.rules[rule]
        is_prefix = patterns[0].is_prefix
        word = stem[0 if is_prefix else -1]
        forms = self.irregular.get(rule, {}).get(word.lower(), [])
        if not forms and (last := next((p for p in reversed(patterns) if p.apply(word)), None)):
            forms = [form for p in patterns if p.stem == last.stem for form in p.apply(word)]
        forms = [form for form in dict.fromkeys(forms) if form]
        return [(form, *stem[1:]) if is_prefix else (*stem[:-1], form) for form in forms]

    def _stems(self, words: Words, surface: Words) -> Iterator[tuple[str, Words]]:
        for rule, stem in self._undone[words[-1]]:
            if len(words) == 1 or not self.rules[rule][0].is_prefix:
                yield rule, (*words[:-1], stem)
        if len(words) > 1 and words[-1] == surface[-1]:
            for rule, stem in self._undone[words[0]]:
                if self.rules[rule][0].is_prefix:
                    yield rule, (stem, *words[1:])

    def _undo(self, form: str) -> tuple[tuple[str, str], ...]:
        """Each rule and stem that make this form in one step."""
        if len(form) > _LONGEST_WORD:
            return ()
        found = list(self._irregular_stems.get(form, ()))
        for edge in ("", f"^{form[:1]}", f"{form[-1:]}$"):
            for pattern, rules in self._by_edge.get(edge, ()):
                for stem in filter(None, pattern.undo(form)):
                    found += [(rule, stem) for rule in rules if not self._is_blocked(rule, stem)]
        return tuple(dict.fromkeys(found))

    def _is_blocked(self, rule: str, stem: str) -> bool:
        """`went` is in the table, so `goed` is no word."""
        return self._irregular_only and stem in self.irregular.get(rule, ())


def _bytes_of(form: str, undone: tuple[tuple[str, str], ...]) -> int:
    """Roughly. A stem is about as long as its form."""
    return (1 + len(undone)) * (150 + 2 * len(form))


def _index(
    rules: dict[str, tuple[AffixPattern, ...]],
) -> dict[str, list[tuple[AffixPattern, list[str]]]]:
    """The distinct patterns with their rules, by the outermost letter of the form: `^u`, `s$`."""
    distinct: dict[tuple[bool, str], tuple[AffixPattern, list[str]]] = {}
    for name, patterns in rules.items():
        for pattern in patterns:
            distinct.setdefault((pattern.is_prefix, pattern.text), (pattern, []))[1].append(name)
    index: dict[str, list[tuple[AffixPattern, list[str]]]] = {}
    for pattern, names in distinct.values():
        edge = pattern.form[0 if pattern.is_prefix else -1] if pattern.form else None
        # A letter set may have thousands of letters, so its patterns are tried on every form.
        key = (f"^{edge}" if pattern.is_prefix else f"{edge}$") if isinstance(edge, str) else ""
        index.setdefault(key.lower(), []).append((pattern, names))
    return index
