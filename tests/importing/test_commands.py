import json

from tests.support.grammars import LEXICON, TYPES
from tests.support.homes import opener, wait_for


def test_import_then_lookup_and_show_in_the_terminal(home, write_grammar):
    done = home.run("import", write_grammar())
    assert "Imported toy as snapshot 1." in done.stdout
    assert "Reading the grammar" in done.stderr
    assert "verb-lex" in home.run("lookup", "toy", "BARK").stdout
    assert home.json("show", "toy", "noun-lex")["confusable"][0]["words"] == ["bark"]
    assert "Did you mean: noun-lex" in home.run("show", "toy", "noun-lx", status=1).stderr
    assert "The grammars are: toy" in home.run("lookup", "other", "x", status=1).stderr


def test_problems_fail_an_import_only_under_strict(home, write_grammar):
    folder = write_grammar(TYPES + "broken := [ .\n")
    assert "types.tdl:3" in home.run("import", folder).stdout
    assert home.json("import", folder, "--strict", status=1)["problems"][0]["line"] == 3
    home.run("import", status=2)


def test_a_mistyped_command_is_answered_with_the_nearest(home):
    assert "Did you mean 'import'?" in home.run("improt", "x", status=2).stderr
    assert "--help" in home.run("zzz", status=2).stderr


def test_serve_imports_its_source_and_again_on_save(home, write_grammar):
    with home.serve(write_grammar(), "--watch") as url:

        def entries():
            return json.load(opener.open(f"{url}/api/v1/grammars/toy"))["counts"]["entries"]

        assert entries() == 3
        write_grammar(lexicon=LEXICON + 'cat_n := noun-lex & [ STEM < "cat" > ].\n')
        wait_for(lambda: entries() == 4, "the second import")
        assert "/login/" in home.log.read_text()
