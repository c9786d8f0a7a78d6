"""PostgreSQL cannot index a value of 3 kB. CI runs these there too."""

import random

from lexicon.models import Entry
from lextypes.models import StoredProblem
from tests.support.grammars import LEXICON, TYPES, import_folder
from tests.support.profiles import add_profiles

# The database would compress anything regular.
LONG = "".join(random.Random(1).choices([chr(code) for code in range(0x4E00, 0x9F00)], k=1500))


def problems(scope):
    rows = StoredProblem.objects.filter(snapshot=scope.snapshot)
    return sorted(rows.values_list("code", "file", "line"))


def test_a_long_word_or_predicate_costs_only_its_lookup(toy, client):
    types = TYPES + "keyrel := *top* & [ KEYREL mrs ]. synsem :+ [ LKEYS keyrel ].\n"
    scope = toy(
        types,
        f'a := noun-lex & [ STEM < "{LONG}" > ].\n'
        f'b := noun-lex & [ STEM < "b" >, SYNSEM.LKEYS.KEYREL.PRED "{LONG}" ].\n',
    )
    assert problems(scope) == [("long-word", "lexicon.tdl", 1), ("long-word", "lexicon.tdl", 2)]
    assert Entry.objects.of(scope.snapshot).get(name="a").word == LONG
    assert client.get("/toy/entries/a").status_code == 200


def test_a_long_name_costs_its_definition(toy):
    lexicon = f'{LONG} := noun-lex & [ STEM < "a" > ].\nb := {LONG} & [ STEM < "b" > ].\n'
    scope = toy(f"{LONG} := word.\n{TYPES}", lexicon + LEXICON, f"{LONG} := sign & [ A b, ].")
    assert scope.snapshot.counts["entries"] == 3
    assert [each[1:] for each in problems(scope) if each[0] == "long-name"] == [
        *(("lexicon.tdl", 1), ("lexicon.tdl", 2), ("rules.tdl", 1), ("types.tdl", 1))
    ]


def test_long_names_and_forms_in_a_tree_cost_nothing(db, write_grammar, client):
    folder = add_profiles(write_grammar(), p=[f"({LONG} {LONG}:dog dog_n:{LONG})"])
    counts = import_folder(folder, "toy").snapshot.counts
    assert (counts["tokens"], counts["unresolved_tokens"]) == (2, 1)
    assert LONG[:100] + "…" in client.get("/toy/unresolved").text
    assert client.get("/toy/sentences/p/1").status_code == 200
