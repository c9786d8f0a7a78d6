"""A grammar at one snapshot: the object from which a program reaches all the others."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from lextypedb.library.dictionary import Dictionary, dictionary_of
from lextypedb.library.entry import Entry
from lextypedb.library.example_tests import ExampleOutcome, example_outcomes
from lextypedb.library.lookup import Lookup, look_up
from lextypedb.library.matches import Matches, search
from lextypedb.library.parse import Parse, parse
from lextypedb.library.rule import Rule
from lextypedb.library.sentence import Sentence
from lextypedb.library.sentences import Sentences
from lextypedb.library.source import Source
from lextypedb.library.topic import Topic
from lextypedb.library.type import Type
from lextypedb.library.which_type import which_type
from lextypes.errors import LextypedbError
from lextypes.problems import Problem
from parsing.limits import Limits

if TYPE_CHECKING:
    from crosslinks.queries.cross_lookup import WordReport
    from crosslinks.queries.links import TypeLink
    from lextypedb.developing.health.report import Described
    from lextypedb.developing.replay.record import ReplayedTree
    from lextypedb.dictionaries.worklist.lists import Worklist
    from lextypedb.library.rankings import Analysis, Suggestions
    from treebank.queries.profiles import ProfileSummary

_USUAL = Limits()


class Grammar:
    """It stays at the snapshot at which it was opened. Names may be given in any case."""

    def __init__(self, source: Source) -> None:
        self._source = source
        snapshot = source.scope.snapshot
        self.name: str = snapshot.grammar_id
        self.snapshot: int = snapshot.number or 0
        self.title: str = snapshot.title
        self.version: str = snapshot.version
        self.language: str = snapshot.language
        self.counts: dict[str, int] = dict(snapshot.counts)
        self.home: Path = source.home.path

    def __repr__(self) -> str:
        sizes = (f"{self.counts[key]:,} {key}" for key in ("types", "entries", "sentences"))
        return f"<Grammar {self.name}@{self.snapshot}: {', '.join(sizes)}>"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grammar) and other._source.token == self._source.token

    def __hash__(self) -> int:
        return hash(self._source.token)

    def lookup(self, word: str) -> Lookup:
        """The lexical types that a word can have, the commonest first."""
        return look_up(self._source, word)

    def parse(
        self,
        text: str,
        results: int | None = 100,
        *,
        pending: bool = False,
        seconds: float = _USUAL.seconds,
        edges: int = _USUAL.edges,
        megabytes: int = _USUAL.megabytes,
    ) -> Parse:
        """The best `results` readings of one sentence; for None, all of them.

        With `pending`, the lexicon has the pending changes to entries. The rest are the limits.
        """
        return parse(self._source, text, results, pending, Limits(seconds, edges, megabytes))

    def examples(self, *names: str, jobs: int = 1) -> list[ExampleOutcome]:
        """The examples of the docstrings and the wiki, or of these names, each parsed as a test."""
        return example_outcomes(self._source, names, jobs)

    def which_type(
        self, text: str, fixed: Mapping[str, str] | None = None, *, seconds: float = 15
    ) -> "Analysis":
        """A sentence's `words`, each with its `candidates`, the likeliest type first.

        `fixed` gives some words their types, by their forms. With no `seconds` nothing is parsed.
        """
        return which_type(self._source, text, fixed or {}, seconds)

    def type(self, name: str) -> Type:
        """Raises NotFoundError, which suggests near names; so do `entry` and `rule`."""
        return Type._find(self._source, name)

    def entry(self, name: str) -> Entry:
        """The lexical entry with this name. `entries(word)` finds them by their spelling."""
        return Entry._find(self._source, name)

    def rule(self, name: str) -> Rule:
        """The phrasal or lexical rule with this name."""
        return Rule._find(self._source, name)

    def types(self, where: str = "") -> list[Type]:
        """All, by name; or those whose expanded structures meet a query like `HEAD.CASE ga`."""
        return self._types(where, lexical_only=False)

    def lexical_types(self, where: str = "") -> list[Type]:
        """As `types`, but only those that are the direct supertype of an entry."""
        return self._types(where, lexical_only=True)

    def entries(self, word: str | None = None) -> list[Entry]:
        """All, by name; or those that spell a word, whatever its case and width."""
        from lexicon.models import Entry as Row

        with self._source.reading() as scope:
            rows = Row.objects.of(scope.snapshot)
            if word is not None:
                rows = rows.spelled(scope.snapshot, word)
            return Entry._by_name(self._source, rows)

    def rules(self) -> list[Rule]:
        """The phrasal and lexical rules, by name."""
        with self._source.reading() as scope:
            return Rule._by_name(self._source, scope.snapshot.rules())

    def profiles(self) -> list["ProfileSummary"]:
        """The treebank's profiles, by name, with their counts."""
        from treebank.queries.profiles import profiles

        with self._source.reading() as scope:
            return list(profiles(scope.snapshot))

    def sentence(self, profile: str, id: int) -> Sentence:
        """The item with this `i-id`, whether it has a tree or not. Raises NotFoundError."""
        from treebank.queries.sentences import sentence

        with self._source.reading() as scope:
            return Sentence(self._source, sentence(scope.snapshot, profile, id))

    def sentences(self, profiles: str | Iterable[str] = ()) -> Sentences:
        """The items that have a gold tree, in all profiles or in those named."""
        return search(self._source, "", profiles, "")

    def search(self, query: str, profiles: str | Iterable[str] = (), sort: str = "") -> Matches:
        """The sentences that match words, a token pattern or an MRS fingerprint.

        `sort` is `left`, `match` or `right`, after `-` for falling order. Raises QueryError.
        """
        return search(self._source, query, profiles, sort)

    def dictionaries(self) -> list[Dictionary]:
        """The dictionaries of the grammar's language, by name."""
        from crosslinks.models import Dictionary as Row

        with self._source.reading() as scope:
            return [dictionary_of(row) for row in Row.objects.of_language(scope.snapshot)]

    def links(self, dictionary: str | None = None, pos: str | None = None) -> list["TypeLink"]:
        """Those of all lexical types by falling Dice: to every dictionary, or to the one named."""
        from crosslinks.queries.dictionaries import find_dictionary, find_pos
        from crosslinks.queries.links import select_links
        from lextypedb.dictionaries.verdicts import all_verdicts

        with self._source.reading() as scope:
            chosen = [find_dictionary(dictionary, scope.snapshot)] if dictionary else None
            if chosen and pos:
                find_pos(chosen[0], pos)
            return select_links(scope.snapshot, all_verdicts(scope), dictionaries=chosen, pos=pos)

    def cross_lookup(self, word: str) -> list["WordReport"]:
        """A word in the grammar and in every dictionary, then its stems and the words read so."""
        from lextypedb.dictionaries.word_lists import look_up_form

        with self._source.reading() as scope:
            return look_up_form(scope, word)

    def missing_words(self, text: str | None = None) -> "Worklist":
        """The words to add for a text, with its `coverage`; or else for the treebank."""
        from lextypedb.dictionaries.worklist.from_text import IN_A_PROGRAM
        from lextypedb.dictionaries.worklist.lists import worklist
        from lextypes.paging import EVERYTHING

        with self._source.reading() as scope:
            return worklist(scope, text, EVERYTHING, IN_A_PROGRAM)

    def suggest(self, word: str) -> "Suggestions":
        """Lexical types for a word, as `candidates`, each with its reasons and a draft in TDL."""
        from crosslinks.suggestions.suggest import suggest
        from lextypedb.dictionaries.classifier_index import kept_classifier
        from lextypedb.dictionaries.verdicts import all_verdicts
        from lextypedb.library.rankings import Suggestions, fields_of

        with self._source.reading() as scope:
            found = suggest(scope.snapshot, word, kept_classifier, verdicts=all_verdicts(scope))
        return Suggestions(**fields_of(found))

    def topics(self) -> list[Topic]:
        """The wiki's pages about groups of lexical types."""
        from lextypedb.writing.topics.membership import live_topics

        with self._source.reading() as scope:
            return [Topic(self._source, topic) for topic in live_topics(scope.snapshot)]

    def topic(self, name: str) -> Topic:
        """Raises NotFoundError."""
        from lextypedb.writing.topics.membership import find_topic

        with self._source.reading() as scope:
            return Topic(self._source, find_topic(scope.snapshot, name))

    def problems(self) -> list[Problem]:
        """What the import could not take as it stood, errors first."""
        from lextypes.models.problem import PROBLEM_FIELDS, StoredProblem

        with self._source.reading() as scope:
            rows = StoredProblem.objects.of(scope.snapshot).values(*PROBLEM_FIELDS)
            return [Problem(**row) for row in rows]

    def replay(self) -> list["ReplayedTree"]:
        """Every gold tree's `profile`, `id`, `text` and `verdict`, worked out once a snapshot."""
        from lextypedb.developing.replay.record import replayed_trees

        with self._source.reading() as scope:
            return list(replayed_trees(scope.snapshot))

    def findings(self, code: str = "") -> list["Described"]:
        """What the health checks find, or the one with this code, as `check --json` has it.

        With no code, only examples that have been parsed count: call `examples()` first. With one,
        they are parsed if it needs them. A check that cannot be made raises LextypedbError.
        """
        from lextypedb.developing.health.checks import CHECKS
        from lextypedb.developing.health.findings import Reads
        from lextypedb.developing.health.ignored_paths import usual_paths
        from lextypedb.developing.health.report import check_named, described, health

        with self._source.reading() as scope:
            checks = [check_named(code)] if code else CHECKS
            if code and checks[0].reads is Reads.OUTCOMES:
                self.examples()
            results = health(scope, usual_paths(scope.snapshot), checks)
            if code and results[0].awaits:
                needed = "gold trees" if results[0].awaits == "trees" else "a new import"
                raise LextypedbError(f"{code} cannot be checked without {needed}.")
            return [described(own.check, each) for own in results for each in own.findings]

    def _types(self, where: str, lexical_only: bool) -> list[Type]:
        from lextypedb.reference.structures.constraints import find_types

        with self._source.reading() as scope:
            snapshot = scope.snapshot
            rows = snapshot.lexical_types() if lexical_only else snapshot.types()
            if where.strip():
                found = find_types(snapshot, where, lexical_only)
                rows = rows.filter(name__in=[each.name for each in found])
            return Type._by_name(self._source, rows)
