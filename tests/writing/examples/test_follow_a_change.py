import pytest

from tests.support.agreeing import FILES, LEXICON, RULES, TYPES
from tests.support.commands import run, run_json
from tests.writing.examples.conftest import documented

EXAMPLES = documented(
    {
        "verb-lex": "<ex> dogs bark\n<ex> owls bark\n<ex> dogs fish bark",
        "singular-verb-lex": "<ex> fish barks\n<nex> dogs barks",
    }
)
ALL = {"dogs bark", "owls bark", "dogs fish bark", "fish barks", "dogs barks"}
UNCHANGED = {"types": TYPES, "lexicon": LEXICON, "rules": RULES, "files": FILES}
NO_AGREEMENT = {"types": TYPES.replace("HEAD.NUMBER singular", "HEAD.NUMBER number")}
OWLS = {"lexicon": LEXICON + 'owls := noun-lex & [ STEM < "owls" > ].'}


@pytest.fixture
def load(toy):
    def load(**changes):
        texts = UNCHANGED | changes
        return toy(**texts | {"types": texts["types"] + EXAMPLES})

    return load


@pytest.mark.parametrize(
    ("change", "reached"),
    [
        ({"types": TYPES + 'word :+ """Only a docstring.""".\n'}, set()),
        (OWLS, {"owls bark"}),
        ({"lexicon": LEXICON.replace('"fish"', '"cod"')}, {"dogs fish bark", "fish barks"}),
        (NO_AGREEMENT, {"fish barks", "dogs barks"}),
        ({"rules": RULES.split("compound")[0]}, {"dogs fish bark", "owls bark", "dogs barks"}),
        ({"files": FILES | {"roots.tdl": "root := word."}}, ALL),
    ],
)
def test_an_import_has_only_what_it_can_reach_parsed_again(load, parsed, change, reached):
    load()
    run_json("examples", "toy")
    load(**change)
    parsed.clear()
    carried = run_json("examples", "toy")
    assert set(parsed) == reached
    assert carried == run_json("examples", "toy", "--afresh")


def test_the_diff_lists_what_broke_and_what_was_mended(load, client, settings):
    load()
    load(**NO_AGREEMENT, **OWLS)
    assert client.get("/toy/diff/examples").status_code == 503
    assert run_json("diff", "toy")["examples"] is None
    assert len(run_json("diff", "toy", "--examples")["examples"]) == 2
    assert "Examples broken or mended: 2" in run("diff", "toy").output
    settings.CHECK_EXAMPLES = True
    assert "1 broken, 1 mended\n  *dogs barks" in run("diff", "toy", "--broken").output
    assert client.get("/toy/diff/examples?format=csv").getvalue().decode().splitlines()[1:] == [
        "broken,type,singular-verb-lex,dogs barks,bad,A reading uses singular-verb-lex.",
        "mended,type,verb-lex,owls bark,good,The lexicon lacks: owls.",
    ]
    assert "*dogs barks" in client.get("/toy/diff").text
