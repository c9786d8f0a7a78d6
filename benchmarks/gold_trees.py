"""How many of the gold trees that replay without a flaw are readings of their raw text.

`python -m benchmarks.gold_trees FOLDER [--every N] [GRAMMAR]...` runs a part of it. A sentence
with no spaces between its words is tried as well for each Japanese tree.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import product
from pathlib import Path
from typing import NamedTuple

import click

from benchmarks.bench import Bench, report
from parsing.forest import nodes as forest
from parsing.grammar import CompiledGrammar
from parsing.kernel import Dag
from parsing.lexical import LexicalItem
from parsing.limits import Limits
from parsing.parse import Parse
from parsing.parser import Parser
from parsing.sources import sources_from_folder
from parsing.tokens import Token
from treebank.readers.profile import ProfileReader
from treebank.readers.schema import unescape
from treebank.readers.tables import ProfileTables
from treebank.replay.kernel_grammar import KernelGrammar
from treebank.replay.kernel_replayer import KernelReplayer
from treebank.replay.spelling import Speller
from treebank.trees import Node, Tree, read_tree

LIMITS = Limits(seconds=120)


class Part(NamedTuple):
    grammar: str
    profiles: str
    """A pattern for their folders."""
    most_words: int = 1_000
    unspaced: bool = False
    root: str = ""
    """A root condition to add to the configured ones."""


PARTS = (
    Part("porgram", "work/*"),
    Part("indra", "gold/*", 12),
    # Most of its trees are dictionary definitions, whose root the configuration has switched off.
    Part("indra", "gold/jati_edited", 12, root="frag-n"),
    Part("erg", "gold/mrs"),
    Part("erg", "gold/csli"),
    Part("erg", "gold/esd"),
    Part("jacy", "gold/mrs", 12),
    Part("jacy", "gold/tc-006", 12),
    Part("jacy", "gold/tc-006", 12, unspaced=True),
)


def run(bench: Bench) -> None:
    for part in PARTS:
        show(bench.corpora, part)


def show(corpora: Path, part: Part, every: int = 1) -> None:
    outcomes = list(try_trees(corpora, part, every))
    causes = Counter(cause.partition(":")[0] for _, cause in outcomes)
    sound = len(outcomes) - causes.pop("flawed", 0)
    found = causes.pop("", 0)
    what = f"{part.grammar} {part.profiles}{' without spaces' * part.unspaced}"
    what += f" with {part.root}" if part.root else ""
    report(f"{what}: {found} of {sound} sound trees", 100 * found / max(sound, 1), "%")
    print(f"    {len(outcomes) - sound} trees have a flaw. Missed: {dict(causes)}")
    for text, cause in outcomes:
        if cause not in ("", "flawed"):
            print(f"    {text}\n        {cause}")


def try_trees(corpora: Path, part: Part, every: int = 1) -> Iterator[tuple[str, str]]:
    """Each sentence with the reason why its tree is not a reading, which is empty if it is."""
    parser = load_parser(corpora / part.grammar, part.root)
    is_sound = _replay(parser)
    for text, tree in list(_gold_trees(corpora, part))[::every]:
        if not is_sound(text, tree):
            yield text, "flawed"
        else:
            typed = text.replace(" ", "") if part.unspaced else text
            yield typed, _why_missing(parser.grammar, parser.parse(typed, LIMITS), tree)


@cache
def load_parser(folder: Path, root: str) -> Parser:
    sources = sources_from_folder(folder)
    if root:
        sources.roots[root] = sources.instances("")[root]
    return Parser(CompiledGrammar(sources))


def _gold_trees(corpora: Path, part: Part) -> Iterator[tuple[str, Tree]]:
    for folder in sorted((corpora / part.grammar / "tsdb").glob(part.profiles)):
        for item, fields, gold in ProfileReader(ProfileTables(folder)).results():
            if gold and len(item.text.split()) <= part.most_words:
                yield item.text, read_tree(unescape(fields[1]), item.text)


def _replay(parser: Parser) -> Callable[[str, Tree], bool]:
    """Tells whether a tree unifies, meets a root, and has words that the rules still spell so."""
    sources, kernel = parser.grammar.sources, parser.grammar.kernel
    entries = [entry for name in sources.entry_names() if (entry := sources.entry(name))]
    rules = {**sources.instances("rule"), **sources.instances("lex-rule")}
    grammar = KernelGrammar(sources.system, rules, sources.roots, kernel)
    replayer = KernelReplayer(grammar, {entry.name: entry.declaration for entry in entries})
    words = {entry.name: entry.word for entry in entries if not entry.generic}
    speller = Speller(parser.lexer.tokenizer.vocabulary.spelling, words)

    def is_sound(text: str, tree: Tree) -> bool:
        verdict = replayer.verdict(tree)
        return verdict.status == "valid" and not [*verdict.flaws, *speller.flaws(tree.top, text)]

    return is_sound


def _why_missing(grammar: CompiledGrammar, parse: Parse, tree: Tree) -> str:
    if parse.status == "limit":
        return f"limit: {parse.limit}"

    @cache
    def signs(node: forest.Node, gold: Node) -> list[Dag]:
        """Those of the node's trees that have the shape and the names of the gold one."""
        found = []
        for daughters in node.expansions if node.name == gold.name else ():
            if len(daughters) == len(gold.daughters):
                for below in product(*map(signs, daughters, gold.daughters)):
                    sign = node.item.structure if node.item else grammar.apply(node.rule, below)
                    found += [] if sign is None else [sign]
        return found[:16]

    if any(grammar.root_of(sign) for top in parse.readings.tops for sign in signs(top, tree.top)):
        return ""
    words = [word for token in tree.tokens for word in token.form.split()]
    if not has_row(parse.lattice.tokens, words, parse.lattice.end):
        cut = " ".join(dict.fromkeys(token.form for token in parse.lattice.tokens))
        return (
            f"the text and the tree disagree: the tree has “{' '.join(words)}”, the tokens “{cut}”"
        )
    chains = set(map(_item_chain, parse.lattice.items))
    for chain in _word_chains(grammar, tree.top):
        if chain not in chains:
            return f"no lexical item: {' < '.join(chain)}"
    return f"not in the chart: {parse.status}"


def has_row(tokens: Sequence[Token], words: Sequence[str], last: int) -> bool:
    reached = {0}
    for word in words:
        reached = {t.end for t in tokens if t.start in reached and t.form.lower() == word.lower()}
    return last in reached


def _item_chain(item: LexicalItem) -> tuple[str, ...]:
    return (item.name, *(_item_chain(item.daughter) if item.daughter else ()))


def _word_chains(grammar: CompiledGrammar, node: Node) -> Iterator[tuple[str, ...]]:
    if node.token or grammar.rules[node.name].is_lexical:
        yield tuple(below.name for below in node.walk())
    else:
        for daughter in node.daughters:
            yield from _word_chains(grammar, daughter)


@click.command()
@click.argument("corpora", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("grammars", nargs=-1)
@click.option("--every", default=1, help="Try only every Nth tree.")
def main(corpora: Path, grammars: tuple[str, ...], every: int) -> None:
    for part in PARTS:
        if not grammars or part.grammar in grammars:
            show(corpora, part, every)


if __name__ == "__main__":
    main()
