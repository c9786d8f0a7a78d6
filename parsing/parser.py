"""Parsing a sentence: `Parser(CompiledGrammar(sources)).parse("Dogs bark.")`."""

from collections.abc import Sequence

from lexicon.entries import LexicalEntry
from lextypes.errors import LimitError
from lextypes.spelling import is_unspaced
from lextypes.wording import N_
from parsing.chart.chart import Chart
from parsing.forest.nodes import ForestBuilder, Node
from parsing.forest.readings import Readings
from parsing.forest.reranking import Reranker
from parsing.forest.unpacking import Scorer, Unpacker
from parsing.grammar import CompiledGrammar
from parsing.lexical import Lattice, Lexer
from parsing.lexical.cut_scores import CutScorer
from parsing.limits import Budget, Limits
from parsing.parse import Parse, Phrases, Status
from parsing.semantics.mrs import MrsWriter

_USUAL_LIMITS = Limits()


class Parser:
    """Keep one for each grammar. It may be shared between threads.

    Raises `LextypedbError` for a fault in the grammar's preprocessor, mapping rules or VPM, and
    `QueryError` for faulty YY input.
    """

    def __init__(self, grammar: CompiledGrammar, scorer: Scorer | None = None) -> None:
        self.grammar = grammar
        self.scorer = scorer
        self.lexer = Lexer(grammar)
        self._writer = MrsWriter(grammar)
        # The first sentence is not to spend its time on expanding the rules and roots.
        _ = grammar.index, grammar.roots

    def parse(
        self,
        text: str,
        limits: Limits = _USUAL_LIMITS,
        extra: Sequence[LexicalEntry] = (),
        scorer: Scorer | None = None,
    ) -> Parse:
        """The `extra` entries join the lexicon for this sentence, in place of any of their names.

        Readings are ranked by this `scorer`, or else by the parser's own.
        """
        budget = Budget(limits)
        scorer = scorer or self.scorer
        unpacker = self._unpacker(text, budget, scorer)
        forest = ForestBuilder(self.grammar, budget)
        lattice, chart = Lattice((), 0, (), ()), Chart(self.grammar, budget)
        readings = Readings([], unpacker, self._writer)
        status: Status = "limit"
        limit = ""
        try:
            lattice = self.lexer.lattice(text, budget.deadline, extra)
            if lattice.unknown:
                status = "lexical_gap"
            else:
                chart.parse(lattice.items, lattice.end)
                tops = [node for edge in chart.rooted_edges() for node in forest.nodes(edge)]
                found = Readings(tops, unpacker, self._writer, _reranker(scorer))
                status, readings = "parsed" if found.exist() else "no_parse", found
        except LimitError as error:
            limit = error.args[0]
        except RecursionError:
            limit = N_("Parsing stopped at a tree that is too deep.")
        phrases = Phrases(chart, forest, unpacker)
        counts = budget.edges, budget.unifications
        return Parse(text, status, limit, lattice, readings, phrases, *counts)

    def ranked(
        self, text: str, tops: list[Node], scorer: Scorer | None, limits: Limits = _USUAL_LIMITS
    ) -> Readings:
        """The readings of the text's forest by another scorer, without parsing it again."""
        unpacker = self._unpacker(text, Budget(limits), scorer)
        return Readings(tops, unpacker, self._writer, _reranker(scorer))

    def _unpacker(self, text: str, budget: Budget, scorer: Scorer | None) -> Unpacker:
        return Unpacker(self.grammar, budget, CutScorer(scorer) if is_unspaced(text) else scorer)


def _reranker(scorer: Scorer | None) -> Reranker | None:
    return scorer if isinstance(scorer, Reranker) else None
