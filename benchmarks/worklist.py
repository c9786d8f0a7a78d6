"""Whether the worklist finds words that were taken out of Jacy, and gives them their types back.

300 entries that the treebank uses are removed at random. Only the `mrs` profile is imported, and
the worklist is given the other sentences as text, without the spaces between their words.
"""

import random
import re
import shutil
import sys
from collections.abc import Sequence
from pathlib import Path
from subprocess import run as run_process

from benchmarks.bench import Bench, report

REMOVED = 300


def run(bench: Bench) -> None:
    whole, home = bench.home_with("jacy"), bench.empty_home()
    folder = bench.scratch / "jacy"
    command = [
        sys.executable,
        "-m",
        "benchmarks.worklist",
        str(bench.corpora / "jacy"),
        str(folder),
    ]
    run_process([*command, "0"], env=whole.env, check=True)
    home.run("import", folder)
    for name in ("ipadic", "juman"):
        home.run("dictionary", "add", name)
    score(folder, home.json("missing", "jacy", folder / "text.txt")["items"])


def score(folder: Path, items: Sequence[dict[str, str]]) -> None:
    removed = [
        line.split("\t") for line in (folder / "removed.tsv").read_text("utf-8").splitlines()
    ]
    first_types = {item["word"]: item["type"] for item in items}
    report("words on the list", len(items), "")
    for title, rows in (
        ("removed entries", removed),
        ("those whose word has no entry left", [row for row in removed if row[2] == "alone"]),
    ):
        report(title, len(rows), "")
        report("  listed", sum(word in first_types for word, *_ in rows), "")
        report("  with the right type first", sum(first_types.get(w) == t for w, t, _ in rows), "")


def _thin_out(source: Path, folder: Path, seed: int) -> None:
    """Writes the smaller grammar, the list of what it lacks, and the text."""
    import lextypedb

    jacy = lextypedb.open("jacy")
    shutil.copytree(
        source, folder, ignore=shutil.ignore_patterns("tc-*"), copy_function=shutil.copyfile
    )
    folder.chmod(0o755)
    blocks = re.split(r"(?m)^(?=\S+ +:=)", (folder / "lexicon.tdl").read_text("utf-8"))
    defined = {block.partition(" ")[0].lower() for block in blocks}
    entries = jacy.entries()
    chosen = random.Random(seed).sample(
        [e for e in entries if e.tokens and e.name in defined], REMOVED
    )
    names = {entry.name for entry in chosen}
    kept = (block for block in blocks if block.partition(" ")[0].lower() not in names)
    (folder / "lexicon.tdl").write_text("".join(kept), "utf-8")
    left = {entry.word for entry in entries if entry.name not in names}
    rows = (
        f"{e.word}\t{e.type().name}\t{'homonym' if e.word in left else 'alone'}\n" for e in chosen
    )
    (folder / "removed.tsv").write_text("".join(rows), "utf-8")
    lines = (sentence.text.replace(" ", "") + "\n" for sentence in jacy.sentences())
    (folder / "text.txt").write_text("".join(lines), "utf-8")


if __name__ == "__main__":
    _thin_out(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))
