"""The ranking of types: its accuracy, the review queue's recall of planted slips, and their cost.

`python -m benchmarks.ranking recall|cost G` measures any grammar of `LEXTYPEDB_HOME`.
"""

import random
import resource
import statistics
import subprocess
import sys
import time
from dataclasses import replace

import numpy as np

from benchmarks.bench import Bench, report
from treebank.tagging.model import train
from treebank.tagging.slips import find_slips
from treebank.tagging.text import NO_TYPE, Spellings, TaggedText

TEST_PROFILES = {"jacy": "tc-014,tc-015", "erg": "rondane,ws204"}
TYPED_SAMPLES = {"jacy": ("tc-014,tc-015", 500), "erg": ("rondane,ws204,vm13", 300)}
PLANTED, REVIEWED, SEEDS = 100, 200, range(5)


def run(bench: Bench) -> None:
    for grammar, profiles in TEST_PROFILES.items():
        home = bench.home_with(grammar)
        score = home.json("evaluate", grammar, "--test", profiles, "--task=analyse")["analyse"]
        for key in ("top1", "top3", "baseline", "baseline_top3"):
            report(f"{grammar}: types of {profiles}, {key}", 100 * score[key], "%")
        for key, share in score["unseen"].items():
            report(f"{grammar}: tokens of {profiles} with an unseen {key}", 100 * share, "%")
    for grammar, (profiles, sentences) in TYPED_SAMPLES.items():
        options = "--task=typed", f"--test={profiles}", f"--sentences={sentences}"
        score = bench.home_with(grammar).json("evaluate", grammar, *options)["typed"]
        for key in ("top1", "top1_by_words"):
            report(f"{grammar}: typed text of {profiles}, {key}", 100 * score[key], "%")
    for grammar, measure in (("jacy", "recall"), ("jacy", "cost"), ("erg", "cost")):
        command = [sys.executable, "-m", __name__, measure, grammar]
        subprocess.run(command, env=bench.home_with(grammar).env, check=True)


def plant(
    text: TaggedText, spellings: Spellings, seed: int, by_frequency: bool
) -> tuple[TaggedText, list[int]]:
    """Gives tokens drawn at random another type of their word, and tells which tokens.

    The type is any that the lexicon or a tree has for the word; `by_frequency`, it is drawn in
    proportion to its tokens with that word, plus one.
    """
    draw, counts = random.Random(seed), text.type_counts()
    types, planted = text.token_types.copy(), []
    typed = np.flatnonzero(types != NO_TYPE).tolist()
    draw.shuffle(typed)
    for token in typed:
        word, right = text.words[text.token_words[token]], text.types[types[token]]
        if others := sorted({*counts[word], *spellings.get(word, ())} - {right}):
            weights = [by_frequency * counts[word].get(name, 0) + 1 for name in others]
            types[token] = text.types.index(draw.choices(others, weights)[0])
            planted.append(token)
            if len(planted) == PLANTED:
                break
    return replace(text, token_types=types), planted


def recall(grammar: str, text: TaggedText, spellings: Spellings) -> None:
    for by_frequency, how in ((False, "evenly"), (True, "by frequency")):
        found = []
        for seed in SEEDS:
            spoilt, planted = plant(text, spellings, seed, by_frequency)
            queue = find_slips(spoilt, spellings).tokens[:REVIEWED]
            found.append(100 * float(np.isin(planted, queue).mean()))
        what = f"{grammar}: slips drawn {how}, in the top {REVIEWED}"
        for name, summary in (("mean", statistics.mean), ("worst", min), ("best", max)):
            report(f"{what}, {name}", summary(found), "%")


def cost(grammar: str, text: TaggedText, spellings: Spellings) -> None:
    once = 0.0
    for times in (1, 10):
        sentences = int(text.token_sentences[-1]) + 1
        repeated = replace(
            text,
            token_words=np.tile(text.token_words, times),
            token_types=np.tile(text.token_types, times),
            token_sentences=np.concatenate(
                [text.token_sentences + copy * sentences for copy in range(times)]
            ),
        )
        start = time.process_time()
        train(repeated, spellings)
        find_slips(repeated, spellings)
        seconds = time.process_time() - start
        report(f"{grammar} × {times}: CPU for the model and the queue", seconds, "s", once, "once")
        once = once or seconds
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    report(f"{grammar} × 10: peak memory", peak, "MB")


def main(measure: str, grammar: str) -> None:
    from lextypedb.runtime.database import open_database

    open_database()
    from lextypedb.runtime.scope import find_scope
    from treebank.queries.tagging import tagged_text_of, word_list_of

    snapshot = find_scope(grammar).snapshot
    measures = {"recall": recall, "cost": cost}
    measures[measure](grammar, tagged_text_of(snapshot), word_list_of(snapshot).spellings)


if __name__ == "__main__":
    main(*sys.argv[1:])
