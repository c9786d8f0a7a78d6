"""How many inflected gold forms lookup leads to their entry, when no tree has shown them to it.

The grammar is imported with only its `mrs` profile, and the forms are those of another.
`python -m benchmarks.morphology G H` tries the forms of H's treebank on G, in `LEXTYPEDB_HOME`.
"""

import subprocess
import sys
from collections import defaultdict
from typing import TYPE_CHECKING

from benchmarks.bench import Bench, report

if TYPE_CHECKING:
    from lextypes.models import Snapshot

TEST_PROFILES = {"jacy": "tc-014", "erg": "rondane"}
_SHOWN = 12


def run(bench: Bench) -> None:
    for grammar, profile in TEST_PROFILES.items():
        home, folder = bench.empty_home(), bench.corpora / grammar
        for name, treebank in ((grammar, "mrs"), (profile, profile)):
            home.run(
                "import", folder, "--name", name, "--treebank", folder / "tsdb/gold" / treebank
            )
        subprocess.run([sys.executable, "-m", __name__, grammar, profile], env=home.env, check=True)


def cause(snapshot: "Snapshot", entry: str, form: str) -> str:
    from lextypedb.reference.running.morphology import analyser_of

    candidates = analyser_of(snapshot).candidates([form])[form]
    if any(lexeme.name == entry for lexeme, _ in candidates.stems):
        return "the spelling fits, but no chain of rules unifies"
    return "no pattern or irregular form spells it from the entry's word"


def main(grammar: str, other: str) -> None:
    from lextypedb.runtime.database import open_database

    open_database()
    from lexicon.models import Entry
    from lextypedb.reference.browse.lookup import look_up
    from lextypedb.runtime.scope import find_scope
    from lextypes.spelling import fold_word
    from treebank.models import Form

    scope = find_scope(grammar)
    words = dict(Entry.objects.of(scope.snapshot).filter(generic=False).values_list("name", "word"))
    rows = Form.objects.within(find_scope(other).snapshot).values_list("entry", "form", "tokens")
    inflected = [
        (entry, form, tokens)
        for entry, form, tokens in rows.order_by("-tokens", "form")
        if entry in words
        and fold_word(form).replace(" ", "") != fold_word(words[entry]).replace(" ", "")
    ]
    missed = defaultdict(list)
    by_rules = 0
    for entry, form, tokens in inflected:
        found = look_up(scope, form)
        by_rules += tokens * any(each.entry == entry for each in found.analyses)
        listed = {member.name for each in found.types + found.as_form for member in each.members}
        if entry not in listed | {each.entry for each in found.analyses}:
            missed[cause(scope.snapshot, entry, form)].append((entry, form, tokens))

    what = f"{grammar}: inflected forms of {other}"
    total, lost = sum(row[2] for row in inflected), [row for own in missed.values() for row in own]
    report(f"{what}, tokens", total, "")
    report(f"{what}, tokens found", 100 - 100 * sum(row[2] for row in lost) / total, "%")
    report(f"{what}, tokens found by the rules alone", 100 * by_rules / total, "%")
    report(f"{what}, distinct", len(inflected), "")
    report(f"{what}, distinct found", 100 - 100 * len(lost) / len(inflected), "%")
    for why, own in missed.items():
        print(f"  {len(own)} forms, {sum(row[2] for row in own)} tokens: {why}")
        for entry, form, tokens in own[:_SHOWN]:
            print(f"    {form} as {entry} ({words[entry]}), {tokens}")


if __name__ == "__main__":
    main(*sys.argv[1:])
