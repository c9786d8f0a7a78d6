"""Derived descriptions: how many types have one, and how often the ERG's frames fit its names.

The name `v_np-pp*_le` spells out two complements, an NP and an optional PP.
"""

import csv
import time
from collections import Counter

from benchmarks.bench import Bench, report
from lextypes.descriptions.describer import Describer
from lextypes.descriptions.frames import Argument, Frame
from tests.support.described import describer_in
from tests.support.matrix import unpack_suite

_CORPORA = ("jacy", "jacy-2005", "erg", "indra", "krg", "porgram", "yue")
_EVERY_TENTH = slice(None, None, 10)
_FEWEST_TOKENS = 5
# The labels that agree with each part of a name. A head type agrees with none of them.
_LABELS = {
    "np": ("NP",),
    "nb": ("N",),
    "pp": ("PP",),
    "ppto": ("PP",),
    "p": ("P", "PP"),
    "vp": ("VP",),
    "cp": ("S",),
    "rc": ("S",),
    "ap": ("AP", "ADJ"),
    "adv": ("ADV",),
}


def run(bench: Bench) -> None:
    for name in _CORPORA:
        describer, types = describer_in(bench.corpora / name)
        start = time.process_time()
        framed = sum(bool(describer.lexical_type(each).frame.category) for each in types)
        each = 1000 * (time.process_time() - start) / len(types)
        report(f"{name}: lexical types with a frame, of {len(types)}", framed, "")
        report(f"{name}: expanding and describing one", each, "ms CPU")
        if name == "erg":
            _compare_with_names(bench, describer)
    counts: Counter[bool] = Counter()
    folders = unpack_suite(bench.corpora, bench.scratch, _EVERY_TENTH)
    for describer, types in map(describer_in, folders):
        counts.update(bool(describer.lexical_type(each).frame.category) for each in types)
    what = f"{len(folders)} Matrix grammars: lexical types with a frame, of {counts.total()}"
    report(what, counts[True], "")


def _compare_with_names(bench: Bench, describer: Describer) -> None:
    with (bench.corpora / "expected/erg.tsv").open(encoding="utf-8") as file:
        tokens = {row["type"]: int(row["tokens"]) for row in csv.DictReader(file, delimiter="\t")}
    named = [name for name in tokens if name.startswith(("v_", "aj_")) and name.count("_") > 1]
    for group, is_common in (("5 tokens or more", True), ("the rarer ones", False)):
        names = [name for name in named if (tokens[name] >= _FEWEST_TOKENS) == is_common]
        results = [agreement(name, describer.lexical_type(name).frame) for name in names]
        for what, hits in zip(("number", "categories"), zip(*results, strict=True), strict=True):
            title = f"erg: {len(names)} verbs and adjectives, {group}: {what}"
            report(title, 100 * sum(hits) / len(names), "%")


def agreement(name: str, frame: Frame) -> tuple[bool, bool]:
    """Whether the frame has as many complements as the name, and whether it has just those.

    Order does not count: `v_p-np_le` has its particle second in the lexicon.
    """
    parts = [part.rstrip("*") for part in name.split("_")[1].split("-") if part]
    left = list(frame.complements)
    if len(parts) != len(left):
        return False, False
    for part in sorted(parts, key=lambda part: (part not in _LABELS, part == "xp")):
        match = next((each for each in left if _agrees(part, each)), None)
        if match is None:
            return True, False
        left.remove(match)
    return True, True


def _agrees(part: str, argument: Argument) -> bool:
    if part == "prd":
        return "prd" in argument.details
    return part == "xp" or argument.category in _LABELS.get(part, ())
