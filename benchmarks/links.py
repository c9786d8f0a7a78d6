"""Whether the proposed links are right: Jacy's by a model's labels, the ERG's by its type names.

The baseline is the rule that looks at shared spellings alone.
"""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from subprocess import check_output

from benchmarks.bench import Bench

Labels = Sequence[tuple[str, Sequence[str]]]
"""Types, each with the parts of speech that are right for it: none, one or two."""

_ERG_CLASSES = {"n": "noun", "v": "verb", "aj": "adj", "av": "adv"}


@dataclass(frozen=True, slots=True)
class Score:
    proposed: int
    right: int
    missed: int
    """Types that have a right part of speech, and for which nothing is proposed."""

    def __str__(self) -> str:
        return f"{self.right} of {self.proposed} right, {self.missed} missed"


def jacy_labels(dictionary: str) -> Labels:
    lines = Path(__file__).with_name("jacy_link_labels.tsv").read_text("utf-8").splitlines()
    header, *rows = (line.split("\t") for line in lines if not line.startswith("#"))
    return [(row[0], row[header.index(dictionary)].replace("none", "").split()) for row in rows]


def score_links(proposals: Mapping[str, str], labels: Labels) -> Score:
    return Score(
        proposed=sum(name in proposals for name, _ in labels),
        right=sum(proposals.get(name) in parts for name, parts in labels),
        missed=sum(name not in proposals for name, parts in labels if parts),
    )


def run(bench: Bench) -> None:
    for grammar, names in (("jacy", ("ipadic", "juman")), ("erg", ("wordnet",))):
        home = bench.empty_home()
        home.run("import", bench.corpora / grammar)
        for name in names:
            home.run("dictionary", "add", name)
            command = [sys.executable, "-m", "benchmarks.links", grammar, name]
            print(check_output(command, env=home.env, text=True), end="", flush=True)


def _measure(grammar: str, name: str) -> None:
    from lextypedb.runtime.database import open_database

    open_database()
    from crosslinks.models import Link
    from crosslinks.queries.dictionaries import find_dictionary
    from crosslinks.queries.links import select_links
    from lextypedb.runtime.scope import find_scope

    snapshot, dictionary = find_scope(grammar).snapshot, find_dictionary(name)
    mapped = select_links(snapshot, {}, dictionaries=[dictionary], level="mapped")
    rows = Link.objects.of(snapshot).filter(pos__dictionary=dictionary, pooled=False, proposed=True)
    rules = {
        "proposed": {link.type: link.pos for link in mapped},
        "baseline": dict(rows.values_list("type", "pos__name")),
    }
    if grammar == "jacy":
        sets = {"types 1-60": jacy_labels(name)[:60], "types 61-120": jacy_labels(name)[60:]}
    else:
        types = snapshot.lexical_types().order_by("-tokens").values_list("name", flat=True)
        labels = [(each, _ERG_CLASSES.get(each.split("_")[0], "").split()) for each in types]
        sets = {"types 1-60": labels[:60], "all types": labels}
    for title, chosen in sets.items():
        for rule, proposals in rules.items():
            print(f"{grammar}, {name}, {title}, {rule}: {score_links(proposals, chosen)}")


if __name__ == "__main__":
    _measure(*sys.argv[1:])
